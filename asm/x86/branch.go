package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/quatmat/quatmat/asm/vec"
)

func detourLabels(i int) (start, end string) { return fmt.Sprint("rare", i), fmt.Sprint("back", i) }

// branch jumps to a detour unless the mask has every lane set.
func (e *emitter) branch(s vec.Step) {
	start, end := detourLabels(len(e.detours))
	e.detours = append(e.detours, s.Detour)
	mask, lanes := e.operand(s.In[0]), e.Machine.VectorBytes/int(s.Type)
	if e.Machine == AVX512 {
		byType(s, e.KORTESTW, e.KORTESTB)(mask, mask)
		e.JCC(operand.LabelRef(start))
	} else {
		byType(s, e.VMOVMSKPS, e.VMOVMSKPD)(mask, scratch.As32())
		e.CMPL(scratch.As32(), operand.U32(1<<lanes-1))
		e.JNE(operand.LabelRef(start))
	}
	e.Label(end)
}

// placeDetours puts them after the kernel's end, so that the loop stays compact.
func (e *emitter) placeDetours() {
	for i, steps := range e.detours {
		start, end := detourLabels(i)
		e.Label(start)
		e.steps(steps)
		e.JMP(operand.LabelRef(end))
	}
}
