package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// ToQuatBestFit finds one pair of singular vectors, and then the best angle about them.
func ToQuatBestFit(p *vec.Program) { convert(p, layout.Quat, layout.Mat, bestFit) }

func bestFit(m matrix) tuple {
	number := m[0].Const
	x, y, z := m.columns()
	size := x.sumAbs().Add(y.sumAbs()).Add(z.sumAbs())
	m = matrix(tuple(m).scale(moderating(size)))
	for _, i := range []int{0, 4, 8} {
		m[i] = size.Equal(number(0)).Select(number(1), m[i])
	}
	x, y, z = m.columns()
	right, det := isolatedAxis(x, y, z)
	image := combine(x, y, z, right)
	cofactorImage := combine(y.cross(z), z.cross(x), x.cross(y), right)
	left := choose(det.Less(number(0)), cofactorImage, image).unit()
	k := productsOf(m, left.dot(image).Neg())

	a := dayColumn(fromColumns(left.scale(right[0]), left.scale(right[1]), left.scale(right[2])), number(1))
	reflected := times(k, a)
	b := halfTurned(left, a)
	cos, sin := a.dot(reflected), b.dot(reflected)
	major := cos.Mul(cos).Add(sin.Mul(sin)).Sqrt().Add(cos.Abs().Add(cos.ByType(0x1p-55, 0x1p-255)))
	of := choose(cos.Less(number(0)), tuple{sin, major}, tuple{major, sin})
	return a.scale(of[0]).add(b.scale(of[1])).unit()
}

// isolatedAxis gives a det below 0 if the axis is that of the smallest singular value.
func isolatedAxis(x, y, z tuple) (axis tuple, det value) {
	number := x[0].Const
	xx, yy, zz := x.dot(x), y.dot(y), z.dot(z)
	mean := xx.Add(yy).Add(zz).Mul(number(1.0 / 3))
	xx, yy = xx.Sub(mean), yy.Sub(mean)
	diagonal, off := tuple{xx, yy, xx.Add(yy).Neg()}, tuple{y.dot(z), x.dot(z), x.dot(y)}
	s := number(6).Div(diagonal.dot(diagonal).Add(off.dot(off).Twice()).Add(xx.ByType(0x8p-126, 0x8p-1022))).Sqrt()
	diagonal, off = diagonal.scale(s), off.scale(s)
	x, y, z = symmetric(diagonal, off)
	det = x.dot(y.cross(z))

	root := det.Abs().Mul(number(0.134)).Add(number(1.732))
	for range map[vec.Type]int{vec.F32: 2, vec.F64: 3}[det.Type] {
		square := root.Mul(root)
		root = square.Mul(root.Twice()).Add(det.Abs()).Div(square.Sub(number(1)).Mul(number(3)))
	}
	root = root.Xor(signIfNegative(det))

	x, y, z = symmetric(diagonal.sub(tuple{root, root, root}), off)
	x, y, z = y.cross(z), z.cross(x), x.cross(y)
	yLonger := x[0].Less(y[1])
	zLongest := yLonger.Select(y[1], x[0]).Less(z[2])
	return choose(zLongest, z, choose(yLonger, y, x)).unit(), det
}

func symmetric(diagonal, off tuple) (x, y, z tuple) {
	return tuple{diagonal[0], off[2], off[1]}, tuple{off[2], diagonal[1], off[0]}, tuple{off[1], off[0], diagonal[2]}
}

func combine(x, y, z, v tuple) tuple { return x.scale(v[0]).add(y.scale(v[1])).add(z.scale(v[2])) }

func halfTurned(axis, q tuple) tuple {
	return append(axis.scale(q[3]).add(axis.cross(q[:3])), axis.dot(q[:3]).Neg())
}
