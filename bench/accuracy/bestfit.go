package main

import (
	"math"
	"math/rand/v2"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// hardMatrix has any rank and determinant, at a scale from 1e-15 to 1e15.
func hardMatrix[F scalar.Float](r *rand.Rand) scalar.Mat[F] {
	scale, s := math.Pow(10, 30*r.Float64()-15), sample.SingularValues(r)
	if r.IntN(4) == 0 { // the singular vectors are then the axes, and the rotation a crowded one
		return scalar.Compose(sample.Crowded[F](r), scalar.Vec[F]{X: F(scale * s.Z), Y: F(scale), Z: F(scale * s.Y)})
	}
	return sample.Stretched[F](r, scalar.Vec[float64]{X: scale, Y: scale * s.Y, Z: scale * s.Z})
}

// judgeFit tallies q's loss, and its error if the gap is 0.1 or more.
func judgeFit[F scalar.Float](q scalar.Quat[F], m scalar.Mat[F], errors, losses *tally) {
	_, sigma := bySVD(m)
	loss := sigma[0] + sigma[1] + sigma[2]
	for i, x := range sample.Elements(scalar.ToMatPrecise(widen(q))) {
		loss -= x * float64(sample.Elements(m)[i])
	}
	losses.add(math.Abs(loss) / sigma[0])
	if sigma[1]+sigma[2] >= 0.1*sigma[0] {
		errors.add(fromSVD(q, m))
	}
}

func (s study) bestFit() error {
	t := s.tallies("best fit", s.n/64, 4, func(r *rand.Rand, t []tally) {
		narrow, wide := hardMatrix[float32](r), hardMatrix[float64](r)
		judgeFit(scalar.ToQuatBestFit(narrow), narrow, &t[0], &t[1])
		judgeFit(scalar.ToQuatBestFit(wide), wide, &t[2], &t[3])
	})
	return s.print("ToQuatBestFit against the SVD", figure.Table{
		{"Peak", "float32", "float64"},
		{"Error of a matrix element, from a gap of 0.1", figures(t[0].peak), figures(t[2].peak)},
		{"Loss, at any gap", figures(t[1].peak), figures(t[3].peak)},
	})
}
