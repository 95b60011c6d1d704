package sample

import (
	"math"
	"math/rand/v2"

	"github.com/quatmat/quatmat/scalar"
)

// Keys returns two rotations to blend. They may be unrelated, or at or near equal, opposite or
// a half turn apart.
func Keys[F scalar.Float](r *rand.Rand) (a, b scalar.Quat[F]) {
	p, q := Uniform[float64](r), Uniform[float64](r)
	near := []float64{0, math.Ldexp(r.Float64(), -r.IntN(56))}[min(r.IntN(8), 1)]
	opposite := scalar.Quat[float64]{X: -p.X, Y: -p.Y, Z: -p.Z, W: -p.W}
	halfTurned := scalar.Quat[float64]{X: p.W, Y: -p.Z, Z: p.Y, W: -p.X}
	from := []scalar.Quat[float64]{q, p, opposite, halfTurned}[r.IntN(4)]
	return unit[F](p.X, p.Y, p.Z, p.W), unit[F](from.X+near*q.X, from.Y+near*q.Y, from.Z+near*q.Z, from.W+near*q.W)
}

// SlerpError returns the degrees between got and the textbook slerp, worked in float64 with
// package math. Keys a half turn apart have two short ways, and got may take either.
func SlerpError[F scalar.Float](got, a, b scalar.Quat[F], t F) float64 {
	wide := func(q scalar.Quat[F]) scalar.Quat[float64] {
		return scalar.Quat[float64]{X: float64(q.X), Y: float64(q.Y), Z: float64(q.Z), W: float64(q.W)}
	}
	mix := func(ofA, ofB float64) scalar.Quat[float64] {
		p, q := wide(a), wide(b)
		return scalar.Quat[float64]{
			X: ofA*p.X + ofB*q.X, Y: ofA*p.Y + ofB*q.Y, Z: ofA*p.Z + ofB*q.Z, W: ofA*p.W + ofB*q.W,
		}
	}
	length := func(q scalar.Quat[float64]) float64 { return math.Hypot(math.Hypot(q.X, q.Y), math.Hypot(q.Z, q.W)) }
	degrees, tie := math.Inf(1), 1e-15
	if F(1+0x1p-30) == 1 {
		tie = 3e-7
	}
	for _, sign := range []float64{1, -1} {
		// This keeps its digits for close keys, where an arc cosine would not.
		if angle := 2 * math.Atan2(length(mix(1, -sign)), length(mix(1, sign))); angle <= math.Pi/2+tie {
			angle = max(angle, 1e-100)
			want := mix(math.Sin((1-float64(t))*angle)/math.Sin(angle), sign*math.Sin(float64(t)*angle)/math.Sin(angle))
			degrees = min(degrees, Degrees(scalar.AngleBetween(wide(got), want)))
		}
	}
	return degrees
}
