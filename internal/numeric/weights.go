package numeric

import "unsafe"

// SlerpWeights returns sin (1 − t)θ / sin θ and sin tθ / sin θ, given cos θ from 0 to 1.
func SlerpWeights[F float32 | float64](cosine, t F) (ofA, ofB F) {
	angle, sinc := Angle64, Sinc64
	if unsafe.Sizeof(t) == 4 {
		angle, sinc = Angle32, Sinc32
	}
	// A weight depends only on θ², which is smooth where θ is not. So there is no root to take,
	// and no special case for close keys.
	y := 1 - cosine
	squared := F(y * polynomial(angle, y))
	sincLessOne := func(v F) F { return F(v * polynomial(sinc, v)) }
	whole := sincLessOne(squared)
	r := 1 / (1 + whole)
	// In this form it is exact at 0 and 1.
	weight := func(t F) F { return t + F((sincLessOne(F(t*F(t*squared)))-whole)*F(t*r)) }
	return weight(1 - t), weight(t)
}

// polynomial goes by Estrin's scheme, whose steps wait less for each other than Horner's.
func polynomial[F float32 | float64](coefficients []float64, x F) F {
	var room [20]F
	terms := room[:len(coefficients)]
	for i, c := range coefficients {
		terms[i] = F(c)
	}
	for ; len(terms) > 1; terms, x = terms[:(len(terms)+1)/2], F(x*x) {
		for i := 0; i < len(terms); i += 2 {
			terms[i/2] = terms[i]
			if i+1 < len(terms) {
				terms[i/2] += F(terms[i+1] * x)
			}
		}
	}
	return terms[0]
}
