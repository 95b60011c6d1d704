package golang

import (
	"fmt"
	"strings"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// loopOnAMesh takes the lanes of each batch in turn, however many. It walks the mesh by offsets,
// because a pointer must not pass the end of its slice.
func (e *emitter) loopOnAMesh() []byte {
	const format = `func %s(args *layout.Args, n int) {
%s	chunk := (*layout.Chunk)(unsafe.Pointer(args[%d].Slices))
	numbers, floats, lanes := chunk.Slices[layout.ChunkNumbers].Data, chunk.Slices[layout.ChunkFloats].Data, chunk.Lanes
	width, lane := lanes*%d, 0
	for numbersAt, floatsAt, normalsAt := 0, 0, 0; n > 0; {
		left := number(numbers, numbersAt)
		numberAt, floatAt := numbersAt+layout.NumberBytes, floatsAt+lane*%[4]d
		%s%s
		if lane++; lane == lanes {
			numbersAt, floatsAt = numberAt+lanes*layout.NumberBytes, floatAt+2*width+%[4]d
			normalsAt += 3 * width
			lane, n = 0, n-1
		}
	}
}

`
	var setup strings.Builder
	for slot, a := range e.Args {
		if a.Form.Packed() {
			fmt.Fprintf(&setup, "%s, %[1]sStep := args[%d].Slices.Data, args[%[2]d].Step(%d)\n", a.Name, slot, e.Stored)
		}
	}
	mesh, _ := e.Mesh()
	return fmt.Appendf(nil, format, e.Name, &setup, mesh, e.Stored, nextJoint, &e.body)
}

const (
	nextJoint  = "joint := unsafe.Add(palette, number(numbers, numberAt)*paletteStep)\nnumberAt += layout.NumberBytes\n"
	nextWeight = "floatAt += width\n"
)

// meshStep spells the steps that differ in a kernel on a mesh.
func (e *emitter) meshStep(v *vec.Value) (done bool) {
	in := v.Args()
	switch {
	case v.Op == vec.IfBlended:
		e.body.WriteString("if left > 0 {\n")
	case v.Op == vec.EachJoint:
		e.body.WriteString(nextWeight + "for ; left > 0; left-- {\n" + nextJoint)
	case v.Op == vec.EndBlend:
		e.body.WriteString(nextWeight + "}\n}\n")
	case v.Updates:
		e.floats[v] = e.float(in[0])
		sign := map[vec.Op]string{vec.Add: "+", vec.Mul: "*"}[v.Op]
		fmt.Fprintf(&e.body, "%s = %s(%[1]s %[3]s %[4]s)\n", e.floats[v], v.Type.GoName(), sign, e.float(in[1]))
	case v.Op == vec.BroadcastFloat:
		e.floats[v] = e.define("%s", e.meshAddress(v.Place))
	default:
		return false
	}
	return true
}

func (e *emitter) meshAddress(at vec.Place) string {
	a, t := e.Args[at.Arg], e.Stored.GoName()
	record := "joint"
	switch mesh, palette := e.Mesh(); {
	case at.Arg == mesh && at.Plane == layout.ChunkNormals:
		const format = "*(*%s)(unsafe.Add(chunk.Slices[layout.ChunkNormals].Data, normalsAt+lane*%d+%d*width))"
		return fmt.Sprintf(format, t, e.Stored, at.Offset)
	case at.Arg == mesh:
		return fmt.Sprintf("*(*%s)(unsafe.Add(floats, floatAt+%d*width))", t, at.Offset)
	case at.Arg != palette:
		record = a.Name + "Record"
		if !strings.Contains(e.body.String(), record) {
			const format = "%s := unsafe.Add(%s, number(numbers, numberAt+lane*layout.NumberBytes)*%[2]sStep)\n"
			fmt.Fprintf(&e.body, format, record, a.Name)
		}
	}
	return fmt.Sprintf("(*[%d]%s)(%s)[%d]", a.Form.Size(), t, record, at.Offset)
}
