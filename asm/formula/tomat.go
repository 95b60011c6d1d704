package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// ToMat is the unreduced form: m00 = (w² − y²) + (x² − z²), m01 = 2(xy − wz).
func ToMat(p *vec.Program) { convert(p, layout.Mat, layout.Quat, unreduced) }

// ToMatNormalized is ToMat over |q|².
func ToMatNormalized(p *vec.Program) { convert(p, layout.Mat, layout.Quat, normalized) }

func normalized(q tuple) matrix {
	s := q[0].Const(1).Div(q.dot(q))
	return matrix(tuple(unreduced(q)).scale(s))
}

// ToAxis is one column of ToMat. The other six elements are never scheduled.
func ToAxis(column int) func(*vec.Program) {
	return func(p *vec.Program) {
		convert(p, layout.Vector, layout.Quat, func(q tuple) tuple { return unreduced(q).column(column) })
	}
}

// ToMatPrecise is ToMat in float64 for float32, and in twofolds for float64.
func ToMatPrecise(p *vec.Program) {
	if p.Type == vec.F32 {
		convert(p, layout.Mat, layout.Quat, widened(p, unreduced))
	} else {
		convert(p, layout.Mat, layout.Quat, twofoldUnreduced)
	}
}

func twofoldUnreduced(q tuple) matrix {
	x, y, z, w := q[0], q[1], q[2], q[3]
	x2, y2, z2 := x.Twice(), y.Twice(), z.Twice()
	xy, wz := exactProduct(x2, y), exactProduct(z2, w)
	m01, m10 := xy.sub(wz).round(), xy.add(wz).round()
	xz, wy := exactProduct(x2, z), exactProduct(y2, w)
	m20, m02 := xz.sub(wy).round(), xz.add(wy).round()
	yz, wx := exactProduct(y2, z), exactProduct(x2, w)
	m12, m21 := yz.sub(wx).round(), yz.add(wx).round()
	xx, yy, zz, ww := exactProduct(x, x), exactProduct(y, y), exactProduct(z, z), exactProduct(w, w)
	m00 := ww.sub(yy).add(xx.sub(zz)).round()
	wwxx, yyzz := ww.sub(xx), yy.sub(zz)
	return matrix{m00, m01, m02, m10, wwxx.add(yyzz).round(), m12, m20, m21, wwxx.sub(yyzz).round()}
}

func unreduced(q tuple) matrix {
	x, y, z, w := q[0], q[1], q[2], q[3]
	squares := func(a, b value) value { return a.Add(b).Mul(a.Sub(b)) }
	x2, y2, z2 := x.Twice(), y.Twice(), z.Twice()
	xy, xz, yz := x2.Mul(y), x2.Mul(z), y2.Mul(z)
	wx, wy, wz := x2.Mul(w), y2.Mul(w), z2.Mul(w)
	wwyy, xxzz := squares(w, y), squares(x, z)
	wwxx, yyzz := squares(w, x), squares(y, z)
	return matrix{
		wwyy.Add(xxzz), xy.Sub(wz), xz.Add(wy),
		xy.Add(wz), wwxx.Add(yyzz), yz.Sub(wx),
		xz.Sub(wy), yz.Add(wx), wwxx.Sub(yyzz),
	}
}
