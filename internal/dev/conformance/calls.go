package conformance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

// A Call is a batch function with arguments, for a benchmark to time.
type Call struct {
	Name string
	Run  func() error
}

// Calls binds every function to n elements, as in packedMix. If packed is false it uses planes, and
// leaves out the functions that take none.
func Calls[F float](n int, packed bool) (calls []Call) {
	for _, fn := range functions {
		if fn.isVariant() {
			continue
		}
		mix := fn.mixes()[0]
		if packed {
			mix = fn.packedMix()
		} else if !slices.ContainsFunc(mix, shape.inPlanes) {
			continue
		}
		calls = append(calls, Call{fn.name, bind(fn, benchArguments[F](mix, n)...)})
	}
	return calls
}

// FusedCalls binds each float32 mix that has a kernel of its own on this platform.
func FusedCalls(n int) (calls []Call) {
	for _, fn := range functions {
		if strings.Contains(fn.name, "dst=") {
			continue
		}
		for _, mix := range fn.fusedMixes() {
			calls = append(calls, Call{fmt.Sprint(fn.name, mix), bind(fn, benchArguments[float32](mix, n)...)})
		}
	}
	return calls
}

// packedMix is ColMajor4x4 with gapless quaternions and vectors.
func (fn function) packedMix() []shape { return fn.allIn("XYZ XYZW ColMajor4x4") }

// benchArguments takes planes from the Make functions and records from make.
func benchArguments[F float](mix []shape, n int) (args []*array[F]) {
	// Longer arrays repeat this many, which no branch predictor can learn.
	const distinct = 1 << 17
	input := rotations[F](sample.New(1, 0))
	for _, s := range mix {
		var planes [][]F
		n := n
		if s.one {
			n = 1
		}
		switch {
		case s.packed():
			planes = [][]F{make([]F, max(0, n*s.stride()-s.gap))}
		case s.kind == poses:
			planes = [][]F{memoryOf(quatmat.MakePose[F](n))}
		case s.kind == mats:
			m := quatmat.MakeMats[F](n)
			planes = [][]F{m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22}
		case s.kind == quats:
			q := quatmat.MakeQuats[F](n)
			planes = [][]F{q.X, q.Y, q.Z, q.W}
		default:
			v := quatmat.MakeVecs[F](n)
			planes = [][]F{v.X, v.Y, v.Z}
		}
		a := newArray(s, n, func(int) (inner, outer []F) {
			inner, planes = planes[0], planes[1:]
			return inner, inner
		})
		for i := range min(a.n, distinct) {
			a.set(i, input(s.kind))
		}
		for _, floats := range a.slices {
			if s.kind == poses {
				break // the other nodes are zeros
			}
			for filled := distinct * max(1, s.stride()); filled < len(floats); filled *= 2 {
				copy(floats[filled:], floats[:filled])
			}
		}
		args = append(args, a)
	}
	return args
}
