package quatmat

import (
	"fmt"
	"math"
	"unsafe"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/mesh"
)

// A Mesh is vertices at rest, each with the joints that move it and their weights. It never
// changes, so goroutines may share it. Its zero value has no vertices.
//
// It keeps together the nearby vertices that have the same joints, as most of a model's do, and is
// several times as fast for those. It has no morph targets: to move the rest pose, make a new Mesh.
type Mesh[F Float] struct {
	_    [0]func()     // two meshes cannot be compared with ==
	rest *mesh.Mesh[F] // nil in the zero value
}

// NewMesh returns the mesh of those positions and normals, of which it keeps its own copies. Pass
// PackedVecs[F]{} for no normals. For each vertex, and each k below perVertex, it calls influence
// once for a joint, which is an index into the palette, and that joint's weight.
//
//   - A joint with weight 0 is ignored, whatever its number or its matrix.
//   - A joint that a vertex names twice gets the sum.
//   - A vertex's weights are divided by their total, so integers need no scaling.
//   - A vertex with no weight follows its first joint.
//
// It is an error if there are normals but not one for each position, or vertices but no influences.
// It is an error that names the vertex if a weight is negative or not finite, or if a joint that
// counts is negative or beyond any palette. NewMesh panics if an array is malformed, or if it has to
// call influence and that is nil.
func NewMesh[F Float](
	positions, normals PackedVecs[F], perVertex int, influence func(vertex, k int) (joint int, weight F),
) (Mesh[F], error) {
	n, stride := call.CountRecords("NewMesh", "positions", layout.XYZ, len(positions.Data), positions.Stride)
	count, normalStride := call.CountRecords("NewMesh", "normals", layout.XYZ, len(normals.Data), normals.Stride)
	hasNormals := normals.Data != nil || normals.Stride != 0
	switch {
	case hasNormals && count != n:
		return Mesh[F]{}, fmt.Errorf("quatmat: a mesh has %d positions, but %d normals", n, count)
	case n == 0:
		return Mesh[F]{}, nil
	case n > math.MaxInt32:
		return Mesh[F]{}, fmt.Errorf("quatmat: a mesh has %d vertices, want at most %d", n, math.MaxInt32)
	case perVertex < 1:
		return Mesh[F]{}, fmt.Errorf("quatmat: vertex 0 has %d influences, want 1 or more", perVertex)
	case influence == nil:
		call.Misuse("NewMesh", "influence is nil, want a function for %d vertices", n)
	}
	rest, err := mesh.Build(mesh.Source[F]{
		Vertices:  n,
		Positions: mesh.Vectors[F]{Data: positions.Data, Stride: stride},
		Normals:   mesh.Vectors[F]{Data: normals.Data, Stride: normalStride},
		PerVertex: perVertex,
		Influence: influence,
	}, lanesOfABatch(sizeOf[F]()))
	return Mesh[F]{rest: rest}, err
}

// lanesOfABatch is the width of the kernels that will take it. Plain Go takes any.
func lanesOfABatch(floatBytes int) int {
	set := min(isa.Host.Set, isa.AVX2)
	if set == isa.Generic || set == isa.SIMD128 && floatBytes == 8 {
		return 1
	}
	return set.VectorBytes() / floatBytes
}

// Len returns the number of vertices.
func (m Mesh[F]) Len() int {
	if m.rest == nil {
		return 0
	}
	return m.rest.Vertices
}

// Joints returns the length that a palette needs: one more than the last joint that moves a vertex.
// A loader can compare it with [Skin.Len], to refuse a bad file.
func (m Mesh[F]) Joints() int {
	if m.rest == nil {
		return 0
	}
	return int(m.rest.Joints[len(m.rest.Joints)-1]) + 1
}

// SkinVertices moves each vertex of a mesh by the weighted sum of its joints' matrices, which is
// linear blend skinning. Pass PackedVecs[F]{} as normals to get positions alone. The palette, as from
// [ToPalette], may be longer than the mesh needs. Every layout with a translation has SIMD kernels.
// ColMajor4x4 is the fastest, above all where each normal directly follows its position.
//
// The terms of the sum are added in the order of the joints' numbers, and the position then has the
// bits of [TransformPoints]. Normals get the same matrix, and are not normalised. Their direction is
// right where the joints scale all axes alike.
//
//   - The output is written out of order, which is slow in a mapped GPU buffer. Skin into memory of
//     your own, and copy that to the buffer.
//   - A call uses one goroutine. To split the work, make one Mesh for each range of the vertices.
//   - For tangents, make a second Mesh with them as its positions, and give it a palette in a layout
//     with no translation, which reads as 0 there. The floats of a ColMajor4x4 palette are one, as
//     Std140Mat3 with a Stride of 16, and that has a kernel too.
//   - There are no morph targets.
//
// It panics if positions, normals and mesh differ in length, if palette is shorter than
// [Mesh.Joints], if normals are asked of a mesh that has none, or if the arrays overlap or are
// malformed.
func SkinVertices[F Float](positions, normals PackedVecs[F], palette PackedMats[F], mesh Mesh[F]) {
	skinVertices(opSkinVertices[F](), (*untypedMesh)(unsafe.Pointer(mesh.rest)), &layout.Args{
		skinVerticesPositions: vecsOperand[F](&positions),
		skinVerticesNormals:   vecsOperand[F](&normals),
		skinVerticesPalette:   matsOperand[F](&palette),
	})
}

type untypedMesh = mesh.Untyped

var noMesh untypedMesh

func skinVertices(op *operation, m *untypedMesh, described *layout.Args) {
	args, n := op.checkAndMark(described)
	if m == nil {
		m = &noMesh
	}
	switch {
	case n != m.Vertices:
		call.Unequal("SkinVertices", "positions", n, "mesh", m.Vertices)
	case n == 0:
		return
	case args[skinVerticesNormals].Form != layout.Absent && !m.HasNormals:
		call.Misuse("SkinVertices", "normals has length %d, but mesh has no normals", n)
	}
	palette, last := &args[skinVerticesPalette], int(m.Joints[len(m.Joints)-1])
	if !holdsRecord(palette, last) {
		length, _ := call.CountRecords("SkinVertices", "palette", palette.Form, palette.Slices.Len, palette.Stride)
		call.Misuse("SkinVertices", "palette has length %d, but mesh has joint %d", length, last)
	}
	call.TellRaceDetectorOfRecords(palette, m.Joints, op.traits.FloatBytes)
	if args[skinVerticesNormals].Follows(&args[skinVerticesPositions], op.traits.FloatBytes) {
		args[skinVerticesNormals].Form |= layout.Attached
	}

	for i := range m.Chunks {
		chunk, form := &m.Chunks[i], layout.Batches
		if chunk.Lanes == 1 {
			form = layout.LoneVertices
		}
		args[skinVerticesMesh] = layout.Operand{Slices: &chunk.Slices[0], Form: form}
		op.entry(op, args, chunk.Batches)
	}
}
