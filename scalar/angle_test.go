package scalar_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func exactAngle(a, b scalar.Quat[float64]) float64 {
	var x [4]float64
	for i, c := range hamilton(
		[4]*big.Float{exact(b.X), exact(b.Y), exact(b.Z), exact(b.W)},
		[4]*big.Float{exact(-a.X), exact(-a.Y), exact(-a.Z), exact(a.W)},
	) {
		x[i], _ = c.Float64()
	}
	return 2 * math.Atan2(math.Hypot(math.Hypot(x[0], x[1]), x[2]), math.Abs(x[3]))
}

func TestAngleBetween(t *testing.T) {
	r := sample.New(3, 0)
	for a := range rotations[float64](4000) {
		far, near := sample.Uniform[float64](r), scalar.ToQuat(scalar.ToMat(a))
		for _, b := range []scalar.Quat[float64]{far, near, scaled(near, -3), a, {X: -a.Y, Y: a.X, Z: -a.W, W: a.Z}} {
			if got, want := scalar.AngleBetween(a, b), exactAngle(a, b); !(math.Abs(got-want) <= 1e-14*want+1e-30) {
				t.Fatalf("AngleBetween(%v, %v) = %g, want %g", a, b, got, want)
			}
		}
		got, want := scalar.AngleBetween(scaled(a, 0x1p-700), scaled(far, -0x1p900)), scalar.AngleBetween(a, far)
		if got != want {
			t.Fatalf("extreme lengths give %g, want %g", got, want)
		}
	}
}

func TestAngleBetweenBadValues(t *testing.T) {
	for _, bad := range []scalar.Quat[float64]{{}, {X: math.NaN(), W: 1}, {Y: math.Inf(-1), W: 1}} {
		one := scalar.Quat[float64]{W: 1}
		if a, b := scalar.AngleBetween(bad, one), scalar.AngleBetween(one, bad); !math.IsNaN(a) || !math.IsNaN(b) {
			t.Errorf("%v gives %g and %g, want NaN", bad, a, b)
		}
	}
}
