package scalar_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestToQuatPreciseRoundsOnce(t *testing.T) {
	bothTypes(t, toQuatPreciseRoundsOnce[float32], toQuatPreciseRoundsOnce[float64])
}

// The exact answer is the fixed point of q ← K q / 4|q|.
func toQuatPreciseRoundsOnce[F scalar.Float](t *testing.T) {
	for q := range rotations[F](2000) {
		m := scalar.ToMat(q)
		got, e := scalar.ToQuatPrecise(m), sample.Elements(m)
		sum := func(terms ...F) *big.Float {
			total := exact(0)
			for _, x := range terms {
				total.Add(total, exact(float64(x)))
			}
			return total
		}
		xy, xz, yz := sum(e[3], e[1]), sum(e[2], e[6]), sum(e[7], e[5])
		wx, wy, wz := sum(e[7], -e[5]), sum(e[2], -e[6]), sum(e[3], -e[1])
		k := [4][4]*big.Float{
			{sum(1, e[0], -e[4], -e[8]), xy, xz, wx},
			{xy, sum(1, -e[0], e[4], -e[8]), yz, wy},
			{xz, yz, sum(1, -e[0], -e[4], e[8]), wz},
			{wx, wy, wz, sum(1, e[0], e[4], e[8])},
		}
		want := [4]*big.Float{sum(got.X), sum(got.Y), sum(got.Z), sum(got.W)}
		for range 3 {
			u := want
			length := exact(0).Sqrt(exactDot(u, u))
			for i := range want {
				want[i] = exact(0).Quo(exactDot(k[i], u), exact(0).Mul(length, exact(4)))
			}
		}
		for i, x := range []F{got.X, got.Y, got.Z, got.W} {
			if d := distance(x, want[i]); d > halfUlp[F](want[i])+byType[F](0x1p-42, 0x1p-100) {
				t.Fatalf("ToQuatPrecise(%v): component %d is off by %g", m, i, d)
			}
		}
	}
}

// The length of K's w column would be rounding noise here.
func TestToQuatPreciseKeepsAHalfTurnExact(t *testing.T) {
	for q := range rotations[float64](1000) {
		m := scalar.ToMatNormalized(scalar.Quat[float64]{X: q.X, Y: q.Y, Z: q.Z + 2})
		if got := scalar.ToQuatPrecise(m); got.W != 0 {
			t.Fatalf("ToQuatPrecise(%v) has W = %g", m, got.W)
		}
	}
}

func TestPreciseRoundTripsOnlyAddRoundings(t *testing.T) {
	bothTypes(t, preciseRoundTripsOnlyAddRoundings[float32], preciseRoundTripsOnlyAddRoundings[float64])
}

func preciseRoundTripsOnlyAddRoundings[F scalar.Float](t *testing.T) {
	root := math.Sqrt(26)
	starts := []scalar.Quat[F]{
		{X: 0.48831362, Y: 0.4685312, Z: 0.5205902, W: 0.5205902},
		{X: F(5 / root), W: F(1 / root)},
	}
	for _, start := range slices.AppendSeq(starts, rotations[F](200)) {
		q := start
		for trip := range 1000 {
			q = scalar.ToQuatPrecise(scalar.ToMatPrecise(q))
			if !(fromUnit(q) <= byType[F](1e-6, 2e-15)) {
				t.Fatalf("%v is %g from unit length after %d trips", start, fromUnit(q), trip+1)
			}
		}
		if d := sample.Degrees(scalar.AngleBetween(start, q)); !(d <= byType[F](1e-3, 1e-11)) {
			t.Fatalf("%v ends %g degrees off", start, d)
		}
	}
}

func TestToQuatPreciseIsUnitAtAnyScale(t *testing.T) {
	bothTypes(t, toQuatPreciseIsUnitAtAnyScale[float32], toQuatPreciseIsUnitAtAnyScale[float64])
}

func toQuatPreciseIsUnitAtAnyScale[F scalar.Float](t *testing.T) {
	r := sample.New(8, 0)
	for q := range rotations[F](20000) {
		m := scalar.ToMat(scaled(q, F(1+math.Ldexp(r.NormFloat64(), 8-r.IntN(64)))))
		if got := scalar.ToQuatPrecise(m); !(fromUnit(got) <= byType[F](1e-6, 2e-15)) {
			t.Fatalf("ToQuatPrecise(%v) is %g from unit length", m, fromUnit(got))
		}
	}
}
