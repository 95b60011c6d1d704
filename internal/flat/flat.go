// Package flat draws the line below which a determinant has no sign, for package scalar,
// the formulas and the error messages alike.
package flat

// A determinant's rounding error is under 8 roundings of the product of the column
// lengths. These are the squares of that ratio.
const (
	Ratio32 = (8 * 0x1p-24) * (8 * 0x1p-24)
	Ratio64 = (8 * 0x1p-53) * (8 * 0x1p-53)
)
