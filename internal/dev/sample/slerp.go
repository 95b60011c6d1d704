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
	mix := func(ofA, ofB float64) scalar.Quat[float64] {
		p, q := widened(a), widened(b)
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
			degrees = min(degrees, Degrees(scalar.AngleBetween(widened(got), want)))
		}
	}
	return degrees
}

// Layer returns a rotation, a turn of any size to add to it, and a weight in the given range. Neither
// the weight nor 1 less it takes the turn beyond 270°.
func Layer[F scalar.Float](r *rand.Rand, from, to float64) (base, delta scalar.Quat[F], weight F) {
	for {
		q := []func(*rand.Rand) scalar.Quat[F]{Uniform[F], Crowded[F]}[r.IntN(2)](r)
		t := from + (to-from)*r.Float64()
		if Degrees(scalar.AngleBetween(q, scalar.Quat[F]{W: 1}))*max(t, 1-t) <= 270 {
			return Uniform[F](r), q, F(t)
		}
	}
}

// LayerError returns the degrees between got and base turned about delta's axis, in its own frame, by
// the given share of delta's angle. It works in float64, with package math.
func LayerError[F scalar.Float](got, base, delta scalar.Quat[F], weight F) float64 {
	x, y, z, w := float64(delta.X), float64(delta.Y), float64(delta.Z), float64(delta.W)
	length := max(math.Hypot(x, math.Hypot(y, z)), 1e-300)
	sin, cos := math.Sincos(float64(weight) * math.Atan2(length, math.Abs(w)))
	sin = sin / length * math.Copysign(1, w)
	x, y, z = x*sin, y*sin, z*sin
	b := widened(base)
	want := scalar.Quat[float64]{
		X: b.W*x + b.X*cos + b.Y*z - b.Z*y,
		Y: b.W*y + b.Y*cos + b.Z*x - b.X*z,
		Z: b.W*z + b.Z*cos + b.X*y - b.Y*x,
		W: b.W*cos - b.X*x - b.Y*y - b.Z*z,
	}
	return Degrees(scalar.AngleBetween(widened(got), want))
}

func widened[F scalar.Float](q scalar.Quat[F]) scalar.Quat[float64] {
	return scalar.Quat[float64]{X: float64(q.X), Y: float64(q.Y), Z: float64(q.Z), W: float64(q.W)}
}
