package scalar_test

import (
	"math"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// The comparison with an SVD is in the bench module, which may import gonum.

func TestNearestIsThePolarFactor(t *testing.T) {
	bothTypes(t, nearestIsThePolarFactor[float32], nearestIsThePolarFactor[float64])
}

// R is the polar factor of M if RᵀM is symmetric with a positive diagonal.
func nearestIsThePolarFactor[F scalar.Float](t *testing.T) {
	r := sample.New(4, 0)
	for range draws(20000) {
		scale := math.Pow(10, (2*r.Float64()-1)*byType[F](30, 300))
		s := scalar.Vec[float64]{X: scale, Y: scale * math.Pow(10, -r.Float64()), Z: scale * math.Pow(10, -r.Float64())}
		m := sample.Stretched[F](r, s)
		q := scalar.ToQuatNearest(m)
		a, b := sample.Elements(scalar.ToMat(q)), sample.Elements(m)
		stretch := func(i, j int) (sum float64) {
			for k := range 3 {
				sum += float64(a[3*k+i]) * float64(b[3*k+j]) / scale
			}
			return sum
		}
		for i := range 3 {
			j := (i + 1) % 3
			d := math.Abs(stretch(i, j) - stretch(j, i))
			if !(d <= byType[F](1e-6, 1e-14) && stretch(i, i) > 0.099 && fromUnit(q) <= 2*epsilon[F]()) {
				t.Fatalf("ToQuatNearest(%v) = %v; RᵀM is %g from symmetric", m, q, d)
			}
		}
	}
}

func TestNearestOfAnImproperMatrixIsNaN(t *testing.T) {
	bothTypes(t, nearestOfAnImproperMatrixIsNaN[float32], nearestOfAnImproperMatrixIsNaN[float64])
}

func nearestOfAnImproperMatrixIsNaN[F scalar.Float](t *testing.T) {
	r := sample.New(5, 0)
	small := func() F { return F(r.IntN(2001) - 1000) }
	for range draws(8000) {
		x, y := [3]F{small(), small(), small()}, [3]F{small(), small(), small()}
		for _, m := range []scalar.Mat[F]{
			{},
			{M00: F(math.Inf(1)), M11: 1, M22: 1},
			sample.Stretched[F](r, scalar.Vec[float64]{X: 1, Y: -r.Float64(), Z: 2}),
			scalar.Compose(sample.Uniform[F](r), scalar.Vec[F]{X: 1, Y: 0, Z: 2}),
			// The determinant is exactly 0, but does not round to it.
			sample.Mat([9]F{x[0], y[0], x[0] + y[0], x[1], y[1], x[1] + y[1], x[2], y[2], x[2] + y[2]}),
		} {
			if q := scalar.ToQuatNearest(m); q.X == q.X || q.Y == q.Y || q.Z == q.Z || q.W == q.W {
				t.Fatalf("ToQuatNearest(%v) = %v, want NaN", m, q)
			}
		}
	}
}
