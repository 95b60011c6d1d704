// Package scalar converts or blends one rotation at a time, in pure Go. It is the reference:
// where an array function of package quatmat names a function here, it gives exactly its bits.
//
// It is not a fast path. Its functions take and return structs by value, so building a 4x4
// with [Compose] takes several times as long as a hand-written function that stores through a
// pointer.
//
// # Conventions
//
// Quaternions are Hamilton's, with W the real part. Frames are right-handed.
// Matrices act on column vectors, v' = M v, and Mrc is row r, column c. Angles
// are in radians.
//
// # Choosing a method
//
// Use [ToMat] and [ToQuat] for clean data, [ToMatNormalized] and
// [ToQuatNearest] for data that may be scaled or noisy, [ToQuatBestFit] for
// matrices that may be flat or mirrored too, [ToMatPrecise] and
// [ToQuatPrecise] for the lowest error, and [Compose] and [Decompose] for
// transforms with a scale per axis. [Slerp] blends. The other methods are here for comparison
// and for matching other software. Most come from Marc B. Reynolds, "On
// quaternion/rotation matrix conversions and errors" (2017), which builds on
// Mike Day, "Converting a Rotation Matrix to a Quaternion" (2015).
//
// No function validates a rotation or panics on a bad one. Every function gives
// the same bits on every platform, except for the sign and payload of a NaN.
package scalar

// Every product in this package is wrapped in a conversion, F(a*b). That stops
// the compiler from fusing it with a later addition, which it does on some
// platforms only. The order of operations is part of the result too: the
// formulas in ../asm/formula repeat it step for step.
