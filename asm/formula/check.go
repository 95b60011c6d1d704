package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// A check has the arguments that every Check formula takes.
type check struct{ src, tol, flags *vec.Arg }

func newCheck(p *vec.Program, part layout.Part) check {
	return check{p.Arg("src", part), p.Arg("tol", layout.Shared), p.Arg("flags", layout.Flags)}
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

// CheckTransforms wants finite floats, a last row of 0 0 0 1 and columns at right angles.
// A float that is not finite makes a NaN of whatever it takes part in here.
func CheckTransforms(p *vec.Program) {
	c := newCheck(p, layout.Mat)
	x, y, z := matrix(c.src.Load()).columns()
	x, y, z = x.scale(moderating(x.sumAbs())), y.scale(moderating(y.sumAbs())), z.scale(moderating(z.sumAbs()))
	zero := p.Const(0)
	square := func(a, b tuple) value {
		allowed := c.tol.Load()[0].Mul(a.dot(a).Mul(b.dot(b)).Sqrt())
		return a.dot(b).Abs().Sub(allowed).LessEqual(zero)
	}
	border := tuple(c.src.Border())
	t, row := border[:3], border[3:]
	c.require(
		square(x, y), square(x, z), square(y, z),
		c.within(row[0].Add(t.scale(zero).sumAbs())), // NaN unless the translation is finite
		c.within(row[1]), c.within(row[2]), c.within(row[3].Sub(p.Const(1))),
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
