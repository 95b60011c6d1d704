package scalar

import "github.com/quatmat/quatmat/internal/numeric"

// Compose returns the matrix that scales by s and then rotates by the unit
// quaternion r: [ToMat] with each column multiplied by its scale.
func Compose[F Float](r Quat[F], s Vec[F]) Mat[F] {
	m := ToMat(r)
	return Mat[F]{
		F(m.M00 * s.X), F(m.M01 * s.Y), F(m.M02 * s.Z),
		F(m.M10 * s.X), F(m.M11 * s.Y), F(m.M12 * s.Z),
		F(m.M20 * s.X), F(m.M21 * s.Y), F(m.M22 * s.Z),
	}
}

// Decompose splits m into a rotation and a scale per axis. If m has no shear,
// [Compose] gives it back.
//
// The scales are the lengths of the columns, and s.X is negative if m is a
// mirror. The rotation is the one nearest to the columns over their scales, so
// shear is dropped. A zero column gets scale 0 and an axis that completes a
// right-handed frame; the zero matrix gives the identity. r is a unit quaternion
// for every finite m whose elements are under a third of the largest float.
//
// A matrix whose columns lie in one plane, to within rounding, is flat and no mirror.
//
// Rounding noise in a short column does not turn the longer ones: if some rotation and
// scale give m to within a few roundings of its largest element, Compose of the result
// is within 1e-5 of that element (1e-13 for float64).
//
// Where all the columns are nearly parallel, as in float32 [1 1 0; 0 −1e-4 0; 0 0 0], r
// can be 180° from the nearest rotation. [ToQuatBestFit] has no such limit.
func Decompose[F Float](m Mat[F]) (r Quat[F], s Vec[F]) {
	x, y, z := m.columns()
	x, s.X = direction(x)
	y, s.Y = direction(y)
	z, s.Z = direction(z)
	det := x.dot(y.cross(z))
	if F(det*det) <= byType[F](numeric.Flat32, numeric.Flat64) {
		det = 0
	}
	mirror := negateIfNegative(1, det)
	if columns := (frame[F]{{x, s.X}, {y, s.Y}, {z, s.Z}}); columns.noisy() {
		if columns.shortestIsNoise() {
			mirror = 1
		}
		x, y, z = columns.straightened()
		det = 0
	}
	x, s.X = x.scale(mirror), F(s.X*mirror)

	p := polarOf(x, y, z, abs(det))
	if p.cofactorNorm < byType[F](0x1p-22, 0x1p-51) {
		// With one direction or none, the closed form is 0/0. K then has two equal
		// leading eigenvalues, and any mix of their vectors is a nearest rotation.
		// Adding zero clears −0, so that a zero matrix picks the identity.
		var zero Vec[F]
		p.rotation = fromColumns(x.add(zero), y.add(zero), z.add(zero))
		p.scale = max(sqrt(x.dot(x)+y.dot(y)+z.dot(z)), 0.5)
	}
	return dominantQuat(p.rotation, p.scale), s
}

// direction returns v over its length, or zero if v is zero, and that length.
func direction[F Float](v Vec[F]) (Vec[F], F) {
	tiny := smallestNormal[F]()
	p, twoOverP := binade(v.sumAbs() + tiny)
	v = v.scale(twoOverP)
	length := sqrt(v.dot(v))
	return v.scale(1 / (length + tiny)), F(F(length*0.5) * p)
}
