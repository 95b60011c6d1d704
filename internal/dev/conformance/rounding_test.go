package conformance

import (
	"fmt"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/scalar"
)

// The sign and check functions output only a decision, so their rounding shows only
// on input that sits on the edge.

func TestSignsDecidedByRounding(t *testing.T) {
	everywhere(t, signsDecidedByRounding[float32], signsDecidedByRounding[float64])
}

func signsDecidedByRounding[F float](t *testing.T) {
	r := sample.New(16, 0)
	track := []element[F]{fromQuat(sample.Uniform[F](r))}
	for len(track) < 1000 { // each is perpendicular to the one before
		q, s := track[len(track)-1], F(1+r.NormFloat64()/100)
		x, y, z, w := q[0]*s, q[1]*s, q[2]*s, q[3]*s
		track = append(track, []element[F]{{w, -z, y, -x}, {z, w, -x, -y}, {-y, x, w, -z}}[r.IntN(3)])
	}
	planes := shapeNamed("Quats")
	matchReference(t, functionNamed("Unwrap"), []*array[F]{arrayOf(planes, track...)})
	later := arrayOf(planes, track[1:]...)
	earlier := arrayOf(planes, track[:len(track)-1]...)
	matchReference(t, functionNamed("AlignTo"), []*array[F]{later, earlier})
}

func TestChecksDecidedByRounding(t *testing.T) {
	everywhere(t, checksDecidedByRounding[float32], checksDecidedByRounding[float64])
}

func checksDecidedByRounding[F float](t *testing.T) {
	const n = 16
	r, rounding := sample.New(17, 0), byType[F](0x1p-24, 0x1p-53)
	q, m, flat := quatmat.MakeQuats[F](n), quatmat.MakeMats[F](n), quatmat.MakeMats[F](n)
	failures := map[int]int{}
	for range 1000 {
		rotation := sample.Drifted[F](r)
		rotation.W *= F(1 + 4*rounding*r.NormFloat64())
		nearlySingular := sample.Stretched[F](r, scalar.Vec[float64]{X: 1, Y: 1, Z: 4 * rounding})
		for i := range n {
			q.Set(i, rotation)
			m.Set(i, scalar.ToMat(rotation))
			flat.Set(i, nearlySingular)
		}
		tol := F(float64(r.IntN(4)) * rounding)
		verdicts := func() []error {
			return []error{quatmat.CheckQuats(q, tol), quatmat.CheckMats(m, 2*tol), quatmat.CheckMats(flat, 100)}
		}
		got := verdicts()
		undo := use(isa.Generic)
		want := verdicts()
		undo()
		if fmt.Sprint(got) != fmt.Sprint(want) {
			const format = "%v and %v at tol %g: got %v, but the generic back end gives %v"
			t.Fatalf(format, rotation, nearlySingular, tol, got, want)
		}
		for i, err := range got {
			if err != nil {
				failures[i]++
			}
		}
	}
	for i := range 3 {
		if failures[i] < 50 || failures[i] > 950 {
			t.Errorf("check %d failed %d times in 1000, so its input is not on the edge", i, failures[i])
		}
	}
}

func TestCorrectionsDecidedByRounding(t *testing.T) {
	everywhere(t, correctionsDecidedByRounding[float32], correctionsDecidedByRounding[float64])
}

// Decompose and ToQuatsPrecise each change their method some roundings from clean input.
func correctionsDecidedByRounding[F float](t *testing.T) {
	r := sample.New(26, 0)
	for name, draw := range map[string]func() scalar.Mat[F]{
		"Decompose": func() scalar.Mat[F] { return sample.Noisy[F](r, float64(r.IntN(30))) },
		"ToQuatsPrecise": func() scalar.Mat[F] {
			s := F(1 + byType[F](0x1p-24, 0x1p-53)*8*r.NormFloat64())
			return scalar.Compose(sample.Uniform[F](r), scalar.Vec[F]{X: s, Y: s, Z: s})
		},
	} {
		fn := functionNamed(name)
		input := func(kind) element[F] { return fromMat(draw()) }
		matchReference(t, fn, arguments(fn.mixes()[0], 3000, misaligned[F](0, 0), input))
	}
}
