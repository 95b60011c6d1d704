package scalar

import (
	"math"

	"github.com/quatmat/quatmat/internal/numeric"
)

// ToQuatNearest returns the unit quaternion of the rotation closest to m, the
// U Vᵀ of its singular value decomposition. Use it for a matrix that is noisy,
// scaled or sheared.
//
// The result is NaN if the determinant is zero or negative, or so near zero
// that rounding decides its sign. [ToQuatBestFit] and [Decompose] accept such
// matrices.
//
// For condition numbers up to 10, at any overall scale from 1e-30 to 1e30, each
// element of the result's matrix is within 1e-6 of the SVD's (1e-13 for float64).
// Beyond 10, one small singular value costs no accuracy. With two, the error
// grows to about 2e-8 times the condition number (2e-16 for float64). NaN sets in
// once the determinant is under 5e-7 times the product of the column lengths
// (1e-15 for float64): for two small singular values, at a condition number of a
// few thousand (some tens of millions for float64). Results that only just escape
// it can be much further off.
func ToQuatNearest[F Float](m Mat[F]) Quat[F] {
	x, y, z := m.columns()
	_, s := binade(x.sumAbs() + y.sumAbs() + z.sumAbs())
	x, y, z = x.scale(s), y.scale(s), z.scale(s)
	det := x.dot(y.cross(z))
	p := polarOf(x, y, z, det)
	doubt := F(p.squaredLengths*byType[F](numeric.Flat32, numeric.Flat64)) + smallestNormal[F]()
	if !(doubt < F(det*abs(det))) {
		nan := F(math.NaN())
		return Quat[F]{nan, nan, nan, nan}
	}
	return dominantQuat(p.rotation, p.scale)
}

// polar is the rotation factor of a matrix, and what was learnt on the way.
type polar[F Float] struct {
	rotation       Mat[F] // scale times the rotation
	scale          F
	cofactorNorm   F // squared; near 0 when the rank is below 2
	squaredLengths F // the product over the three columns
}

// polarOf evaluates Markley's closed form (FOAM, 1993) for the matrix M with
// columns x, y, z, cofactor matrix C and singular values σ:
//
//	(κλ − det M) R = M ((κ + ‖M‖²) I − MᵀM) + λ C
//
// where λ = σ₁ + σ₂ + σ₃ and κ = σ₁σ₂ + σ₂σ₃ + σ₃σ₁. Those two solve
// λ² = ‖M‖² + 2κ and κ² = ‖C‖² + 2λ det M. An error in them stretches R but
// does not turn it, and dominantQuat removes the stretch to first order.
func polarOf[F Float](x, y, z Vec[F], det F) polar[F] {
	xx, yy, zz := x.dot(x), y.dot(y), z.dot(z)
	cx, cy, cz := y.cross(z), z.cross(x), x.cross(y)
	norm, cofactorNorm := xx+yy+zz, cx.dot(cx)+cy.dot(cy)+cz.dot(cz)

	// Newton's method from λ ≤ √3 ‖M‖, which puts κ at most 17% too high.
	det2 := det + det
	kappa := sqrt(cofactorNorm + F(det2*sqrt(F(3*norm))))
	lambda := sqrt(norm + (kappa + kappa))
	for range int(byType[F](2, 4)) {
		step := F((F(kappa*kappa)-(cofactorNorm+F(det2*lambda)))*0.5) / (F(kappa*lambda) - det)
		kappa -= F(step * (lambda - F(step*0.5)))
		lambda -= step
	}

	xy, xz, yz := x.dot(y), x.dot(z), y.dot(z)
	return polar[F]{
		rotation: fromColumns(
			x.scale(kappa+(yy+zz)).sub(y.scale(xy).add(z.scale(xz))).add(cx.scale(lambda)),
			y.scale(kappa+(xx+zz)).sub(x.scale(xy).add(z.scale(yz))).add(cy.scale(lambda)),
			z.scale(kappa+(xx+yy)).sub(x.scale(xz).add(y.scale(yz))).add(cz.scale(lambda)),
		),
		scale:          F(kappa*lambda) - det,
		cofactorNorm:   cofactorNorm,
		squaredLengths: F(F(xx*yy) * zz),
	}
}

// dominantQuat returns the unit quaternion of m, which is close to scale times a
// rotation, by one step of power iteration on K from Day's column.
func dominantQuat[F Float](m Mat[F], scale F) Quat[F] {
	k := productsOf(m, scale)
	_, s := binade(scale)
	return k.times(k[dayColumn(m)].scale(s)).unit()
}
