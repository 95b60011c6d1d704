package quatmat

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/scalar"
)

// Quats is an array of quaternions with one slice per component. The slices must
// be equally long. They may be your own, or come from [MakeQuats].
type Quats[F Float] struct{ X, Y, Z, W []F }

// Mats is an array of 3x3 matrices with one slice per element; Mrc is row r,
// column c. The slices must be equally long. They may be your own, or come from
// [MakeMats].
type Mats[F Float] struct{ M00, M01, M02, M10, M11, M12, M20, M21, M22 []F }

// Vecs is an array of vectors with one slice per component. The slices must be
// equally long. They may be your own, or come from [MakeVecs].
type Vecs[F Float] struct{ X, Y, Z []F }

func (q *Quats[F]) planes() [][]F { return (*[4][]F)(unsafe.Pointer(q))[:] }
func (m *Mats[F]) planes() [][]F  { return (*[9][]F)(unsafe.Pointer(m))[:] }
func (v *Vecs[F]) planes() [][]F  { return (*[3][]F)(unsafe.Pointer(v))[:] }

func (q *Quats[F]) shortest() int { return min(len(q.X), len(q.Y), len(q.Z), len(q.W)) }
func (v *Vecs[F]) shortest() int  { return min(len(v.X), len(v.Y), len(v.Z)) }

func (m *Mats[F]) shortest() int {
	return min(
		len(m.M00), len(m.M01), len(m.M02),
		len(m.M10), len(m.M11), len(m.M12),
		len(m.M20), len(m.M21), len(m.M22),
	)
}

// Len returns the number of quaternions.
func (q Quats[F]) Len() int { return len(q.X) }

// Len returns the number of matrices.
func (m Mats[F]) Len() int { return len(m.M00) }

// Len returns the number of vectors.
func (v Vecs[F]) Len() int { return len(v.X) }

// At returns quaternion i. It panics if i is out of range.
func (q Quats[F]) At(i int) scalar.Quat[F] {
	if n := q.shortest(); uint(i) >= uint(n) {
		panic(call.OutOfRange("Quats.At", i, n))
	}
	return scalar.Quat[F]{X: q.X[i], Y: q.Y[i], Z: q.Z[i], W: q.W[i]}
}

// At returns matrix i. It panics if i is out of range.
func (m Mats[F]) At(i int) scalar.Mat[F] {
	if n := m.shortest(); uint(i) >= uint(n) {
		panic(call.OutOfRange("Mats.At", i, n))
	}
	return scalar.Mat[F]{
		M00: m.M00[i], M01: m.M01[i], M02: m.M02[i],
		M10: m.M10[i], M11: m.M11[i], M12: m.M12[i],
		M20: m.M20[i], M21: m.M21[i], M22: m.M22[i],
	}
}

// At returns vector i. It panics if i is out of range.
func (v Vecs[F]) At(i int) scalar.Vec[F] {
	if n := v.shortest(); uint(i) >= uint(n) {
		panic(call.OutOfRange("Vecs.At", i, n))
	}
	return scalar.Vec[F]{X: v.X[i], Y: v.Y[i], Z: v.Z[i]}
}

// Set replaces quaternion i. It panics if i is out of range.
func (q Quats[F]) Set(i int, value scalar.Quat[F]) {
	if n := q.shortest(); uint(i) >= uint(n) {
		panic(call.OutOfRange("Quats.Set", i, n))
	}
	q.X[i], q.Y[i], q.Z[i], q.W[i] = value.X, value.Y, value.Z, value.W
}

// Set replaces matrix i. It panics if i is out of range.
func (m Mats[F]) Set(i int, value scalar.Mat[F]) {
	if n := m.shortest(); uint(i) >= uint(n) {
		panic(call.OutOfRange("Mats.Set", i, n))
	}
	m.M00[i], m.M01[i], m.M02[i] = value.M00, value.M01, value.M02
	m.M10[i], m.M11[i], m.M12[i] = value.M10, value.M11, value.M12
	m.M20[i], m.M21[i], m.M22[i] = value.M20, value.M21, value.M22
}

// Set replaces vector i. It panics if i is out of range.
func (v Vecs[F]) Set(i int, value scalar.Vec[F]) {
	if n := v.shortest(); uint(i) >= uint(n) {
		panic(call.OutOfRange("Vecs.Set", i, n))
	}
	v.X[i], v.Y[i], v.Z[i] = value.X, value.Y, value.Z
}

// Slice returns quaternions lo to hi-1, which share q's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len and the planes are equally long.
func (q Quats[F]) Slice(lo, hi int) Quats[F] {
	checkPlaneRange("Quats.Slice", layout.QuatPlanes, q.planes(), lo, hi)
	return Quats[F]{q.X[lo:hi], q.Y[lo:hi], q.Z[lo:hi], q.W[lo:hi]}
}

// Slice returns matrices lo to hi-1, which share m's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len and the planes are equally long.
func (m Mats[F]) Slice(lo, hi int) Mats[F] {
	checkPlaneRange("Mats.Slice", layout.MatPlanes, m.planes(), lo, hi)
	return Mats[F]{
		m.M00[lo:hi], m.M01[lo:hi], m.M02[lo:hi],
		m.M10[lo:hi], m.M11[lo:hi], m.M12[lo:hi],
		m.M20[lo:hi], m.M21[lo:hi], m.M22[lo:hi],
	}
}

// Slice returns vectors lo to hi-1, which share v's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len and the planes are equally long.
func (v Vecs[F]) Slice(lo, hi int) Vecs[F] {
	checkPlaneRange("Vecs.Slice", layout.VecPlanes, v.planes(), lo, hi)
	return Vecs[F]{v.X[lo:hi], v.Y[lo:hi], v.Z[lo:hi]}
}

func checkPlaneRange[F Float](method string, form layout.Form, planes [][]F, lo, hi int) {
	o := sliceOperand(&planes[0], form)
	call.CheckPlaneLengths(method, "", &o)
	call.CheckRange(method, lo, hi, len(planes[0]))
}
