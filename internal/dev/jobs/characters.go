package jobs

import "github.com/quatmat/quatmat"

// The names that other packages pick jobs by.
const (
	Character        = "Pose, over loops that nlerp"
	StructsCharacter = "joint structs, over loops that nlerp"
)

// CharacterSizes are the nodes of the smallest real skeletons, of typical ones and of a large one.
var CharacterSizes = []int{13, 24, 64, 256}

// CrowdNodes is the size of each character of a crowd.
const CrowdNodes = 64

// characters lists the whole way from two keys to a palette.
func characters[F Float]() []Job[F] {
	// Only half way do nlerp and slerp give the same pose.
	nlerp := func(count, n int) *cast[F] { return newCast(count, n, 0.5, NlerpJoints[F]) }
	slerp := func(n int) *cast[F] { return newCast(1, n, 0.3, LerpAndSlerpJoints[F]) }
	crowd := func(n int) *cast[F] { return nlerp(max(n/CrowdNodes, 1), CrowdNodes) }
	crowdSize := []int{1000 * CrowdNodes}
	return []Job[F]{
		{Character, CharacterSizes, func(n int) Run[F] { return nlerp(1, n).asPoses() }},
		{StructsCharacter, CharacterSizes, func(n int) Run[F] { return nlerp(1, n).asStructs() }},
		{"Pose, over loops that slerp", CharacterSizes, func(n int) Run[F] { return slerp(n).asPoses() }},
		{"joint structs, over loops that slerp", CharacterSizes, func(n int) Run[F] { return slerp(n).asStructs() }},
		{"crowd of Poses, over loops that nlerp", crowdSize, func(n int) Run[F] { return crowd(n).asPoses() }},
		{"crowd of joint structs, over loops that nlerp", crowdSize,
			func(n int) Run[F] { return crowd(n).asStructs() }},
	}
}

// A cast is some characters, each with keys and a palette of its own. They share a skeleton and
// the memory in between.
type cast[F Float] struct {
	n                             int
	fraction                      F
	blend                         func(dst, a, b []Joint[F], t F)
	parents                       []int32
	from, to, pose                []Joint[F]
	world, inverseBinds, palettes [][16]F
}

func newCast[F Float](count, n int, fraction F, blend func(dst, a, b []Joint[F], t F)) *cast[F] {
	c := &cast[F]{n: n, fraction: fraction, blend: blend, parents: skeleton(n), pose: make([]Joint[F], n)}
	c.from, c.to = keys[F](count * n)
	c.world, _ = rigid[F](n)
	c.inverseBinds, _ = rigid[F](n)
	c.palettes = make([][16]F, count*n)
	return c
}

func (c *cast[F]) against(library func()) Run[F] {
	loop := func() {
		for lo := 0; lo < len(c.from); lo += c.n {
			c.blend(c.pose, c.from[lo:], c.to[lo:], c.fraction)
			ComposeJoints(c.world, c.pose)
			ToWorld(c.world, c.world, c.parents)
			MulColumns(c.palettes[lo:lo+c.n], c.world, c.inverseBinds)
		}
	}
	output := probe(len(c.palettes), func(i int) []F { return c.palettes[i][:] })
	return Run[F]{Library: library, Loop: loop, Output: output}
}

func byColumns[F Float](matrices [][16]F) quatmat.PackedMats[F] {
	return quatmat.MatsOf[F](matrices, quatmat.ColMajor4x4)
}

func poseOf[F Float](joints []Joint[F]) quatmat.Pose[F] {
	pose := quatmat.MakePose[F](len(joints))
	t, r, s := jointFields(joints)
	quatmat.CopyVecs[F](pose.Translations(), t)
	quatmat.CopyQuats[F](pose.Rotations(), r)
	quatmat.CopyVecs[F](pose.Scales(), s)
	return pose
}

// SkinOf makes every node a joint.
func SkinOf[F Float](inverseBinds [][16]F) quatmat.Skin[F] {
	joints := make([]int, len(inverseBinds))
	for i := range joints {
		joints[i] = i
	}
	skin, err := quatmat.NewSkin(joints, byColumns(inverseBinds))
	if err != nil {
		panic(err)
	}
	return skin
}

func (c *cast[F]) asPoses() Run[F] {
	type character struct {
		from, to quatmat.Pose[F]
		palette  quatmat.PackedMats[F]
	}
	var all []character
	for lo := 0; lo < len(c.from); lo += c.n {
		hi := lo + c.n
		all = append(all, character{poseOf(c.from[lo:hi]), poseOf(c.to[lo:hi]), byColumns(c.palettes[lo:hi])})
	}
	pose, world, tree, skin := quatmat.MakePose[F](c.n), byColumns(c.world), treeOf(c.parents), SkinOf(c.inverseBinds)
	return c.against(func() {
		for i := range all {
			one := &all[i]
			quatmat.Blend(pose, one.from, one.to, c.fraction)
			quatmat.PoseToWorld(world, pose, tree)
			quatmat.ToPalette(one.palette, world, skin)
		}
	})
}

// jointViews are those of the fields of some joints.
type jointViews[F Float] struct {
	t, s quatmat.PackedVecs[F]
	r    quatmat.PackedQuats[F]
}

func viewsOf[F Float](joints []Joint[F]) (v jointViews[F]) {
	v.t, v.r, v.s = jointFields(joints)
	return v
}

func (c *cast[F]) asStructs() Run[F] {
	type character struct {
		from, to jointViews[F]
		palette  quatmat.PackedMats[F]
	}
	var all []character
	for lo := 0; lo < len(c.from); lo += c.n {
		hi := lo + c.n
		all = append(all, character{viewsOf(c.from[lo:hi]), viewsOf(c.to[lo:hi]), byColumns(c.palettes[lo:hi])})
	}
	pose, world, binds, tree := viewsOf(c.pose), byColumns(c.world), byColumns(c.inverseBinds), treeOf(c.parents)
	return c.against(func() {
		for i := range all {
			one := &all[i]
			quatmat.Lerp(pose.t, one.from.t, one.to.t, c.fraction)
			quatmat.Lerp(pose.s, one.from.s, one.to.s, c.fraction)
			quatmat.Slerp(pose.r, one.from.r, one.to.r, c.fraction)
			quatmat.Compose(world, pose.t, pose.r, pose.s)
			quatmat.LocalToWorld(world, world, tree)
			quatmat.MulAffine(one.palette, world, binds)
		}
	})
}
