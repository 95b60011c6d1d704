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

// prologue loads the pointers and strides, with the arguments in the cursor.
func (e *emitter) prologue() {
	e.MOVQ(operand.NewParamAddr("args", 0), cursor)
	e.placePointers()
	e.findStages()
	// Stack slots are filled first, while general[0] is free to carry them.
	for arg, form := range slices.Backward(e.Forms[:]) {
		if form.Slices() == 0 {
			continue
		}
		e.MOVQ(field(cursor, arg, layout.SlicesOffset), scratch)
		for i, pointer := range slices.Backward(e.pointers[arg]) {
			carrier := pointer
			if operand.IsMem(pointer) {
				carrier = general[0]
			}
			e.MOVQ(sliceData(scratch, i), carrier)
			e.MOVQ(carrier, pointer) // avo drops a move to itself
		}
		if form.HasGaps() {
			e.MOVQ(field(cursor, arg, layout.StrideOffset), e.strides[arg])
			e.SHLQ(e.shift(), e.strides[arg])
		}
		if arg == slices.Index(e.Forms[:], layout.PosePlanes) {
			e.MOVQ(operand.Mem{Base: scratch, Disp: layout.CapOffset}, e.pitch)
		}
	}
}

// startAligned sets the index. Where planes are misaligned by k elements, it starts at k and
// every pointer lies k elements early, so that an index that is a multiple of the lane count
// is an aligned address.
func (e *emitter) startAligned() {
	planes, ok := e.PlanesToAlign()
	if !ok || e.StageUses() != nil {
		e.XORL(index.As32(), index.As32())
		return
	}
	e.MOVQ(e.pointers[planes][0], index)
	e.SHRQ(e.shift(), index)
	e.ANDQ(operand.U8(e.Lanes()-1), index)
	e.JEQ(operand.LabelRef("aligned"))
	for arg, form := range e.Forms {
		if (form.Packed() || form.Planar()) && !form.Repeats() {
			e.offsetOf(arg, index, scratch)
			for _, pointer := range e.pointers[arg] {
				e.SUBQ(scratch, pointer)
			}
		}
	}
	e.Label("aligned")
}

// offsetOf turns a number of an argument's elements into bytes.
func (e *emitter) offsetOf(arg int, elements, bytes reg.Register) {
	if form := e.Forms[arg]; form.HasGaps() {
		e.MOVQ(elements, bytes)
		e.IMULQ(e.strides[arg], bytes)
	} else {
		e.IMUL3Q(operand.U32(max(form.Size(), 1)*int(e.Stored)), elements, bytes)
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
	if e.mayPrefetch() {
		free = slices.DeleteFunc(free, func(r reg.GPPhysical) bool { return r == ahead })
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
	if slices.Contains(e.Forms[:], layout.PosePlanes) {
		e.pitch = fromEnd()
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
	if e.Forms[at.Arg] == layout.PosePlanes {
		return e.poseAddress(at)
	}
	address := e.baseOf(e.pointers[at.Arg][at.Plane])
	if e.Forms[at.Arg] != layout.Lanes {
		address.Index, address.Scale = e.indexOf(at), uint8(e.Stored)
	}
	return address
}

// poseAddress counts floats in the cursor, which so serves that plane of every pose.
func (e *emitter) poseAddress(at vec.Place) operand.Mem {
	want := vec.Place{Arg: vec.EveryPose, Plane: at.Plane, Second: at.Second}
	before := vec.Place{Arg: vec.EveryPose, Plane: at.Plane - 1, Second: at.Second}
	switch {
	case at.Plane == 0:
		return e.baseOf(e.pointers[at.Arg][0]).Idx(e.indexOf(at), uint8(e.Stored))
	case e.at != nil && *e.at == want:
	case bits.OnesCount(uint(at.Plane)) == 1:
		e.LEAQ(operand.Mem{Base: e.indexOf(at), Index: e.pitch, Scale: uint8(at.Plane)}, cursor)
	case e.at != nil && *e.at == before:
		e.ADDQ(e.pitch, cursor)
	default:
		e.IMUL3Q(operand.U32(at.Plane), e.pitch, cursor)
		e.ADDQ(e.indexOf(at), cursor)
	}
	e.at = &want
	return e.baseOf(e.pointers[at.Arg][0]).Idx(cursor, uint8(e.Stored))
}

func (e *emitter) baseOf(pointer operand.Op) operand.Mem {
	if base, ok := pointer.(reg.Register); ok {
		return operand.Mem{Base: base}
	}
	e.MOVQ(pointer, scratch)
	return operand.Mem{Base: scratch}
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
	if form.Repeats() {
		return e.baseOf(e.pointers[at.Arg][0]).Offset(at.Offset * int(e.Stored))
	}
	if e.OnAMesh() {
		return e.meshAddress(at)
	}
	if e.ByRecord {
		return e.records[at.Arg].Offset(at.Offset * int(e.Stored))
	}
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
	if e.IsRoutine() {
		e.MOVQ(scratch, cursor)
		return
	}
	e.offsetOf(at.Arg, e.indexOf(at), cursor)
	e.ADDQ(e.pointers[at.Arg][0], cursor)
}
