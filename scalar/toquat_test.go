package scalar_test

import (
	"iter"
	"math"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// peak returns the largest round-trip error in degrees, counting NaN as 180.
func peak[F scalar.Float](
	input iter.Seq[scalar.Quat[F]], toMat func(scalar.Quat[F]) scalar.Mat[F], toQuat func(scalar.Mat[F]) scalar.Quat[F],
) (degrees float64) {
	for q := range input {
		e := sample.Degrees(scalar.AngleBetween(q, toQuat(toMat(q))))
		if math.IsNaN(e) {
			return 180
		}
		degrees = max(degrees, e)
	}
	return degrees
}

func TestRoundTripBounds(t *testing.T) {
	bothTypes(t, roundTripBounds[float32], roundTripBounds[float64])
}

func roundTripBounds[F scalar.Float](t *testing.T) {
	input := rotations[F](1 << 19)
	if got, bound := peak(input, scalar.ToMat, scalar.ToQuat), byType[F](2e-5, 5e-14); got > bound {
		t.Errorf("default: %g°, want at most %g°", got, bound)
	}
	if got, bound := peak(input, scalar.ToMatPrecise, scalar.ToQuatPrecise), byType[F](6.5e-6, 1.4e-14); got > bound {
		t.Errorf("precise: %g°, want at most %g°", got, bound)
	}
}

// drifted is the input that the published peaks were measured on.
func drifted(yield func(scalar.Quat[float32]) bool) {
	r := sample.New(2, 0)
	for range draws(1 << 16) {
		if !yield(sample.Drifted[float32](r)) {
			return
		}
	}
}

func TestPublishedPeaks(t *testing.T) {
	type (
		quat = scalar.Quat[float32]
		mat  = scalar.Mat[float32]
	)
	toMat := map[string]func(quat) mat{
		"standard": scalar.ToMatStandard[float32], "unreduced": scalar.ToMat[float32],
		"precise": scalar.ToMatPrecise[float32],
	}
	toQuat := map[string]func(mat) quat{
		"standard": scalar.ToQuatStandard[float32], "Day": scalar.ToQuatDay[float32],
		"magnitudes": scalar.ToQuatMagnitudes[float32],
		"overkill":   scalar.ToQuatOverkill[float32], "precise": scalar.ToQuatPrecise[float32],
	}
	for pair, published := range sample.PublishedPeaks {
		if published == 180 {
			continue
		}
		got := peak(drifted, toMat[pair.ToMat], toQuat[pair.ToQuat])
		if pair.ToQuat != "magnitudes" { // which loses its signs at 180°
			got = max(got, peak(rotations[float32](1<<16), toMat[pair.ToMat], toQuat[pair.ToQuat]))
		}
		if got > published {
			t.Errorf("%v: %g°, above the published %g°", pair, got, published)
		}
	}
	for _, row := range sample.PublishedCuts {
		method := func(m mat) quat { return scalar.ToQuatAlmostBranchFree(m, float32(row.Cut)) }
		if got := peak(drifted, scalar.ToMatStandard, method); got > row.Peak {
			t.Errorf("almost branch-free, cut %g: %g°, above the published %g°", row.Cut, got, row.Peak)
		}
	}
}

func TestKnownFailuresNearAHalfTurn(t *testing.T) {
	bothTypes(t, knownFailuresNearAHalfTurn[float32], knownFailuresNearAHalfTurn[float64])
}

func knownFailuresNearAHalfTurn[F scalar.Float](t *testing.T) {
	withW := func(keep func(absW float64) bool) iter.Seq[scalar.Quat[F]] {
		return func(yield func(scalar.Quat[F]) bool) {
			for q := range rotations[F](1 << 15) {
				if keep(math.Abs(float64(q.W))) && !yield(q) {
					return
				}
			}
		}
	}
	within90 := withW(func(w float64) bool { return w > math.Sqrt2/2 })
	near180 := withW(func(w float64) bool { return w < 1e-4 })
	for name, c := range map[string]struct {
		method func(scalar.Mat[F]) scalar.Quat[F]
		sound  float64
	}{
		"small angle":    {scalar.ToQuatSmallAngle[F], byType[F](2e-5, 5e-14)},
		"naive overkill": {scalar.ToQuatOverkillNaive[F], byType[F](2e-5, 5e-14)},
		"magnitudes":     {scalar.ToQuatMagnitudes[F], byType[F](0.048, 3e-6)},
	} {
		if got := peak(within90, scalar.ToMat, c.method); got == 0 || got > c.sound {
			t.Errorf("%s within 90°: %g°, want at most %g°", name, got, c.sound)
		}
		if got := peak(near180, scalar.ToMat, c.method); got < 90 {
			t.Errorf("%s near 180°: only %g°, but it is documented to fail", name, got)
		}
	}
}

func TestMethodsAgreeOnLengthAndSign(t *testing.T) {
	bothTypes(t, methodsAgreeOnLengthAndSign[float32], methodsAgreeOnLengthAndSign[float64])
}

func methodsAgreeOnLengthAndSign[F scalar.Float](t *testing.T) {
	for q := range rotations[F](1 << 14) {
		m := scalar.ToMat(q)
		want := scalar.ToQuat(m)
		if got := scalar.ToQuatDay(m); got != want || max(got.X, got.Y, got.Z, got.W) < 0.4999 {
			const format = "ToQuatDay(%v) = %v and ToQuat gives %v; want them equal, with a large positive component"
			t.Fatalf(format, m, got, want)
		}
		if got := scalar.ToQuatPrecise(m); got.X*want.X+got.Y*want.Y+got.Z*want.Z+got.W*want.W < 0.999 {
			t.Fatalf("ToQuatPrecise(%v) = %v, want the sign of %v", m, got, want)
		}
		if got := scalar.ToQuatAlmostBranchFree(m, 5); got != want {
			t.Fatalf("a cut above 4 gives %v, want Day's %v", got, want)
		}
		if got := scalar.ToQuatAlmostBranchFree(m, 0.1); q.W*q.W > 0.026 && got != scalar.ToQuatSmallAngle(m) {
			t.Fatalf("%v is above the cut, but did not take the small-angle path", q)
		}
		others := []scalar.Quat[F]{
			want, scalar.ToQuatStandard(m), scalar.ToQuatOverkill(m), scalar.ToQuatPrecise(m), scalar.ToQuatNearest(m),
		}
		for i, got := range others {
			if !(fromUnit(got) <= 3*epsilon[F]() && scalar.AngleBetween(got, q) <= 4*epsilon[F]()) {
				t.Fatalf("method %d gives %v for %v", i, got, q)
			}
		}
	}
}
