package main

import (
	"unsafe"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/scalar"
)

// structs views floats as records.
func structs[T scalar.Quat[F] | [4]F | [9]F | [16]F, F float](s []F) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&s[0])), len(s)*int(unsafe.Sizeof(s[0]))/int(unsafe.Sizeof(*new(T))))
}

// structsToMat3 is the textbook formula for a layout that package jobs lacks.
func structsToMat3[F float](dst [][9]F, src []scalar.Quat[F]) {
	for i, q := range src {
		m, x2, y2, z2 := &dst[i], 2*q.X, 2*q.Y, 2*q.Z
		m[0], m[3], m[6] = 1-y2*q.Y-z2*q.Z, x2*q.Y-z2*q.W, x2*q.Z+y2*q.W
		m[1], m[4], m[7] = x2*q.Y+z2*q.W, 1-x2*q.X-z2*q.Z, y2*q.Z-x2*q.W
		m[2], m[5], m[8] = x2*q.Z-y2*q.W, y2*q.Z+x2*q.W, 1-x2*q.X-y2*q.Y
	}
}

// rowsToQuats is the hand-written loop over row-major matrices.
func rowsToQuats[M [9]F | [16]F, F float](dst []F, src quatmat.PackedMats[F]) func() {
	quats, rows := structs[[4]F](dst), structs[M](src.Data)
	return func() { jobs.FromRows(quats, rows) }
}

func gonumToMat3(dst [][9]float64, src []scalar.Quat[float64]) {
	for i, q := range src {
		m := r3.Rotation{Real: q.W, Imag: q.X, Jmag: q.Y, Kmag: q.Z}.Mat()
		for j := range dst[i] {
			dst[i][j] = m.At(j%3, j/3)
		}
	}
}
