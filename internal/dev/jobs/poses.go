package jobs

import (
	"fmt"
	"slices"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// PoseSizes are the joints of a small, a typical and a large skeleton.
var PoseSizes = []int{24, 64, 256}

// poses lists the steps from keys to a palette, one at a time.
func poses[F Float]() []Job[F] {
	return []Job[F]{
		{"Blend, over loops that nlerp", PoseSizes, blend[F]},
		{"AddPose, over a loop that nlerps", PoseSizes, addLayer[F]},
		{"SubPose", PoseSizes, makeLayer[F]},
		{"PoseToWorld", PoseSizes, poseToWorld[F]},
		{"PoseToWorldAt", PoseSizes, poseToWorldAt[F]},
		{"ToPalette", PoseSizes, toPalette[F]},
		{"Slerp", PoseSizes, slerp[F]},
		{"MulAffine", PoseSizes, func(n int) Run[F] { return multiply[F](n, n, false) }},
		{"MulAffine, in place", PoseSizes, func(n int) Run[F] { return multiply[F](n, n, true) }},
		{"MulAffine, by one matrix", PoseSizes, func(n int) Run[F] { return multiply[F](n, 1, false) }},
		{"MulAffine, RowMajor3x4", PoseSizes, multiplyRows[F]},
		{"LocalToWorld", PoseSizes, func(n int) Run[F] { return toWorld[F](skeleton(n)) }},
		{"DecomposeUnsheared", PoseSizes, func(n int) Run[F] { return decompose[F](n, true) }},
		{"LocalToWorld of a scene", []int{100_000}, func(n int) Run[F] { return toWorld[F](scene(n)) }},
	}
}

// skeleton is human-like and in depth-first order: a spine, a head, two legs and two arms, and
// then fingers, hair and cloth as further short chains.
func skeleton(n int) []int32 {
	parents := []int32{-1, 0, 1, 2, 3, 4, 5, 0, 7, 8, 9, 0, 11, 12, 13, 3, 15, 16, 17, 3, 19, 20, 21}
	for chain := 0; len(parents) < n; chain++ {
		first := int32(len(parents))
		parents = append(parents, []int32{18, 22, 18, 22, 6}[chain%5], first, first+1, first+2)
	}
	return parents[:n]
}

// scene is in depth-first order, up to 8 deep, with many roots.
func scene(n int) (parents []int32) {
	r := sample.New(2, 0)
	var path []int32
	for node := range int32(n) {
		path = path[:min(len(path), 7, r.IntN(16))]
		if len(path) == 0 {
			parents = append(parents, -1)
		} else {
			parents = append(parents, path[len(path)-1])
		}
		path = append(path, node)
	}
	return parents
}

func treeOf(parents []int32) quatmat.Tree {
	tree, err := quatmat.NewTree(parents)
	if err != nil {
		panic(fmt.Sprint("jobs: ", err))
	}
	return tree
}

// keys returns two poses, with each joint turned some degrees from one to the next.
func keys[F Float](n int) (from, to []Joint[F]) {
	from, r := randomJoints[F](n), sample.New(3, 0)
	to = slices.Clone(from)
	for i := range to {
		a, b := &from[i], &to[i]
		start := scalar.Quat[F]{X: a.Rotation[0], Y: a.Rotation[1], Z: a.Rotation[2], W: a.Rotation[3]}
		q := scalar.Slerp(start, sample.Uniform[F](r), 0.1)
		b.Rotation = [4]F{q.X, q.Y, q.Z, q.W}
		a.Scale, b.Scale, b.Translation[0] = [3]F{1, 1, 1}, [3]F{1, 1.0625, 1}, 0
	}
	return from, to
}

// rigid returns matrices that neither grow nor shrink when multiplied again and again.
func rigid[F Float](n int) ([][16]F, quatmat.PackedMats[F]) {
	joints, _ := keys[F](n)
	matrices := make([][16]F, n)
	ComposeJoints(matrices, joints)
	return matrices, quatmat.MatsOf[F](matrices, quatmat.ColMajor4x4)
}

func rotationsOf[F Float](joints []Joint[F]) quatmat.PackedQuats[F] {
	_, r, _ := jointFields(joints)
	return r
}

func jointsOf[F Float](pose quatmat.Pose[F]) []Joint[F] {
	joints := make([]Joint[F], pose.Len())
	t, r, s := jointFields(joints)
	quatmat.CopyVecs[F](t, pose.Translations())
	quatmat.CopyQuats[F](r, pose.Rotations())
	quatmat.CopyVecs[F](s, pose.Scales())
	return joints
}

func blend[F Float](n int) Run[F] {
	const halfWay = 0.5 // where nlerp and slerp agree
	from, to := keys[F](n)
	joints := make([]Joint[F], n)
	pose, a, b := quatmat.MakePose[F](n), poseOf(from), poseOf(to)
	return Run[F]{
		Library:    func() { quatmat.Blend(pose, a, b, halfWay) },
		Loop:       func() { NlerpJoints(joints, from, to, halfWay) },
		Output:     func() []F { return quatmat.Floats[F](jointsOf(pose)) },
		LoopOutput: func() []F { return quatmat.Floats[F](joints) },
	}
}

func addLayer[F Float](n int) Run[F] {
	const halfWay = 0.5
	from, to := keys[F](n)
	pose, base, delta := quatmat.MakePose[F](n), poseOf(from), poseOf(to)
	quatmat.SubPose(delta, delta, base)
	joints, layer := make([]Joint[F], n), jointsOf(delta)
	return Run[F]{
		Library:    func() { quatmat.AddPose(pose, base, delta, halfWay) },
		Loop:       func() { AddJoints(joints, from, layer, halfWay) },
		Output:     func() []F { return quatmat.Floats[F](jointsOf(pose)) },
		LoopOutput: func() []F { return quatmat.Floats[F](joints) },
	}
}

func makeLayer[F Float](n int) Run[F] {
	from, to := keys[F](n)
	layer := make([]Joint[F], n)
	delta, pose, ref := quatmat.MakePose[F](n), poseOf(to), poseOf(from)
	return Run[F]{
		Library:    func() { quatmat.SubPose(delta, pose, ref) },
		Loop:       func() { SubtractJoints(layer, to, from) },
		Output:     func() []F { return quatmat.Floats[F](jointsOf(delta)) },
		LoopOutput: func() []F { return quatmat.Floats[F](layer) },
	}
}

func poseToWorld[F Float](n int) Run[F] {
	joints, _ := keys[F](n)
	world, dst := rigid[F](n)
	parents := skeleton(n)
	pose, tree := poseOf(joints), treeOf(parents)
	return Run[F]{
		Library: func() { quatmat.PoseToWorld(dst, pose, tree) },
		Loop: func() {
			ComposeJoints(world, joints)
			ToWorld(world, world, parents)
		},
		Output: probe(n, func(i int) []F { return world[i][:] }),
	}
}

func poseToWorldAt[F Float](n int) Run[F] {
	joints, _ := keys[F](n)
	world, dst := rigid[F](n)
	place, root := rigid[F](1)
	parents := skeleton(n)
	pose, tree := poseOf(joints), treeOf(parents)
	return Run[F]{
		Library: func() { quatmat.PoseToWorldAt(dst, pose, tree, root) },
		Loop: func() {
			ComposeJoints(world, joints)
			ToWorldAt(world, parents, &place[0])
		},
		Output: probe(n, func(i int) []F { return world[i][:] }),
	}
}

func toPalette[F Float](n int) Run[F] {
	world, src := rigid[F](n)
	binds, _ := rigid[F](n)
	palette, dst := rigid[F](n)
	skin := SkinOf(binds)
	return Run[F]{
		Library: func() { quatmat.ToPalette(dst, src, skin) },
		Loop:    func() { MulColumns(palette, world, binds) },
		Output:  probe(n, func(i int) []F { return palette[i][:] }),
	}
}

func slerp[F Float](n int) Run[F] {
	from, to := keys[F](n)
	pose := make([]Joint[F], n)
	r, a, b := rotationsOf(pose), rotationsOf(from), rotationsOf(to)
	return Run[F]{
		Library: func() { quatmat.Slerp(r, a, b, 0.3) },
		Loop:    func() { SlerpJoints(pose, from, to, 0.3) },
		Output:  probe(n, func(i int) []F { return pose[i].Rotation[:] }),
	}
}

func multiply[F Float](n, factors int, inPlace bool) Run[F] {
	left, a := rigid[F](factors)
	right, b := rigid[F](n)
	products, m := rigid[F](n)
	start := slices.Clone(right)
	if inPlace {
		products, m = right, b
	}
	run := Run[F]{
		Library: func() { quatmat.MulAffine(m, a, b) },
		Loop:    func() { MulColumns(products, left, right) },
		Output: func() []F {
			defer copy(products, start)
			return slices.Clone(m.Data)
		},
	}
	if factors == 1 {
		run.Loop = func() { MulColumnsByOne(products, &left[0], right) }
	}
	return run
}

func multiplyRows[F Float](n int) Run[F] {
	var rows [3][][12]F
	var views [3]quatmat.PackedMats[F]
	for i := range rows {
		_, columns := rigid[F](n + i)
		rows[i] = make([][12]F, n)
		views[i] = quatmat.MatsOf[F](rows[i], quatmat.RowMajor3x4)
		quatmat.CopyMats(views[i], columns.Slice(i, n+i))
	}
	return Run[F]{
		Library: func() { quatmat.MulAffine(views[0], views[1], views[2]) },
		Loop:    func() { MulRows(rows[0], rows[1], rows[2]) },
		Output:  probe(n, func(i int) []F { return rows[0][i][:] }),
	}
}

func toWorld[F Float](parents []int32) Run[F] {
	local, src := rigid[F](len(parents))
	world, dst := rigid[F](len(parents))
	tree := treeOf(parents)
	return Run[F]{
		Library: func() { quatmat.LocalToWorld(dst, src, tree) },
		Loop:    func() { ToWorld(world, local, parents) },
		Output:  probe(len(parents), func(i int) []F { return world[i][:] }),
	}
}
