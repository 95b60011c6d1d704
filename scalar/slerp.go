package scalar

import "github.com/quatmat/quatmat/internal/numeric"

// Slerp returns the rotation that is the fraction t of the way from a to b, the short way
// round and at constant speed. It gives exactly a at t = 0, and at t = 1 whichever of b and
// −b is nearer to a. The keys may be equal or opposite, and must both be finite.
//
// For unit keys and t from 0 to 1, the result is within 2.5e-5° of the true one (3e-13° for
// float64). From t = −0.5 to 1.5 it is within 0.1°, and further out it soon means nothing.
// Keys that are only nearly unit give a result that is as nearly unit, and is turned: by up to
// 0.6° if they are 0.5% off.
func Slerp[F Float](a, b Quat[F], t F) Quat[F] {
	angle, sinc := numeric.Angle64, numeric.Sinc64
	if is32[F]() {
		angle, sinc = numeric.Angle32, numeric.Sinc32
	}
	// The weight sin tθ / sin θ depends only on θ², which is smooth where θ is not. So there
	// is no root to take, and no special case for close keys.
	d := a.dot(b)
	y := 1 - abs(d)
	squared := F(y * polynomial(angle, y))
	sincLessOne := func(v F) F { return F(v * polynomial(sinc, v)) }
	whole := sincLessOne(squared)
	r := 1 / (1 + whole)
	// In this form it is exact at 0 and 1.
	weight := func(t F) F { return t + F((sincLessOne(F(t*F(t*squared)))-whole)*F(t*r)) }
	return a.scale(weight(1 - t)).add(b.scale(flipSign(weight(t), signBit(d))))
}

// polynomial goes by Estrin's scheme, whose steps wait less for each other than Horner's.
func polynomial[F Float](coefficients []float64, x F) F {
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
