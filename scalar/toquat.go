package scalar

// ToQuat returns the unit quaternion of the rotation matrix m. It is the
// default: Day's method without branches, sound at every angle.
//
// The component that the method solves for, which is at least 1/2 in size, comes
// out positive, so the sign can jump between nearby rotations. A matrix with
// scale, shear or a mirror gives a wrong answer; see [ToQuatNearest] and
// [Decompose].
func ToQuat[F Float](m Mat[F]) Quat[F] {
	s0 := signBit(m.M22)
	a := m.M00 + flipSign(m.M11, s0)
	s1 := signBit(a)
	sp := s0 ^ s1
	e0 := (1 + abs(m.M22)) + abs(a)
	e1 := m.M10 - flipSign(m.M01, s0)
	e2 := m.M02 - flipSign(m.M20, sp)
	e3 := m.M21 - flipSign(m.M12, s1)
	scale := 0.5 / sqrt(e0)

	var q [4]F
	i := 2*s0 + sp
	q[i&3], q[(i^1)&3], q[(i^2)&3], q[(i^3)&3] = F(e3*scale), F(e2*scale), F(e1*scale), F(e0*scale)
	return Quat[F]{q[0], q[1], q[2], q[3]}
}

// ToQuatDay is Day's method as published, with two branches. It gives the bits
// of [ToQuat] and has the same limits. It is here for comparison: the branches
// mispredict on varied rotations.
func ToQuatDay[F Float](m Mat[F]) Quat[F] {
	k := productsOf(m, 1)
	return k.quat(dayColumn(m))
}

// ToQuatStandard is the textbook method, which solves for W if the trace is
// positive and else for a large one of X, Y and Z. Use it to compare with other
// libraries. It is sound at every angle, with slightly more error than [ToQuat]
// and the same need for a pure rotation.
func ToQuatStandard[F Float](m Mat[F]) Quat[F] {
	k := productsOf(m, 1)
	switch {
	case m.M00+m.M11+m.M22 > 0:
		return k.quat(columnW)
	case m.M00-m.M11-m.M22 > 0:
		return k.quat(columnX)
	case m.M11 > m.M22:
		return k.quat(columnY)
	}
	return k.quat(columnZ)
}

// ToQuatSmallAngle always solves for W, so W is never negative. Use it only for
// rotations known to be within 90°. The error grows from there, and near 180°
// the result is arbitrary or NaN.
func ToQuatSmallAngle[F Float](m Mat[F]) Quat[F] {
	k := productsOf(m, 1)
	return k.quat(columnW)
}

// ToQuatAlmostBranchFree is [ToQuatSmallAngle] when 4W² > cut, and [ToQuat]
// otherwise. Use it where a branch that is nearly always taken matters more than
// error, which grows as 1/√cut: a cut of 0.1 takes the first path for 80% of
// uniform rotations at 3.5 to 5 times the peak error of ToQuat.
func ToQuatAlmostBranchFree[F Float](m Mat[F], cut F) Quat[F] {
	if k := productsOf(m, 1); k[columnW].W > cut {
		return k.quat(columnW)
	}
	return ToQuat(m)
}

// ToQuatMagnitudes takes each component from the diagonal of m alone, with W
// not negative. Use it only to compare with software that does the same.
//
// A component near 0 loses half its digits, which is some 0.03° in float32, and
// at 180° the signs are lost, so the result can be another rotation entirely.
func ToQuatMagnitudes[F Float](m Mat[F]) Quat[F] {
	k := productsOf(m, 1)
	d := k.diagonal()
	magnitudes := Quat[F]{sqrt(abs(d[0])), sqrt(abs(d[1])), sqrt(abs(d[2])), sqrt(abs(d[3]))}.scale(0.5)
	signs := k[columnW]
	signs.W = 1
	return withSigns(magnitudes, signs)
}
