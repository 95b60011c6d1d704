package conformance

import (
	"slices"

	"github.com/quatmat/quatmat"
)

func productOf[F float](multiply func(a, b element[F]) element[F]) byPlaces[F] {
	return func(a, b, _ int) func(*step[F]) {
		return func(s *step[F]) { s.args[0] = multiply(s.args[a], s.args[b]) }
	}
}

// ofOne returns the entries of a function of dst and src: apart, and in place.
func ofOne[F float](name string, k kind, apart, inPlace func(), reference func(element[F]) element[F]) []entry[F] {
	dst, src := param{"dst", k, out}, param{"src", k, mayBeDst}
	return []entry[F]{
		converts(name, []param{dst, src}, apart, func(s *step[F]) { s.args[0] = reference(s.args[1]) }),
		converts(variant(name, "dst=src"), []param{dst}, inPlace,
			func(s *step[F]) { s.args[0] = reference(s.args[0]) }),
	}
}

func quatProducts[F float, Q quatArray[F]](q Q, rest *others[F]) []entry[F] {
	a, b := &rest.second, &rest.third
	multiply := [3]func(){
		a.either(b.either(
			func() { quatmat.MulQuats[F](q, a.quats, b.quats) },
			func() { quatmat.MulQuats[F](q, a.quats, b.packedQuats) },
		), b.either(
			func() { quatmat.MulQuats[F](q, a.packedQuats, b.quats) },
			func() { quatmat.MulQuats[F](q, a.packedQuats, b.packedQuats) },
		)),
		a.either(
			func() { quatmat.MulQuats[F](q, q, a.quats) },
			func() { quatmat.MulQuats[F](q, q, a.packedQuats) },
		),
		a.either(
			func() { quatmat.MulQuats[F](q, a.quats, q) },
			func() { quatmat.MulQuats[F](q, a.packedQuats, q) },
		),
	}
	square := func() { quatmat.MulQuats[F](q, q, q) }
	normalize := a.either(
		func() { quatmat.Normalize[F](q, a.quats) },
		func() { quatmat.Normalize[F](q, a.packedQuats) },
	)
	reference := productOf(quatProduct[F])
	return slices.Concat(
		ofTwo("MulQuats", quats, multiply, reference),
		[]entry[F]{converts("MulQuats:dst=a=b", []param{{"dst", quats, out}}, square, reference(0, 0, 0))},
		ofOne("Normalize", quats, normalize, func() { quatmat.Normalize[F](q, q) }, normalized[F]),
	)
}

func matProducts[F float, M matArray[F]](m M, rest *others[F]) []entry[F] {
	a, b := &rest.second, &rest.third
	dst, src := param{"dst", mats, out}, param{"src", mats, mayBeDst}
	multiply := [3]func(){
		a.either(b.either(
			func() { quatmat.MulAffine[F](m, a.mats, b.mats) },
			func() { quatmat.MulAffine[F](m, a.mats, b.packedMats) },
		), b.either(
			func() { quatmat.MulAffine[F](m, a.packedMats, b.mats) },
			func() { quatmat.MulAffine[F](m, a.packedMats, b.packedMats) },
		)),
		a.either(
			func() { quatmat.MulAffine[F](m, m, a.mats) },
			func() { quatmat.MulAffine[F](m, m, a.packedMats) },
		),
		a.either(
			func() { quatmat.MulAffine[F](m, a.mats, m) },
			func() { quatmat.MulAffine[F](m, a.packedMats, m) },
		),
	}
	invert := a.either(
		func() { quatmat.InvertAffine[F](m, a.mats) },
		func() { quatmat.InvertAffine[F](m, a.packedMats) },
	)
	reference := productOf(affineProduct[F])
	toWorld := func(args []*array[F]) { localToWorld(args[0], args[len(args)-1], forestOf(rest.n).parents) }
	return slices.Concat(
		ofTwo("MulAffine", mats, multiply, reference),
		ofOne("InvertAffine", mats, invert, func() { quatmat.InvertAffine[F](m, m) }, affineInverse[F]),
		[]entry[F]{
			converts("MulAffine:dst=a=b", []param{dst}, func() { quatmat.MulAffine[F](m, m, m) }, reference(0, 0, 0)),
			convertsWhole("LocalToWorld", []param{dst, src}, a.either(
				func() { quatmat.LocalToWorld[F](m, a.mats, forestOf(rest.n).tree) },
				func() { quatmat.LocalToWorld[F](m, a.packedMats, forestOf(rest.n).tree) },
			), toWorld),
			convertsWhole("LocalToWorld:dst=src", []param{dst},
				func() { quatmat.LocalToWorld[F](m, m, forestOf(rest.n).tree) }, toWorld),
		},
	)
}

func points[F float, M matArray[F], U, V vecArray[F]](m M, u U, v V) []entry[F] {
	dst, matrices, src := param{"dst", vecs, out}, param{"m", mats, in}, param{"src", vecs, mayBeDst}
	reference := productOf(movedPoint[F])
	return []entry[F]{
		converts("TransformPoints", []param{dst, matrices, src},
			func() { quatmat.TransformPoints[F](u, m, v) }, reference(1, 2, 0)),
		converts("TransformPoints:dst=src", []param{dst, matrices},
			func() { quatmat.TransformPoints[F](u, m, u) }, reference(1, 0, 0)),
	}
}

func quatProduct[F float](a, b element[F]) element[F] {
	p, q := a.quat(), b.quat()
	return element[F]{
		(F(p.W*q.X) + F(p.X*q.W)) + (F(p.Y*q.Z) - F(p.Z*q.Y)),
		(F(p.W*q.Y) + F(p.Y*q.W)) + (F(p.Z*q.X) - F(p.X*q.Z)),
		(F(p.W*q.Z) + F(p.Z*q.W)) + (F(p.X*q.Y) - F(p.Y*q.X)),
		(F(p.W*q.W) - F(p.X*q.X)) - (F(p.Y*q.Y) + F(p.Z*q.Z)),
	}
}

func normalized[F float](q element[F]) element[F] {
	length := sqrt(dot(q, q))
	return element[F]{q[0] / length, q[1] / length, q[2] / length, q[3] / length}
}

// movedPoint is the translation of a product.
func movedPoint[F float](m, point element[F]) (moved element[F]) {
	var b element[F]
	copy(b.translation(), point[:])
	product := affineProduct(m, b)
	copy(moved[:], product.translation())
	return moved
}

func affineProduct[F float](a, b element[F]) element[F] {
	c, t := element[F]{m33: 1}, b.translation()
	for r := range 3 {
		row := a[3*r:]
		for column := range 3 {
			c[3*r+column] = (F(row[0]*b[column]) + F(row[1]*b[3+column])) + F(row[2]*b[6+column])
		}
		c.translation()[r] = (F(row[0]*t[0]) + F(row[1]*t[1])) + (F(row[2]*t[2]) + a.translation()[r])
	}
	return c
}

// localToWorld goes by recursion, and knows nothing of the library's order.
func localToWorld[F float](dst, src *array[F], parents []int) {
	done := make([]bool, len(parents))
	var visit func(node int)
	visit = func(node int) {
		if done[node] {
			return
		}
		s := step[F]{args: [4]element[F]{1: src.get(node)}}
		if parent := parents[node]; parent >= 0 {
			visit(parent)
			s.args[1] = affineProduct(dst.get(parent), s.args[1])
		}
		copyElement(&s)
		dst.set(node, s.args[0])
		done[node] = true
	}
	for node := range parents {
		visit(node)
	}
}
