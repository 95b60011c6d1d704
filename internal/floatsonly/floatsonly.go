// Package floatsonly finds out whether a type is made of one float type and nothing else.
// It does not allocate, and remembers the types that passed: walking a struct takes longer
// than converting a skeleton.
package floatsonly

import (
	"fmt"
	"reflect"
	"sync/atomic"
	"unsafe"
)

// Problem returns "" if T is F, or any nesting of arrays and structs of F without padding.
// Otherwise it says what is wrong.
func Problem[F float32 | float64, T any]() string {
	key := Key[F, T]()
	for probe := range probes {
		if slot(key, probe).Load() == key {
			return ""
		}
	}
	problem := inspect(sample[T](), reflect.TypeFor[T](), reflect.TypeFor[F]())
	for probe := 0; problem == "" && probe < probes && !slot(key, probe).CompareAndSwap(0, key); {
		probe++
	}
	return problem
}

// Known is a quick way to tell that Problem would find none. False means nothing.
func Known(key uintptr) bool { return passed[key/32%uintptr(len(passed))].Load() == key }

// Key identifies a pair of types. The descriptor of *T never moves, and its address has a
// spare bit for F.
func Key[F float32 | float64, T any]() uintptr {
	var pointer any = (*T)(nil)
	return *(*uintptr)(unsafe.Pointer(&pointer)) | unsafe.Sizeof(F(0))/8
}

// passed is a hash set. A key that finds no free slot is inspected each time.
var passed [1024]atomic.Uintptr

const probes = 8

func slot(key uintptr, probe int) *atomic.Uintptr {
	return &passed[(key/32+uintptr(probe))%uintptr(len(passed))]
}

// blank stands for a value of any type that fits. It is never read or written.
var blank [8 << 10]uint64

// sample returns a value to walk, because reflect.Type.Field allocates in some Go versions.
// Only a struct too large for blank costs an allocation, once.
func sample[T any]() reflect.Value {
	t := reflect.TypeFor[T]()
	if t.Size() <= unsafe.Sizeof(blank) {
		return reflect.ValueOf((*T)(unsafe.Pointer(&blank))).Elem()
	}
	for t.Kind() == reflect.Array {
		t = t.Elem()
	}
	return reflect.Zero(t)
}

func inspect(v reflect.Value, outer, float reflect.Type) (problem string) {
	bytes, other := floatBytes(v, float)
	switch {
	case other != nil:
		return fmt.Sprintf("%v holds %v, want only %v", outer, other, float)
	case bytes == 0 || bytes != v.Type().Size():
		const format = "%v has %d bytes of %v in %d bytes, want only %[3]v"
		return fmt.Sprintf(format, v.Type(), bytes, float, v.Type().Size())
	}
	return ""
}

// floatBytes adds up v's floats, or returns the first type that is something else.
func floatBytes(v reflect.Value, float reflect.Type) (bytes uintptr, other reflect.Type) {
	switch v.Kind() {
	case float.Kind():
		return float.Size(), nil
	case reflect.Array:
		if v.Len() == 0 {
			_, other = floatBytes(reflect.Zero(v.Type().Elem()), float)
			return 0, other
		}
		bytes, other = floatBytes(v.Index(0), float)
		return uintptr(v.Len()) * bytes, other
	case reflect.Struct:
		for i := 0; i < v.NumField() && other == nil; i++ {
			var more uintptr
			more, other = floatBytes(v.Field(i), float)
			bytes += more
		}
		return bytes, other
	}
	return 0, v.Type()
}

// Scattered ends a message about records that are reached through pointers.
const Scattered = "; what lies behind pointers cannot be viewed, " +
	"so keep the transforms in one slice and give each node an index into it"

// Advice ends a message about a type that is not made of F, if it is a pointer or is made of
// the other float type.
func Advice[F float32 | float64, T any]() string {
	t := reflect.TypeFor[T]()
	switch {
	case t.Kind() == reflect.Pointer || t.Kind() == reflect.Interface:
		return Scattered
	case Problem[float32, T]() == "" && unsafe.Sizeof(F(0)) != 4:
		return "; make the type argument float32"
	case Problem[float64, T]() == "" && unsafe.Sizeof(F(0)) != 8:
		return "; make the type argument float64"
	}
	return ""
}
