package quatmat

import (
	"cmp"
	"fmt"
	"reflect"
	"unsafe"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/floatsonly"
	"github.com/quatmat/quatmat/internal/layout"
)

// QuatsOf views each element of s as a quaternion, without copying. T may be any
// nesting of arrays and structs of F.
//
// It panics unless T is made of exactly four F and order is valid.
func QuatsOf[F Float, T any](s []T, order Order) PackedQuats[F] {
	return PackedQuats[F]{elements[F]("QuatsOf", s, order.check("QuatsOf")), order, 4}
}

// MatsOf views each element of s as a matrix, without copying. T may be any nesting
// of arrays and structs of F.
//
// It panics unless layout is valid and T is made of exactly as many F as it has.
func MatsOf[F Float, T any](s []T, layout Layout) PackedMats[F] {
	form := layout.check("MatsOf")
	return PackedMats[F]{elements[F]("MatsOf", s, form), layout, form.Size()}
}

// VecsOf views each element of s as a vector, without copying. T may be any nesting
// of arrays and structs of F.
//
// A view of an empty slice is an array of length 0. It does not mean "no translation" or "no
// scale" to [Compose], as the zero PackedVecs does.
//
// It panics unless T is made of exactly three F.
func VecsOf[F Float, T any](s []T) PackedVecs[F] {
	return PackedVecs[F]{elements[F]("VecsOf", s, layout.XYZ), 3}
}

// QuatField views one field of each element of s as a quaternion, without copying.
// The rest of T may be anything, pointers too, but T itself cannot be a pointer. field
// is called once, on the first element if there is one, and must not keep its argument.
//
// The result's Data spans the other fields, so never write to Data yourself: use Set
// and the functions of this package, which leave those fields alone.
//
// It panics unless order is valid, Q is made of exactly four F, field returns a part
// of its argument, and the size of T is a multiple of the size of F.
func QuatField[F Float, T, Q any](s []T, field func(*T) *Q, order Order) PackedQuats[F] {
	data, stride := fields[F]("QuatField", s, field, order.check("QuatField"))
	return PackedQuats[F]{data, order, stride}
}

// MatField is [QuatField] for a matrix. Its Data spans the other fields too, so never
// write to Data yourself.
//
// It panics as QuatField does, but M must be made of as many F as layout has.
func MatField[F Float, T, M any](s []T, field func(*T) *M, layout Layout) PackedMats[F] {
	data, stride := fields[F]("MatField", s, field, layout.check("MatField"))
	return PackedMats[F]{data, layout, stride}
}

// VecField is [QuatField] for a vector. Its Data spans the other fields too, so never
// write to Data yourself. As with [VecsOf], a view of an empty slice has length 0.
//
// It panics as QuatField does, but V must be made of three F.
func VecField[F Float, T, V any](s []T, field func(*T) *V) PackedVecs[F] {
	data, stride := fields[F]("VecField", s, field, layout.XYZ)
	return PackedVecs[F]{data, stride}
}

// ScaleField is [QuatField] for one scale that serves all three axes. Its Data spans
// the other fields too, so never write to Data yourself. As with [VecsOf], a view of an
// empty slice has length 0.
//
// It panics unless field returns a part of its argument and the size of T is a
// multiple of the size of F.
func ScaleField[F Float, T any](s []T, field func(*T) *F) UniformScales[F] {
	data, stride := fields[F]("ScaleField", s, field, layout.Numbers)
	return UniformScales[F]{data, stride}
}

// BytesAsFloats returns the floats that b holds in the CPU's byte order, without
// copying them. Use it for a mapped GPU buffer or a file's contents. The result is
// never nil, so an empty buffer is an array of length 0, not an argument left out.
//
// It panics if b is not aligned for F, or ends in part of a float.
func BytesAsFloats[F Float](b []byte) []F {
	first, alignment := unsafe.Pointer(unsafe.SliceData(b)), unsafe.Alignof(F(0))
	switch {
	case len(b) == 0:
		return []F{}
	case len(b)%sizeOf[F]() != 0:
		const format = "b has %d bytes, which is not a whole number of %T of %d bytes"
		call.Misuse("BytesAsFloats", format, len(b), F(0), sizeOf[F]())
	case uintptr(first)%alignment != 0:
		const format = "b is misaligned by %d bytes, but %T must be aligned to %d"
		call.Misuse("BytesAsFloats", format, uintptr(first)%alignment, F(0), alignment)
	}
	return unsafe.Slice((*F)(first), len(b)/sizeOf[F]())
}

// Floats returns the floats that make up s, without copying them: writes to one
// slice show in the other. T may be F, or any nesting of arrays and structs of F.
//
// It panics if T holds anything else, such as a pointer, an integer, the other
// float type or padding. [QuatField] and its like take such types.
func Floats[F Float, T any](s []T) []F {
	if !floatsonly.Known(floatsonly.Key[F, T]()) {
		if problem := floatsonly.Problem[F, T](); problem != "" {
			const useAField = "; to view one field, use QuatField, MatField, VecField or ScaleField"
			advice := cmp.Or(floatsonly.Advice[F, T](), useAField)
			call.Misuse("Floats", "%s%s", problem, advice)
		}
	}
	return unsafe.Slice((*F)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*(int(unsafe.Sizeof(s[0]))/sizeOf[F]()))
}

// elements returns the floats of s, each element of which must be one record.
func elements[F Float, T any](function string, s []T, form layout.Form) []F {
	floats := int(unsafe.Sizeof(s[0])) / sizeOf[F]()
	if !isRecord(floatsonly.Key[F, T](), floats, form) {
		if problem := recordProblem[F, T](form); problem != "" {
			call.Misuse(function, "%s%s", problem, adviceOnElements[F, T](form))
		}
	}
	return unsafe.Slice((*F)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*floats)
}

// fields returns the floats from the first element's record to the end of the last one's.
func fields[F Float, T, R any](function string, s []T, field func(*T) *R, form layout.Form) (data []F, stride int) {
	var record *R
	elementBytes, recordBytes, floatBytes := unsafe.Sizeof(s[0]), unsafe.Sizeof(*record), unsafe.Sizeof(F(0))
	if !isRecord(floatsonly.Key[F, R](), int(recordBytes/floatBytes), form) {
		if problem := recordProblem[F, R](form); problem != "" {
			call.Misuse(function, "%s%s", problem, floatsonly.Advice[F, R]())
		}
	}
	switch {
	case elementBytes%floatBytes != 0:
		const format = "%v has %d bytes, which is no multiple of the %d of %T%s"
		call.Misuse(function, format, reflect.TypeFor[T](), elementBytes, floatBytes, F(0), floatsonly.Advice[F, T]())
	case field == nil:
		const format = "field is nil, want a function that returns a %v within a %v"
		call.Misuse(function, format, reflect.TypeFor[R](), reflect.TypeFor[T]())
	case elementBytes < recordBytes:
		outside[T, R](function, false)
	}
	stride = int(elementBytes / floatBytes)
	if len(s) == 0 {
		return nil, stride
	}
	record = field((*T)(layout.Hide(unsafe.Pointer(&s[0]))))
	offset := uintptr(unsafe.Pointer(record)) - uintptr(unsafe.Pointer(&s[0]))
	if offset > elementBytes-recordBytes {
		outside[T, R](function, record == nil)
	}
	first := (*F)(unsafe.Add(unsafe.Pointer(&s[0]), offset))
	return unsafe.Slice(first, (len(s)-1)*stride+int(recordBytes/floatBytes)), stride
}

// isRecord is the quick way past recordProblem. It is not generic, so that the compiler hands
// the bodies of what it calls on to the user's package, to be inlined there.
func isRecord(key uintptr, floats int, form layout.Form) bool {
	return floatsonly.Known(key) && floats == form.Size()
}

// recordProblem is empty if R is one record of that form.
func recordProblem[F Float, R any](form layout.Form) string {
	t := reflect.TypeFor[R]()
	if problem := floatsonly.Problem[F, R](); problem != "" {
		const format = "%s: a record of %v is %d of them, and %v has %d bytes"
		return fmt.Sprintf(format, problem, form, form.Size(), t, t.Size())
	}
	if floats := int(t.Size()) / sizeOf[F](); floats != form.Size() {
		const format = "%v is %d %T in %d bytes, but a record of %v is %d in %d"
		return fmt.Sprintf(format, t, floats, F(0), t.Size(), form, form.Size(), form.Size()*sizeOf[F]())
	}
	return ""
}

// adviceOnElements names the way to hand over a slice whose elements are not records of that form.
func adviceOnElements[F Float, T any](form layout.Form) string {
	packed, field := "PackedMats", "MatField"
	switch form {
	case layout.XYZ:
		packed, field = "PackedVecs", "VecField"
	case layout.XYZW, layout.WXYZ:
		packed, field = "PackedQuats", "QuatField"
	}
	advice := floatsonly.Advice[F, T]()
	switch t := reflect.TypeFor[T](); {
	case t.Kind() == reflect.Float32 || t.Kind() == reflect.Float64:
		return advice + "; for a flat slice of floats, make it the Data of a " + packed
	case t.Kind() == reflect.Uint8:
		return "; for raw bytes, make BytesAsFloats of them the Data of a " + packed
	case t.Kind() == reflect.Struct && recordProblem[float32, T](form) != "" && recordProblem[float64, T](form) != "":
		return advice + "; to view one field of each struct, use " + field
	}
	return advice
}

func outside[T, R any](function string, isNil bool) {
	what, advice := "points outside its element", floatsonly.Scattered
	if isNil {
		what, advice = "returns nil", ""
	}
	element, record := reflect.TypeFor[T](), reflect.TypeFor[R]()
	const format = "field %s, want a %v of %d bytes within the %d of a %v%s"
	call.Misuse(function, format, what, record, record.Size(), element.Size(), element, advice)
}
