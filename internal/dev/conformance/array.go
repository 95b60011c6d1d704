package conformance

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

type float = quatmat.Float

// A kind is what an array holds; its value is the number of components.
type kind int

const (
	numbers kind = 1
	vecs    kind = 3
	quats   kind = 4
	mats    kind = 9
	poses   kind = 10 // a quaternion, a translation and a scale
)

// A shape is one way to store a kind.
type shape struct {
	kind   kind
	name   string
	record []string // nil for planes
	order  quatmat.Order
	layout quatmat.Layout
	gap    int
	one    bool // has one element, whatever the length of the call
}

// shapes spells out each memory order, independently of the library's own table.
var shapes = []shape{
	{kind: vecs, name: "Vecs"},
	{kind: quats, name: "Quats"},
	{kind: mats, name: "Mats"},
	{kind: vecs, name: "XYZ", record: strings.Fields("x y z")},
	{kind: quats, name: "XYZW", order: quatmat.XYZW, record: strings.Fields("x y z w")},
	{kind: quats, name: "WXYZ", order: quatmat.WXYZ, record: strings.Fields("w x y z")},
	matShape(quatmat.ColMajor3x3, "m00 m10 m20    m01 m11 m21    m02 m12 m22"),
	matShape(quatmat.RowMajor3x3, "m00 m01 m02    m10 m11 m12    m20 m21 m22"),
	matShape(quatmat.ColMajor4x4, "m00 m10 m20 m30 m01 m11 m21 m31 m02 m12 m22 m32 tx ty tz m33"),
	matShape(quatmat.RowMajor4x4, "m00 m01 m02 tx m10 m11 m12 ty m20 m21 m22 tz m30 m31 m32 m33"),
	matShape(quatmat.RowMajor3x4, "m00 m01 m02 tx m10 m11 m12 ty m20 m21 m22 tz"),
	matShape(quatmat.Std140Mat3, "m00 m10 m20 pad m01 m11 m21 pad m02 m12 m22 pad"),
	{kind: vecs, name: "Uniform", record: []string{"x"}},
	{kind: numbers, name: "Numbers", record: []string{"x"}},
	{kind: poses, name: "Pose"},
}

func matShape(l quatmat.Layout, record string) shape {
	return shape{kind: mats, name: l.String(), layout: l, record: strings.Fields(record)}
}

// absent stands for a zero-value t or s.
var absent = shape{kind: vecs, name: "none"}

func shapeNamed(name string) shape {
	if name == absent.name {
		return absent
	}
	return shapes[slices.IndexFunc(shapes, func(s shape) bool { return s.name == name })]
}

func (s shape) packed() bool         { return s.record != nil }
func (s shape) inPlanes() bool       { return s.record == nil && s.kind != poses }
func (s shape) isUniform() bool      { return s.kind == vecs && len(s.record) == 1 }
func (s shape) isAbsent() bool       { return s.name == absent.name }
func (s shape) hasTranslation() bool { return slices.Contains(s.record, "tx") }
func (s shape) stride() int          { return len(s.record) + s.gap }

func (s shape) withGap(gap int) shape {
	if s.packed() && s.kind != numbers {
		s.gap = gap
	}
	return s
}

func (s shape) String() string {
	if s.gap > 0 {
		return fmt.Sprint(s.name, "+", s.gap)
	}
	return s.name
}

// An element holds the components of any kind, then the rest of a matrix record.
type element[F float] [17]F

// m33 is where an element has the 1 of a 4x4.
const m33 = 15

var positions = map[string]int{
	"x": 0, "y": 1, "z": 2, "w": 3,
	"m00": 0, "m01": 1, "m02": 2, "m10": 3, "m11": 4, "m12": 5, "m20": 6, "m21": 7, "m22": 8,
	"tx": 9, "ty": 10, "tz": 11, "m30": 12, "m31": 13, "m32": 14, "m33": m33, "pad": 16,
}

func (e *element[F]) translation() []F              { return e[9:12] }
func (e *element[F]) lastRow() []F                  { return e[12:16] }
func (e *element[F]) vec() scalar.Vec[F]            { return scalar.Vec[F]{X: e[0], Y: e[1], Z: e[2]} }
func (e *element[F]) mat() scalar.Mat[F]            { return sample.Mat([9]F(e[:9])) }
func fromVec[F float](v scalar.Vec[F]) element[F]   { return element[F]{v.X, v.Y, v.Z} }
func fromQuat[F float](q scalar.Quat[F]) element[F] { return element[F]{q.X, q.Y, q.Z, q.W} }

func (e *element[F]) quat() scalar.Quat[F] {
	return scalar.Quat[F]{X: e[0], Y: e[1], Z: e[2], W: e[3]}
}

func fromMat[F float](m scalar.Mat[F]) element[F] {
	return element[F]{m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22, m33: 1}
}

// An allocator returns a slice, and a larger one around it that must not change.
type allocator[F float] func(n int) (inner, outer []F)

// misaligned returns slices that start the given number of floats past a cache
// line, each one step further than the one before.
func misaligned[F float](offset, step int) allocator[F] {
	return func(n int) (inner, outer []F) {
		const margin = 16
		outer = make([]F, n+4*margin)
		for i := range outer {
			outer[i] = F(-1000 - i&1023)
		}
		start := margin + int(-uintptr(unsafe.Pointer(&outer[0]))%64)/sizeOf[F]() + offset%margin
		offset += step
		return outer[start : start+n], outer
	}
}

// An array is a shape with memory, which tests read and write without the library.
type array[F float] struct {
	shape
	n             int
	slices, outer [][]F
	fields        []int // the position in an element of each float of a record
}

func newArray[F float](s shape, n int, allocate allocator[F]) *array[F] {
	if s.one {
		n = 1
	}
	a := &array[F]{shape: s, n: n}
	count, floats := int(s.kind), n
	switch {
	case s.isAbsent():
		return a
	case s.packed():
		count, floats = 1, max(0, n*s.stride()-s.gap)
	case s.kind == poses:
		count, floats = 1, poseFloats[F](n)
	}
	for range count {
		inner, outer := allocate(floats)
		if s.kind == poses && outer != nil {
			clear(inner) // for its padding
		}
		a.slices, a.outer = append(a.slices, inner), append(a.outer, outer)
	}
	for _, name := range s.record {
		a.fields = append(a.fields, positions[name])
	}
	return a
}

func arrayOf[F float](s shape, elements ...element[F]) *array[F] {
	a := newArray(s, len(elements), misaligned[F](0, 0))
	for i, e := range elements {
		a.set(i, e)
	}
	return a
}

// each visits the floats of element i.
func (a *array[F]) each(i int, visit func(position int, x *F)) {
	if a.one {
		i = 0
	}
	if a.kind == poses {
		for position := range int(poses) {
			visit(position, &a.slices[0][position*a.pitch()+i])
		}
		return
	}
	if a.record == nil {
		for position, plane := range a.slices {
			visit(position, &plane[i])
		}
		return
	}
	record := a.slices[0][i*(len(a.record)+a.gap):]
	for j, position := range a.fields {
		visit(position, &record[j])
	}
}

func (a *array[F]) get(i int) (e element[F]) {
	if a.kind == mats {
		e[m33] = 1
	}
	a.each(i, func(position int, x *F) { e[position] = *x })
	if a.kind == vecs && len(a.record) == 1 {
		e[1], e[2] = e[0], e[0]
	}
	return e
}

func (a *array[F]) set(i int, e element[F]) {
	a.each(i, func(position int, x *F) { *x = e[position] })
}

// snapshot copies all the memory of the arrays, with gaps and margins.
func snapshot[F float](arrays ...*array[F]) (memory [][]F) {
	for _, a := range arrays {
		for _, s := range a.outer {
			memory = append(memory, slices.Clone(s))
		}
	}
	return memory
}

func restore[F float](memory [][]F, arrays ...*array[F]) {
	for _, a := range arrays {
		for _, s := range a.outer {
			copy(s, memory[0])
			memory = memory[1:]
		}
	}
}

// differences describes the first float of the arrays that is not as in want.
func differences[F float](want [][]F, arrays ...*array[F]) string {
	for arg, a := range arrays {
		for k, got := range a.outer {
			for i := range unlessIdentical(got, want[0]) {
				if (got[i] != want[0][i] || got[i] == 0) && !sameBits(got[i], want[0][i]) {
					start := cap(got) - cap(a.slices[k])
					if a.isPadding(i-start) && (got[i] == 0 || got[i] != got[i]) {
						continue // it may hold any value that slows no kernel
					}
					const format = "argument %d (%v), slice %d, float %d: got %x, want %x"
					return fmt.Sprintf(format, arg, a.shape, k, i-start, got[i], want[0][i])
				}
			}
			want = want[1:]
		}
	}
	return ""
}

// unlessIdentical returns a, or nothing if b has the same bytes, which is far quicker to see.
func unlessIdentical[F float](a, b []F) []F {
	bytesOf := func(s []F) string {
		return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*sizeOf[F]())
	}
	if bytesOf(a) == bytesOf(b) {
		return nil
	}
	return a
}

func sameBits[F float](a, b F) bool {
	x, y := float64(a), float64(b)
	return math.Float64bits(x) == math.Float64bits(y) || math.IsNaN(x) && math.IsNaN(y)
}

func sizeOf[F float]() int { return int(unsafe.Sizeof(F(0))) }

func byType[F float](for32, for64 float64) float64 {
	if sizeOf[F]() == 4 {
		return for32
	}
	return for64
}
