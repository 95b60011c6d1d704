package conformance

import (
	"slices"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

// The fractions lie on either side of ½, where a lerp changes ends.
const early, late = 0.3, 0.8

var weights = param{"t", numbers, in}

// A blender is the reference for one element.
type blender[F float] func(a, b element[F], t F) element[F]

func (blend blender[F]) at(t F) byPlaces[F] {
	return func(a, b, _ int) func(*step[F]) {
		return func(s *step[F]) { s.args[0] = blend(s.args[a], s.args[b], t) }
	}
}

func (blend blender[F]) each(a, b, t int) func(*step[F]) {
	return func(s *step[F]) { s.args[0] = blend(s.args[a], s.args[b], s.args[t][0]) }
}

func slerp[F float](a, b element[F], t F) element[F] {
	return fromQuat(scalar.Slerp(a.quat(), b.quat(), t))
}

func lerp[F float](a, b element[F], t F) (blended element[F]) {
	if !(t < 0.5) {
		a, b, t = b, a, 1-t
	}
	for i := range 3 {
		blended[i] = a[i] - F(t*(a[i]-b[i]))
	}
	return blended
}

func quatBlends[F float, Q quatArray[F]](q Q, rest *others[F]) []entry[F] {
	a, b, t := &rest.second, &rest.third, rest.numbers
	atOne := [3]func(){
		a.either(b.either(
			func() { quatmat.Slerp[F](q, a.quats, b.quats, early) },
			func() { quatmat.Slerp[F](q, a.quats, b.packedQuats, early) },
		), b.either(
			func() { quatmat.Slerp[F](q, a.packedQuats, b.quats, early) },
			func() { quatmat.Slerp[F](q, a.packedQuats, b.packedQuats, early) },
		)),
		a.either(
			func() { quatmat.Slerp[F](q, q, a.quats, early) },
			func() { quatmat.Slerp[F](q, q, a.packedQuats, early) },
		),
		a.either(
			func() { quatmat.Slerp[F](q, a.quats, q, early) },
			func() { quatmat.Slerp[F](q, a.packedQuats, q, early) },
		),
	}
	atEach := [3]func(){
		a.either(b.either(
			func() { quatmat.SlerpEach[F](q, a.quats, b.quats, t) },
			func() { quatmat.SlerpEach[F](q, a.quats, b.packedQuats, t) },
		), b.either(
			func() { quatmat.SlerpEach[F](q, a.packedQuats, b.quats, t) },
			func() { quatmat.SlerpEach[F](q, a.packedQuats, b.packedQuats, t) },
		)),
		a.either(
			func() { quatmat.SlerpEach[F](q, q, a.quats, t) },
			func() { quatmat.SlerpEach[F](q, q, a.packedQuats, t) },
		),
		a.either(
			func() { quatmat.SlerpEach[F](q, a.quats, q, t) },
			func() { quatmat.SlerpEach[F](q, a.packedQuats, q, t) },
		),
	}
	reference := blender[F](slerp[F])
	return append(
		ofTwo("Slerp", quats, atOne, reference.at(early)),
		ofTwo("SlerpEach", quats, atEach, reference.each, weights)...)
}

func vecBlends[F float, U, V vecArray[F]](u U, v V, rest *others[F]) []entry[F] {
	b, t := &rest.second, rest.numbers
	at := func(t F) [3]func() {
		return [3]func(){
			b.either(func() { quatmat.Lerp(u, v, b.vecs, t) }, func() { quatmat.Lerp(u, v, b.packedVecs, t) }),
			func() { quatmat.Lerp(u, u, v, t) },
			func() { quatmat.Lerp(u, v, u, t) },
		}
	}
	atEach := [3]func(){
		b.either(func() { quatmat.LerpEach(u, v, b.vecs, t) }, func() { quatmat.LerpEach(u, v, b.packedVecs, t) }),
		func() { quatmat.LerpEach(u, u, v, t) },
		func() { quatmat.LerpEach(u, v, u, t) },
	}
	reference := blender[F](lerp[F])
	return slices.Concat(
		ofTwo("Lerp", vecs, at(early), reference.at(early)),
		ofTwo("Lerp:late", vecs, at(late), reference.at(late)),
		ofTwo("LerpEach", vecs, atEach, reference.each, weights),
	)
}
