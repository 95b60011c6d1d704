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
	group int // of entries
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

type role uint16

const (
	in  role = 0
	out role = 1 << iota
	optional
	uniform // may be one number for all three axes
	one     // has length 1, whatever the length of the call
	mayBeDst
	packedOnly // is never planes
	translated // must have a translation
	gathered   // may be longer than dst
	readFirst  // must have length 1, and may lie anywhere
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

// entries lists one group of the batch functions, and none after the last group: making them all
// for each call would take longer than the tests. m and q are the first matrices and quaternions among
// the arguments, u and v the first vectors, and rest holds the others. Each way to work in place has
// an entry of its own, so that it is under every test.
func entries[F float, M matArray[F], Q quatArray[F], U, V vecArray[F]](m M, q Q, u U, v V, rest *others[F]) []entry[F] {
	switch rest.group {
	case 0:
		return conversions(m, q, u, &rest.second)
	case 1:
		return compositions(m, q, u, v, &rest.second)
	case 2:
		return signsAndChecks(m, q, &rest.second)
	case 3:
		return quatBlends(q, rest)
	case 4:
		return vecBlends(u, v, rest)
	case 5:
		return quatProducts(q, rest)
	case 6:
		return matProducts(m, rest)
	case 7:
		return points[F](m, u, v)
	case 8:
		return character(rest)
	case 9:
		return []entry[F]{skinning(rest)}
	}
	return nil
}

func conversions[F float, M matArray[F], Q quatArray[F], U vecArray[F]](m M, q Q, u U, o *other[F]) []entry[F] {
	toMats := func(name string, f func(M, Q), reference func(scalar.Quat[F]) scalar.Mat[F]) entry[F] {
		return converts(name, from(quats, mats), func() { f(m, q) }, toMat(reference))
	}
	toQuats := func(name string, f func(Q, M), reference func(scalar.Mat[F]) scalar.Quat[F]) entry[F] {
		return converts(name, from(mats, quats), func() { f(q, m) }, toQuat(reference))
	}
	toAxes := func(name string, axis quatmat.Axis) entry[F] {
		return converts(name, from(quats, vecs), func() { quatmat.ToAxes[F](u, q, axis) }, toAxis[F](axis))
	}
	return []entry[F]{
		toMats("ToMats", quatmat.ToMats[F, M, Q], scalar.ToMat[F]),
		toMats("ToMatsNormalized", quatmat.ToMatsNormalized[F, M, Q], scalar.ToMatNormalized[F]),
		toMats("ToMatsPrecise", quatmat.ToMatsPrecise[F, M, Q], scalar.ToMatPrecise[F]),
		toAxes("ToAxesX", quatmat.AxisX),
		toAxes("ToAxesY", quatmat.AxisY),
		toAxes("ToAxesZ", quatmat.AxisZ),
		toQuats("ToQuats", quatmat.ToQuats[F, Q, M], scalar.ToQuat[F]),
		toQuats("ToQuatsPrecise", quatmat.ToQuatsPrecise[F, Q, M], scalar.ToQuatPrecise[F]),
		toQuats("ToQuatsNearest", quatmat.ToQuatsNearest[F, Q, M], scalar.ToQuatNearest[F]),
		toQuats("ToQuatsBestFit", quatmat.ToQuatsBestFit[F, Q, M], scalar.ToQuatBestFit[F]),
		converts("CopyQuats", from(quats, quats), o.either(
			func() { quatmat.CopyQuats[F](q, o.quats) },
			func() { quatmat.CopyQuats[F](q, o.packedQuats) },
		), copyElement[F]),
		converts("CopyMats", from(mats, mats), o.either(
			func() { quatmat.CopyMats[F](m, o.mats) },
			func() { quatmat.CopyMats[F](m, o.packedMats) },
		), copyElement[F]),
	}
}

func compositions[F float, M matArray[F], Q quatArray[F], U, V vecArray[F]](
	m M, q Q, u U, v V, o *other[F],
) []entry[F] {
	composing := []param{{"dst", mats, out}, {"t", vecs, optional}, {"r", quats, in}, {"s", vecs, optional | uniform}}
	t, r, src := param{"t", vecs, out | optional}, param{"r", quats, out}, param{"src", mats, in}
	decomposing := []param{t, r, {"s", vecs, out | optional}, src}
	return []entry[F]{
		converts("Compose", composing, o.either(
			func() { quatmat.Compose[F](m, u, q, v) },
			func() { quatmat.Compose[F](m, u, q, o.scales) },
		), compose(scalar.ToMat[F], scalar.Compose[F])),
		converts("ComposeNormalized", composing, o.either(
			func() { quatmat.ComposeNormalized[F](m, u, q, v) },
			func() { quatmat.ComposeNormalized[F](m, u, q, o.scales) },
		), compose(scalar.ToMatNormalized[F], composeNormalized[F])),
		converts("Decompose", decomposing, func() { quatmat.Decompose[F](u, q, v, m) }, decompose(scalar.Decompose[F])),
		converts("DecomposeUnsheared", decomposing,
			func() { quatmat.DecomposeUnsheared[F](u, q, v, m) }, decompose(decomposeUnsheared[F])),
		converts("DecomposeRigid", []param{t, r, src},
			func() { quatmat.DecomposeRigid[F](u, q, m) }, decomposeRigid[F]),
		converts("AlignScales", []param{r, {"s", vecs, out}, {"ref", vecs, in}},
			func() { quatmat.AlignScales[F](q, u, v) }, alignScales[F]),
		converts("CopyVecs", from(vecs, vecs), func() { quatmat.CopyVecs[F](u, v) }, copyElement[F]),
	}
}

func signsAndChecks[F float, M matArray[F], Q quatArray[F]](m M, q Q, o *other[F]) []entry[F] {
	const tol = tolerance
	return []entry[F]{
		converts("Canonicalize", []param{{"q", quats, out}}, func() { quatmat.Canonicalize[F](q) }, canonicalize[F]),
		converts("Unwrap", []param{{"q", quats, out}}, func() { quatmat.Unwrap[F](q) }, unwrap[F]),
		converts("AlignTo", []param{{"q", quats, out}, {"ref", quats, in}}, o.either(
			func() { quatmat.AlignTo[F](q, o.quats) },
			func() { quatmat.AlignTo[F](q, o.packedQuats) },
		), alignTo[F]),
		checks("CheckQuats", quats, func() error { return quatmat.CheckQuats[F](q, tol) }, goodQuat[F]),
		checks("CheckMats", mats, func() error { return quatmat.CheckMats[F](m, tol) }, goodMat[F]),
		checks("CheckTransforms", mats, func() error { return quatmat.CheckTransforms[F](m, tol) }, goodTransform[F]),
	}
}

func converts[F float](name string, params []param, run func(), reference func(*step[F])) entry[F] {
	withoutError := func() error {
		run()
		return nil
	}
	return entry[F]{function: function{name: name, params: params, entry: name}, call: withoutError, reference: reference}
}

// convertsWhole is for elements that depend on each other in any order.
func convertsWhole[F float](name string, params []param, run func(), reference func([]*array[F])) entry[F] {
	e := converts[F](name, params, run, nil)
	e.whole = reference
	return e
}

func checks[F float](name string, k kind, run call, good func(element[F], F) bool) entry[F] {
	reference := func(s *step[F]) { s.rejected = !good(s.args[0], tolerance) }
	fn := function{name: name, params: []param{{"src", k, in}}, entry: name}
	return entry[F]{function: fn, call: run, reference: reference}
}

// byPlaces makes a reference from the places of a, b and the argument after them.
type byPlaces[F float] func(a, b, more int) func(*step[F])

// ofTwo returns the entries of a function of dst, a and b: all apart, with dst as a, and as b.
func ofTwo[F float](name string, k kind, calls [3]func(), reference byPlaces[F], more ...param) []entry[F] {
	return ofTwoNamed(name, k, "a", "b", calls, reference, more...)
}

func ofTwoNamed[F float](
	name string, k kind, first, second string, calls [3]func(), reference byPlaces[F], more ...param,
) []entry[F] {
	dst, a, b := param{"dst", k, out}, param{first, k, mayBeDst}, param{second, k, mayBeDst}
	return []entry[F]{
		converts(name, append([]param{dst, a, b}, more...), calls[0], reference(1, 2, 3)),
		converts(variant(name, "dst="+first), append([]param{dst, b}, more...), calls[1], reference(0, 1, 2)),
		converts(variant(name, "dst="+second), append([]param{dst, a}, more...), calls[2], reference(1, 0, 2)),
	}
}

func variant(name, how string) string {
	if strings.Contains(name, ":") {
		return name + "," + how
	}
	return name + ":" + how
}

var functions = func() (list []function) {
	for group := 0; ; group++ {
		all := bindMats(&byKind[float32]{rest: others[float32]{group: group}})
		if all == nil {
			return list
		}
		for _, e := range all {
			e.group = group
			list = append(list, e.withLengthsOfOne()...)
		}
	}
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
			v.name = variant(v.name, "one-"+p.name)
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

func (fn function) takesPoses() bool {
	return slices.ContainsFunc(fn.params, func(p param) bool { return p.kind == poses })
}
