package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func (s study) branches() error { return errors.Join(s.almostBranchFree(), s.branchShares()) }

func (s study) almostBranchFree() error {
	cuts := sample.PublishedCuts
	t := s.tallies("almost branch-free", s.n, 2*len(cuts), func(r *rand.Rand, t []tally) {
		q := sample.Drifted[float32](r)
		m := scalar.ToMatStandard(q)
		for i, row := range cuts {
			t[2*i].addIf((1+m.M22)+(m.M00+m.M11) > float32(row.Cut))
			t[2*i+1].add(degreesBetween(q, scalar.ToQuatAlmostBranchFree(m, float32(row.Cut))))
		}
	})
	table := figure.Table{{"Cut", "Share: formula", "counted", "published", "Peak error", "published"}}
	for i, row := range cuts {
		c := math.Sqrt(row.Cut) / 2
		share := (2*math.Acos(c) - 2*c*math.Sqrt(1-c*c)) / math.Pi
		table = append(table, []string{
			strconv.FormatFloat(row.Cut, 'f', -1, 64), fmt.Sprintf("%.5f", share), fmt.Sprintf("%.5f", t[2*i].mean()),
			fmt.Sprintf("%.5f", row.Share), figures(t[2*i+1].peak), figures(row.Peak),
		})
	}
	return s.print("Almost branch-free after the standard matrix: share on the fast path, and error in degrees", table)
}

// The branch rules return the component that a method solves for: w, x, y, z.

func standardBranch(m scalar.Mat[float32]) int {
	return slices.Index([]bool{m.M00+m.M11+m.M22 > 0, m.M00-m.M11-m.M22 > 0, m.M11 > m.M22, true}, true)
}

func dayBranch(m scalar.Mat[float32]) int {
	return slices.Index([]bool{m.M22 >= 0 && m.M00+m.M11 >= 0, m.M22 < 0 && m.M00 >= m.M11, m.M22 < 0, true}, true)
}

func uniformAngle(r *rand.Rand) scalar.Quat[float32] {
	axis := sample.Uniform[float64](r)
	sin, cos := math.Sincos(r.Float64() * math.Pi / 2)
	k := sin / math.Hypot(math.Hypot(axis.X, axis.Y), axis.Z)
	return scalar.Quat[float32]{X: float32(axis.X * k), Y: float32(axis.Y * k), Z: float32(axis.Z * k), W: float32(cos)}
}

func (s study) branchShares() error {
	rows := []struct {
		name   string
		branch func(scalar.Mat[float32]) int
		input  func(*rand.Rand) scalar.Quat[float32]
	}{
		{"standard, uniform rotations", standardBranch, sample.Uniform[float32]},
		{"standard, uniform angles", standardBranch, uniformAngle},
		{"Day, uniform rotations", dayBranch, sample.Uniform[float32]},
	}
	t := s.tallies("branch shares", s.n, 4*len(rows), func(r *rand.Rand, t []tally) {
		for i, row := range rows {
			taken := row.branch(scalar.ToMat(row.input(r)))
			for j := range 4 {
				t[4*i+j].addIf(j == taken)
			}
		}
	})
	table := figure.Table{{"Method and input", "w", "x", "y", "z"}}
	for i, row := range rows {
		cells := []string{row.name}
		for j := range 4 {
			cells = append(cells, fmt.Sprintf("%.3f", t[4*i+j].mean()))
		}
		table = append(table, cells)
	}
	return s.print("Share of each branch", table)
}
