package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/num/quat"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

const frames = 600

var repeatedPairs = [][2]string{
	{"standard", "standard"}, {"unreduced", "Day"}, {"normalized", "Day"},
	{"unreduced", "precise"}, {"precise", "precise"}, {"unreduced", "nearest"},
}

func number[F scalar.Float](q scalar.Quat[F]) quat.Number {
	return quat.Number{Real: float64(q.W), Imag: float64(q.X), Jmag: float64(q.Y), Kmag: float64(q.Z)}
}

func rounded[F scalar.Float](q quat.Number) scalar.Quat[F] {
	return scalar.Quat[F]{X: F(q.Imag), Y: F(q.Jmag), Z: F(q.Kmag), W: F(q.Real)}
}

// spin turns a body a little in each frame, with a round trip in between. For each pair it
// tallies the angle from the same spin without the trips, the error in the length, and
// whether the body is lost.
func spin[F scalar.Float](r *rand.Rand, t []tally) {
	start := sample.Uniform[F](r)
	turn := quat.Exp(quat.Number{Imag: r.NormFloat64() / 100, Jmag: r.NormFloat64() / 100, Kmag: r.NormFloat64() / 100})
	for i, pair := range repeatedPairs {
		there, back := toMats[F]()[slices.Index(toMatNames, pair[0])], toQuats[F]()[slices.Index(toQuatNames, pair[1])]
		q, want := start, number(start)
		for range frames {
			q, want = back(there(rounded[F](quat.Mul(number(q), turn)))), quat.Mul(want, turn)
		}
		degrees := degreesBetween(widen(q), rounded[float64](want))
		t[3*i].add(degrees)
		t[3*i+1].add(math.Abs(quat.Abs(number(q)) - 1))
		t[3*i+2].addIf(degrees > 1)
	}
}

func (s study) repeatedTrips() error {
	half := 3 * len(repeatedPairs)
	t := s.tallies("repeated trips", max(s.n>>12, 4), 2*half, func(r *rand.Rand, t []tally) {
		spin[float32](r, t)
		spin[float64](r, t[half:])
	})
	table := figure.Table{{"To matrix", "To quaternion", "float32: degrees", "length", "float64: degrees", "length"}}
	for i, pair := range repeatedPairs {
		row := pair[:]
		for _, t := range [][]tally{t[3*i:], t[half+3*i:]} {
			if lost := t[2].mean(); lost > 0 {
				row = append(row, fmt.Sprintf("%.3g%% over 1°", 100*lost), "")
			} else {
				row = append(row, figures(t[0].peak), figures(t[1].peak))
			}
		}
		table = append(table, row)
	}
	return s.print(fmt.Sprintf("Peak error of spinning bodies after %d round trips", frames), table)
}
