package main

import (
	"fmt"
	"math"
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

// extrapolated goes on past b until the result has turned by up to the given degrees from a.
func extrapolated[F scalar.Float](r *rand.Rand, degrees float64) float64 {
	for {
		a, b := sample.Uniform[F](r), sample.Uniform[F](r)
		apart := degreesBetween(a, b)
		fraction := F(degrees * (1 - r.Float64()/10) / apart)
		if apart > 10 && fraction >= 1 {
			return sample.SlerpError(scalar.Slerp(a, b, fraction), a, b, fraction)
		}
	}
}

// offUnit makes each key longer or shorter by the given share.
func offUnit(r *rand.Rand, share float64) float64 {
	resized := func(q scalar.Quat[float64]) scalar.Quat[float64] {
		s := 1 + math.Copysign(share, r.NormFloat64())
		return scalar.Quat[float64]{X: s * q.X, Y: s * q.Y, Z: s * q.Z, W: s * q.W}
	}
	a, b, fraction := sample.Uniform[float64](r), sample.Uniform[float64](r), r.Float64()
	return sample.SlerpError(scalar.Slerp(resized(a), resized(b), fraction), a, b, fraction)
}

func (s study) slerpLimits() error {
	table := figure.Table{{"Case", "float32: peak", "float64: peak"}}
	for _, degrees := range []float64{180, 270, 360, 450} {
		name := fmt.Sprintf("Extrapolated to a turn of %g°", degrees)
		t := s.tallies(name, s.n>>6, 2, func(r *rand.Rand, t []tally) {
			t[0].add(extrapolated[float32](r, degrees))
			t[1].add(extrapolated[float64](r, degrees))
		})
		table = append(table, []string{name, figures(t[0].peak), figures(t[1].peak)})
	}
	for _, share := range []float64{1e-4, 5e-3} {
		name := fmt.Sprintf("Keys %g%% off unit length", 100*share)
		t := s.tallies(name, s.n>>6, 1, func(r *rand.Rand, t []tally) { t[0].add(offUnit(r, share)) })
		table = append(table, []string{name, "", figures(t[0].peak)})
	}
	return s.print("Slerp beyond its limits, in degrees", table)
}
