package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// blend makes a formula of a function from two keys and a weight.
func blend(keys, weights layout.Part, f func(a, b tuple, t value) tuple) func(*vec.Program) {
	return func(p *vec.Program) {
		dst := p.Arg("dst", keys)
		a := p.Arg("a", keys).OrFirst()
		b := p.Arg("b", keys).OrFirst()
		t := p.Arg("t", weights)
		dst.Store(f(a.Load(), b.Load(), t.Load()[0])...)
	}
}

// A lerp starts from the nearer end. With one t for all, the caller picks that end: Lerp is given
// it as a, and a pose has a formula for either.
var (
	Slerp      = blend(layout.Quat, layout.Shared, slerp)
	SlerpEach  = blend(layout.Quat, layout.Number, slerp)
	Lerp       = blend(layout.Vector, layout.Shared, lerpFromA)
	LerpEach   = blend(layout.Vector, layout.Number, lerpFromNearer)
	Blend      = blend(layout.Pose, layout.Shared, posesBy(lerpFromA))
	BlendFromB = blend(layout.Pose, layout.Shared, posesBy(lerpFromB))
	BlendEach  = blend(layout.Pose, layout.Number, posesBy(lerpFromNearer))
)

func lerpFromA(a, b tuple, t value) tuple {
	return a.each(func(i int, x value) value { return x.Sub(t.Mul(x.Sub(b[i]))) })
}

func lerpFromB(a, b tuple, t value) tuple { return lerpFromA(b, a, t.Const(1).Sub(t)) }

func lerpFromNearer(a, b tuple, t value) tuple {
	early := t.Less(t.Const(0.5))
	weight := early.Select(t, t.Const(1).Sub(t))
	return a.each(func(i int, _ value) value {
		near, far := early.Select(a[i], b[i]), early.Select(b[i], a[i])
		return lerpFromA(tuple{near}, tuple{far}, weight)[0]
	})
}

// posesBy slerps the rotations and lerps the rest.
func posesBy(lerp func(a, b tuple, t value) tuple) func(a, b tuple, t value) tuple {
	const rest = layout.PoseTranslation
	return func(a, b tuple, t value) tuple {
		return append(slerp(a[:rest], b[:rest], t), lerp(a[rest:], b[rest:], t)...)
	}
}

// CopyPose is Copy, but may work in place.
func CopyPose(p *vec.Program) {
	dst := p.Arg("dst", layout.Pose)
	dst.Store(p.Arg("src", layout.Pose).OrFirst().Load()...)
}
