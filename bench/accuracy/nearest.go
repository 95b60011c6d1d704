package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// bySVD returns the nearest rotation, worked in float64 by gonum, and the singular values,
// of which the last has the determinant's sign.
func bySVD[F scalar.Float](m scalar.Mat[F]) (rotation scalar.Mat[float64], sigma []float64) {
	var wide, nearest [9]float64
	for i, x := range sample.Elements(m) {
		wide[i] = float64(x)
	}
	var svd mat.SVD
	if !svd.Factorize(mat.NewDense(3, 3, wide[:]), mat.SVDFull) {
		panic(fmt.Sprint("no SVD of ", m))
	}
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	sign := math.Copysign(1, mat.Det(&u)*mat.Det(&v))
	mat.NewDense(3, 3, nearest[:]).Product(&u, mat.NewDiagDense(3, []float64{1, 1, sign}), v.T())
	sigma = svd.Values(nil)
	sigma[2] *= sign
	return sample.Mat(nearest), sigma
}

func widen[F scalar.Float](q scalar.Quat[F]) scalar.Quat[float64] {
	return scalar.Quat[float64]{X: float64(q.X), Y: float64(q.Y), Z: float64(q.Z), W: float64(q.W)}
}

// fromSVD is the largest difference between an element of q's matrix and of m's
// nearest rotation.
func fromSVD[F scalar.Float](q scalar.Quat[F], m scalar.Mat[F]) (largest float64) {
	nearest, _ := bySVD(m)
	want := sample.Elements(nearest)
	for i, got := range sample.Elements(scalar.ToMatPrecise(widen(q))) {
		largest = max(largest, math.Abs(got-want[i]))
	}
	return largest
}

func (s study) noise() error {
	levels := []float64{1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1}
	names := []string{"Day", "overkill", "nearest"}
	methods := []func(scalar.Mat[float32]) scalar.Quat[float32]{
		scalar.ToQuat[float32], scalar.ToQuatOverkill[float32], scalar.ToQuatNearest[float32],
	}
	t := s.tallies("noise", s.n/256, 6*len(levels), func(r *rand.Rand, t []tally) {
		clean := sample.Uniform[float64](r)
		for i, level := range levels {
			var noisy [9]float32
			for j, x := range sample.Elements(scalar.ToMat(clean)) {
				noisy[j] = float32(x + level*(2*r.Float64()-1))
			}
			rotation, _ := bySVD(sample.Mat(noisy))
			nearest := scalar.ToQuatPrecise(rotation)
			for j, method := range methods {
				got := widen(method(sample.Mat(noisy)))
				t[6*i+j].add(degreesBetween(got, nearest))
				t[6*i+3+j].add(degreesBetween(got, clean))
			}
		}
	})

	table := figure.Table{{
		"Noise", "Peak from the nearest: Day", "overkill", "nearest", "Mean from the clean: Day", "overkill", "nearest",
	}}
	lines := make([]figure.Line, len(names))
	for i, level := range levels {
		row := []string{short(fmt.Sprintf("%.0e", level))}
		for j, name := range names {
			row = append(row, figures(t[6*i+j].peak))
			lines[j].Name = name
			lines[j].Colour = []int{figure.Blue, figure.Green, figure.Orange}[j]
			lines[j].Add(level, t[6*i+j].peak)
		}
		for j := range names {
			row = append(row, figures(t[6*i+3+j].mean()))
		}
		table = append(table, row)
	}
	chart := figure.New("Distance from the nearest rotation, float32", "noise on each element", "peak error (degrees)")
	figure.LogScale(&chart.X)
	if err := figure.AddLines(chart, true, lines...); err != nil {
		return err
	}
	const title = "Error in degrees with uniform noise on each element, float32"
	return errors.Join(s.print(title, table), s.draw("error-by-noise.png", chart))
}

func conditioned[F scalar.Float](r *rand.Rand, s scalar.Vec[float64], errors, refusals *tally) {
	m := sample.Stretched[F](r, s)
	q := scalar.ToQuatNearest(m)
	refusals.addIf(q.W != q.W)
	if q.W == q.W {
		errors.add(fromSVD(q, m))
	}
}

func (s study) conditioning() error {
	conditions := []float64{1, 10, 1e2, 1e3, 1e4, 1e6, 1e8}
	t := s.tallies("conditioning", s.n/256, 8*len(conditions), func(r *rand.Rand, t []tally) {
		for i, c := range conditions {
			for j, sigma := range []scalar.Vec[float64]{{X: 1, Y: 1, Z: 1 / c}, {X: 1, Y: 1 / c, Z: 1 / c}} {
				t := t[8*i+2*j:]
				conditioned[float32](r, sigma, &t[0], &t[1])
				conditioned[float64](r, sigma, &t[4], &t[5])
			}
		}
	})
	table := figure.Table{{"Condition number", "float32: flat", "thin", "float64: flat", "thin"}}
	for i, c := range conditions {
		row := []string{short(fmt.Sprintf("%.0e", c))}
		for j := 0; j < 8; j += 2 {
			cell, refused := figures(t[8*i+j].peak), t[8*i+j+1].mean()
			if refused == 1 {
				cell = "NaN"
			} else if refused > 0 {
				cell += fmt.Sprintf(", %.4g%% NaN", 100*refused)
			}
			row = append(row, cell)
		}
		table = append(table, row)
	}
	return s.print("ToQuatNearest: peak error of a matrix element against the SVD, "+
		"with one small singular value (flat) or two (thin)", table)
}
