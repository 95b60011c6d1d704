package scalar

import "github.com/quatmat/quatmat/internal/numeric"

// Slerp returns the rotation that is the fraction t of the way from a to b, the short way
// round and at constant speed. It gives exactly a at t = 0, and at t = 1 whichever of b and
// −b is nearer to a. The keys may be equal or opposite, and must both be finite.
//
// For unit keys and t from 0 to 1, the result is within 2.5e-5° of the true one (3e-13° for
// float64). From t = −0.5 to 1.5 it is within 0.1°, and further out it soon means nothing.
// Keys that are only nearly unit give a result that is as nearly unit, and is turned: by up to
// 0.6° if they are 0.5% off.
func Slerp[F Float](a, b Quat[F], t F) Quat[F] {
	d := a.dot(b)
	ofA, ofB := numeric.SlerpWeights(abs(d), t)
	return a.scale(ofA).add(b.scale(flipSign(ofB, signBit(d))))
}
