package conformance

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

func panicOf(f func()) (message string) {
	defer func() {
		if value := recover(); value != nil {
			message = fmt.Sprint(value)
		}
	}()
	f()
	return ""
}

func wantPanic(t *testing.T, f func(), parts ...string) {
	t.Helper()
	got := panicOf(f)
	if !strings.HasPrefix(got, "quatmat: ") || slices.ContainsFunc(parts, func(p string) bool { return !strings.Contains(got, p) }) {
		t.Fatalf("got panic %q, want one with %q", got, parts)
	}
}

func TestMisusePanicsBeforeWriting(t *testing.T) {
	bothTypes(t, misusePanicsBeforeWriting[float32], misusePanicsBeforeWriting[float64])
}

// Each argument of each function is spoilt in each way that its form allows.
func misusePanicsBeforeWriting[F float](t *testing.T) {
	const n = 20
	input, allocate := rotations[F](sample.New(6, 0)), misaligned[F](0, 0)
	some := newSweep()
	for _, fn := range functions {
		for m, mix := range fn.mainMixes() {
			if m >= 2 && !some() {
				continue
			}
			args := arguments(mix, n, allocate, input)
			before := snapshot(args...)
			for i, p := range fn.params {
				spoil := func(change func(a *array[F]), parts ...string) {
					t.Helper()
					a, spoilt := *args[i], slices.Clone(args)
					a.slices, spoilt[i] = slices.Clone(a.slices), &a
					change(&a)
					wantPanic(t, func() { _ = bind(fn, spoilt...)() }, append(parts, fn.exported()+": ")...)
					if text := differences(before, args...); text != "" {
						t.Fatalf("%s%v wrote before it panicked: %s", fn.name, mix, text)
					}
				}
				if mix[i].isAbsent() {
					continue
				}
				n := args[i].n
				if len(args) > 1 && !(i == 0 && fn.restHaveLengthOne()) {
					for _, length := range []int{0, 19, 21} {
						spoil(func(a *array[F]) { a.one = false; *a = *newArray(a.shape, length, allocate) }, fmt.Sprint(p.name, " has length ", length), "has length 20")
					}
				}
				if size := len(mix[i].record); size > 0 && p.kind != numbers {
					cutOff := []string{fmt.Sprint(p.name, ".Data has length ", n*size-1), fmt.Sprint("of ", size, " floats")}
					if size == 1 || mix[i].gap > 0 {
						cutOff = []string{p.name + " has length 19"}
					}
					if alone := i == 0 && fn.restHaveLengthOne(); !alone || mix[i].gap == 0 { // or it is only shorter
						spoil(func(a *array[F]) { a.slices[0] = a.slices[0][1:] }, cutOff...)
					}
					if size > 1 {
						spoil(func(a *array[F]) { a.gap = -1 }, fmt.Sprint(p.name, ".Stride is ", size-1, ", below the ", size))
					}
					spoil(func(a *array[F]) { a.gap = -2 * size }, fmt.Sprint(p.name, ".Stride is ", -size))
					for _, bad := range []int{0, -1, 7} {
						if p.kind != vecs {
							field := map[kind]string{quats: ".Order is ", mats: ".Layout is "}[p.kind]
							spoil(func(a *array[F]) { a.order, a.layout = quatmat.Order(bad), quatmat.Layout(bad) }, fmt.Sprint(p.name, field, bad))
						}
					}
				}
				for k := range args[i].slices {
					name := p.name + args[i].sliceName(k)
					if !mix[i].packed() {
						spoil(func(a *array[F]) { a.slices[k] = a.slices[k][:n-1] }, fmt.Sprint(name, " has length ", n-1), fmt.Sprint("has length ", n))
					}
					for j, other := range args {
						for l, shared := range other.slices {
							inPlace := (p.role|fn.params[j].role)&mayBeDst != 0 && other.packed() && other.name == mix[i].name && len(shared) == len(args[i].slices[k])
							if (p.written() || fn.params[j].written()) && (j != i || l < k) && len(shared) >= len(args[i].slices[k]) && !inPlace {
								spoil(func(a *array[F]) { a.slices[k] = shared[len(shared)-len(a.slices[k]):] },
									"overlaps", " of "+name, " of "+fn.params[j].name+other.sliceName(l))
							}
						}
					}
				}
			}
		}
	}
}

func (fn function) restHaveLengthOne() bool {
	return !slices.ContainsFunc(fn.params[1:], func(p param) bool { return p.role&one == 0 })
}

// sliceName is what follows the argument's name.
func (a *array[F]) sliceName(i int) string {
	switch {
	case a.kind == numbers:
		return ""
	case a.packed():
		return ".Data"
	case a.kind == mats:
		return "." + strings.Fields("M00 M01 M02 M10 M11 M12 M20 M21 M22")[i]
	}
	return "." + "XYZW"[i:i+1]
}

func TestTranslationNeedsRoom(t *testing.T) {
	for _, s := range shapes {
		if s.kind != mats || s.hasTranslation() {
			continue
		}
		for _, translation := range mixNamed("Vecs XYZ") {
			args := arguments([]shape{s, translation, shapeNamed("Quats"), absent}, 9, misaligned[float32](0, 0), rotations[float32](sample.New(7, 0)))
			before := snapshot(args...)
			m, v, q, none := args[0], args[1], args[2], args[3]
			wantPanic(t, func() { _ = bind(functionNamed("Compose"), m, v, q, none)() }, "Compose: t is given, but dst is "+s.name)
			wantPanic(t, func() { _ = bind(functionNamed("Decompose"), v, q, none, m)() }, "Decompose: t is given, but src is "+s.name)
			wantPanic(t, func() { _ = bind(functionNamed("ComposeNormalized"), m, v, q, none)() }, "ComposeNormalized: t is given, but dst is "+s.name)
			wantPanic(t, func() { _ = bind(functionNamed("DecomposeRigid"), v, q, m)() }, "DecomposeRigid: t is given, but src is "+s.name)
			wantPanic(t, func() { _ = bind(functionNamed("DecomposeUnsheared"), v, q, none, m)() }, "DecomposeUnsheared: t is given, but src is "+s.name)
			if text := differences(before, args...); text != "" {
				t.Fatal(text)
			}
		}
	}
}

func TestPlanesWithoutXAreNotLeftOut(t *testing.T) {
	m, q := quatmat.MakeMats[float32](3), quatmat.MakeQuats[float32](3)
	wantPanic(t, func() { quatmat.Compose(m, quatmat.Vecs[float32]{}, q, quatmat.Vecs[float32]{Y: make([]float32, 3)}) }, "s.Y has length 3, but s.X has length 0")
	wantPanic(t, func() { quatmat.Compose(m, quatmat.Vecs[float32]{}, q, quatmat.Vecs[float32]{Z: make([]float32, 3)}) }, "s.Z has length 3, but s.X has length 0")
}

func TestOtherMisuse(t *testing.T) {
	q, m, v := quatmat.MakeQuats[float32](3), quatmat.MakeMats[float32](3), quatmat.MakeVecs[float32](3)
	wantPanic(t, func() { quatmat.ToAxes(v, q, 3) }, "ToAxes: axis is 3")
	wantPanic(t, func() { quatmat.ToAxes(v, q, -1) }, "ToAxes: axis is -1")
	wantPanic(t, func() { _ = quatmat.CheckQuats(q, -0.5) }, "CheckQuats: tol is -0.5")
	wantPanic(t, func() { _ = quatmat.CheckMats(m, float32(math.NaN())) }, "CheckMats: tol is NaN")
	wantPanic(t, func() { _ = quatmat.CheckTransforms(m, -1) }, "CheckTransforms: tol is -1")
	wantPanic(t, func() { quatmat.AlignScales(q, v, quatmat.Vecs[float32]{}) }, "AlignScales: r has length 3, but ref has length 0")
	wantPanic(t, func() { quatmat.MakeQuats[float32](-1) }, "MakeQuats: n is -1")
	wantPanic(t, func() { quatmat.MakeMats[float64](math.MaxInt / 9) }, "MakeMats: n is ")
	wantPanic(t, func() { quatmat.ToMats(quatmat.PackedMats[float32]{}, quatmat.Quats[float32]{}) }, "dst.Layout is 0")
	if slices.Max(slices.Concat(v.X, v.Y, v.Z)) != 0 {
		t.Error("ToAxes wrote before it panicked")
	}
}
