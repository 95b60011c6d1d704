package wasm

import (
	"fmt"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// The integer locals.
const (
	index     = "R0" // the element that this turn starts at
	last      = "R1" // the index of the last turn; by record, the number of turns
	planeByte = "R2" // the index in bytes of one plane
	args      = "R3"
)

// pointer is where an argument starts, or else its planes' headers.
func pointer(arg int) string { return fmt.Sprint("R", 4+arg) }

// stride is the bytes from one record, or one plane of a pose, to the next.
func stride(arg int) string { return fmt.Sprint("R", 4+layout.MaxArgs+arg) }

// cursor is where this turn starts in records or a pose.
func cursor(arg int) string { return fmt.Sprint("R", 4+2*layout.MaxArgs+arg) }

func hasHeaders(form layout.Form) bool { return form.Slices() > 1 }

func (e *emitter) kernel() {
	e.line("NO_LOCAL_POINTERS")
	e.prologue()
	e.steps(e.Setup)
	switch {
	case e.OnAMesh():
		e.loopOnAMesh()
	case e.ByRecord:
		e.countedLoop(func() { e.turn(e.Body) })
	case e.Holds():
		e.loopInPlace()
	default:
		e.loop()
	}
	e.line("RET")
}

func (e *emitter) prologue() {
	e.line("MOVD args+0(FP), %s", args)
	e.line("MOVD n+8(FP), %s", last)
	for arg, form := range e.Forms {
		field := func(offset int) string {
			return fmt.Sprintf("AT(%s); I64Load $%d", args, arg*layout.OperandBytes+offset)
		}
		switch {
		case hasHeaders(form):
			e.line("%s; Set %s", field(layout.SlicesOffset), pointer(arg))
		case form.Slices() > 0:
			e.line("%s; I32WrapI64; I64Load $%d; Set %s", field(layout.SlicesOffset), layout.DataOffset, pointer(arg))
		}
		switch {
		case form.Repeats():
		case form.Packed():
			e.line("%s; I64Const $%d; I64Mul; Set %s", field(layout.StrideOffset), e.Stored, stride(arg))
		case form == layout.PosePlanes:
			pitch := fmt.Sprintf("%s; I32WrapI64; I64Load $%d", field(layout.SlicesOffset), layout.CapOffset)
			e.line("%s; I64Const $%d; I64Mul; Set %s", pitch, e.Stored, stride(arg))
		}
	}
	switch {
	case e.ByRecord, e.OnAMesh():
	case e.Padded():
		e.line("Get %s; I64Const $1; I64Sub; I64Const $%d; I64And; Set %[1]s", last, -e.Lanes())
	default:
		e.line("Get %s; I64Const $%d; I64Sub; Set %[1]s", last, e.Lanes())
	}
}

// loop ends its last vector at element n, so that it may overlap the one before.
func (e *emitter) loop() {
	e.line("I64Const $0; Set %s", index)
	e.line("Loop")
	e.turn(e.Body)
	e.line("Get %s; Get %s; I64LtS", index, last) // whether to go on
	e.advance(e.Lanes())
	e.line("Get %s; Get %s; Get %[1]s; Get %[2]s; I64LtS; Select; Set %[1]s", index, last)
	e.line("BrIf $0; End")
}

// loopInPlace computes the last vector first and stores it last.
func (e *emitter) loopInPlace() {
	compute, store := e.AroundHold()
	e.line("Get %s; Set %s", last, index)
	e.line("Loop")
	e.turn(compute)
	e.line("Get %s; Get %s; I64Eq; If", index, last)
	e.steps(e.Keep)
	e.line("I64Const $0; Set %s", index)
	e.line("Else")
	e.steps(store)
	e.advance(e.Lanes())
	e.line("End")
	e.repeatUntilLast()
	e.line("Get %s; Set %s", last, index)
	e.steps(e.Resume)
	e.turn(store)
}

// countedLoop takes n turns.
func (e *emitter) countedLoop(turn func()) {
	e.line("I64Const $0; Set %s", index)
	e.line("Loop")
	turn()
	e.advance(1)
	e.repeatUntilLast()
}

func (e *emitter) advance(elements int) {
	e.line("Get %s; I64Const $%d; I64Add; Set %[1]s", index, elements)
}
func (e *emitter) repeatUntilLast() { e.line("Get %s; Get %s; I64LtS; BrIf $0; End", index, last) }

// turn points the cursors to the index, and spells the steps.
func (e *emitter) turn(steps []vec.Step) {
	list, _ := e.List()
	if !e.ByRecord {
		e.line("Get %s; I64Const $%d; I64Mul; Set %s", index, e.Stored, planeByte)
	}
	for arg, a := range e.Args {
		element := "Get " + index
		if a.Indexed {
			entry := fmt.Sprintf("NTH(%s, %s, %d)", pointer(list), index, e.Forms[list].EntryBytes())
			element = fmt.Sprintf("%s; I64Load32S $%d", entry, a.OffsetInList)
		}
		switch {
		case a.Form.Repeats():
		case a.Form == layout.PosePlanes:
			e.line("Get %s; Get %s; I64Add; Set %s", pointer(arg), planeByte, cursor(arg))
		case a.Form.Packed():
			e.line("%s; Get %s; I64Mul; Get %s; I64Add; Set %s", element, stride(arg), pointer(arg), cursor(arg))
		}
	}
	e.steps(steps)
}

// address spells most of a place's address, and returns the rest as an offset.
func (e *emitter) address(at vec.Place) (base string, offset int) {
	form := e.Forms[at.Arg]
	offset = at.Offset * int(e.Stored)
	switch {
	case e.OnAMesh():
		return fmt.Sprintf("AT(%s)", e.meshBase(at)), offset
	case hasHeaders(form):
		return fmt.Sprintf("PLANE(%s, %d)", pointer(at.Arg), at.Plane*layout.SliceBytes+layout.DataOffset), 0
	case form.Repeats():
		return fmt.Sprintf("AT(%s)", pointer(at.Arg)), offset
	case at.Plane > 0:
		return fmt.Sprintf("NTH(%s, %s, %d)", cursor(at.Arg), stride(at.Arg), at.Plane), 0
	case at.Record > 0 && form.HasGaps():
		return fmt.Sprintf("NTH(%s, %s, %d)", cursor(at.Arg), stride(at.Arg), at.Record), offset
	}
	return fmt.Sprintf("AT(%s)", cursor(at.Arg)), offset + at.Record*form.Size()*int(e.Stored)
}
