package quatmat

import (
	"reflect"
	"sync/atomic"
	"unsafe"

	"github.com/quatmat/quatmat/internal/call"
)

// Floats returns the floats that make up s, without copying them: writes to one
// slice show in the other. T may be F, or any nesting of arrays and structs of F.
//
// It panics if T holds anything else, such as a pointer, an integer, the other
// float type or padding.
func Floats[F Float, T any](s []T) []F {
	t := reflect.TypeFor[T]()
	id := reflect.ValueOf(t).Pointer()
	if slot := &accepted[sizeOf[F]()/8][id/32%uintptr(len(accepted[0]))]; slot.Load() != id {
		checkOnlyFloats(t, reflect.TypeFor[F]())
		slot.Store(id)
	}
	var element T
	return unsafe.Slice((*F)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*(int(unsafe.Sizeof(element))/sizeOf[F]()))
}

// accepted remembers some types that passed, for float32 and float64. Walking a
// struct takes longer than converting a skeleton, and a map would allocate.
var accepted [2][64]atomic.Uintptr

func checkOnlyFloats(outer, float reflect.Type) {
	var floatBytes func(t reflect.Type) uintptr
	floatBytes = func(t reflect.Type) (bytes uintptr) {
		switch t.Kind() {
		case float.Kind():
			bytes = t.Size()
		case reflect.Array:
			bytes = uintptr(t.Len()) * floatBytes(t.Elem())
		case reflect.Struct:
			for i := range t.NumField() {
				bytes += floatBytes(t.Field(i).Type)
			}
		default:
			call.Misuse("Floats", "%v holds %v, want only %v", outer, t, float)
		}
		return bytes
	}
	if bytes := floatBytes(outer); bytes == 0 || bytes != outer.Size() {
		call.Misuse("Floats", "%v has %d bytes of %v in %d bytes, want only %[3]v", outer, bytes, float, outer.Size())
	}
}
