package conformance

import (
	"slices"
	"strings"

	"github.com/quatmat/quatmat"
	check "github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/scalar"
)

// A function is a batch function of the library.
type function struct {
	name   string
	params []param
	// entry is the name of the entry that calls it, whatever the lengths of its arguments.
	entry string
}

// exported is the name without the axis of ToAxes, or what follows a colon.
func (fn function) exported() string {
	name, _, _ := strings.Cut(fn.name, ":")
	return strings.TrimRight(name, "XYZ")
}

// isVariant reports whether the entry is a function in place, or with a factor of length 1.
func (fn function) isVariant() bool { return strings.Contains(fn.name, ":") }

type param struct {
	name string
	kind kind
	role role
}

type role uint8

const (
	in  role = 0
	out role = 1 << iota
	optional
	uniform // may be one number for all three axes
	one     // has length 1
	mayBeDst
)

func (p param) written() bool { return p.role&out != 0 }

func from(src, dst kind) []param { return []param{{"dst", dst, out}, {"src", src, in}} }

// An entry is a function, a call to it, and what that must do to each element.
type entry[F float] struct {
	function
	call      call
	reference func(*step[F])
	// whole stands in for reference where elements depend on each other in any order.
	whole func([]*array[F])
}

// A step is one element of each argument, for a reference to change or reject.
type step[F float] struct {
	args     [4]element[F]
	absent   [4]bool
	previous element[F] // of the first argument, as the reference left it
	rejected bool
}

// tolerance is what the Check functions are given.
const tolerance = 1e-4

// entries lists every batch function. m and q are the first matrices and quaternions
// among the arguments, u and v the vectors, and rest holds those of other types.
func entries[F float, M quatmat.MatArray[F], Q quatmat.QuatArray[F], U, V quatmat.VecArray[F]](m M, q Q, u U, v V, rest *others[F]) []entry[F] {
	o := &rest.second
	composing := []param{{"dst", mats, out}, {"t", vecs, optional}, {"r", quats, in}, {"s", vecs, optional | uniform}}
	decomposing := []param{{"t", vecs, out | optional}, {"r", quats, out}, {"s", vecs, out | optional}, {"src", mats, in}}
	return slices.Concat([]entry[F]{
		converts("ToMats", from(quats, mats), func() { quatmat.ToMats[F](m, q) }, toMat(scalar.ToMat[F])),
		converts("ToMatsNormalized", from(quats, mats), func() { quatmat.ToMatsNormalized[F](m, q) }, toMat(scalar.ToMatNormalized[F])),
		converts("ToMatsPrecise", from(quats, mats), func() { quatmat.ToMatsPrecise[F](m, q) }, toMat(scalar.ToMatPrecise[F])),
		converts("ToAxesX", from(quats, vecs), func() { quatmat.ToAxes[F](u, q, quatmat.AxisX) }, toAxis[F](scalar.AxisX)),
		converts("ToAxesY", from(quats, vecs), func() { quatmat.ToAxes[F](u, q, quatmat.AxisY) }, toAxis[F](scalar.AxisY)),
		converts("ToAxesZ", from(quats, vecs), func() { quatmat.ToAxes[F](u, q, quatmat.AxisZ) }, toAxis[F](scalar.AxisZ)),
		converts("ToQuats", from(mats, quats), func() { quatmat.ToQuats[F](q, m) }, toQuat(scalar.ToQuat[F])),
		converts("ToQuatsPrecise", from(mats, quats), func() { quatmat.ToQuatsPrecise[F](q, m) }, toQuat(scalar.ToQuatPrecise[F])),
		converts("ToQuatsNearest", from(mats, quats), func() { quatmat.ToQuatsNearest[F](q, m) }, toQuat(scalar.ToQuatNearest[F])),
		converts("ToQuatsBestFit", from(mats, quats), func() { quatmat.ToQuatsBestFit[F](q, m) }, toQuat(scalar.ToQuatBestFit[F])),
		converts("Compose", composing,
			o.either(func() { quatmat.Compose[F](m, u, q, v) }, func() { quatmat.Compose[F](m, u, q, o.scales) }), compose(scalar.ToMat[F], scalar.Compose[F])),
		converts("ComposeNormalized", composing,
			o.either(func() { quatmat.ComposeNormalized[F](m, u, q, v) }, func() { quatmat.ComposeNormalized[F](m, u, q, o.scales) }),
			compose(scalar.ToMatNormalized[F], composeNormalized[F])),
		converts("Decompose", decomposing, func() { quatmat.Decompose[F](u, q, v, m) }, decompose(scalar.Decompose[F])),
		converts("DecomposeUnsheared", decomposing, func() { quatmat.DecomposeUnsheared[F](u, q, v, m) }, decompose(decomposeUnsheared[F])),
		converts("DecomposeRigid", []param{{"t", vecs, out | optional}, {"r", quats, out}, {"src", mats, in}},
			func() { quatmat.DecomposeRigid[F](u, q, m) }, decomposeRigid[F]),
		converts("AlignScales", []param{{"r", quats, out}, {"s", vecs, out}, {"ref", vecs, in}}, func() { quatmat.AlignScales[F](q, u, v) }, alignScales[F]),
		converts("CopyVecs", from(vecs, vecs), func() { quatmat.CopyVecs[F](u, v) }, copyElement[F]),
		converts("CopyQuats", from(quats, quats),
			o.either(func() { quatmat.CopyQuats[F](q, o.quats) }, func() { quatmat.CopyQuats[F](q, o.packedQuats) }), copyElement[F]),
		converts("CopyMats", from(mats, mats),
			o.either(func() { quatmat.CopyMats[F](m, o.mats) }, func() { quatmat.CopyMats[F](m, o.packedMats) }), copyElement[F]),
		converts("Canonicalize", []param{{"q", quats, out}}, func() { quatmat.Canonicalize[F](q) }, canonicalize[F]),
		converts("Unwrap", []param{{"q", quats, out}}, func() { quatmat.Unwrap[F](q) }, unwrap[F]),
		converts("AlignTo", []param{{"q", quats, out}, {"ref", quats, in}},
			o.either(func() { quatmat.AlignTo[F](q, o.quats) }, func() { quatmat.AlignTo[F](q, o.packedQuats) }), alignTo[F]),
		checks("CheckQuats", quats, func() error { return quatmat.CheckQuats(q, F(tolerance)) }, goodQuat[F]),
		checks("CheckMats", mats, func() error { return quatmat.CheckMats(m, F(tolerance)) }, goodMat[F]),
		checks("CheckTransforms", mats, func() error { return quatmat.CheckTransforms(m, F(tolerance)) }, goodTransform[F]),
	}, poseEntries(m, q, rest))
}

func converts[F float](name string, params []param, run func(), reference func(*step[F])) entry[F] {
	return entry[F]{function{name, params, name}, func() error { run(); return nil }, reference, nil}
}

func checks[F float](name string, k kind, run call, good func(element[F], F) bool) entry[F] {
	return entry[F]{function{name, []param{{"src", k, in}}, name}, run, func(s *step[F]) { s.rejected = !good(s.args[0], tolerance) }, nil}
}

var functions = func() (list []function) {
	for _, e := range bindMats(&byKind[float32]{}) {
		list = append(list, e.withLengthsOfOne()...)
	}
	return list
}()

// withLengthsOfOne returns the function, and a variant for each set of sources that its formula
// lets have length 1.
func (fn function) withLengthsOfOne() []function {
	variants := []function{fn}
	for i, p := range fn.params {
		if !mayRepeat(fn.exported(), p.name) {
			continue
		}
		for _, v := range variants {
			separator := ":"
			if v.isVariant() {
				separator = ","
			}
			v.name += separator + "one-" + p.name
			v.params = slices.Clone(v.params)
			v.params[i].role |= one
			variants = append(variants, v)
		}
	}
	return variants
}

func mayRepeat(function, argument string) bool {
	allows := func(p check.Param) bool { return p.Name == argument && p.MayRepeat }
	return slices.ContainsFunc(check.All, func(sig *check.Signature) bool {
		return sig.Function == function && slices.ContainsFunc(sig.Params, allows)
	})
}

func functionNamed(name string) function {
	return functions[slices.IndexFunc(functions, func(fn function) bool { return fn.name == name })]
}
