//go:build linux || darwin

package conformance

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/plan"
)

// Every path gives the same bits, so only the stack can tell them apart. These tests make one
// argument fault, and read the stack at that moment.

// pathOf returns the functions that are running when argument i is first touched.
func pathOf[F float](t *testing.T, fn function, args []*array[F], i int) (path string) {
	t.Helper()
	for k, s := range args[i].slices {
		args[i].slices[k] = sample.Unreadable[F](t, len(s))
	}
	if !faults(bind(fn, args...), func() {
		var counters [32]uintptr
		frames := runtime.CallersFrames(counters[:runtime.Callers(0, counters[:])])
		for frame, more := frames.Next(); more; frame, more = frames.Next() {
			path += frame.Function + "\n"
		}
	}) {
		t.Fatalf("%s%v did not touch argument %d", fn.name, shapesOf(args), i)
	}
	return path
}

// suffix ends the name of a kernel.
func suffix[F float](set isa.ISA) string {
	return fmt.Sprintf("_F%d_%s\n", 8*sizeOf[F](), strings.Replace(strings.ToUpper(set.String()), "GENERIC", "Go", 1))
}

// lastArray returns the last argument that a kernel touches itself: one of length 1 may be copied.
func lastArray(mix []shape) int {
	last := len(mix) - 1
	for mix[last].isAbsent() || mix[last].one {
		last--
	}
	return last
}

func narrow(set isa.ISA) isa.ISA { return min(set, isa.AVX2) }

func TestEveryFunctionReachesItsBackEnd(t *testing.T) {
	everywhere(t, everyFunctionReachesItsBackEnd[float32], everyFunctionReachesItsBackEnd[float64])
}

func everyFunctionReachesItsBackEnd[F float](t *testing.T) {
	input := rotations[F](sample.New(28, 0))
	for _, fn := range functions {
		mix, want := fn.packedMix(), isa.Host.Set
		if fn.byRecord() {
			want = narrow(want)
		}
		path := pathOf(t, fn, arguments(mix, 64, misaligned[F](0, 0), input), lastArray(mix))
		if !strings.Contains(path, suffix[F](want)) {
			t.Errorf("%s%v does not reach %v:\n%s", fn.name, mix, want, path)
		}
	}
}

func TestCommonMixesAreFused(t *testing.T) {
	everywhere(t, commonMixesAreFused[float32], commonMixesAreFused[float64])
}

func commonMixesAreFused[F float](t *testing.T) {
	if isa.Host.Set == isa.Generic {
		t.Skip("plain Go has no stages")
	}
	input := rotations[F](sample.New(29, 0))
	for _, fn := range functions {
		for _, mix := range append(fn.fusedMixes(), fn.mixesNamed(mustBeFused[fn.name])...) {
			want := isa.Host.Set
			if fn.byRecord() || slices.ContainsFunc(mix, func(s shape) bool { return s.gap > 0 }) {
				want = narrow(want)
			}
			path := pathOf(t, fn, arguments(mix, 64, misaligned[F](0, 0), input), lastArray(mix))
			// A stage would be a second function with that suffix.
			if strings.Count(path, suffix[F](want)) != 1 {
				t.Errorf("%s%v does not reach a fused %v kernel:\n%s", fn.name, mix, want, path)
			}
		}
	}
}

func TestLargeOutputsTakeTheirRoute(t *testing.T) {
	eachBackend(t, func(t *testing.T) {
		x86, fn := isa.Host.Set >= isa.AVX2, functionNamed("ToMats")
		takes := func(route string, mix []shape, n int) bool {
			var args []*array[float32]
			for _, s := range mix {
				fromMake := func(floats int) (inner, outer []float32) { return make([]float32, floats), nil }
				args = append(args, newArray(s, n, fromMake))
			}
			return strings.Contains(pathOf(t, fn, args, 0), route)
		}
		n := isa.Host.StreamingBytes / (16 * 4)
		columns := mixNamed("ColMajor4x4 XYZW")
		if takes("Streaming", columns, n-1) || takes("Streaming", columns, n) != x86 {
			t.Errorf("streaming should start at %d matrices, and only on amd64", n)
		}
		// Mapped planes each start a page.
		for _, name := range []string{"ToMats", "ToMatsNormalized", "Compose", "ComposeNormalized", "CopyMats"} {
			fn = functionNamed(name)
			if takes("Crowded", fn.mixes()[0], plan.Chunk) != (isa.Host.Set == isa.AVX2) {
				t.Errorf("%s should have a kernel for crowded planes on AVX2 alone", name)
			}
		}
	})
}

func TestCallsTakeTheCheaperOperation(t *testing.T) {
	eachBackend(t, func(t *testing.T) {
		byOne := mixNamed("ColMajor4x4 RowMajor3x3 ColMajor4x4")
		byOne[1].one = true
		for _, c := range []struct {
			function string
			mix      []shape
			want     string
		}{
			{"Compose", mixNamed("ColMajor4x4 none XYZW none"), ".toMats"},
			{"ComposeNormalized", mixNamed("ColMajor4x4 none XYZW none"), ".toMatsNormalized"},
			{"MulAffine:one-a", byOne, ".mulAlike"},
		} {
			args := arguments(c.mix, 64, misaligned[float32](0, 0), rotations[float32](sample.New(37, 0)))
			if path := pathOf(t, functionNamed(c.function), args, 0); !strings.Contains(path, c.want) {
				t.Errorf("%s%v does not reach %s:\n%s", c.function, c.mix, c.want, path)
			}
		}
	})
}
