// Package numeric holds what package scalar, the formulas and the error messages
// share: the lines between rounding noise and information, and the polynomials of slerp.
package numeric

// A rounding is half the distance from 1 to the next float.
const (
	Rounding32 = 0x1p-24
	Rounding64 = 0x1p-53
)

// A determinant's rounding error is under 8 roundings of the product of the column
// lengths. These are the squares of that ratio.
const (
	Flat32 = (8 * Rounding32) * (8 * Rounding32)
	Flat64 = (8 * Rounding64) * (8 * Rounding64)
)

// Cancellation is how many times its own size the sizes of a determinant's six terms must add up
// to, before it is worked out from exact products.
const Cancellation = 16

// These count roundings.
const (
	// Determinant is the noise in one, beside the sum of |element · cofactor| over all nine.
	Determinant = 16
	// Unit is how far from 1 the squared length of a unit quaternion may be.
	Unit = 8
	// Noise is how much of one column may lie along another, beside the longest column, in a
	// matrix that has no shear.
	Noise = 32
	// Harmless is how far such noise may pull a column, beside the longest.
	Harmless = 64
)
