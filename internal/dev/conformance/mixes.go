package conformance

import (
	"slices"
	"strconv"
	"strings"

	"github.com/quatmat/quatmat"
)

// mixes lists the legal choices of a shape for each argument. Planes come first.
func (fn function) mixes() [][]shape {
	mixes := [][]shape{nil}
	for _, p := range fn.params {
		var longer [][]shape
		for _, mix := range mixes {
			for _, s := range append(slices.Clip(shapes), absent) {
				if s.kind == p.kind && (!s.isAbsent() || p.role&optional != 0) && (!s.isUniform() || p.role&uniform != 0) {
					s.one = p.role&one != 0
					longer = append(longer, append(slices.Clip(mix), s))
				}
			}
		}
		mixes = longer
	}
	t := slices.IndexFunc(fn.params, func(p param) bool { return p.name == "t" && p.kind == vecs })
	return slices.DeleteFunc(mixes, func(mix []shape) bool {
		// A factor of length 1 is copied unless it has dst's shape. Entries with two arguments try
		// each pair of shapes for that, so those with three need only one other.
		if i := slices.IndexFunc(mix, func(s shape) bool { return s.one }); i >= 0 && len(mix) == 3 {
			return mix[i].layout != mix[0].layout && mix[i].layout != (mix[0].layout+1)%(quatmat.Std140Mat3+1)
		}
		return t >= 0 && !mix[t].isAbsent() && !slices.ContainsFunc(mix, shape.hasTranslation)
	})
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
	allPacked := func(mix []shape) bool { return !slices.ContainsFunc(mix, func(s shape) bool { return !s.packed() }) }
	main := append([][]shape{all[0], all[slices.IndexFunc(all, allPacked)]}, fn.fusedMixes()...)
	if names, ok := map[string]string{"Compose": "RowMajor3x4 XYZ XYZW Uniform", "CheckTransforms": "ColMajor4x4"}[fn.name]; ok {
		main = append(main, mixNamed(names))
	}
	return main
}

// fusedMixes are those with records that must not need a stage.
func (fn function) fusedMixes() (mixes [][]shape) {
	for _, names := range map[string][]string{
		"ToMats":  {"ColMajor4x4 Quats", "ColMajor4x4 XYZW", "ColMajor4x4 WXYZ", "RowMajor4x4 XYZW"},
		"ToQuats": {"Quats ColMajor4x4", "XYZW ColMajor4x4", "WXYZ ColMajor4x4", "XYZW RowMajor3x4", "XYZW+3 ColMajor4x4+5"},
		"Compose": {
			"ColMajor4x4 Vecs Quats Vecs", "ColMajor4x4 XYZ XYZW XYZ", "ColMajor4x4 XYZ WXYZ XYZ",
			"ColMajor4x4 XYZ+7 XYZW+6 XYZ+7", "ColMajor4x4 XYZ+1 WXYZ+2 XYZ+4",
			"ColMajor4x4 XYZ+5 XYZW+4 Uniform+7", "ColMajor4x4 XYZ+1 WXYZ+2 Uniform+3",
			"ColMajor4x4+3 XYZ+1 XYZW XYZ+4", "RowMajor3x4+4 XYZ+7 XYZW+2 XYZ", "RowMajor3x4 XYZ+4 XYZW+3 none",
		},
		"DecomposeRigid":     {"Vecs Quats ColMajor4x4", "XYZ XYZW ColMajor4x4", "XYZ+4 XYZW+3 ColMajor4x4", "XYZ+4 XYZW+3 RowMajor3x4"},
		"DecomposeUnsheared": {"XYZ+7 XYZW+6 XYZ+7 ColMajor4x4"},
	}[fn.name] {
		mixes = append(mixes, mixNamed(names))
	}
	if fn.byRecord() {
		mixes = append(mixes, fn.allIn("ColMajor4x4"), fn.allIn("RowMajor4x4"), fn.allIn("RowMajor3x4"), fn.allIn("Std140Mat3"))
	} else if strings.HasPrefix(fn.name, "Slerp") {
		mixes = append(mixes, withOwnStrides(fn.allIn("XYZW"), 6))
	}
	return mixes
}

// allIn gives each argument the first of the named shapes that is of its kind.
func (fn function) allIn(names string) (mix []shape) {
	choices := mixNamed(names + " Numbers")
	for _, p := range fn.params {
		s := choices[slices.IndexFunc(choices, func(s shape) bool { return s.kind == p.kind })]
		s.one = p.role&one != 0
		mix = append(mix, s)
	}
	return mix
}

// byRecord reports whether matrices of one layout go one at a time, in narrow vectors.
func (fn function) byRecord() bool {
	return fn.exported() == "MulAffine" || fn.exported() == "LocalToWorld"
}
