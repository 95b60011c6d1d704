package main

import (
	"math"
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// skew is how far from a right angle any two columns are, in degrees.
func skew(m scalar.Mat[float32]) (degrees float64) {
	e := sample.Elements(m)
	column := func(i int) r3.Vec { return r3.Vec{X: float64(e[i%3]), Y: float64(e[3+i%3]), Z: float64(e[6+i%3])} }
	for i := range 3 {
		degrees = max(degrees, sample.Degrees(math.Abs(math.Asin(r3.Cos(column(i), column(i+1))))))
	}
	return degrees
}

func (s study) lengthDrift() error {
	drifts, methods := []float64{0, 1e-6, 1e-4, 1e-2}, toMats[float32]()
	peaks := s.tallies("length drift", s.n/16, len(drifts)*len(methods), func(r *rand.Rand, t []tally) {
		q := sample.Uniform[float64](r)
		for i, drift := range drifts {
			k := 1 + drift
			long := scalar.Quat[float32]{X: float32(q.X * k), Y: float32(q.Y * k),
				Z: float32(q.Z * k), W: float32(q.W * k)}
			for j, toMat := range methods {
				t[i*len(methods)+j].add(skew(toMat(long)))
			}
		}
	})
	table := figure.Table{append([]string{"Length − 1"}, toMatNames...)}
	for i, drift := range drifts {
		row := []string{strconv.FormatFloat(drift, 'f', -1, 64)}
		for j := range methods {
			row = append(row, figures(peaks[i*len(methods)+j].peak))
		}
		table = append(table, row)
	}
	return s.print("Peak departure of two columns from a right angle, in degrees, float32", table)
}
