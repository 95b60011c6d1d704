//go:build cgo && unix

package main

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdlib.h>

static void invoke(void *kernel, float *dst, float *src, float *t, float *s, long n, long dst_pitch, long src_pitch) {
	((void (*)(float *, float *, float *, float *, long, long, long))kernel)(dst, src, t, s, n, dst_pitch, src_pitch);
}
*/
import "C"

import (
	"errors"
	"unsafe"
)

// load opens a shared library, and returns the lookup for its kernels.
func load(path string) (func(symbol string) kernel, error) {
	name := C.CString(path)
	defer C.free(unsafe.Pointer(name))
	library := C.dlopen(name, C.RTLD_NOW|C.RTLD_LOCAL)
	if library == nil {
		return nil, errors.New(C.GoString(C.dlerror()))
	}
	return func(symbol string) kernel {
		name := C.CString(symbol)
		defer C.free(unsafe.Pointer(name))
		address := C.dlsym(library, name)
		if address == nil {
			return nil
		}
		return func(a *kernelArgs) {
			first := func(s []float32) *C.float { return (*C.float)(unsafe.SliceData(s)) }
			C.invoke(address, first(a.dst), first(a.src), first(a.t), first(a.s),
				C.long(a.n), C.long(a.dstPitch), C.long(a.srcPitch))
		}
	}, nil
}
