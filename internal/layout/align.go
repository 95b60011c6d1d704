package layout

import "unsafe"

// Align drops the floats of s that lie before the first multiple of bytes.
func Align[F float32 | float64](s []F, bytes int) []F {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(s)))
	return s[-address%uintptr(bytes)/unsafe.Sizeof(s[0]):]
}
