package conformance

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
)

// mixes lists the legal choices of a shape for each argument. Planes come first.
func (fn function) mixes() [][]shape {
	mixes := [][]shape{nil}
	for _, p := range fn.params {
		var longer [][]shape
		for _, mix := range mixes {
			for _, s := range append(slices.Clip(shapes), absent) {
				if p.takes(s) {
					s.one = p.role&one != 0
					longer = append(longer, append(slices.Clip(mix), s))
				}
			}
		}
		mixes = longer
	}
	t := slices.IndexFunc(fn.params, func(p param) bool { return p.name == "t" && p.kind == vecs })
	return slices.DeleteFunc(mixes, func(mix []shape) bool {
		// A matrix of length 1 is copied unless it has dst's shape. Entries with two matrices try
		// each pair of shapes for that, so those with three need only one other.
		i := slices.IndexFunc(mix, func(s shape) bool { return s.one })
		if i >= 0 && len(mix) == 3 && mix[0].kind == mats && mix[1].kind == mats {
			next := (mix[0].layout + 1) % (quatmat.Std140Mat3 + 1)
			return mix[i].layout != mix[0].layout && mix[i].layout != next
		}
		return t >= 0 && !mix[t].isAbsent() && !slices.ContainsFunc(mix, shape.hasTranslation)
	})
}

func (p param) takes(s shape) bool {
	switch {
	case s.kind != p.kind:
		return false
	case s.isAbsent():
		return p.role&optional != 0
	case s.isUniform():
		return p.role&uniform != 0
	case p.role&translated != 0:
		return s.hasTranslation()
	}
	return s.packed() || p.role&packedOnly == 0
}

func withGap(mix []shape, gap int) (gapped []shape) {
	for _, s := range mix {
		gapped = append(gapped, s.withGap(gap))
	}
	return gapped
}

// withOwnStrides widens the gap from one argument to the next, so that a kernel cannot take
// one's stride for another's.
func withOwnStrides(mix []shape, firstGap int) (gapped []shape) {
	for i, s := range mix {
		gapped = append(gapped, s.withGap(firstGap+2*i))
	}
	return gapped
}

func mixNamed(names string) (mix []shape) {
	for _, name := range strings.Fields(names) {
		name, gap, _ := strings.Cut(name, "+")
		floats, _ := strconv.Atoi(gap)
		mix = append(mix, shapeNamed(name).withGap(floats))
	}
	return mix
}

// mainMixes are planes, then a mix that is all packed, then those with kernels of their own.
func (fn function) mainMixes() [][]shape {
	all := fn.mixes()
	allPacked := func(mix []shape) bool { return !slices.ContainsFunc(mix, shape.inPlanes) }
	main := [][]shape{all[0], all[slices.IndexFunc(all, allPacked)]}
	if names, ok := otherMainMixes[fn.name]; ok {
		main = append(main, mixNamed(names))
	}
	for _, mix := range fn.fusedMixes() {
		if !slices.ContainsFunc(main, func(listed []shape) bool { return fmt.Sprint(listed) == fmt.Sprint(mix) }) {
			main = append(main, mix)
		}
	}
	return main
}

// otherMainMixes have what the first two lack: one scale for all axes, and a last row.
var otherMainMixes = map[string]string{"Compose": "RowMajor3x4 XYZ XYZW Uniform", "CheckTransforms": "ColMajor4x4"}

// A tableRow is a fused mix of the generator's table.
type tableRow struct {
	function    string
	native, web bool // whether it has a kernel on real CPUs, and for WebAssembly
	byRecord    bool
	forms       formsByName
}

type formsByName map[string]layout.Form

// fusedMixes are those of the table that a call of the function can have on this platform.
func (fn function) fusedMixes() (mixes [][]shape) {
	for _, row := range table {
		hasKernel := row.native
		if isa.Widest == isa.SIMD128 {
			hasKernel = row.web
		}
		if row.function != fn.exported() || !hasKernel {
			continue
		}
		if mix := fn.shapesFor(row); mix != nil {
			mixes = append(mixes, mix)
		}
	}
	return mixes
}

// shapesFor gives each argument with gaps a stride of its own. It returns nil if the forms
// disagree with the function on which arguments have length 1.
func (fn function) shapesFor(row tableRow) (mix []shape) {
	forms := row.forms
	for i, p := range fn.params {
		form, isOne := forms[p.name], p.role&one != 0
		s := fn.packedMix()[i]
		switch {
		case isOne && (form.IsSingle() || row.byRecord && fn.params[0].kind == mats):
		case isOne || form.IsSingle():
			return nil
		case form.HasGaps():
			s = shapeOf(form, p.kind).withGap(1 + 3*i)
		default:
			s = shapeOf(form, p.kind)
		}
		mix = append(mix, s)
	}
	for name, form := range forms {
		if form.IsSingle() && !slices.ContainsFunc(fn.params, func(p param) bool { return p.name == name }) {
			return nil // in this entry that argument is dst
		}
	}
	return mix
}

func shapeOf(form layout.Form, k kind) shape {
	switch {
	case form == layout.Absent:
		return absent
	case form == layout.PosePlanes:
		return shapeNamed("Pose")
	case form.Planar():
		return shapes[slices.IndexFunc(shapes, func(s shape) bool { return s.kind == k && s.inPlanes() })]
	case form.Plain() == layout.Numbers && k == vecs:
		return shapeNamed("Uniform")
	}
	return shapeNamed(form.String())
}

// allIn gives each argument the first of the named shapes that is of its kind.
func (fn function) allIn(names string) (mix []shape) {
	choices := mixNamed(names + " Numbers Pose")
	for _, p := range fn.params {
		s := choices[slices.IndexFunc(choices, func(s shape) bool { return s.kind == p.kind })]
		s.one = p.role&one != 0
		mix = append(mix, s)
	}
	return mix
}
