package conformance

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestCheckTransforms(t *testing.T) {
	everywhere(t, checkTransforms[float32], checkTransforms[float64])
}

// transforms have mirrors, zero scales and scales whose squares F cannot hold.
func transforms[F float]() source[F] {
	r, huge := sample.New(21, 0), F(byType[F](3e38, 1.7e308))
	scale := func() F { return []F{1, -2, 0, huge, -huge, F(byType[F](1e-30, 1e-300))}[r.IntN(6)] }
	return func(kind) element[F] {
		m := fromMat(scalar.Compose(sample.Uniform[F](r), scalar.Vec[F]{X: scale(), Y: scale(), Z: scale()}))
		copy(m.translation(), []F{scale(), scale(), scale()})
		m[positions["pad"]] = F(math.NaN())
		return m
	}
}

// transformFaults lists what can be wrong with a matrix in the given shape.
func transformFaults[F float](s shape) (list []fault[F]) {
	identity := fromMat(scalar.Mat[F]{M00: 1, M11: 1, M22: 1})
	sheared := fromMat(scalar.Mat[F]{M00: 1, M01: 0.75, M11: 1, M22: 1})
	with := func(m element[F], position int, x F) element[F] { m[position] = x; return m }
	add := func(m element[F], cause error, deviation float64) {
		list = append(list, fault[F]{mats, m, cause, deviation})
	}
	names := s.record
	if !s.packed() {
		names = shapeNamed("RowMajor3x3").record
	}
	for _, name := range names {
		at := positions[name]
		for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
			if name != "pad" {
				add(with(identity, at, F(x)), quatmat.ErrNotFinite, math.Inf(1))
				add(with(with(sheared, m33, 2), at, F(x)), quatmat.ErrNotFinite, math.Inf(1))
			}
		}
		if strings.HasPrefix(name, "m3") {
			add(with(identity, at, identity[at]+0x1p-13), quatmat.ErrNotAffine, 0x1p-13)
			add(with(sheared, at, identity[at]-3), quatmat.ErrNotAffine, 3)
		}
	}
	for i := range 9 {
		for _, scale := range []F{1, F(byType[F](0x1p-130, 0x1p-1030)), F(byType[F](0x1.8p127, 0x1.8p1023))} {
			if m := with(identity, i, 0.75); i%4 != 0 {
				for row := range 3 {
					m[3*row+i%3] *= scale
				}
				add(m, quatmat.ErrSheared, 0.6)
			}
		}
	}
	add(with(identity, 1, 0x1p-13), quatmat.ErrSheared, 0x1p-13/math.Hypot(1, 0x1p-13))
	add(fromMat(scalar.Mat[F]{M00: 2 * h, M01: -2 * h, M10: h, M11: h, M22: 1}), quatmat.ErrSheared, 0.6)
	if len(s.record) == 16 {
		add(with(with(identity, m33, 0), positions["m32"], -1), quatmat.ErrNotAffine, 1) // a projection
	}
	return list
}

func checkTransforms[F float](t *testing.T) {
	fn := functionNamed("CheckTransforms")
	for i, mix := range fn.mixes() {
		for _, n := range []int{1, 37} {
			a := arguments(withGap(mix, n%2*i), n, misaligned[F](i, 1), transforms[F]())[0]
			if err := bind(fn, a)(); err != nil {
				t.Fatalf("%d transforms in %v: %v", n, a.shape, err)
			}
			for j, f := range transformFaults[F](a.shape) {
				f.expect(t, fn, a, j%n)
			}
		}
	}
}

func TestCheckTransformsSuggestsTheOtherLayout(t *testing.T) {
	columns := []float32{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1}
	translation := quatmat.PackedMats[float32]{Data: columns, Layout: quatmat.ColMajor4x4}
	if err := quatmat.CheckTransforms(translation, 0); err != nil {
		t.Fatal(err)
	}
	translation.Layout = quatmat.RowMajor4x4
	err := quatmat.CheckTransforms(translation, 1e-5)
	text := fmt.Sprint(err)
	advises := strings.Contains(text, "is 5 from") && strings.Contains(text, "ColMajor4x4")
	if !errors.Is(err, quatmat.ErrNotAffine) || !advises {
		t.Errorf("got %v", err)
	}
}
