package scalar

// ToQuatBestFit returns the unit quaternion of the rotation R closest to m, whatever
// m's rank or determinant: U diag(1, 1, det UVᵀ) Vᵀ from its singular value
// decomposition. Aligning point sets (Kabsch, Wahba) and shape matching ask for it.
//
// Where several rotations are equally close, it returns one of them, and for the zero
// matrix the identity. The result is NaN only if m is not finite.
//
// With singular values σ₁ ≥ σ₂ ≥ |σ₃|, and σ₃ signed like the determinant, the gap
// (σ₂ + σ₃)/σ₁ says how well m determines R. From a gap of 0.1, each element of R is
// within 1e-5 of the SVD's (5e-13 for float64). At any gap, tr(Rᵀm) is within a few
// roundings of the largest possible.
func ToQuatBestFit[F Float](m Mat[F]) Quat[F] {
	// R takes each right singular vector to its left one. One such pair can always be
	// found accurately, and it leaves only an angle, which has a closed form.
	x, y, z := m.columns()
	size := x.sumAbs() + y.sumAbs() + z.sumAbs()
	s := moderating(size)
	x, y, z = x.scale(s), y.scale(s), z.scale(s)
	if size == 0 {
		x.X, y.Y, z.Z = 1, 1, 1
	}
	right, smallest := isolatedAxis(x, y, z)
	image := combine(x, y, z, right)
	left := image
	if smallest {
		// The cofactors give the direction even where m flattens or reverses it.
		left = combine(y.cross(z), z.cross(x), x.cross(y), right)
	}
	left = left.unit()

	// The quaternions that take right to left are the mixes of these two.
	pair := fromColumns(left.scale(right.X), left.scale(right.Y), left.scale(right.Z))
	a := productsOf(pair, 1)[dayColumn(pair)]
	b := halfTurned(left, a)

	// On their plane, this K is the reflection [cos sin; sin −cos] about the best mix.
	k := productsOf(fromColumns(x, y, z), -left.dot(image))
	reflected := k.times(a)
	cos, sin := a.dot(reflected), b.dot(reflected)
	// The constant picks a where every mix is as good.
	ofA, ofB := sqrt(F(cos*cos)+F(sin*sin))+(abs(cos)+byType[F](0x1p-55, 0x1p-255)), sin
	if cos < 0 {
		ofA, ofB = ofB, ofA
	}
	return a.scale(ofA).add(b.scale(ofB)).unit()
}

// isolatedAxis returns the right singular vector of the largest or the smallest singular
// value of the matrix with columns x, y, z: whichever is further from the middle one.
func isolatedAxis[F Float](x, y, z Vec[F]) (axis Vec[F], smallest bool) {
	// MᵀM less its mean eigenvalue, scaled so that the eigenvalues solve λ³ − 3λ = det.
	xx, yy, zz := x.dot(x), y.dot(y), z.dot(z)
	mean := F((xx + yy + zz) * (1.0 / 3))
	xx, yy = xx-mean, yy-mean
	diagonal, off := Vec[F]{xx, yy, -(xx + yy)}, Vec[F]{y.dot(z), x.dot(z), x.dot(y)}
	squares := off.dot(off)
	s := sqrt(6 / (diagonal.dot(diagonal) + (squares + squares) + F(8*smallestNormal[F]())))
	diagonal, off = diagonal.scale(s), off.scale(s)
	x, y, z = symmetric(diagonal, off)
	det := x.dot(y.cross(z))

	// The root furthest from 0 has a size between √3 and 2, and no other is near it.
	root := F(abs(det)*0.134) + 1.732
	for range int(byType[F](2, 3)) {
		square := F(root * root)
		root = (F(square*(root+root)) + abs(det)) / F((square-1)*3)
	}
	root = negateIfNegative(root, det)

	// Every column of the cofactors of A − λI lies along the axis. Take the longest.
	x, y, z = symmetric(diagonal.sub(Vec[F]{root, root, root}), off)
	x, y, z = y.cross(z), z.cross(x), x.cross(y)
	axis, longest := x, x.X
	if longest < y.Y {
		axis, longest = y, y.Y
	}
	if longest < z.Z {
		axis = z
	}
	return axis.unit(), det < 0
}

// symmetric returns the columns of a matrix. off is the elements 12, 02 and 01.
func symmetric[F Float](diagonal, off Vec[F]) (x, y, z Vec[F]) {
	return Vec[F]{diagonal.X, off.Z, off.Y}, Vec[F]{off.Z, diagonal.Y, off.X}, Vec[F]{off.Y, off.X, diagonal.Z}
}

// combine multiplies v by the matrix with columns x, y, z.
func combine[F Float](x, y, z, v Vec[F]) Vec[F] {
	return x.scale(v.X).add(y.scale(v.Y)).add(z.scale(v.Z))
}

// halfTurned returns q followed by a half turn about a unit axis.
func halfTurned[F Float](axis Vec[F], q Quat[F]) Quat[F] {
	v := Vec[F]{q.X, q.Y, q.Z}
	turned := axis.scale(q.W).add(axis.cross(v))
	return Quat[F]{turned.X, turned.Y, turned.Z, -axis.dot(v)}
}
