package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/numeric"
)

// ToQuatPrecise is K u / 4|u| for Day's estimate u, or K u / |K u| if that is not unit: in
// float64 for float32, and in twofolds for float64.
func ToQuatPrecise(p *vec.Program) {
	if p.Type == vec.F32 {
		convert(p, layout.Quat, layout.Mat, widened(p, columnsAlongDay))
	} else {
		convert(p, layout.Quat, layout.Mat, twofoldColumnsAlongDay)
	}
}

func columnsAlongDay(m matrix) tuple {
	u, number := day(m), m[0].Const
	along := times(productsOf(m, number(1)), u)
	squared, scale := along.dot(along), number(3).Sub(u.dot(u)).Mul(number(0.125))
	unit := scale.Mul(scale).Mul(squared).Sub(number(1)).Abs().LessEqual(number(numeric.Unit * numeric.Rounding32))
	return along.scale(unit.Select(scale, number(1).Div(squared.Sqrt())))
}

func twofoldColumnsAlongDay(m matrix) tuple {
	u := day(m)
	m00, m01, m02, m10, m11, m12, m20, m21, m22 := m.elements()
	one := m00.Const(1)
	squared := exactProduct(u[0], u[0]).add(exactProduct(u[1], u[1])).add(exactProduct(u[2], u[2]).add(exactProduct(u[3], u[3])))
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

	rough := tuple{k[0].value, k[1].value, k[2].value, k[3].value}
	s := one.Div(rough.dot(rough).Sqrt())
	q := rough.each(func(i int, v value) value { return v.Sub(k[i].excess.Add(v.Mul(overlength))).Mul(one.Const(0.25)) })
	unit := q.dot(q).Sub(one).Abs().LessEqual(roundings(one, numeric.Unit))
	return q.each(func(i int, v value) value { return unit.Select(v, k[i].scale(s).round()) })
}
