package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// A check has the arguments that every Check formula takes.
type check struct{ src, tol, flags *vec.Arg }

func newCheck(p *vec.Program, part layout.Part) check {
	return check{p.Arg("src", part), p.Arg("tol", layout.Shared), p.Arg("flags", layout.Shared)}
}

// CheckQuats wants a length within the tolerance of 1.
func CheckQuats(p *vec.Program) {
	c := newCheck(p, layout.Quat)
	q := tuple(c.src.Load())
	c.require(c.within(q.dot(q).Sqrt().Sub(p.Const(1))))
}

// CheckMats wants MᵀM within the tolerance of the identity, and no mirror.
func CheckMats(p *vec.Program) {
	c := newCheck(p, layout.Mat)
	x, y, z := matrix(c.src.Load()).columns()
	one := p.Const(1)
	c.require(
		c.within(x.dot(x).Sub(one)), c.within(y.dot(y).Sub(one)), c.within(z.dot(z).Sub(one)),
		c.within(x.dot(y)), c.within(x.dot(z)), c.within(y.dot(z)),
		surelyProper(x, y, z),
	)
}

func (c check) within(deviation value) value { return deviation.Abs().LessEqual(c.tol.Load()[0]) }

// require sets a lane of the flags to 1 where a mask is clear.
func (c check) require(masks ...value) {
	number := masks[0].Const
	bad := number(0)
	for _, good := range masks {
		bad = good.Select(bad, number(1))
	}
	// Only this last select waits for the step before.
	c.flags.Store(bad.Equal(number(0)).Select(c.flags.Load()[0], bad))
}
