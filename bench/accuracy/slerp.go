package main

import (
	"math/rand/v2"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func blend[F scalar.Float](r *rand.Rand, t []tally) {
	a, b := sample.Keys[F](r)
	for i, fraction := range []F{F(r.Float64()), F(2*r.Float64() - 0.5)} {
		t[i].add(sample.SlerpError(scalar.Slerp(a, b, fraction), a, b, fraction))
	}
}

func (s study) slerp() error {
	t := s.tallies("slerp", s.n, 4, func(r *rand.Rand, t []tally) {
		blend[float32](r, t)
		blend[float64](r, t[2:])
	})
	return s.print("Slerp against the textbook formula in float64, in degrees", figure.Table{
		{"t", "float32: peak", "mean", "float64: peak", "mean"},
		{"0 to 1", figures(t[0].peak), figures(t[0].mean()), figures(t[2].peak), figures(t[2].mean())},
		{"−0.5 to 1.5", figures(t[1].peak), figures(t[1].mean()), figures(t[3].peak), figures(t[3].mean())},
	})
}
