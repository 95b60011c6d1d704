package jobs

import (
	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

// conversions lists the jobs between quaternions and matrices.
func conversions[F Float]() []Job[F] {
	return []Job[F]{
		{Skeleton, Sizes, skeletons[F]},
		{SkeletonViews, Sizes, skeletonsWithViews[F]},
		{"entities to ColMajor4x4", Sizes, entities[F]},
		{"joints to strided RowMajor3x4", Sizes, instances[F]},
		{"poses to RowMajor3x4", Sizes, posesToRows[F]},
		{"planes to ColMajor4x4", Sizes, planesToColumns[F]},
		{"quaternions to RowMajor4x4", Sizes, toRowMajor4x4[F]},
		{"splats to 3x3", Sizes, splats[F]},
		{"RowMajor3x4 to quaternions", Sizes, func(n int) Run[F] { return fromRows[F, [12]F](n, quatmat.RowMajor3x4) }},
		{"RowMajor4x4 to quaternions", Sizes, func(n int) Run[F] { return fromRows[F, [16]F](n, quatmat.RowMajor4x4) }},
		{"RowMajor3x4 to poses", Sizes, rowsToPoses[F]},
		{"joints to wide nodes", Sizes[:4], toNodes[F]},
		{"wide nodes to quaternions", Sizes[:4], fromNodes[F]},
		{"Decompose to joints", Sizes, func(n int) Run[F] { return decompose[F](n, false) }},
	}
}

func skeletons[F Float](n int) Run[F] {
	joints, palette := randomJoints[F](n), make([][16]F, n)
	t, r, s := jointFields(joints)
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { ComposeJoints(palette, joints) },
		Output:  probe(n, func(i int) []F { return palette[i][:] }),
		Dst:     m.Data, Src: quatmat.Floats[F](joints),
	}
}

func skeletonsWithViews[F Float](n int) Run[F] {
	joints, palette := randomJoints[F](n), make([][16]F, n)
	return Run[F]{
		Library: func() {
			quatmat.Compose(
				quatmat.MatsOf[F](palette, quatmat.ColMajor4x4),
				quatmat.VecField[F](joints, func(j *Joint[F]) *[3]F { return &j.Translation }),
				quatmat.QuatField[F](joints, func(j *Joint[F]) *[4]F { return &j.Rotation }, quatmat.XYZW),
				quatmat.VecField[F](joints, func(j *Joint[F]) *[3]F { return &j.Scale }),
			)
		},
		Loop:   func() { ComposeJoints(palette, joints) },
		Output: probe(n, func(i int) []F { return palette[i][:] }),
	}
}

func entities[F Float](n int) Run[F] {
	list, palette := make([]Entity[F], n), make([][16]F, n)
	for i, j := range randomJoints[F](n) {
		list[i] = Entity[F]{Position: j.Translation, Rotation: j.Rotation, Size: j.Scale[0]}
	}
	t := quatmat.VecField[F](list, func(e *Entity[F]) *[3]F { return &e.Position })
	r := quatmat.QuatField[F](list, func(e *Entity[F]) *[4]F { return &e.Rotation }, quatmat.XYZW)
	s := quatmat.ScaleField(list, func(e *Entity[F]) *F { return &e.Size })
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { ComposeEntities(palette, list) },
		Output:  probe(n, func(i int) []F { return palette[i][:] }),
	}
}

func instances[F Float](n int) Run[F] {
	joints, list := randomJoints[F](n), make([]Instance[F], n)
	t, r, s := jointFields(joints)
	m := quatmat.MatField[F](list, func(i *Instance[F]) *[12]F { return &i.Transform }, quatmat.RowMajor3x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { ComposeInstances(list, joints) },
		Output:  probe(n, func(i int) []F { return list[i].Transform[:] }),
	}
}

func randomRotations[F Float](n int) [][4]F {
	rotations := make([][4]F, n)
	for i, j := range randomJoints[F](n) {
		rotations[i] = j.Rotation
	}
	return rotations
}

func toRowMajor4x4[F Float](n int) Run[F] {
	rotations, matrices := randomRotations[F](n), make([][16]F, n)
	q, m := quatmat.QuatsOf[F](rotations, quatmat.XYZW), quatmat.MatsOf[F](matrices, quatmat.RowMajor4x4)
	return Run[F]{
		Library: func() { quatmat.ToMats(m, q) },
		Loop:    func() { ToRowMajor4x4(matrices, rotations) },
		Output:  probe(n, func(i int) []F { return matrices[i][:] }),
	}
}

func splats[F Float](n int) Run[F] {
	list, matrices := make([]Splat[F], n), make([][9]F, n)
	q := quatmat.QuatField[F](list, func(s *Splat[F]) *[4]F { return &s.Rotation }, quatmat.WXYZ)
	for i, j := range randomJoints[F](n) {
		r, length := j.Rotation, j.Scale[0]
		q.Set(i, scalar.Quat[F]{X: r[0] * length, Y: r[1] * length, Z: r[2] * length, W: r[3] * length})
	}
	m := quatmat.MatsOf[F](matrices, quatmat.RowMajor3x3)
	return Run[F]{
		Library: func() { quatmat.ToMatsNormalized(m, q) },
		Loop:    func() { SplatRotations(matrices, list) },
		Output:  probe(n, func(i int) []F { return matrices[i][:] }),
	}
}

func fromRows[F Float, M [12]F | [16]F](n int, l quatmat.Layout) Run[F] {
	rotations, matrices := randomRotations[F](n), make([]M, n)
	q, m := quatmat.QuatsOf[F](rotations, quatmat.XYZW), quatmat.MatsOf[F](matrices, l)
	quatmat.ToMats(m, q)
	return Run[F]{
		Library: func() { quatmat.ToQuats(q, m) },
		Loop:    func() { FromRows(rotations, matrices) },
		Output:  probe(n, func(i int) []F { return canonical(&rotations[i]) }),
	}
}

func poseArrays[F Float](n int) (
	[]Pose[F], [][12]F, quatmat.PackedVecs[F], quatmat.PackedQuats[F], quatmat.PackedMats[F],
) {
	poses, rows := make([]Pose[F], n), make([][12]F, n)
	for i, j := range randomJoints[F](n) {
		poses[i] = Pose[F]{j.Rotation, j.Translation}
	}
	return poses, rows, quatmat.VecField[F](poses, func(p *Pose[F]) *[3]F { return &p.Translation }),
		quatmat.QuatField[F](poses, func(p *Pose[F]) *[4]F { return &p.Rotation }, quatmat.XYZW),
		quatmat.MatsOf[F](rows, quatmat.RowMajor3x4)
}

func posesToRows[F Float](n int) Run[F] {
	poses, rows, t, r, m := poseArrays[F](n)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, quatmat.PackedVecs[F]{}) },
		Loop:    func() { ComposePoses(rows, poses) },
		Output:  probe(n, func(i int) []F { return rows[i][:] }),
	}
}

func rowsToPoses[F Float](n int) Run[F] {
	poses, rows, t, r, m := poseArrays[F](n)
	ComposePoses(rows, poses)
	return Run[F]{
		Library: func() { quatmat.DecomposeRigid(t, r, m) },
		Loop:    func() { DecomposePoses(poses, rows) },
		Output: probe(n, func(i int) []F {
			canonical(&poses[i].Rotation)
			return quatmat.Floats[F](poses[i : i+1])
		}),
	}
}

func planesToColumns[F Float](n int) Run[F] {
	t, r, s := jointFields(randomJoints[F](n))
	translations := quatmat.MakeVecs[F](n)
	rotations := quatmat.MakeQuats[F](n)
	scales := quatmat.MakeVecs[F](n)
	palette := make([][16]F, n)
	quatmat.CopyVecs(translations, t)
	quatmat.CopyQuats(rotations, r)
	quatmat.CopyVecs(scales, s)
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, translations, rotations, scales) },
		Loop:    func() { ComposePlanes(palette, &translations, &rotations, &scales) },
		Output:  probe(n, func(i int) []F { return palette[i][:] }),
	}
}

func nodeArrays[F Float](n int) (
	[]Node[F], quatmat.PackedVecs[F], quatmat.PackedQuats[F], quatmat.PackedVecs[F], quatmat.PackedMats[F],
) {
	nodes := make([]Node[F], n)
	for i, j := range randomJoints[F](n) {
		nodes[i].Joint = j
	}
	return nodes, quatmat.VecField[F](nodes, func(n *Node[F]) *[3]F { return &n.Translation }),
		quatmat.QuatField[F](nodes, func(n *Node[F]) *[4]F { return &n.Rotation }, quatmat.XYZW),
		quatmat.VecField[F](nodes, func(n *Node[F]) *[3]F { return &n.Scale }),
		quatmat.MatField[F](nodes, func(n *Node[F]) *[16]F { return &n.Local }, quatmat.ColMajor4x4)
}

func toNodes[F Float](n int) Run[F] {
	nodes, t, r, s, m := nodeArrays[F](n)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { ComposeNodes(nodes) },
		Output:  probe(n, func(i int) []F { return nodes[i].Local[:] }),
	}
}

func fromNodes[F Float](n int) Run[F] {
	nodes, _, r, _, m := nodeArrays[F](n)
	quatmat.ToMats(m, r)
	return Run[F]{
		Library: func() { quatmat.ToQuats(r, m) },
		Loop:    func() { FromNodes(nodes) },
		Output:  probe(n, func(i int) []F { return canonical(&nodes[i].Rotation) }),
	}
}

func decompose[F Float](n int, unsheared bool) Run[F] {
	joints, palette := randomJoints[F](n), make([][16]F, n)
	ComposeJoints(palette, joints)
	t, r, s := jointFields(joints)
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	library := func() { quatmat.Decompose(t, r, s, m) }
	if unsheared {
		library = func() { quatmat.DecomposeUnsheared(t, r, s, m) }
	}
	return Run[F]{
		Library: library,
		Loop:    func() { DecomposeJoints(joints, palette) },
		Output: probe(n, func(i int) []F {
			canonical(&joints[i].Rotation)
			return quatmat.Floats[F](joints[i : i+1])
		}),
	}
}
