package formula

import (
	"math"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/numeric"
)

// ToQuatNearest is the quaternion of the polar factor, or NaN unless the
// determinant is surely positive.
func ToQuatNearest(p *vec.Program) {
	dst, src := p.Arg("dst", layout.Quat), p.Arg("src", layout.Mat)
	x, y, z := matrix(src.Load()).columns()
	_, s := binade(x.sumAbs().Add(y.sumAbs()).Add(z.sumAbs()))
	x, y, z = x.scale(s), y.scale(s), z.scale(s)
	proper := surelyProper(x, y, z)
	rotation, scale := polarOf(x, y, z, x.dot(y.cross(z)))
	dst.Store(dominantQuat(rotation, proper.Select(scale, p.Const(math.NaN())))...)
}

// surelyProper is the mask of a determinant above its own rounding error.
func surelyProper(x, y, z tuple) value {
	det := x.dot(y.cross(z))
	squaredLengths := x.dot(x).Mul(y.dot(y)).Mul(z.dot(z))
	doubt := squaredLengths.Mul(det.ByType(numeric.Flat32, numeric.Flat64)).Add(smallestNormal(det))
	return doubt.Less(det.Mul(det.Abs()))
}

func cofactorNorm(x, y, z tuple) value {
	cx, cy, cz := y.cross(z), z.cross(x), x.cross(y)
	return cx.dot(cx).Add(cy.dot(cy)).Add(cz.dot(cz))
}

// polarOf returns scale times the rotation factor, by Markley's closed form.
func polarOf(x, y, z tuple, det value) (rotation matrix, scale value) {
	xx, yy, zz := x.dot(x), y.dot(y), z.dot(z)
	norm := xx.Add(yy).Add(zz)
	bound := norm.Const(3).Mul(norm).Sqrt()
	cofactors := cofactorNorm(x, y, z)

	det2, half := det.Twice(), det.Const(0.5)
	kappa := cofactors.Add(det2.Mul(bound)).Sqrt()
	xy, xz, yz := x.dot(y), x.dot(z), y.dot(z)
	lambda := norm.Add(kappa.Twice()).Sqrt()
	for range map[vec.Type]int{vec.F32: 2, vec.F64: 4}[det.Type] {
		step := kappa.Mul(kappa).Sub(cofactors.Add(det2.Mul(lambda))).Mul(half).Div(kappa.Mul(lambda).Sub(det))
		kappa = kappa.Sub(step.Mul(lambda.Sub(step.Mul(half))))
		lambda = lambda.Sub(step)
	}

	return fromColumns(
		x.scale(kappa.Add(yy.Add(zz))).sub(y.scale(xy).add(z.scale(xz))).add(y.cross(z).scale(lambda)),
		y.scale(kappa.Add(xx.Add(zz))).sub(x.scale(xy).add(z.scale(yz))).add(z.cross(x).scale(lambda)),
		z.scale(kappa.Add(xx.Add(yy))).sub(x.scale(xz).add(y.scale(yz))).add(x.cross(y).scale(lambda)),
	), kappa.Mul(lambda).Sub(det)
}

// dominantQuat is K times Day's column, normalised.
func dominantQuat(m matrix, scale value) tuple {
	_, s := binade(scale)
	column := dayColumn(m, scale).scale(s)
	return times(productsOf(m, scale), column).unit()
}
