package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func inverseError[F scalar.Float](r *rand.Rand, condition float64) float64 {
	return inverseErrorOf(sample.Conditioned[F](r, condition))
}

func inverseErrorOf[F scalar.Float](m scalar.Mat[F]) float64 {
	elements := sample.Elements(m)
	inverse := quatmat.PackedMats[F]{Data: elements[:], Layout: quatmat.RowMajor3x3}
	quatmat.InvertAffine(inverse, inverse)
	return sample.InverseError(inverse.At(0), m)
}

func (s study) inverse() error {
	const lastFor32 = 5
	table := figure.Table{{"Condition number", "float32: peak", "mean", "float64: peak", "mean"}}
	for _, power := range []int{0, 1, 2, 3, lastFor32, 8, 12} {
		name := fmt.Sprint("1e", power)
		t := s.tallies("inverse, "+name, s.n>>8, 2, func(r *rand.Rand, t []tally) {
			t[0].add(inverseError[float32](r, math.Pow10(min(power, lastFor32))))
			t[1].add(inverseError[float64](r, math.Pow10(power)))
		})
		row := []string{name, figures(t[0].peak), figures(t[0].mean()), figures(t[1].peak), figures(t[1].mean())}
		if power > lastFor32 {
			clear(row[1:3])
		}
		table = append(table, row)
	}
	return s.print("InvertAffine: relative error, in roundings", table)
}
