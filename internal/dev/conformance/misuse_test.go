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
	missing := func(p string) bool { return !strings.Contains(got, p) }
	if !strings.HasPrefix(got, "quatmat: ") || slices.ContainsFunc(parts, missing) {
		t.Fatalf("got panic %q, want one with %q", got, parts)
	}
}

func TestMisusePanicsBeforeWriting(t *testing.T) {
	bothTypes(t, misusePanicsBeforeWriting[float32], misusePanicsBeforeWriting[float64])
}

// Each argument of each function is spoilt in each way that its form allows.
func misusePanicsBeforeWriting[F float](t *testing.T) {
	input := rotations[F](sample.New(6, 0))
	some := newSweep()
	for _, fn := range functions {
		for m, mix := range fn.mainMixes() {
			if m >= 2 && !some() {
				continue
			}
			args := arguments(mix, spoiltLength, misaligned[F](0, 0), input)
			before := snapshot(args...)
			for i, a := range args {
				if a.isAbsent() {
					continue
				}
				s := spoiler[F]{t, fn, args, before, i}
				s.lengths()
				s.records()
				s.planes()
				s.overlaps()
			}
		}
	}
}

const spoiltLength = 20

// A spoiler tries calls in which argument i is wrong.
type spoiler[F float] struct {
	t      *testing.T
	fn     function
	args   []*array[F]
	before [][]F
	i      int
}

// try wants a panic with the parts, and nothing written.
func (s spoiler[F]) try(change func(a *array[F]), parts ...string) {
	s.t.Helper()
	a, spoilt := *s.args[s.i], slices.Clone(s.args)
	a.slices = slices.Clone(a.slices)
	spoilt[s.i] = &a
	change(&a)
	wantPanic(s.t, func() { _ = bind(s.fn, spoilt...)() }, append(parts, s.fn.exported()+": ")...)
	if text := differences(s.before, s.args...); text != "" {
		s.t.Fatalf("%s%v wrote before it panicked: %s", s.fn.name, shapesOf(s.args), text)
	}
}

func (s spoiler[F]) setsTheLength() bool {
	for i, p := range s.fn.params[1:] {
		if p.role&(one|gathered) == 0 && !s.args[1+i].isAbsent() {
			return false
		}
	}
	return s.i == 0
}

func (s spoiler[F]) lengths() {
	p := s.fn.params[s.i]
	if s.setsTheLength() || p.role&gathered != 0 {
		return
	}
	want := "has length 20"
	if p.role&readFirst != 0 {
		want = "want 1"
	}
	for _, length := range []int{0, 19, 21} {
		s.try(func(a *array[F]) {
			a.one = false
			*a = *newArray(a.shape, length, misaligned[F](0, 0))
		}, fmt.Sprint(p.name, " has length ", length), want)
	}
}

func (s spoiler[F]) records() {
	p, given := s.fn.params[s.i], s.args[s.i]
	size := len(given.record)
	if size == 0 || p.kind == numbers {
		return
	}
	cutOff := func(a *array[F]) { a.slices[0] = a.slices[0][1:] }
	switch {
	case size > 1 && given.gap == 0:
		s.try(cutOff, fmt.Sprint(p.name, ".Data has length ", given.n*size-1), fmt.Sprint("of ", size, " floats"))
	case !s.setsTheLength():
		s.try(cutOff, p.name+" has length 19")
	}
	if size > 1 {
		s.try(func(a *array[F]) { a.gap = -1 }, fmt.Sprint(p.name, ".Stride is ", size-1, ", below the ", size))
	}
	s.try(func(a *array[F]) { a.gap = -2 * size }, fmt.Sprint(p.name, ".Stride is ", -size))
	if p.kind == vecs {
		return
	}
	field := map[kind]string{quats: ".Order is ", mats: ".Layout is "}[p.kind]
	for _, bad := range []int{0, -1, 7} {
		spoil := func(a *array[F]) { a.order, a.layout = quatmat.Order(bad), quatmat.Layout(bad) }
		s.try(spoil, fmt.Sprint(p.name, field, bad))
	}
}

func (s spoiler[F]) planes() {
	given := s.args[s.i]
	if !given.inPlanes() {
		return
	}
	for k := range given.slices {
		name := s.fn.params[s.i].name + given.sliceName(k)
		s.try(func(a *array[F]) { a.slices[k] = a.slices[k][:a.n-1] },
			fmt.Sprint(name, " has length ", given.n-1), fmt.Sprint("has length ", given.n))
	}
}

// overlaps moves each slice into the end of each other that is long enough. No caller can do so
// with a pose.
func (s spoiler[F]) overlaps() {
	p, given := s.fn.params[s.i], s.args[s.i]
	for j, other := range s.args {
		q := s.fn.params[j]
		if !p.written() && !q.written() || p.kind == poses || q.kind == poses || (p.role|q.role)&readFirst != 0 {
			continue
		}
		mayBeSame := (p.role|q.role)&mayBeDst != 0 && other.packed() && other.name == given.name
		for k, own := range given.slices {
			for l, shared := range other.slices {
				if j == s.i && l >= k || len(shared) < len(own) || mayBeSame && len(shared) == len(own) {
					continue
				}
				s.try(func(a *array[F]) { a.slices[k] = shared[len(shared)-len(own):] },
					"overlaps", " of "+p.name+given.sliceName(k), " of "+q.name+other.sliceName(l))
			}
		}
	}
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
			mix := []shape{s, translation, shapeNamed("Quats"), absent}
			input := rotations[float32](sample.New(7, 0))
			args := arguments(mix, 9, misaligned[float32](0, 0), input)
			before := snapshot(args...)
			m, v, q, none := args[0], args[1], args[2], args[3]
			refuses := func(name, matrices string, args ...*array[float32]) {
				t.Helper()
				run := bind(functionNamed(name), args...)
				wantPanic(t, func() { _ = run() }, name+": t is given, but "+matrices+" is "+s.name)
			}
			refuses("Compose", "dst", m, v, q, none)
			refuses("ComposeNormalized", "dst", m, v, q, none)
			refuses("Decompose", "src", v, q, none, m)
			refuses("DecomposeRigid", "src", v, q, m)
			refuses("DecomposeUnsheared", "src", v, q, none, m)
			if text := differences(before, args...); text != "" {
				t.Fatal(text)
			}
		}
	}
}

func TestPlanesWithoutXAreNotLeftOut(t *testing.T) {
	m, q := quatmat.MakeMats[float32](3), quatmat.MakeQuats[float32](3)
	onlyY := quatmat.Vecs[float32]{Y: make([]float32, 3)}
	wantPanic(t, func() { quatmat.Compose(m, quatmat.Vecs[float32]{}, q, onlyY) },
		"s.Y has length 3, but s.X has length 0")
	onlyZ := quatmat.Vecs[float32]{Z: make([]float32, 3)}
	wantPanic(t, func() { quatmat.Compose(m, quatmat.Vecs[float32]{}, q, onlyZ) },
		"s.Z has length 3, but s.X has length 0")
}

func TestOtherMisuse(t *testing.T) {
	q, m, v := quatmat.MakeQuats[float32](3), quatmat.MakeMats[float32](3), quatmat.MakeVecs[float32](3)
	wantPanic(t, func() { quatmat.ToAxes(v, q, 3) }, "ToAxes: axis is 3")
	wantPanic(t, func() { quatmat.ToAxes(v, q, -1) }, "ToAxes: axis is -1")
	wantPanic(t, func() { _ = quatmat.CheckQuats(q, -0.5) }, "CheckQuats: tol is -0.5")
	wantPanic(t, func() { _ = quatmat.CheckMats(m, float32(math.NaN())) }, "CheckMats: tol is NaN")
	wantPanic(t, func() { _ = quatmat.CheckTransforms(m, -1) }, "CheckTransforms: tol is -1")
	none := quatmat.Vecs[float32]{}
	wantPanic(t, func() { quatmat.AlignScales(q, v, none) }, "AlignScales: r has length 3, but ref has length 0")
	wantPanic(t, func() { quatmat.MakeQuats[float32](-1) }, "MakeQuats: n is -1")
	wantPanic(t, func() { quatmat.MakeMats[float64](math.MaxInt / 9) }, "MakeMats: n is ")
	wantPanic(t, func() { quatmat.ToMats(quatmat.PackedMats[float32]{}, quatmat.Quats[float32]{}) }, "dst.Layout is 0")
	if slices.Max(slices.Concat(v.X, v.Y, v.Z)) != 0 {
		t.Error("ToAxes wrote before it panicked")
	}
}
