package formula

import (
	"slices"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/numeric"
)

// ToQuatPrecise is K u / 4|u| for Day's estimate u, or K u / |K u| if that is not unit: in
// float64 for float32, and in twofolds for float64.
func ToQuatPrecise(p *vec.Program) {
	if p.Type == vec.F32 {
		convert(p, layout.Quat, layout.Mat, widened(p, func(m matrix) tuple { return columnsAlongDay(p, m) }))
	} else {
		convert(p, layout.Quat, layout.Mat, func(m matrix) tuple { return twofoldColumnsAlongDay(p, m) })
	}
}

func columnsAlongDay(p *vec.Program, m matrix) tuple {
	u, number := day(m), m[0].Const
	along := times(productsOf(m, number(1)), u)
	squared, scale := along.dot(along), number(3).Sub(u.dot(u)).Mul(number(0.125))
	unit := scale.Mul(scale).Mul(squared).Sub(number(1)).Abs().LessEqual(number(numeric.Unit * numeric.Rounding32))
	return along.scale(p.Usually(unit, tuple{scale}, tuple{squared}, reciprocalRoot)[0])
}

func reciprocalRoot(p *vec.Program, x []value) []value { return tuple{p.Const(1).Div(x[0].Sqrt())} }

func twofoldColumnsAlongDay(p *vec.Program, m matrix) tuple {
	u := day(m)
	m00, m01, m02, m10, m11, m12, m20, m21, m22 := m.elements()
	one := m00.Const(1)
	square := func(i int) twofold { return exactProduct(u[i], u[i]) }
	squared := square(0).add(square(1)).add(square(2).add(square(3)))
	overlength := squared.value.Sub(one).Sub(squared.excess).Mul(one.Const(0.5))
	along := func(x, y, z, w twofold) twofold {
		return x.scale(u[0]).add(y.scale(u[1])).add(z.scale(u[2]).add(w.scale(u[3])))
	}
	plus, minus := exactSum(one, m22), exactDifference(one, m22)
	sum, difference := exactSum(m00, m11), exactDifference(m00, m11)
	wx, yz := exactDifference(m21, m12), exactSum(m21, m12)
	wy, xz := exactDifference(m02, m20), exactSum(m02, m20)
	wz, xy := exactDifference(m10, m01), exactSum(m10, m01)
	k := []twofold{
		along(minus.add(difference), xy, xz, wx),
		along(xy, minus.sub(difference), yz, wy),
		along(xz, yz, plus.sub(sum), wz),
		along(wx, wy, wz, plus.add(sum)),
	}

	values := tuple{k[0].value, k[1].value, k[2].value, k[3].value}
	excesses := tuple{k[0].excess, k[1].excess, k[2].excess, k[3].excess}
	q := values.each(func(i int, v value) value {
		return v.Sub(excesses[i].Add(v.Mul(overlength))).Mul(one.Const(0.25))
	})
	unit := q.dot(q).Sub(one).Abs().LessEqual(roundings(one, numeric.Unit))
	return p.Usually(unit, q, slices.Concat(values, excesses), twofoldUnit)
}

// twofoldUnit takes the four values of a quaternion, and then their excesses.
func twofoldUnit(p *vec.Program, in []value) []value {
	values, excesses := tuple(in[:4]), in[4:]
	s := p.Const(1).Div(values.dot(values).Sqrt())
	return values.each(func(i int, v value) value { return twofold{v, excesses[i]}.scale(s).round() })
}
