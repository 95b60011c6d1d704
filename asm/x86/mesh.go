package x86

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// turnOnAMesh takes one batch, and counts its joints down in scratch.
func (e *emitter) turnOnAMesh() {
	e.MOVL(e.number(0), scratch.As32())
	e.toJoint(1)
	e.steps(e.Body)
	for slice := range layout.ChunkSlices {
		e.skip(slice, e.BytesAfterJoints(slice))
	}
}

// inMesh is where the kernel has got to in one of the mesh's slices.
func (e *emitter) inMesh(slice int) operand.Mem {
	mesh, _ := e.Mesh()
	return e.baseOf(e.pointers[mesh][slice])
}

func (e *emitter) number(i int) operand.Mem {
	return e.inMesh(layout.ChunkNumbers).Offset(i * layout.NumberBytes)
}

func (e *emitter) skip(slice, bytes int) {
	if bytes > 0 {
		e.ADDQ(operand.U8(bytes), e.inMesh(slice).Base)
	}
}

// toJoint points the cursor to the matrix that the i-th number names, and moves on past that.
func (e *emitter) toJoint(i int) {
	_, palette := e.Mesh()
	e.MOVL(e.number(i), cursor.As32())
	e.IMULQ(e.strides[palette], cursor)
	e.ADDQ(e.pointers[palette][0], cursor)
	e.skip(layout.ChunkNumbers, (i+1)*layout.NumberBytes)
}

func (e *emitter) mark(op vec.Op) {
	switch op {
	case vec.IfBlended:
		e.TESTL(scratch.As32(), scratch.As32())
		e.JEQ(operand.LabelRef("blended"))
	case vec.EachJoint:
		e.skip(layout.ChunkFloats, e.WeightBytes())
		e.Label("joint")
		e.toJoint(0)
	case vec.EndBlend:
		e.skip(layout.ChunkFloats, e.WeightBytes())
		e.DECL(scratch.As32())
		e.JNE(operand.LabelRef("joint"))
		e.Label("blended")
	}
}

func (e *emitter) meshAddress(at vec.Place) operand.Mem {
	offset := at.Offset * int(e.Stored)
	switch mesh, palette := e.Mesh(); at.Arg {
	case mesh:
		return e.inMesh(at.Plane).Offset(offset)
	case palette:
		return operand.Mem{Base: cursor, Disp: offset}
	}
	vertex := vec.Place{Arg: at.Arg, Record: at.Record}
	if e.at == nil || *e.at != vertex {
		e.at = &vertex
		e.MOVL(e.number(at.Record), cursor.As32())
		e.IMULQ(e.strides[at.Arg], cursor)
	}
	return e.baseOf(e.pointers[at.Arg][0]).Idx(cursor, 1).Offset(offset)
}
