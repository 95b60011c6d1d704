// Package mesh sorts vertices into batches that have the very same joints. A kernel can then fill a
// vector with one float of a matrix, and never has to gather.
package mesh

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/scalar"
)

// A Mesh is vertices at rest, as the kernels take them.
type Mesh[F scalar.Float] struct {
	Summary
	chunks []chunk[F]
}

// A Summary is what a call is checked against.
type Summary struct {
	Vertices   int
	HasNormals bool
	Joints     []int32 // those that move any vertex, in rising order
}

// chunk is a layout.Chunk with its types, for the collector and for reflect.DeepEqual.
type chunk[F scalar.Float] struct {
	numbers         []uint32
	floats, normals []F
	lanes, batches  int
}

// This fails to compile if the two differ in size.
var _ [unsafe.Sizeof(layout.Chunk{})]struct{} = [unsafe.Sizeof(chunk[float32]{})]struct{}{}

// An Untyped has the fields of a Mesh of either float type, for code that is not generic.
type Untyped struct {
	Summary
	Chunks []layout.Chunk
}
