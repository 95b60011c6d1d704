package quatmat

import (
	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/scalar"
)

// Axis names a basis vector, and so a column of a matrix.
type Axis = scalar.Axis

// The three basis vectors.
const (
	AxisX = scalar.AxisX
	AxisY = scalar.AxisY
	AxisZ = scalar.AxisZ
)

// ToMats converts unit quaternions to rotation matrices, each as [scalar.ToMat]
// does. A quaternion of length s gives its rotation scaled by s².
//
// Rounding can leave an element just beyond ±1, such as 1.0000001, here and in every other function
// that makes matrices or axes. Clamp it before you take its math.Acos or math.Asin, which would be NaN.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToMats[F Float, M MatArray[F], Q QuatArray[F]](dst M, src Q) {
	opToMats[F]().run(&layout.Args{matsOperand[F](&dst), quatsOperand[F](&src)})
}

// ToMatsNormalized converts quaternions of any length from 1e-15 to 1e15 to
// rotation matrices, each as [scalar.ToMatNormalized] does. A zero quaternion
// gives NaN.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToMatsNormalized[F Float, M MatArray[F], Q QuatArray[F]](dst M, src Q) {
	opToMatsNormalized[F]().run(&layout.Args{matsOperand[F](&dst), quatsOperand[F](&src)})
}

// ToMatsPrecise is [ToMats] with each element rounded only once, as
// [scalar.ToMatPrecise] does.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToMatsPrecise[F Float, M MatArray[F], Q QuatArray[F]](dst M, src Q) {
	opToMatsPrecise[F]().run(&layout.Args{matsOperand[F](&dst), quatsOperand[F](&src)})
}

// ToAxes rotates one basis vector by each unit quaternion, as [scalar.ToAxis]
// does. The result is one column of [ToMats], with the same bits. So a component may be just
// beyond ±1: clamp it before math.Acos.
//
// It panics if axis is not AxisX, AxisY or AxisZ, or if dst and src differ in
// length, overlap or are malformed.
func ToAxes[F Float, V VecArray[F], Q QuatArray[F]](dst V, src Q, axis Axis) {
	args := &layout.Args{vecsOperand[F](&dst), quatsOperand[F](&src)}
	switch axis {
	case AxisX:
		opToAxesX[F]().run(args)
	case AxisY:
		opToAxesY[F]().run(args)
	case AxisZ:
		opToAxesZ[F]().run(args)
	default:
		call.Misuse("ToAxes", "axis is %d, want AxisX, AxisY or AxisZ", axis)
	}
}

// ToQuats converts rotation matrices to unit quaternions, each as
// [scalar.ToQuat] does. For matrices that may hold scale, noise or a mirror, use
// [ToQuatsNearest], [ToQuatsBestFit] or [Decompose].
//
// One large component of each result is made positive, so the sign can jump
// between nearby rotations. [Unwrap], [AlignTo] and [Canonicalize] settle it.
//
// Do not feed the result back through [ToMats] again and again: an error in its length
// grows with each round trip, and can reach NaN within a few hundred. The textbook
// formulas do the same. For state that goes round, use [ToMatsNormalized] or
// [ComposeNormalized] on the way there, or [ToQuatsPrecise], [ToQuatsNearest] or
// [Decompose] on the way back.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToQuats[F Float, Q QuatArray[F], M MatArray[F]](dst Q, src M) {
	opToQuats[F]().run(&layout.Args{quatsOperand[F](&dst), matsOperand[F](&src)})
}

// ToQuatsPrecise is [ToQuats] with the lowest error, as [scalar.ToQuatPrecise]
// gives it. Its results are of unit length however often they go round through matrices.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToQuatsPrecise[F Float, Q QuatArray[F], M MatArray[F]](dst Q, src M) {
	opToQuatsPrecise[F]().run(&layout.Args{quatsOperand[F](&dst), matsOperand[F](&src)})
}

// ToQuatsNearest finds the rotation closest to each noisy, scaled or sheared
// matrix, as [scalar.ToQuatNearest] does; the range is given there. A determinant
// of zero or less gives NaN; [ToQuatsBestFit] takes such matrices.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToQuatsNearest[F Float, Q QuatArray[F], M MatArray[F]](dst Q, src M) {
	opToQuatsNearest[F]().run(&layout.Args{quatsOperand[F](&dst), matsOperand[F](&src)})
}

// ToQuatsBestFit finds the rotation closest to each matrix, flat and mirrored ones
// too, as [scalar.ToQuatBestFit] does. Use it to align point sets and to match
// shapes. Every finite matrix gives a unit quaternion. One that holds an infinity or a
// NaN gives NaN.
//
// It panics if dst and src differ in length, overlap or are malformed.
func ToQuatsBestFit[F Float, Q QuatArray[F], M MatArray[F]](dst Q, src M) {
	opToQuatsBestFit[F]().run(&layout.Args{quatsOperand[F](&dst), matsOperand[F](&src)})
}
