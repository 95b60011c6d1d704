// Package sample makes the input of tests, benchmarks and studies: seeded random rotations, and
// memory that faults beyond its ends.
package sample

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/quatmat/quatmat/scalar"
)

// New returns a generator for one stream of a seed.
func New(seed, stream uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, stream)) }

// Uniform returns a uniform rotation, normalised in float64 and rounded once.
func Uniform[F scalar.Float](r *rand.Rand) scalar.Quat[F] {
	return unit[F](r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), r.NormFloat64())
}

// Drifted returns a uniform rotation from Marsaglia's two-disc method, worked in F.
// Its length is a few roundings from 1, like that of any computed rotation.
func Drifted[F scalar.Float](r *rand.Rand) scalar.Quat[F] {
	disc := func() (a, b, squared F) {
		for squared == 0 || squared >= 1 {
			a, b = F(float64(2*r.Float64())-1), F(float64(2*r.Float64())-1)
			squared = F(a*a) + F(b*b)
		}
		return a, b, squared
	}
	x, y, first := disc()
	z, w, second := disc()
	s := F(math.Sqrt(float64((1 - first) / second)))
	return scalar.Quat[F]{X: x, Y: y, Z: F(z * s), W: F(w * s)}
}

// Crowded returns a rotation near a place where methods fail or change branch: 0°,
// 180°, or one of the three boundaries of Day's method. The distance from it is
// spread evenly over the powers of two, down to below a rounding of F.
func Crowded[F scalar.Float](r *rand.Rand) scalar.Quat[F] {
	x, y, z, w := r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), r.NormFloat64()
	digits := 56
	if F(1+0x1p-30) == 1 {
		digits = 27
	}
	near := math.Ldexp(r.NormFloat64(), -r.IntN(digits))
	switch r.IntN(5) {
	case 0:
		x, y, z = x*near, y*near, z*near
	case 1:
		w = near
	case 2: // m22 = 0
		s := (1 + near) * math.Hypot(z, w) / math.Hypot(x, y)
		x, y = x*s, y*s
	case 3: // m00 + m11 = 0
		w = math.Copysign(z, w) * (1 + near)
	case 4: // m00 − m11 = 0
		y = math.Copysign(x, y) * (1 + near)
	}
	return unit[F](x, y, z, w)
}

func unit[F scalar.Float](x, y, z, w float64) scalar.Quat[F] {
	length := math.Sqrt((float64(x*x) + float64(y*y)) + (float64(z*z) + float64(w*w)))
	return scalar.Quat[F]{X: F(x / length), Y: F(y / length), Z: F(z / length), W: F(w / length)}
}

// SingularValues returns 1 = X ≥ Y ≥ |Z|, often at or near a tie, a zero or a mirror.
func SingularValues(r *rand.Rand) scalar.Vec[float64] {
	fraction := func() float64 {
		near := math.Ldexp(r.Float64(), -r.IntN(56))
		return []float64{0, 1, near, 1 - near, r.Float64(), r.Float64()}[r.IntN(6)]
	}
	y := fraction()
	return scalar.Vec[float64]{X: 1, Y: y, Z: y * fraction() * float64(1-2*r.IntN(2))}
}

// Stretched returns U·diag(s)·Vᵀ for uniform rotations U and V, rounded to F.
func Stretched[F scalar.Float](r *rand.Rand, s scalar.Vec[float64]) scalar.Mat[F] {
	a, b := Elements(scalar.Compose(Uniform[float64](r), s)), Elements(scalar.ToMat(Uniform[float64](r)))
	var product [9]F
	for i := range product {
		row, column := a[i/3*3:], b[i%3*3:]
		product[i] = F(float64(row[0]*column[0]) + float64(row[1]*column[1]) + float64(row[2]*column[2]))
	}
	return Mat(product)
}

// Noisy returns a rotation times scales of any sign and of very different sizes, with up to
// the given number of roundings of the largest element added to each element.
func Noisy[F scalar.Float](r *rand.Rand, roundings float64) scalar.Mat[F] {
	digits := 53
	if F(1+0x1p-30) == 1 {
		digits = 24
	}
	scale := func() float64 {
		ordinary := r.NormFloat64()
		small := math.Ldexp(r.NormFloat64(), -r.IntN(digits+8))
		nearNoise := math.Ldexp(r.NormFloat64(), 7-digits)
		return []float64{0, 1, ordinary, small, nearNoise}[r.IntN(5)]
	}
	q := []func(*rand.Rand) scalar.Quat[float64]{Uniform[float64], Crowded[float64]}[r.IntN(2)](r)
	clean := Elements(scalar.Compose(q, scalar.Vec[float64]{X: scale(), Y: scale(), Z: scale()}))
	largest := max(slices.Max(clean[:]), -slices.Min(clean[:]))
	var noisy [9]F
	for i, x := range clean {
		noise := []float64{0, 1, -1, r.Float64(), -r.Float64()}[r.IntN(5)]
		noisy[i] = F(x + math.Ldexp(noise*roundings*largest, -digits))
	}
	return Mat(noisy)
}

// Elements lists m row by row.
func Elements[F scalar.Float](m scalar.Mat[F]) [9]F {
	return [9]F{m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22}
}

// Mat undoes Elements.
func Mat[F scalar.Float](e [9]F) scalar.Mat[F] {
	return scalar.Mat[F]{
		M00: e[0], M01: e[1], M02: e[2],
		M10: e[3], M11: e[4], M12: e[5],
		M20: e[6], M21: e[7], M22: e[8],
	}
}

// Degrees converts from radians.
func Degrees(radians float64) float64 { return radians * (180 / math.Pi) }
