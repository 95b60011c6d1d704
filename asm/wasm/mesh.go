package wasm

import (
	"fmt"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// A kernel on a mesh has no planes, so that local is free.
const jointsLeft = planeByte

// inMesh is where the kernel has got to in one of the mesh's slices. These locals are free too.
func (e *emitter) inMesh(slice int) string {
	mesh, _ := e.Mesh()
	return [layout.ChunkSlices]string{cursor(mesh), stride(mesh), args}[slice]
}

func (e *emitter) loopOnAMesh() {
	mesh, _ := e.Mesh()
	for slice := range layout.ChunkSlices {
		e.line("AT(%s); I64Load $%d; Set %s", pointer(mesh), slice*layout.SliceBytes+layout.DataOffset, e.inMesh(slice))
	}
	e.countedLoop(func() {
		e.line("%s; Set %s", e.number(0), jointsLeft)
		e.toJoint(1)
		e.steps(e.Body)
		for slice := range layout.ChunkSlices {
			e.skip(slice, e.BytesAfterJoints(slice))
		}
	})
}

func (e *emitter) number(i int) string {
	return fmt.Sprintf("AT(%s); I64Load32U $%d", e.inMesh(layout.ChunkNumbers), i*layout.NumberBytes)
}

func (e *emitter) skip(slice, bytes int) {
	if bytes > 0 {
		e.line("Get %s; I64Const $%d; I64Add; Set %[1]s", e.inMesh(slice), bytes)
	}
}

// toRecord points an argument's cursor to the record that the i-th number names.
func (e *emitter) toRecord(arg, i int) {
	e.line("%s; Get %s; I64Mul; Get %s; I64Add; Set %s", e.number(i), stride(arg), pointer(arg), cursor(arg))
}

func (e *emitter) toJoint(i int) {
	_, palette := e.Mesh()
	e.toRecord(palette, i)
	e.skip(layout.ChunkNumbers, (i+1)*layout.NumberBytes)
}

func (e *emitter) mark(op vec.Op) {
	switch op {
	case vec.IfBlended:
		e.line("Get %s; I32WrapI64; If", jointsLeft)
	case vec.EachJoint:
		e.skip(layout.ChunkFloats, e.WeightBytes())
		e.line("Loop")
		e.toJoint(0)
	case vec.EndBlend:
		e.skip(layout.ChunkFloats, e.WeightBytes())
		e.line("Get %s; I64Const $1; I64Sub; Tee %[1]s; I32WrapI64; BrIf $0; End; End", jointsLeft)
	}
}

// meshBase returns the local that a place counts from.
func (e *emitter) meshBase(at vec.Place) string {
	if mesh, _ := e.Mesh(); at.Arg == mesh {
		return e.inMesh(at.Plane)
	}
	vertex := vec.Place{Arg: at.Arg, Record: at.Record}
	if e.Args[at.Arg].Written && (e.at == nil || *e.at != vertex) {
		e.at = &vertex
		e.toRecord(at.Arg, at.Record)
	}
	return cursor(at.Arg)
}
