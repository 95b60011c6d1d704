package scalar

import "github.com/quatmat/quatmat/internal/numeric"

// ToQuatPrecise is [ToQuatOverkill] in extended precision, rounded once, with
// the sign of [ToQuat]. It has the lowest error of all the methods: use it, with
// [ToMatPrecise], where conversions are repeated or their results stored.
//
// The result is a unit quaternion to within 1e-6 (2e-15 for float64), even if m's
// scale has drifted, so repeated round trips add up only their rounding errors.
// Like ToQuat it finds the right rotation only for a pure one.
func ToQuatPrecise[F Float](m Mat[F]) Quat[F] {
	// Each column of K is measured along Day's estimate u. That is its length, but
	// signed, and without the noise across u that swamps a component near 0.
	wide := convertMat[float64](m)
	u := ToQuat(wide)
	if !is32[F]() {
		return convertQuat[F](twofoldColumnsAlong(wide, u))
	}
	k := productsOf(wide, 1)
	along := k.times(u)
	squared := along.dot(along)
	// |u| is so near 1 that 1/|u| is (3 − |u|²)/2.
	scale := float64((3 - u.dot(u)) * 0.125)
	if !(abs(float64(float64(scale*scale)*squared)-1) <= numeric.Unit*numeric.Rounding32) {
		scale = 1 / sqrt(squared)
	}
	return convertQuat[F](along.scale(scale))
}

// twofoldColumnsAlong is K u / 4|u| with a single rounding, or K u / |K u| if that is not unit.
func twofoldColumnsAlong(m Mat[float64], u Quat[float64]) Quat[float64] {
	square := func(x float64) twofold { return exactProduct(x, x) }
	squared := square(u.X).add(square(u.Y)).add(square(u.Z).add(square(u.W)))
	overlength := float64(((squared.value - 1) - squared.excess) * 0.5)
	along := func(x, y, z, w twofold) twofold {
		return x.scale(u.X).add(y.scale(u.Y)).add(z.scale(u.Z).add(w.scale(u.W)))
	}
	plus, minus := exactSum(1, m.M22), exactDifference(1, m.M22)
	sum, difference := exactSum(m.M00, m.M11), exactDifference(m.M00, m.M11)
	wx, yz := exactDifference(m.M21, m.M12), exactSum(m.M21, m.M12)
	wy, xz := exactDifference(m.M02, m.M20), exactSum(m.M02, m.M20)
	wz, xy := exactDifference(m.M10, m.M01), exactSum(m.M10, m.M01)
	x, y := along(minus.add(difference), xy, xz, wx), along(xy, minus.sub(difference), yz, wy)
	z, w := along(xz, yz, plus.sub(sum), wz), along(wx, wy, wz, plus.add(sum))

	quarter := func(c twofold) float64 { return float64((c.value - (c.excess + float64(c.value*overlength))) * 0.25) }
	q := Quat[float64]{quarter(x), quarter(y), quarter(z), quarter(w)}
	if abs(q.dot(q)-1) <= numeric.Unit*numeric.Rounding64 {
		return q
	}
	rough := Quat[float64]{x.value, y.value, z.value, w.value}
	s := 1 / sqrt(rough.dot(rough))
	return Quat[float64]{x.scale(s).round(), y.scale(s).round(), z.scale(s).round(), w.scale(s).round()}
}
