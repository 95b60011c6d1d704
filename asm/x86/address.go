package x86

import (
	"math/bits"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// shift turns a count of floats into bytes.
func (e *emitter) shift() operand.U8 { return operand.U8(bits.TrailingZeros(uint(e.Stored))) }

func field(args reg.Register, arg, offset int) operand.Mem {
	return operand.Mem{Base: args, Disp: arg*layout.OperandBytes + offset}
}

func sliceData(headers reg.Register, i int) operand.Mem {
	return operand.Mem{Base: headers, Disp: i*layout.SliceBytes + layout.DataOffset}
}

// prologue loads the pointers. Where planes are misaligned by k elements, the
// index starts at k and every pointer lies k elements early, so that an index
// that is a multiple of the lane count is an aligned address.
func (e *emitter) prologue(last operand.Mem) {
	args := operand.NewParamAddr("args", 0)
	e.MOVQ(args, cursor)
	if arg, ok := e.PlanesToAlign(); ok && e.StageUses() == nil {
		e.MOVQ(field(cursor, arg, layout.SlicesOffset), index)
		e.MOVQ(sliceData(index, 0), index)
		e.SHRQ(e.shift(), index)
		e.ADDQ(field(cursor, arg, layout.StartOffset), index)
		e.ANDQ(operand.U8(e.Lanes()-1), index)
	} else {
		e.XORL(index.As32(), index.As32())
	}
	e.MOVQ(operand.NewParamAddr("n", 8), scratch)
	e.LEAQ(operand.Mem{Base: scratch, Index: index, Scale: 1, Disp: -e.Lanes()}, scratch)
	e.MOVQ(scratch, last)

	e.placePointers()
	e.findStages()
	// Stack slots are filled first, while general[0] is free to carry them.
	reload := false
	for arg, form := range slices.Backward(e.Forms[:]) {
		if form.Slices() == 0 {
			continue
		}
		if reload {
			e.MOVQ(args, cursor)
		}
		e.loadPointers(arg)
		reload = true
	}
}

func (e *emitter) loadPointers(arg int) {
	form := e.Forms[arg]
	if form == layout.Uniform {
		e.XORL(scratch.As32(), scratch.As32())
	} else {
		e.MOVQ(field(cursor, arg, layout.StartOffset), scratch)
		e.SUBQ(index, scratch)
		e.scaleIndex(form, scratch, field(cursor, arg, layout.StrideOffset), e.strides[arg])
	}
	e.MOVQ(field(cursor, arg, layout.SlicesOffset), cursor)
	for i, pointer := range slices.Backward(e.pointers[arg]) {
		carrier := pointer
		if operand.IsMem(pointer) {
			carrier = general[0]
		}
		e.MOVQ(sliceData(cursor, i), carrier)
		e.ADDQ(scratch, carrier)
		e.MOVQ(carrier, pointer) // avo drops a move to itself
	}
}

// scaleIndex turns elements into bytes, and loads the stride if the form has gaps.
func (e *emitter) scaleIndex(form layout.Form, elements reg.Register, strideField operand.Mem, stride reg.Register) {
	switch {
	case form.HasGaps():
		e.MOVQ(strideField, stride)
		e.SHLQ(e.shift(), stride)
		e.IMULQ(stride, elements)
	case form.Packed():
		e.IMUL3Q(operand.U32(form.Size()*int(e.Stored)), elements, elements)
	default:
		e.SHLQ(e.shift(), elements)
	}
}

func (e *emitter) placePointers() {
	free := slices.Clone(general)
	fromEnd := func() (r reg.GPPhysical) {
		r, free = free[len(free)-1], free[:len(free)-1]
		return r
	}
	if e.StackSlots > 0 {
		free = slices.DeleteFunc(free, func(r reg.GPPhysical) bool { return r == spills })
	}
	if e.Interleaved || e.Pipelined {
		e.second = fromEnd()
	}
	if uses := e.StageUses(); uses != nil {
		free = slices.DeleteFunc(free, func(r reg.GPPhysical) bool { return r == stageOperand })
		e.args, e.stages = fromEnd(), map[vec.StageUse]reg.GPPhysical{}
		for _, use := range uses {
			e.stages[use] = fromEnd()
		}
	}
	for arg, form := range e.Forms {
		if form.HasGaps() {
			e.strides[arg] = fromEnd()
		}
	}
	for arg := range e.Forms {
		for range e.Forms[arg].Slices() {
			if len(free) == 0 {
				e.pointers[arg] = append(e.pointers[arg], e.AllocLocal(8))
			} else {
				e.pointers[arg], free = append(e.pointers[arg], free[0]), free[1:]
			}
		}
	}
}

func (e *emitter) planeAddress(at vec.Place) operand.Mem {
	if e.IsRoutine() {
		e.MOVQ(sliceData(stageOperand, at.Plane), scratch)
		return operand.Mem{Base: scratch, Index: cursor, Scale: uint8(e.Stored)}
	}
	pointer := e.pointers[at.Arg][at.Plane]
	base, ok := pointer.(reg.Register)
	if !ok {
		e.MOVQ(pointer, scratch)
		base = scratch
	}
	if e.Forms[at.Arg] == layout.Uniform {
		return operand.Mem{Base: base}
	}
	return operand.Mem{Base: base, Index: e.indexOf(at), Scale: uint8(e.Stored)}
}

func (e *emitter) indexOf(at vec.Place) reg.Register {
	if at.Second {
		return e.second
	}
	return index
}

// recordAddress moves the cursor to within reach of a record.
func (e *emitter) recordAddress(at vec.Place) operand.Mem {
	form, stride := e.Forms[at.Arg], e.strides[at.Arg]
	if e.at == nil || e.at.Arg != at.Arg || e.at.Second != at.Second || e.at.Record > at.Record {
		e.rewind(at)
	}
	if !form.HasGaps() {
		return operand.Mem{Base: cursor, Disp: (at.Record*form.Size() + at.Offset) * int(e.Stored)}
	}
	for ; at.Record-e.at.Record > 2; e.at.Record += 2 {
		e.LEAQ(operand.Mem{Base: cursor, Index: stride, Scale: 2}, cursor)
	}
	address := operand.Mem{Base: cursor, Disp: at.Offset * int(e.Stored)}
	if ahead := at.Record - e.at.Record; ahead > 0 {
		address.Index, address.Scale = stride, uint8(ahead)
	}
	return address
}

// rewind points the cursor to the first record of a vector.
func (e *emitter) rewind(at vec.Place) {
	e.at = &vec.Place{Arg: at.Arg, Second: at.Second}
	switch form := e.Forms[at.Arg]; {
	case e.IsRoutine():
		e.MOVQ(scratch, cursor)
		return
	case form.HasGaps():
		e.MOVQ(e.indexOf(at), cursor)
		e.IMULQ(e.strides[at.Arg], cursor)
	default:
		e.IMUL3Q(operand.U32(form.Size()*int(e.Stored)), e.indexOf(at), cursor)
	}
	e.ADDQ(e.pointers[at.Arg][0], cursor)
}
