package main

import (
	"math"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestNearestMatchesSVD(t *testing.T) {
	t.Run("float32", func(t *testing.T) { nearestMatchesSVD[float32](t, 1e-6) })
	t.Run("float64", func(t *testing.T) { nearestMatchesSVD[float64](t, 1e-13) })
}

func nearestMatchesSVD[F scalar.Float](t *testing.T, bound float64) {
	const n = 200_000
	r, m, q := sample.New(1, 0), quatmat.MakeMats[F](n), quatmat.MakeQuats[F](n)
	for i := range n {
		scale := math.Pow(10, 12*r.Float64()-6)
		sigma := func() float64 { return scale * []float64{1, 0.1, math.Pow(10, -r.Float64())}[r.IntN(3)] }
		s := scalar.Vec[float64]{X: scale, Y: sigma(), Z: sigma()}
		if i%2 == 0 {
			m.Set(i, sample.Stretched[F](r, s))
		} else { // the nearest rotation is then a crowded one
			m.Set(i, scalar.Compose(sample.Crowded[F](r), scalar.Vec[F]{X: F(s.Z), Y: F(s.X), Z: F(s.Y)}))
		}
	}
	quatmat.ToQuatsNearest(q, m)
	var peak float64
	for i := range n {
		peak = max(peak, fromSVD(q.At(i), m.At(i)))
	}
	t.Logf("peak error %g", peak)
	if !(peak <= bound) {
		t.Errorf("want at most %g", bound)
	}
}
