package sample

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/quatmat/quatmat/scalar"
)

// Conditioned returns a sheared matrix with the given condition number. Its middle singular value
// is often at one end, as in a stretched parent or a flat splat, and it may be a mirror.
func Conditioned[F scalar.Float](r *rand.Rand, condition float64) scalar.Mat[F] {
	middle := []float64{1, condition, math.Pow(condition, r.Float64())}[r.IntN(3)]
	return Stretched[F](r, scalar.Vec[float64]{X: condition, Y: middle, Z: float64(1 - 2*r.IntN(2))})
}

// InverseError returns how far got is from the inverse of m, in roundings of F and relative to
// that inverse, both by the Frobenius norm. The true inverse is worked out to 400 bits.
func InverseError[F scalar.Float](got, m scalar.Mat[F]) float64 {
	number := func() *big.Float { return new(big.Float).SetPrec(400) }
	elements := Elements(m)
	at := func(r, c int) *big.Float { return big.NewFloat(float64(elements[r%3*3+c%3])) }
	cofactor := func(r, c int) *big.Float {
		return number().Sub(number().Mul(at(r+1, c+1), at(r+2, c+2)), number().Mul(at(r+2, c+1), at(r+1, c+2)))
	}
	det := number()
	for r := range 3 {
		det.Add(det, number().Mul(at(r, 0), cofactor(r, 0)))
	}
	var size, distance float64
	for i, x := range Elements(got) {
		if x-x != 0 {
			return math.Inf(1)
		}
		want := number().Quo(cofactor(i%3, i/3), det)
		rounded, _ := want.Float64()
		off, _ := want.Sub(want, big.NewFloat(float64(x))).Float64()
		size = math.Hypot(size, rounded)
		distance = math.Hypot(distance, off)
	}
	if F(1+0x1p-30) == 1 {
		return distance / size * 0x1p24
	}
	return distance / size * 0x1p53
}
