package conformance

import (
	"slices"

	"github.com/quatmat/quatmat"
)

// The forms of a call's arguments are fixed at compile time, but tests pick them at
// run time. Each bind function below settles one type parameter.

// These are the library's constraints, by shorter names.
type (
	matArray[F float]  interface{ quatmat.MatArray[F] }
	quatArray[F float] interface{ quatmat.QuatArray[F] }
	vecArray[F float]  interface{ quatmat.VecArray[F] }
)

// A call is a library function with its arguments bound.
type call func() error

// byKind holds the arguments that get a type parameter each, and the rest.
type byKind[F float] struct {
	m, q, u, v *array[F]
	rest       others[F]
}

// others holds the arguments that are not the first of their kind, and those of one type. More
// type parameters would take minutes to compile.
type others[F float] struct {
	second, third other[F]
	numbers       []F
	poses         [3]quatmat.Pose[F]
	// These are the first matrices and vectors, for a function that takes no planes.
	packedMats quatmat.PackedMats[F]
	packedVecs [2]quatmat.PackedVecs[F]
	n, group   int
}

// other holds an array in the field of its type.
type other[F float] struct {
	held, packed bool
	vecs         quatmat.Vecs[F]
	quats        quatmat.Quats[F]
	mats         quatmat.Mats[F]
	packedVecs   quatmat.PackedVecs[F]
	packedQuats  quatmat.PackedQuats[F]
	packedMats   quatmat.PackedMats[F]
	scales       quatmat.UniformScales[F]
}

func (o *other[F]) either(withPlanes, withPacked func()) func() {
	if o.packed {
		return withPacked
	}
	return withPlanes
}

func (rest *others[F]) hold(a *array[F]) {
	o := &rest.second
	if o.held {
		o = &rest.third
	}
	o.held = true
	o.packed = a.packed()
	switch {
	case o.packed:
		o.packedVecs, o.packedQuats, o.packedMats = a.packedVecs(), a.packedQuats(), a.packedMats()
		o.scales = a.uniformScales()
	case a.kind == vecs:
		o.vecs = a.vecs()
	case a.kind == quats:
		o.quats = a.quats()
	default:
		o.mats = a.mats()
	}
}

func bind[F float](fn function, args ...*array[F]) call { return bindEntry(fn, args).call }

func bindEntry[F float](fn function, args []*array[F]) entry[F] {
	b := byKind[F]{rest: others[F]{n: args[0].n, group: fn.group}}
	poseCount := 0
	for _, a := range args {
		switch {
		case a.kind == numbers:
			b.rest.numbers = a.slices[0]
		case a.kind == poses:
			b.rest.poses[poseCount] = a.pose()
			poseCount++
		case a.isUniform():
			b.rest.hold(a)
		case a.kind == mats && b.m == nil:
			b.m = a
		case a.kind == quats && b.q == nil:
			b.q = a
		case a.kind == vecs && b.u == nil:
			b.u = a
		case a.kind == vecs && b.v == nil:
			b.v = a
		default:
			b.rest.hold(a)
		}
	}
	all := bindMats(&b)
	return all[slices.IndexFunc(all, func(e entry[F]) bool { return e.name == fn.entry })]
}

func isPacked[F float](a *array[F]) bool { return a != nil && a.packed() }

func bindMats[F float](b *byKind[F]) []entry[F] {
	if isPacked(b.m) {
		b.rest.packedMats = b.m.packedMats()
		return bindQuats(b, b.rest.packedMats)
	}
	return bindQuats(b, b.m.mats())
}

func bindQuats[F float, M quatmat.MatArray[F]](b *byKind[F], m M) []entry[F] {
	if isPacked(b.q) {
		return bindFirstVecs(b, m, b.q.packedQuats())
	}
	return bindFirstVecs(b, m, b.q.quats())
}

func bindFirstVecs[F float, M matArray[F], Q quatArray[F]](b *byKind[F], m M, q Q) []entry[F] {
	if isPacked(b.u) {
		b.rest.packedVecs[0] = b.u.packedVecs()
		return bindSecondVecs(b, m, q, b.rest.packedVecs[0])
	}
	return bindSecondVecs(b, m, q, b.u.vecs())
}

func bindSecondVecs[F float, M matArray[F], Q quatArray[F], U vecArray[F]](b *byKind[F], m M, q Q, u U) []entry[F] {
	if isPacked(b.v) {
		b.rest.packedVecs[1] = b.v.packedVecs()
		return entries(m, q, u, b.rest.packedVecs[1], &b.rest)
	}
	return entries(m, q, u, b.v.vecs(), &b.rest)
}
