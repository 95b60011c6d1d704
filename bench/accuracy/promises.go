package main

import (
	"math"
	"math/rand/v2"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// A promise is a bound that a doc comment gives.
type promise struct {
	name  string
	bound float64
	cost  int // of a draw, beside the cheapest
	draw  func(*rand.Rand) (err float64)
}

func byType[F scalar.Float](for32, for64 float64) float64 {
	if F(1+0x1p-30) == 1 {
		return for32
	}
	return for64
}

func promisesOf[F scalar.Float]() []promise {
	by := byType[F]
	slerp := func(from, to float64) func(*rand.Rand) float64 {
		return func(r *rand.Rand) float64 {
			a, b := sample.Keys[F](r)
			fraction := F(from + (to-from)*r.Float64())
			return sample.SlerpError(scalar.Slerp(a, b, fraction), a, b, fraction)
		}
	}
	turnedBy := func(degrees float64) func(*rand.Rand) float64 {
		return func(r *rand.Rand) float64 { return extrapolated[F](r, degrees) }
	}
	return []promise{
		{"InvertAffine of a rotation times one scale, in roundings", 10, 16, inverseOfARotation[F]},
		{"InvertAffine, in roundings over the condition number", 10, 16, inverseOverCondition[F]},
		{"Slerp from 0 to 1, in degrees", by(2.5e-5, 3e-13), 1, slerp(0, 1)},
		{"Slerp from −0.5 to 1.5", 0.1, 4, slerp(-0.5, 1.5)},
		{"Slerp to a turn of 270°", 0.06, 4, turnedBy(270)},
		{"Slerp to 360°", 0.5, 4, turnedBy(360)},
		{"Slerp to 450°", 9, 4, turnedBy(450)},
		{"Slerp of keys 0.5% off", 0.6, 4, func(r *rand.Rand) float64 { return offUnit(r, 5e-3) }},
		{"AddPose from 0 to 1, in degrees", by(4e-5, 3e-13), 2, layer[F](0, 1)},
		{"AddPose from −0.5 to 1.5", 0.01, 8, layer[F](-0.5, 1.5)},
		{"AddPose from −2 to 3", 0.06, 8, layer[F](-2, 3)},
		{"DecomposeUnsheared, in degrees", by(5e-5, 1e-13), 1, unsheared[F]},
		{"Decompose of a noisy matrix, and back", by(1e-5, 1e-13), 2, noisyAndBack[F]},
		{"ToQuatPrecise, from unit length", by(1e-6, 2e-15), 1, preciseLength[F]},
		{"ToQuatNearest up to condition 10", by(1e-6, 1e-13), 16, nearestUpToTen[F]},
		{"ToQuatBestFit from a gap of 0.1", by(1e-5, 5e-13), 16, bestFitWithAGap[F]},
	}
}

// anySize is from 1/largest to largest, and as often in one binade as in another.
func anySize(r *rand.Rand, largest float64) float64 { return math.Pow(largest, 2*r.Float64()-1) }

func anyRotation[F scalar.Float](r *rand.Rand) scalar.Quat[F] {
	if r.IntN(4) == 0 {
		return sample.Crowded[F](r)
	}
	return sample.Uniform[F](r)
}

func inverseOfARotation[F scalar.Float](r *rand.Rand) float64 {
	size := anySize(r, byType[F](1e12, 1e100))
	return inverseErrorOf(sample.Stretched[F](r, scalar.Vec[float64]{X: size, Y: size, Z: size}))
}

func inverseOverCondition[F scalar.Float](r *rand.Rand) float64 {
	// The ratio peaks where the condition number is small.
	condition := math.Pow(byType[F](1e5, 1e12), math.Pow(r.Float64(), 4))
	size := anySize(r, 2)
	singular := scalar.Vec[float64]{X: size * condition, Y: size * math.Pow(condition, r.Float64()), Z: size}
	return inverseErrorOf(sample.Stretched[F](r, singular)) / condition
}

func layer[F scalar.Float](from, to float64) func(*rand.Rand) float64 {
	pose, turn := quatmat.MakePose[F](1), quatmat.MakePose[F](1)
	return func(r *rand.Rand) float64 {
		base, delta, weight := sample.Layer[F](r, from, to)
		pose.Rotations().Set(0, base)
		turn.Rotations().Set(0, delta)
		quatmat.AddPose(pose, pose, turn, weight)
		return sample.LayerError(pose.Rotations().At(0), base, delta, weight)
	}
}

func unsheared[F scalar.Float](r *rand.Rand) float64 {
	size := func() F { return F(anySize(r, byType[F](1e12, 1e100))) }
	q := anyRotation[F](r)
	elements := sample.Elements(scalar.Compose(q, scalar.Vec[F]{X: size(), Y: size(), Z: size()}))
	var back [4]F
	got, none := quatmat.PackedQuats[F]{Data: back[:], Order: quatmat.XYZW}, quatmat.Vecs[F]{}
	quatmat.DecomposeUnsheared(none, got, none, quatmat.PackedMats[F]{Data: elements[:], Layout: quatmat.RowMajor3x3})
	return degreesBetween(got.At(0), q)
}

func noisyAndBack[F scalar.Float](r *rand.Rand) float64 {
	m := sample.Noisy[F](r, 4)
	back := sample.Elements(scalar.Compose(scalar.Decompose(m)))
	largest, off := math.SmallestNonzeroFloat64, 0.0
	for i, x := range sample.Elements(m) {
		largest, off = max(largest, math.Abs(float64(x))), max(off, math.Abs(float64(x-back[i])))
	}
	if largest < byType[F](1e-30, 1e-290) { // subnormals have fewer digits
		return 0
	}
	return off / largest
}

func preciseLength[F scalar.Float](r *rand.Rand) float64 {
	drift := F(1 + math.Ldexp(r.Float64()-0.5, -r.IntN(56)))
	q := widen(scalar.ToQuatPrecise(scalar.Compose(anyRotation[F](r), scalar.Vec[F]{X: drift, Y: drift, Z: drift})))
	return math.Abs(math.Sqrt(math.FMA(q.X, q.X, math.FMA(q.Y, q.Y, math.FMA(q.Z, q.Z, q.W*q.W)))) - 1)
}

func nearestUpToTen[F scalar.Float](r *rand.Rand) float64 {
	size := anySize(r, 1e30)
	smaller := func() float64 { return size * math.Pow(10, -r.Float64()) }
	m := sample.Stretched[F](r, scalar.Vec[float64]{X: size, Y: smaller(), Z: smaller()})
	return fromSVD(scalar.ToQuatNearest(m), m)
}

func bestFitWithAGap[F scalar.Float](r *rand.Rand) float64 {
	m := hardMatrix[F](r)
	var errors, losses tally
	judgeFit(scalar.ToQuatBestFit(m), m, &errors, &losses)
	return errors.peak
}
