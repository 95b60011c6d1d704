package x86

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

var (
	index   = reg.RAX // the element that this step starts at
	scratch = reg.RCX
	cursor  = reg.RDX // the record being read or written
	// A stage gets its argument here and its index in cursor. It writes no general
	// register but those two and scratch.
	stageOperand = reg.RSI
	// spills points to the stack slots, in a kernel that has any and in its stages.
	spills = reg.R15
	// ahead holds how many bytes ahead to prefetch, in a kernel that may and in its stages.
	ahead = reg.R14
	// BP is left alone so that profilers can unwind.
	general = []reg.GPPhysical{
		reg.RBX, reg.RSI, reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14, reg.R15,
	}
)

type emitter struct {
	*build.Context
	*vec.Code
	pool vec.Pool

	args     reg.GPPhysical // points to the arguments, if stages need them
	stages   map[vec.StageUse]reg.GPPhysical
	pointers [layout.MaxArgs][]operand.Op   // registers, then stack slots
	strides  [layout.MaxArgs]reg.GPPhysical // the bytes between records, where they have gaps
	pitch    reg.GPPhysical                 // the floats from one plane of a pose to the next
	records  [layout.MaxArgs]operand.Mem    // this turn's, in a kernel that goes by record
	second   reg.GPPhysical                 // the index of the second vector, if the loop has two
	at       *vec.Place                     // where the cursor points
	detours  [][]vec.Step                   // of the branches so far
}

// kernel emits the loop. The first vector starts at element 0, the following
// ones where the destination is aligned, and the last ends at element n. They
// overlap where they must, so neither end needs masks or scalar code.
func (e *emitter) kernel() {
	e.frame()
	switch {
	case e.OnAMesh():
		e.countedKernel(e.turnOnAMesh)
		return
	case e.ByRecord:
		e.countedKernel(e.turnByRecord)
		return
	}
	last := e.AllocLocal(8)
	e.prologue()
	e.startAligned()
	e.MOVQ(operand.NewParamAddr("n", 8), scratch)
	e.setAhead()
	if e.Padded() {
		e.SUBQ(operand.U8(1), scratch)
		e.ANDQ(operand.I8(-e.Lanes()), scratch)
	} else {
		e.LEAQ(operand.Mem{Base: scratch, Index: index, Scale: 1, Disp: -e.Lanes()}, scratch)
	}
	e.MOVQ(scratch, last)
	e.steps(e.Setup)
	e.trail()
	switch {
	case e.Holds():
		e.loopInPlace(last)
	case e.Interleaved:
		e.interleavedLoop(last)
	default:
		e.loop(last)
	}
	e.at = nil
	e.steps(e.Drain)
	e.VZEROUPPER()
	e.RET()
	e.placeDetours()
}

// steps spells them, under the names of their phases.
func (e *emitter) steps(steps []vec.Step) {
	for i, s := range steps {
		if phase, ok := vec.Heading(steps, i); ok {
			e.Comment(phase)
		}
		e.step(s)
	}
}

// frame makes room for the spills. The stack is aligned to 8 bytes only, and a vector that
// straddled two pages would stall every streaming store.
func (e *emitter) frame() {
	// Without this, the runtime dies if it scans the stack after a fault in a stage.
	e.Instruction(&ir.Instruction{Opcode: "NO_LOCAL_POINTERS"})
	if size := e.Machine.VectorBytes; e.StackSlots > 0 {
		e.LEAQ(e.AllocLocal((e.StackSlots+1)*size).Offset(size-1), spills)
		e.ANDQ(operand.I8(-size), spills)
	}
}

func (e *emitter) body() {
	if e.Streaming() && e.Forms[0].Packed() {
		e.touchPageAhead()
	}
	e.steps(e.Body)
	e.trail()
}

// trail keeps a pipelined loop's second vector one turn behind the first.
func (e *emitter) trail() {
	if e.Pipelined {
		e.MOVQ(index, e.second)
	}
}

func (e *emitter) loop(last operand.Mem) {
	e.CMPQ(index, last)
	e.JGE(operand.LabelRef("tail"))

	e.Label("loop")
	e.body()
	e.ADDQ(operand.U8(e.Lanes()), index)
	e.ANDQ(operand.I8(-e.Lanes()), index)
	e.CMPQ(index, last)
	e.JLT(operand.LabelRef("loop"))

	e.Label("tail")
	e.MOVQ(last, index)
	e.MOVQ(operand.I32(-1), last)
	e.TESTQ(index, index)
	e.JGE(operand.LabelRef("loop"))
}

// loopInPlace computes the last vector first and stores it last.
func (e *emitter) loopInPlace(last operand.Mem) {
	compute, store := e.AroundHold()
	// With two vectors to a turn, the second is the one that must not pass the last.
	leader, vectors := index, 1
	if e.Interleaved {
		leader, vectors = e.second, 2
	}
	toLast := func() {
		e.MOVQ(last, leader)
		if e.Interleaved {
			e.XORL(scratch.As32(), scratch.As32())
			e.MOVQ(leader, index)
			e.SUBQ(operand.U8(e.Lanes()), index)
			e.CMOVQLT(scratch, index)
		}
	}
	toLast()
	e.Label("loop")
	e.steps(compute)
	e.CMPQ(leader, last)
	e.JEQ(operand.LabelRef("keep"))

	e.Label("store")
	e.at = nil
	e.steps(store)
	e.ADDQ(operand.U8(vectors*e.Lanes()), index)
	e.Label("next")
	if e.Interleaved {
		e.LEAQ(operand.Mem{Base: index, Disp: e.Lanes()}, leader)
	}
	e.CMPQ(leader, last)
	e.JLT(operand.LabelRef("loop"))

	toLast()
	e.MOVQ(operand.I32(-1), last)
	e.TESTQ(leader, leader)
	e.JLT(operand.LabelRef("done"))
	e.steps(e.Resume)
	e.JMP(operand.LabelRef("store"))

	e.Label("keep")
	e.steps(e.Keep)
	e.XORL(index.As32(), index.As32())
	e.JMP(operand.LabelRef("next"))
	e.Label("done")
}

func (e *emitter) interleavedLoop(last operand.Mem) {
	next := func(from, to reg.Register) {
		e.LEAQ(operand.Mem{Base: from, Disp: e.Lanes()}, to)
		e.ANDQ(operand.I8(-e.Lanes()), to)
		e.CMPQ(to, last)
		e.CMOVQGT(last, to)
	}
	e.Label("loop")
	next(index, e.second)
	e.body()
	next(e.second, index)
	e.CMPQ(e.second, last)
	e.JLT(operand.LabelRef("loop"))
}
