package conformance

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestMethods(t *testing.T) { bothTypes(t, allMethods[float32], allMethods[float64]) }

func allMethods[F float](t *testing.T) {
	input := rotations[F](sample.New(14, 0))
	for _, s := range shapes {
		for _, gap := range []int{0, 5} {
			a := arguments([]shape{s.withGap(gap)}, 6, misaligned[F](0, 1), input)[0]
			switch {
			case s.kind == numbers || s.kind == poses:
			case s.isUniform():
				first := func(e *element[F]) F { return e[0] }
				methods(t, a, a.uniformScales(), first, func(x F) element[F] { return element[F]{x} })
			case s.kind == vecs && s.packed():
				methods(t, a, a.packedVecs(), (*element[F]).vec, fromVec)
			case s.kind == vecs:
				methods(t, a, a.vecs(), (*element[F]).vec, fromVec)
			case s.kind == quats && s.packed():
				methods(t, a, a.packedQuats(), (*element[F]).quat, fromQuat)
			case s.kind == quats:
				methods(t, a, a.quats(), (*element[F]).quat, fromQuat)
			case s.packed():
				methods(t, a, a.packedMats(), (*element[F]).mat, fromMat)
			default:
				methods(t, a, a.mats(), (*element[F]).mat, fromMat)
			}
		}
	}
}

func methods[F float, V comparable, A interface {
	Len() int
	At(int) V
	Set(int, V)
	Slice(lo, hi int) A
}](t *testing.T, memory *array[F], a A, valueOf func(*element[F]) V, elementOf func(V) element[F]) {
	n, before := memory.n, snapshot(memory)
	for lo := range n + 1 {
		for hi := lo; hi <= n; hi++ {
			part := a.Slice(lo, hi)
			if a.Len() != n || part.Len() != hi-lo {
				t.Fatalf("%v: Len is %d, and %d for [%d:%d]", memory.shape, a.Len(), part.Len(), lo, hi)
			}
			for i := range hi - lo {
				if e := memory.get(lo + i); part.At(i) != valueOf(&e) {
					t.Fatalf("%v: [%d:%d].At(%d) = %v, want %v", memory.shape, lo, hi, i, part.At(i), valueOf(&e))
				}
			}
		}
	}

	part, value := a.Slice(1, 4), a.At(0)
	for _, i := range []int{-1, 3} {
		wantPanic(t, func() { part.At(i) }, fmt.Sprint(".At: index ", i), "length 3")
		wantPanic(t, func() { part.Set(i, value) }, fmt.Sprint(".Set: index ", i), "length 3")
	}
	for _, r := range [][2]int{{-1, 2}, {2, 1}, {0, 4}} {
		wantPanic(t, func() { part.Slice(r[0], r[1]) }, fmt.Sprintf(".Slice: range [%d:%d]", r[0], r[1]), "length 3")
	}

	part.Set(2, value)
	got := snapshot(memory)
	restore(before, memory)
	memory.set(3, elementOf(value))
	if text := differences(got, memory); text != "" {
		t.Fatalf("Set: %s", text)
	}
}

func TestMethodsOfMalformedArrays(t *testing.T) {
	q := quatmat.MakeQuats[float32](3)
	q.W = q.W[:2]
	wantPanic(t, func() { q.Set(2, scalar.Quat[float32]{X: 1}) }, "Quats.Set: index 2")
	wantPanic(t, func() { q.Slice(0, 3) }, "Quats.Slice: W has length 2, but X has length 3")
	if q.X[2] != 0 {
		t.Error("Set wrote before it panicked")
	}
	data := make([]float32, 10)
	wantPanic(t, func() { quatmat.PackedQuats[float32]{Data: data[:8]}.At(0) }, "PackedQuats.At: Order is 0")
	wantPanic(t, func() { quatmat.PackedMats[float32]{Data: data}.Len() }, "PackedMats.Len: Layout is 0")
	wantPanic(t, func() { quatmat.PackedVecs[float32]{Data: data}.Len() }, "PackedVecs.Len: Data has length 10")
	narrow := quatmat.PackedVecs[float32]{Data: data, Stride: 2}
	wantPanic(t, func() { narrow.Slice(0, 1) }, "PackedVecs.Slice: Stride is 2")
}

func TestSetRefusesABadOrder(t *testing.T) {
	for _, order := range []quatmat.Order{0, -1, 3} {
		q := quatmat.PackedQuats[float32]{Data: make([]float32, 8), Order: order}
		ones := scalar.Quat[float32]{X: 1, Y: 1, Z: 1, W: 1}
		wantPanic(t, func() { q.Set(1, ones) }, fmt.Sprint("PackedQuats.Set: Order is ", int(order)))
		if slices.Max(q.Data) != 0 {
			t.Error("Set wrote before it panicked")
		}
	}
}

// An index times a stride may wrap round to a start that is in range.
func TestIndexTimesStrideOverflows(t *testing.T) {
	const i = 1 << (bits.UintSize - 3)
	v := quatmat.PackedVecs[float32]{Data: make([]float32, 11), Stride: 8}
	wantPanic(t, func() { v.At(i) }, fmt.Sprint("PackedVecs.At: index ", i), "length 2")
	wantPanic(t, func() { v.Set(i+1, scalar.Vec[float32]{}) }, "PackedVecs.Set: index ", "length 2")
}

func TestStridedLength(t *testing.T) {
	for floats, want := range []int{0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2} {
		if got := (quatmat.PackedVecs[float64]{Data: make([]float64, floats), Stride: 5}).Len(); got != want {
			t.Errorf("%d floats at stride 5 hold %d vectors, want %d", floats, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	got := fmt.Sprint(quatmat.XYZW, quatmat.WXYZ, quatmat.Order(0),
		quatmat.ColMajor3x3, quatmat.Std140Mat3, quatmat.Layout(7))
	if want := "XYZW WXYZ Order(0) ColMajor3x3 Std140Mat3 Layout(7)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMake(t *testing.T) { bothTypes(t, makeFunctions[float32], makeFunctions[float64]) }

func makeFunctions[F float](t *testing.T) {
	for _, n := range []int{0, 1, 17, 512, 1024, 5000, 1 << 16} {
		var q quatmat.Quats[F]
		var m quatmat.Mats[F]
		var v quatmat.Vecs[F]
		allocs := testing.AllocsPerRun(5, func() {
			q, m, v = quatmat.MakeQuats[F](n), quatmat.MakeMats[F](n), quatmat.MakeVecs[F](n)
		})
		if allocs != 3 {
			t.Errorf("n = %d: %v allocations for three arrays", n, allocs)
		}
		ofMats := [][]F{m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22}
		for _, planes := range [][][]F{{q.X, q.Y, q.Z, q.W}, {v.X, v.Y, v.Z}, ofMats} {
			var offsets []uintptr
			for _, p := range planes {
				offset := uintptr(unsafe.Pointer(unsafe.SliceData(p))) % 4096
				badlyPlaced := offset%64 != 0 || slices.Contains(offsets, offset)
				if len(p) != n || cap(p) != n || n > 0 && (badlyPlaced || slices.Max(p) != 0) {
					const format = "n = %d: a plane has length %d, capacity %d and page offset %d, after %v"
					t.Fatalf(format, n, len(p), cap(p), offset, offsets)
				}
				offsets = append(offsets, offset)
				for i := range p {
					p[i] = 1 // a later plane that shared memory would not be zero
				}
			}
		}
	}
}

// Between the sizes that overflow and those that make can try lie some that it refuses.
func TestALengthBeyondMemoryIsMisuse(t *testing.T) {
	if bits.UintSize < 64 {
		t.Skip("make would try them all, and end the program")
	}
	for name, makeOne := range map[string]func(int){
		"MakePose":  func(n int) { quatmat.MakePose[float32](n) },
		"MakeQuats": func(n int) { quatmat.MakeQuats[float64](n) },
		"MakeMats":  func(n int) { quatmat.MakeMats[float32](n) },
		"MakeVecs":  func(n int) { quatmat.MakeVecs[float32](n) },
	} {
		for _, divisor := range []int{1, 12, 13, 32, 33, 36, 37, 40, 41, 1000} {
			n := math.MaxInt / divisor
			wantPanic(t, func() { makeOne(n) }, fmt.Sprint(name, ": n is ", n, ", more than memory"))
		}
	}
}
