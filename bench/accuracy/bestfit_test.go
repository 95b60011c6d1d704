package main

import (
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestBestFitMatchesSVD(t *testing.T) {
	t.Run("float32", func(t *testing.T) { bestFitMatchesSVD[float32](t, 5e-6, 2e-6) })
	t.Run("float64", func(t *testing.T) { bestFitMatchesSVD[float64](t, 5e-13, 1e-13) })
}

func bestFitMatchesSVD[F scalar.Float](t *testing.T, errorBound, lossBound float64) {
	const n = 300_000
	r, m, q := sample.New(2, 0), quatmat.MakeMats[F](n), quatmat.MakeQuats[F](n)
	for i := range n {
		m.Set(i, hardMatrix[F](r))
	}
	quatmat.ToQuatsBestFit(q, m)
	var errors, losses tally
	for i := range n {
		judgeFit(q.At(i), m.At(i), &errors, &losses)
	}
	t.Logf("peak error %g, peak loss %g", errors.peak, losses.peak)
	if !(errors.peak <= errorBound && losses.peak <= lossBound) {
		t.Errorf("want at most %g and %g", errorBound, lossBound)
	}
}
