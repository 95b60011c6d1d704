package quatmat

import (
	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/layout"
)

// CopyPose copies every node of src to dst.
//
// It panics if they differ in length.
func CopyPose[F Float](dst, src Pose[F]) {
	opCopyPose[F]().run(&layout.Args{poseOperand(&dst), poseOperand(&src)})
}

// Blend sets dst to the fraction t of the way from a to b. The rotations, which must be unit, get
// the bits of [Slerp], and the translations and scales those of [Lerp]. So a t of 0 or 1 gives that
// pose's values exactly, except that b's rotations may be negated, but only if the other pose is
// finite and no difference between the two overflows.
//
// dst may be a or b. It panics if the poses differ in length.
func Blend[F Float](dst, a, b Pose[F], t F) {
	op, weight := opBlend[F](), []F{t}
	if !(t < 0.5) {
		op = opBlendFromB[F]()
	}
	op.run(&layout.Args{poseOperand(&dst), poseOperand(&a), poseOperand(&b), sliceOperand(&weight, layout.Repeated)})
}

// BlendEach is [Blend] with a fraction t[i] for each node, as for a blend mask.
//
// A weight of 0 does not shut out b's node: a NaN or an infinity there still gives NaN. So fill the
// nodes that a layer leaves alone with sound values, such as those from [MakePose].
//
// It panics as Blend does, and if t has another length or overlaps dst.
func BlendEach[F Float](dst, a, b Pose[F], t []F) {
	opBlendEach[F]().run(&layout.Args{
		poseOperand(&dst), poseOperand(&a), poseOperand(&b), sliceOperand(&t, layout.Numbers),
	})
}

// SubPose makes an additive layer, such as breathing or recoil: the difference that [AddPose] turns
// ref into pose with. Call it at load, for each key. For each node, dst gets
//
//	translation  pose − ref
//	rotation     ref⁻¹ · pose, which turns the node in its own frame
//	scale        pose / ref, and exactly 1 where the two are equal, zeros too
//
// That is ozz-animation's convention. Some engines take pose · ref⁻¹, and their layers do not suit
// AddPose. The rotations must be unit. A scale that is 0 only in ref gives an infinity.
//
// dst may be pose or ref. It panics if the poses differ in length.
func SubPose[F Float](dst, pose, ref Pose[F]) {
	opSubPose[F]().run(&layout.Args{poseOperand(&dst), poseOperand(&pose), poseOperand(&ref)})
}

// AddPose adds the fraction t of a layer from [SubPose] to a pose. For each node, dst gets
//
//	translation  base + t · delta
//	rotation     base · slerp(identity, delta, t), the short way round; the layer applies first
//	scale        base · ((1 − t) + t · delta)
//
// So AddPose(dst, ref, delta, 1) gives the pose back, to within rounding. A t of 0, or a node whose
// delta is the identity, leaves the values of a finite base as they are, if delta and t are finite.
// The rotations must be unit.
//
// A t above 1 exaggerates the layer, and one below 0 reverses it. Translations and scales go on in
// a straight line, so a scale may pass through 0, and −1 does not undo one. The rotation is within
// 4e-5° (3e-13° for float64) of the true one for t from 0 to 1, and 0.01° from −0.5 to 1.5. From −2
// to 3 it is within 0.06°, as long as neither t nor 1 − t times the layer's turn passes 270°.
// Further out it loses digits as t grows.
//
// dst may be base or delta. It panics if the poses differ in length.
func AddPose[F Float](dst, base, delta Pose[F], t F) {
	weight := []F{t}
	opAddPose[F]().run(&layout.Args{
		poseOperand(&dst), poseOperand(&base), poseOperand(&delta), sliceOperand(&weight, layout.Repeated),
	})
}

// PoseToWorld turns a pose into each node's matrix relative to the world, with the bits of
// [Compose] and then [LocalToWorld].
//
// It panics if dst's layout has no translation, if dst, pose and tree differ in length, or if
// dst overlaps pose or is malformed.
func PoseToWorld[F Float](dst PackedMats[F], pose Pose[F], tree Tree) {
	args := &layout.Args{composePoseDst: matsOperand[F](&dst), composePosePose: poseOperand(&pose)}
	tree.poseToWorld(opComposePose[F](), opChildren[F](), args)
}

func (t Tree) poseToWorld(compose, children *operation, described *layout.Args) {
	args, n := compose.checkAndMark(described)
	dst := &args[composePoseDst]
	if !dst.Form.HasTranslation() || n != t.Len() {
		t.refuse("PoseToWorld", dst.Form, n)
	}
	if n == 0 {
		return
	}
	compose.execute(args, n) // which leaves the roots done
	args[childrenSrc], args[childrenParents] = *dst, *dst
	args[childrenLinks] = linksOperand(&t.nodes.children)
	children.execute(args, len(t.nodes.children))
}

// refuse panics for world matrices of the wrong form or length.
func (t Tree) refuse(function string, dst layout.Form, n int) {
	if !dst.HasTranslation() {
		call.Misuse(function, "dst is %v, a layout with no translation", dst)
	}
	call.Unequal(function, "dst", n, "tree", t.Len())
}

// PoseToWorldAt is [PoseToWorld] for a character that stands somewhere in the world. root is the
// parent of every root node: each becomes root · local, with the bits of [MulAffine]. So the pose
// applies first, and root last.
//
// root has length 1 and any layout. It is read before anything is written, so it may lie in dst.
//
// It panics as PoseToWorld does, and if root has another length or is malformed.
func PoseToWorldAt[F Float](dst PackedMats[F], pose Pose[F], tree Tree, root PackedMats[F]) {
	args := &layout.Args{composePoseDst: matsOperand[F](&dst), composePosePose: poseOperand(&pose)}
	tree.poseToWorldAt(opComposePose[F](), opChildren[F](), args, matsOperand[F](&root))
}

var poseToWorldAtSignature = call.ComposePose.Named("PoseToWorldAt")

func (t Tree) poseToWorldAt(compose, children *operation, described *layout.Args, root layout.Operand) {
	args, n := call.CheckAndMark(poseToWorldAtSignature, described, compose.traits.FloatBytes)
	dst := &args[composePoseDst]
	if !dst.Form.HasTranslation() || n != t.Len() {
		t.refuse("PoseToWorldAt", dst.Form, n)
	}
	call.CheckSingle("PoseToWorldAt", "root", &root)
	if n == 0 {
		return
	}
	var room layout.Element
	above := root.CopyTo(room.Hidden(), dst.Form.Plain(), compose.traits.FloatBytes)
	compose.execute(args, n)
	args[childrenSrc], args[childrenParents] = *dst, above // whichever parent a link names is that one
	args[childrenLinks] = linksOperand(&t.nodes.roots)
	children.execute(args, len(t.nodes.roots))
	args[childrenParents] = *dst
	args[childrenLinks] = linksOperand(&t.nodes.children)
	children.execute(args, len(t.nodes.children))
}
