package formula

import (
	"slices"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/numeric"
)

func slerp(a, b tuple, t value) tuple {
	ofA, ofB := slerpWeights(a.dot(b), t)
	return a.each(func(i int, v value) value { return v.Mul(ofA).Add(b[i].Mul(ofB)) })
}

// slerpWeights takes the keys' dot product.
func slerpWeights(d, t value) (ofA, ofB value) {
	angle, sinc, one := numeric.Angle64, numeric.Sinc64, t.Const(1)
	if t.Type == vec.F32 {
		angle, sinc = numeric.Angle32, numeric.Sinc32
	}
	y := one.Sub(d.Abs())
	squared := y.Mul(polynomial(angle, y))
	sincLessOne := func(v value) value { return v.Mul(polynomial(sinc, v)) }
	whole := sincLessOne(squared)
	r := one.Div(one.Add(whole))
	weight := func(t value) value { return t.Add(sincLessOne(t.Mul(t.Mul(squared))).Sub(whole).Mul(t.Mul(r))) }
	return weight(one.Sub(t)), weight(t).Xor(d.Sign())
}

func polynomial(coefficients []float64, x value) value {
	var terms tuple
	for _, c := range coefficients {
		terms = append(terms, x.Const(c))
	}
	for ; len(terms) > 1; x = x.Mul(x) {
		var sums tuple
		for pair := range slices.Chunk(terms, 2) {
			if len(pair) == 2 {
				sums = append(sums, pair[0].Add(pair[1].Mul(x)))
			} else {
				sums = append(sums, pair[0])
			}
		}
		terms = sums
	}
	return terms[0]
}
