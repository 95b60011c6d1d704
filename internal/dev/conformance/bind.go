package conformance

import (
	"slices"

	"github.com/quatmat/quatmat"
)

// The forms of a call's arguments are fixed at compile time, but tests pick them at
// run time. Each bind function below settles one type parameter.

// A call is a library function with its arguments bound.
type call func() error

// byKind holds the arguments that get a type parameter each, and the rest.
type byKind[F float] struct {
	m, q, u, v *array[F]
	rest       others[F]
}

// others holds the arguments that are not the first of their kind, and uniform scales. More
// type parameters would take minutes to compile.
type others[F float] struct {
	second, third other[F]
	numbers       []F
	n             int
}

// other holds an array in the field of its type.
type other[F float] struct {
	held, packed bool
	quats        quatmat.Quats[F]
	mats         quatmat.Mats[F]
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
	switch o.held, o.packed = true, a.packed(); {
	case o.packed:
		o.packedQuats, o.packedMats, o.scales = a.packedQuats(), a.packedMats(), a.uniformScales()
	case a.kind == quats:
		o.quats = a.quats()
	default:
		o.mats = a.mats()
	}
}

func bind[F float](fn function, args ...*array[F]) call { return bindEntry(fn, args).call }

func bindEntry[F float](fn function, args []*array[F]) entry[F] {
	b := byKind[F]{rest: others[F]{n: args[0].n}}
	for _, a := range args {
		switch {
		case a.kind == numbers:
			b.rest.numbers = a.slices[0]
		case a.isUniform():
			b.rest.hold(a)
		case a.kind == mats && b.m == nil:
			b.m = a
		case a.kind == quats && b.q == nil:
			b.q = a
		case a.kind == vecs && b.u == nil:
			b.u = a
		case a.kind == vecs:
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
		return bindQuats(b, b.m.packedMats())
	}
	return bindQuats(b, b.m.mats())
}

func bindQuats[F float, M quatmat.MatArray[F]](b *byKind[F], m M) []entry[F] {
	if isPacked(b.q) {
		return bindFirstVecs(b, m, b.q.packedQuats())
	}
	return bindFirstVecs(b, m, b.q.quats())
}

func bindFirstVecs[F float, M quatmat.MatArray[F], Q quatmat.QuatArray[F]](b *byKind[F], m M, q Q) []entry[F] {
	if isPacked(b.u) {
		return bindSecondVecs(b, m, q, b.u.packedVecs())
	}
	return bindSecondVecs(b, m, q, b.u.vecs())
}

func bindSecondVecs[F float, M quatmat.MatArray[F], Q quatmat.QuatArray[F], U quatmat.VecArray[F]](b *byKind[F], m M, q Q, u U) []entry[F] {
	if isPacked(b.v) {
		return entries(m, q, u, b.v.packedVecs(), &b.rest)
	}
	return entries(m, q, u, b.v.vecs(), &b.rest)
}
