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
	return faultPath(t, fn, args)
}

func faultPath[F float](t *testing.T, fn function, args []*array[F]) (path string) {
	t.Helper()
	if !faults(bind(fn, args...), func() {
		var counters [32]uintptr
		frames := runtime.CallersFrames(counters[:runtime.Callers(0, counters[:])])
		for frame, more := frames.Next(); more; frame, more = frames.Next() {
			path += frame.Function + "\n"
		}
	}) {
		t.Fatalf("%s%v did not touch its unreadable memory", fn.name, shapesOf(args))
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

// goesByRecord reports whether gapless records go one at a time, and so in narrow vectors.
func goesByRecord[F float](fn function) bool {
	if fn.exported() == "TransformPoints" {
		lanes := isa.Host.Set.VectorBytes() / sizeOf[F]()
		return fn.params[1].role&one == 0 && lanes < 16
	}
	return slices.Contains([]string{"MulAffine", "LocalToWorld", "ToPalette", "SkinVertices"}, fn.exported())
}

func TestEveryFunctionReachesItsBackEnd(t *testing.T) {
	everywhere(t, everyFunctionReachesItsBackEnd[float32], everyFunctionReachesItsBackEnd[float64])
}

func everyFunctionReachesItsBackEnd[F float](t *testing.T) {
	input := rotations[F](sample.New(28, 0))
	for _, fn := range functions {
		mix, want := fn.packedMix(), isa.Host.Set
		if goesByRecord[F](fn) {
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
		named := fn.mixesNamed(slices.Concat(mustBeFused[fn.name], mustBeFusedNatively[fn.name]))
		for _, mix := range append(fn.fusedMixes(), named...) {
			want := isa.Host.Set
			if goesByRecord[F](fn) || slices.ContainsFunc(mix, func(s shape) bool { return s.gap > 0 }) {
				want = narrow(want)
			}
			// Some arguments are never staged, so each faults in turn.
			for i, s := range mix {
				if s.isAbsent() || s.one {
					continue
				}
				path := pathOf(t, fn, arguments(mix, 64, misaligned[F](0, 0), input), i)
				// A stage would be a second function with that suffix.
				if strings.Count(path, suffix[F](want)) != 1 {
					t.Errorf("%s%v does not reach a fused %v kernel:\n%s", fn.name, mix, want, path)
				}
			}
		}
	}
}

// staysInGo is what the table says: a tree, a skin or a mesh has kernels only for matrices of 12 or 16 floats.
func (fn function) staysInGo(mix []shape) bool {
	if fn.exported() == "SkinVertices" {
		normals, palette := mix[1], mix[2]
		return len(palette.record) < 12 || !palette.hasTranslation() && !normals.isAbsent()
	}
	followsAList := fn.exported() == "LocalToWorld" || fn.exported() == "ToPalette"
	return followsAList && slices.ContainsFunc(mix, func(s shape) bool { return len(s.record) < 12 })
}

func TestNoCallFallsToPlainGo(t *testing.T) {
	everywhere(t, noCallFallsToPlainGo[float32], noCallFallsToPlainGo[float64])
}

func noCallFallsToPlainGo[F float](t *testing.T) {
	if isa.Host.Set == isa.Generic {
		t.Skip("there is nothing else")
	}
	streamingBytes := isa.Host.StreamingBytes
	defer func() { isa.Host.StreamingBytes = streamingBytes }()
	// Nothing can be read or written, so a call of any size ends at its first element.
	unreadable, readable := sample.Unreadable[F](t, 1<<27/sizeOf[F]()*4), make([]F, 1<<10)
	try := func(fn function, mix []shape, n int) {
		free, spare := unreadable, readable
		var args []*array[F]
		for _, s := range mix {
			args = append(args, newArray(s, n, func(floats int) (inner, outer []F) {
				if s.one {
					inner, spare = spare[:floats], spare[floats:]
				} else {
					inner, free = free[:floats], free[(floats+1023)&^1023:]
				}
				return inner, nil
			}))
		}
		path := faultPath(t, fn, args)
		if strings.Contains(path, suffix[F](isa.Generic)) && !fn.staysInGo(mix) {
			t.Fatalf("%s%v runs in plain Go at n = %d:\n%s", fn.name, mix, n, path)
		}
	}
	some := newSweep()
	for _, fn := range functions {
		isa.Host.StreamingBytes = 0 // so that a long call streams if it can
		for i, mix := range some.over(slices.Concat(fn.mainMixes(), fn.mixes())) {
			try(fn, withGap(mix, i%2), []int{narrow(isa.Host.Set).VectorBytes() / sizeOf[F](), 100}[i/2%2])
			try(fn, mix, plan.ShortCall+1)
		}
		isa.Host.StreamingBytes = streamingBytes
		mix := fn.packedMix()
		try(fn, mix, plan.Chunk+1)
		if !testing.Short() {
			try(fn, mix, streamingBytes/(floatsPerElement(mix[:1])*sizeOf[F]())+1)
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
		byRecord := ".mulAffine_GappedColMajor4x4_GappedColMajor4x4"
		if isa.Host.Set == isa.Generic {
			byRecord = ".mulAffine_ColMajor4x4_ColMajor4x4"
		}
		for _, c := range []struct {
			function string
			mix      []shape
			want     string
		}{
			{"Compose", mixNamed("ColMajor4x4 none XYZW none"), ".toMats"},
			{"ComposeNormalized", mixNamed("ColMajor4x4 none XYZW none"), ".toMatsNormalized"},
			{"MulAffine:one-a", byOne, byRecord},
		} {
			args := arguments(c.mix, 64, misaligned[float32](0, 0), rotations[float32](sample.New(37, 0)))
			if path := pathOf(t, functionNamed(c.function), args, 0); !strings.Contains(path, c.want) {
				t.Errorf("%s%v does not reach %s:\n%s", c.function, c.mix, c.want, path)
			}
		}
	})
}

func TestAMeshTakesItsKernels(t *testing.T) {
	everywhere(t, aMeshTakesItsKernels[float32], aMeshTakesItsKernels[float64])
}

func aMeshTakesItsKernels[F float](t *testing.T) {
	if isa.Host.Set == isa.Generic {
		t.Skip("plain Go has one loop for any mesh")
	}
	const n = 64
	vertices, fn := make([]F, 8*n), functionNamed("SkinVertices")
	field := func(first, stride int) *array[F] {
		return newArray(shapeNamed("XYZ").withGap(stride-3), n, func(floats int) (inner, outer []F) {
			return vertices[first:][:floats], nil
		})
	}
	palette := newArray(shapeNamed("ColMajor4x4"), n, misaligned[F](0, 0))
	for first, want := range map[int]string{3: "AttachedXYZ", 4: "GappedXYZ"} {
		path := pathOf(t, fn, []*array[F]{field(0, 8), field(first, 8), palette}, 2)
		if !strings.Contains(path, want+"_GappedColMajor4x4_Batches") {
			t.Errorf("normals at float %d do not reach the kernel for batches and %s:\n%s", first, want, path)
		}
	}
}
