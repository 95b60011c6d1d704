package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// ToQuat is Day's column of K = 4 q qᵀ, times 0.5/√(its diagonal element).
func ToQuat(p *vec.Program) { convert(p, layout.Quat, layout.Mat, day) }

func day(m matrix) tuple {
	one := m[0].Const(1)
	scale := one.Const(0.5).Div(dayDiagonal(m, one).Sqrt())
	return dayColumn(m, one).scale(scale)
}

// dayDiagonal is the diagonal element of dayColumn.
func dayDiagonal(m matrix, scale value) value {
	a := m[0].Add(m[4].Xor(m[8].Sign()))
	return scale.Add(m[8].Abs()).Add(a.Abs())
}

// dayColumn returns the column of scale·K that Day's method picks, built from
// sign bits and put in order by two rounds of swaps.
func dayColumn(m matrix, scale value) tuple {
	m00, m01, m02, m10, m11, m12, m20, m21, m22 := m.elements()
	s0 := m22.Sign()
	s1 := m00.Add(m11.Xor(s0)).Sign()
	sp := s0.Xor(s1)
	e := tuple{m21.Sub(m12.Xor(s1)), m02.Sub(m20.Xor(sp)), m10.Sub(m01.Xor(s0)), dayDiagonal(m, scale)}
	return swapIf(sp, 1, swapIf(s0, 2, e))
}

// swapIf exchanges components whose indexes differ by bit, where sign is set.
func swapIf(sign value, bit int, q tuple) tuple {
	return q.each(func(i int, v value) value { return sign.Negative().Select(q[i^bit], v) })
}

// productsOf returns the four columns of scale·K.
func productsOf(m matrix, scale value) [4]tuple {
	m00, m01, m02, m10, m11, m12, m20, m21, m22 := m.elements()
	plus, minus := scale.Add(m22), scale.Sub(m22)
	sum, difference := m00.Add(m11), m00.Sub(m11)
	wx, yz := m21.Sub(m12), m21.Add(m12)
	wy, xz := m02.Sub(m20), m02.Add(m20)
	wz, xy := m10.Sub(m01), m10.Add(m01)
	return [4]tuple{
		{minus.Add(difference), xy, xz, wx},
		{xy, minus.Sub(difference), yz, wy},
		{xz, yz, plus.Sub(sum), wz},
		{wx, wy, wz, plus.Add(sum)},
	}
}

// times is K q.
func times(k [4]tuple, q tuple) tuple {
	return q.each(func(i int, _ value) value { return k[i].dot(q) })
}
