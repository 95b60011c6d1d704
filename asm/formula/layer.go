package formula

import (
	"slices"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// parts splits a pose into its rotation, translation and scale.
func parts(pose tuple) (r, t, s tuple) {
	return pose[:layout.PoseTranslation], pose[layout.PoseTranslation:layout.PoseScale], pose[layout.PoseScale:]
}

// AddPose applies the fraction t of a difference.
func AddPose(p *vec.Program) {
	dst := p.Arg("dst", layout.Pose)
	r, t, s := parts(p.Arg("base", layout.Pose).OrFirst().Load())
	turn, move, growth := parts(p.Arg("delta", layout.Pose).OrFirst().Load())
	weight, one := p.Arg("t", layout.Shared).Load()[0], p.Const(1)

	ofIdentity, ofTurn := slerpWeights(turn[3], weight)
	w := turn[3].Abs().Equal(one).Select(one, ofIdentity.Add(turn[3].Mul(ofTurn)))
	r = hamilton(r, append(turn[:3].scale(ofTurn), w))
	t = t.add(move.scale(weight))
	s = s.each(func(i int, v value) value {
		return v.Mul(growth[i].Equal(one).Select(one, one.Sub(weight).Add(growth[i].Mul(weight))))
	})
	dst.Store(slices.Concat(r, t, s)...)
}

// SubPose finds the difference that AddPose applies.
func SubPose(p *vec.Program) {
	p.SparesPadding = true // it would make scales of 1 there, which blends could wear down to subnormals
	dst := p.Arg("dst", layout.Pose)
	r, t, s := parts(p.Arg("pose", layout.Pose).OrFirst().Load())
	refR, refT, refS := parts(p.Arg("ref", layout.Pose).OrFirst().Load())
	inverse := tuple{refR[0].Neg(), refR[1].Neg(), refR[2].Neg(), refR[3]}
	r = hamilton(inverse, r)
	t = t.sub(refT)
	s = s.each(func(i int, v value) value { return v.Equal(refS[i]).Select(p.Const(1), v.Div(refS[i])) })
	dst.Store(slices.Concat(r, t, s)...)
}
