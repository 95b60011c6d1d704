package neon

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// turnOnAMesh takes one batch, and counts its joints down in index.
func (e *emitter) turnOnAMesh() {
	e.line("LDPW.P", "%d(R%d), (R%d, R%d)", 2*layout.NumberBytes, e.inMesh(layout.ChunkNumbers), index, cursor)
	e.toJoint()
	e.steps(e.Body)
	for slice := range layout.ChunkSlices {
		e.skip(slice, e.BytesAfterJoints(slice))
	}
}

// inMesh is where the kernel has got to in one of the mesh's slices.
func (e *emitter) inMesh(slice int) int {
	mesh, _ := e.Mesh()
	return e.pointers[mesh][slice]
}

func (e *emitter) skip(slice, bytes int) {
	if bytes > 0 {
		e.line("ADD", "$%d, R%d", bytes, e.inMesh(slice))
	}
}

// toRecord turns the number in the cursor into the address of that record.
func (e *emitter) toRecord(arg int) {
	e.line("MADD", "R%d, R%d, R%d, R%[3]d", e.strides[arg], e.pointers[arg][0], cursor)
}

func (e *emitter) toJoint() {
	_, palette := e.Mesh()
	e.toRecord(palette)
}

func (e *emitter) mark(op vec.Op) {
	switch op {
	case vec.IfBlended:
		e.line("CBZ", "R%d, blended", index)
	case vec.EachJoint:
		e.skip(layout.ChunkFloats, e.WeightBytes())
		e.label("joint")
		e.line("MOVWU.P", "%d(R%d), R%d", layout.NumberBytes, e.inMesh(layout.ChunkNumbers), cursor)
		e.toJoint()
	case vec.EndBlend:
		e.skip(layout.ChunkFloats, e.WeightBytes())
		e.line("SUBS", "$1, R%d", index)
		e.line("BNE", "joint")
		e.label("blended")
	}
}

// toVertex points the cursor to one, if the place is in an output.
func (e *emitter) toVertex(at vec.Place) {
	vertex := vec.Place{Arg: at.Arg, Record: at.Record}
	if e.Args[at.Arg].Written && (e.at == nil || *e.at != vertex) {
		e.at = &vertex
		e.line("MOVWU", "%d(R%d), R%d", at.Record*layout.NumberBytes, e.inMesh(layout.ChunkNumbers), cursor)
		e.toRecord(at.Arg)
	}
}
