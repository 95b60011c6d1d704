package quatmat

import (
	"math/bits"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/scalar"
)

// PackedQuats is an array of quaternions, one record of four floats after
// another.
//
// Stride is the number of floats from the start of one record to the next, or 0
// if there is no gap. Gaps are never written, and what they hold has no effect.
// With a stride, the last record needs no gap, and floats after it that make no
// whole record are ignored. Without one, Data must hold whole records.
//
// The methods panic if Order or Stride is invalid, or if Stride is 0 and a record
// is cut off.
type PackedQuats[F Float] struct {
	Data   []F
	Order  Order
	Stride int
}

// PackedMats is an array of matrices, one record after another. Stride works as
// in [PackedQuats].
//
// Writing a matrix writes its whole record: a last row of 0 0 0 1, padding of 0
// and a translation, which is 0 unless the function says that it writes one.
//
// The methods panic if Layout or Stride is invalid, or if Stride is 0 and a record
// is cut off.
type PackedMats[F Float] struct {
	Data   []F
	Layout Layout
	Stride int
}

// PackedVecs is an array of vectors, one record of x, y, z after another. Stride
// works as in [PackedQuats].
//
// The methods panic if Stride is invalid, or if it is 0 and a record is cut off.
type PackedVecs[F Float] struct {
	Data   []F
	Stride int
}

// UniformScales is an array of scales that each serve all three axes, for [Compose] and
// [ComposeNormalized]. A record is one float, and Stride works as in [PackedQuats].
//
// The methods panic if Stride is negative.
type UniformScales[F Float] struct {
	Data   []F
	Stride int
}

// Len returns the number of quaternions.
func (q PackedQuats[F]) Len() int {
	const method = "PackedQuats.Len"
	return count(method, q.Order.check(method), len(q.Data), q.Stride)
}

// Len returns the number of matrices.
func (m PackedMats[F]) Len() int {
	const method = "PackedMats.Len"
	return count(method, m.Layout.check(method), len(m.Data), m.Stride)
}

// Len returns the number of vectors.
func (v PackedVecs[F]) Len() int { return count("PackedVecs.Len", layout.XYZ, len(v.Data), v.Stride) }

// Len returns the number of scales.
func (s UniformScales[F]) Len() int {
	return count("UniformScales.Len", layout.Numbers, len(s.Data), s.Stride)
}

// At returns quaternion i. It panics if i is out of range.
func (q PackedQuats[F]) At(i int) scalar.Quat[F] {
	form := q.Order.form()
	start := recordStart(len(q.Data), 4, q.Stride, i)
	if start < 0 || form == layout.Invalid {
		panic(q.outOfRange("PackedQuats.At", i))
	}
	r, at := q.Data[start:], form.Places()
	return scalar.Quat[F]{X: r[at[0]], Y: r[at[1]], Z: r[at[2]], W: r[at[3]]}
}

// At returns the 3x3 part of matrix i; [PackedMats.Translation] returns the rest. It panics if i
// is out of range.
func (m PackedMats[F]) At(i int) scalar.Mat[F] {
	form := m.Layout.form()
	start := recordStart(len(m.Data), form.Size(), m.Stride, i)
	if start < 0 {
		panic(m.outOfRange("PackedMats.At", i))
	}
	r, at := m.Data[start:], form.Places()
	return scalar.Mat[F]{
		M00: r[at[0]], M01: r[at[1]], M02: r[at[2]],
		M10: r[at[3]], M11: r[at[4]], M12: r[at[5]],
		M20: r[at[6]], M21: r[at[7]], M22: r[at[8]],
	}
}

// Translation returns that of matrix i, which is 0 if the layout has none. It panics if i is out
// of range.
func (m PackedMats[F]) Translation(i int) scalar.Vec[F] {
	form := m.Layout.form()
	start := recordStart(len(m.Data), form.Size(), m.Stride, i)
	if start < 0 {
		panic(m.outOfRange("PackedMats.Translation", i))
	}
	if !form.HasTranslation() {
		return scalar.Vec[F]{}
	}
	r, at := m.Data[start:], form.Places()
	return scalar.Vec[F]{X: r[at[layout.TX]], Y: r[at[layout.TY]], Z: r[at[layout.TZ]]}
}

// At returns vector i. It panics if i is out of range.
func (v PackedVecs[F]) At(i int) scalar.Vec[F] {
	start := recordStart(len(v.Data), 3, v.Stride, i)
	if start < 0 {
		panic(v.outOfRange("PackedVecs.At", i))
	}
	r := (*[3]F)(v.Data[start:])
	return scalar.Vec[F]{X: r[0], Y: r[1], Z: r[2]}
}

// At returns scale i. It panics if i is out of range.
func (s UniformScales[F]) At(i int) F {
	start := recordStart(len(s.Data), 1, s.Stride, i)
	if start < 0 {
		panic(s.outOfRange("UniformScales.At", i))
	}
	return s.Data[start]
}

// Set replaces quaternion i. It panics if i is out of range.
func (q PackedQuats[F]) Set(i int, value scalar.Quat[F]) {
	form := q.Order.form()
	start := recordStart(len(q.Data), 4, q.Stride, i)
	if start < 0 || form == layout.Invalid {
		panic(q.outOfRange("PackedQuats.Set", i))
	}
	r, at := q.Data[start:], form.Places()
	r[at[0]], r[at[1]], r[at[2]], r[at[3]] = value.X, value.Y, value.Z, value.W
}

// Set replaces the whole record of matrix i, so its translation becomes 0. It
// panics if i is out of range.
func (m PackedMats[F]) Set(i int, value scalar.Mat[F]) {
	form := m.Layout.form()
	start := recordStart(len(m.Data), form.Size(), m.Stride, i)
	if start < 0 {
		panic(m.outOfRange("PackedMats.Set", i))
	}
	r, at := m.Data[start:], form.Places()
	switch form.Size() {
	case 12:
		*(*[12]F)(r) = [12]F{}
	case 16:
		*(*[16]F)(r) = [16]F{}
		r[at[layout.M33]] = 1
	}
	r[at[0]], r[at[1]], r[at[2]] = value.M00, value.M01, value.M02
	r[at[3]], r[at[4]], r[at[5]] = value.M10, value.M11, value.M12
	r[at[6]], r[at[7]], r[at[8]] = value.M20, value.M21, value.M22
}

// Set replaces vector i. It panics if i is out of range.
func (v PackedVecs[F]) Set(i int, value scalar.Vec[F]) {
	start := recordStart(len(v.Data), 3, v.Stride, i)
	if start < 0 {
		panic(v.outOfRange("PackedVecs.Set", i))
	}
	r := (*[3]F)(v.Data[start:])
	r[0], r[1], r[2] = value.X, value.Y, value.Z
}

// Set replaces scale i. It panics if i is out of range.
func (s UniformScales[F]) Set(i int, value F) {
	start := recordStart(len(s.Data), 1, s.Stride, i)
	if start < 0 {
		panic(s.outOfRange("UniformScales.Set", i))
	}
	s.Data[start] = value
}

// Slice returns quaternions lo to hi-1, which share q's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len.
func (q PackedQuats[F]) Slice(lo, hi int) PackedQuats[F] {
	const method = "PackedQuats.Slice"
	start, end := span(method, q.Order.check(method), len(q.Data), q.Stride, lo, hi)
	return PackedQuats[F]{q.Data[start:end], q.Order, q.Stride}
}

// Slice returns matrices lo to hi-1, which share m's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len.
func (m PackedMats[F]) Slice(lo, hi int) PackedMats[F] {
	const method = "PackedMats.Slice"
	start, end := span(method, m.Layout.check(method), len(m.Data), m.Stride, lo, hi)
	return PackedMats[F]{m.Data[start:end], m.Layout, m.Stride}
}

// Slice returns vectors lo to hi-1, which share v's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len.
func (v PackedVecs[F]) Slice(lo, hi int) PackedVecs[F] {
	const method = "PackedVecs.Slice"
	start, end := span(method, layout.XYZ, len(v.Data), v.Stride, lo, hi)
	return PackedVecs[F]{v.Data[start:end], v.Stride}
}

// Slice returns scales lo to hi-1, which share s's memory. It panics unless
// 0 ≤ lo ≤ hi ≤ Len.
func (s UniformScales[F]) Slice(lo, hi int) UniformScales[F] {
	const method = "UniformScales.Slice"
	start, end := span(method, layout.Numbers, len(s.Data), s.Stride, lo, hi)
	return UniformScales[F]{s.Data[start:end], s.Stride}
}

// These word the panic for a bad index, unless the array itself is malformed.

func (q PackedQuats[F]) outOfRange(method string, i int) string {
	return call.OutOfRange(method, i, count(method, q.Order.check(method), len(q.Data), q.Stride))
}

func (m PackedMats[F]) outOfRange(method string, i int) string {
	return call.OutOfRange(method, i, count(method, m.Layout.check(method), len(m.Data), m.Stride))
}

func (v PackedVecs[F]) outOfRange(method string, i int) string {
	return call.OutOfRange(method, i, count(method, layout.XYZ, len(v.Data), v.Stride))
}

func (s UniformScales[F]) outOfRange(method string, i int) string {
	return call.OutOfRange(method, i, count(method, layout.Numbers, len(s.Data), s.Stride))
}

// count returns the length of a packed array, and panics if it is malformed.
func count(method string, form layout.Form, floats, stride int) int {
	n, _ := call.CountRecords(method, "", form, floats, stride)
	return n
}

// recordStart returns where record i starts, or −1 for any misuse. It finds that out
// without the length, which takes a division.
func recordStart(floats, size, stride, i int) int {
	if stride == 0 && size > 0 && uint(floats)%uint(size) == 0 {
		stride = size
	}
	overflow, start := bits.Mul(uint(i), uint(stride))
	if size == 0 || stride < size || floats < size || overflow != 0 || start > uint(floats-size) {
		return -1
	}
	return int(start)
}

// span returns where records lo to hi-1 start and end, and panics on misuse.
func span(method string, form layout.Form, floats, stride, lo, hi int) (start, end int) {
	size := form.Size()
	last := recordStart(floats, size, stride, hi-1)
	if last < 0 || lo < 0 || lo >= hi {
		call.CheckRange(method, lo, hi, count(method, form, floats, stride))
		return 0, 0 // only an empty range gets here
	}
	return lo * max(stride, size), last + size
}
