package jobs

import "github.com/quatmat/quatmat"

// Points is the job that other packages race against C++.
const Points = "points by one matrix, gapless xyz"

// ProductSizes are a small mesh, one that the cache holds, and a scan that it does not.
var ProductSizes = []int{64, 4096, 1 << 21}

// products lists the jobs on points, and the light ones on quaternions and vectors.
func products[F Float]() []Job[F] {
	return []Job[F]{
		{Points, ProductSizes, func(n int) Run[F] { return movePoints[F](n, 1) }},
		{"points by one matrix, planes", ProductSizes, movePlanes[F]},
		{"points by one matrix, 8-float vertices", ProductSizes, moveVertices[F]},
		{"points by a matrix each", ProductSizes, func(n int) Run[F] { return movePoints[F](n, n) }},
		{"MulQuats", ProductSizes, func(n int) Run[F] { return mulQuats[F](n, n) }},
		{"MulQuats, by one", ProductSizes, func(n int) Run[F] { return mulQuats[F](n, 1) }},
		{"Normalize", ProductSizes, normalize[F]},
		{"Lerp, a field of joints", ProductSizes, lerpTranslations[F]},
	}
}

func randomPoints[F Float](n int) [][3]F {
	points := make([][3]F, n)
	for i, j := range randomJoints[F](n) {
		points[i] = j.Translation
	}
	return points
}

func movePoints[F Float](n, factors int) Run[F] {
	matrices, m := rigid[F](factors)
	points, moved := randomPoints[F](n), make([][3]F, n)
	dst, src := quatmat.VecsOf[F](moved), quatmat.VecsOf[F](points)
	run := Run[F]{
		Library: func() { quatmat.TransformPoints(dst, m, src) },
		Loop:    func() { MoveEach(moved, matrices, points) },
		Output:  probe(n, func(i int) []F { return moved[i][:] }),
		Dst:     dst.Data, Src: src.Data, Factors: m.Data,
	}
	if factors == 1 {
		run.Loop = func() { MovePoints(moved, &matrices[0], points) }
	}
	return run
}

func movePlanes[F Float](n int) Run[F] {
	matrices, m := rigid[F](1)
	dst, src := quatmat.MakeVecs[F](n), quatmat.MakeVecs[F](n)
	quatmat.CopyVecs[F](src, quatmat.VecsOf[F](randomPoints[F](n)))
	planes := [3][]F{dst.X, dst.Y, dst.Z}
	return Run[F]{
		Library: func() { quatmat.TransformPoints(dst, m, src) },
		Loop:    func() { MovePlanes(&dst, &matrices[0], &src) },
		Output:  probe(n, func(i int) []F { return planes[i%3][i : i+1] }),
	}
}

func moveVertices[F Float](n int) Run[F] {
	matrices, m := rigid[F](1)
	vertices, moved := make([]Vertex[F], n), make([]Vertex[F], n)
	for i, point := range randomPoints[F](n) {
		vertices[i].Position = point
	}
	position := func(v *Vertex[F]) *[3]F { return &v.Position }
	dst, src := quatmat.VecField[F](moved, position), quatmat.VecField[F](vertices, position)
	return Run[F]{
		Library: func() { quatmat.TransformPoints(dst, m, src) },
		Loop:    func() { MoveVertices(moved, &matrices[0], vertices) },
		Output:  probe(n, func(i int) []F { return moved[i].Position[:] }),
	}
}

func asXYZW[F Float](s [][4]F) quatmat.PackedQuats[F] { return quatmat.QuatsOf[F](s, quatmat.XYZW) }

func mulQuats[F Float](n, factors int) Run[F] {
	left, right, results := randomRotations[F](factors + 1)[1:], randomRotations[F](n), make([][4]F, n)
	dst, a, b := asXYZW(results), asXYZW(left), asXYZW(right)
	run := Run[F]{
		Library: func() { quatmat.MulQuats(dst, a, b) },
		Loop:    func() { MulQuats(results, left, right) },
		Output:  probe(n, func(i int) []F { return results[i][:] }),
	}
	if factors == 1 {
		run.Loop = func() { MulQuatsByOne(results, &left[0], right) }
	}
	return run
}

func normalize[F Float](n int) Run[F] {
	rotations, results := randomRotations[F](n), make([][4]F, n)
	dst, src := asXYZW(results), asXYZW(rotations)
	for i := range src.Data {
		src.Data[i] *= 127
	}
	return Run[F]{
		Library: func() { quatmat.Normalize(dst, src) },
		Loop:    func() { Normalize(results, rotations) },
		Output:  probe(n, func(i int) []F { return results[i][:] }),
	}
}

func lerpTranslations[F Float](n int) Run[F] {
	from, to, pose := randomJoints[F](n), randomJoints[F](n + 1)[1:], make([]Joint[F], n)
	dst, a, b := viewsOf(pose).t, viewsOf(from).t, viewsOf(to).t
	return Run[F]{
		Library: func() { quatmat.Lerp(dst, a, b, 0.3) },
		Loop:    func() { LerpTranslations(pose, from, to, 0.3) },
		Output:  probe(n, func(i int) []F { return pose[i].Translation[:] }),
	}
}
