package x86

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/quatmat/quatmat/internal/layout"
)

// kernelByRecord emits a loop of one element a turn. The index counts down.
func (e *emitter) kernelByRecord() {
	e.prologue()
	e.MOVQ(operand.NewParamAddr("n", 8), index)
	e.steps(e.Setup)
	e.Label("loop")
	links, linked := e.Links()
	for arg, a := range e.Args {
		e.records[arg] = e.baseOf(e.pointers[arg][0])
		if linked && arg != links {
			offset := []reg.Register{scratch, cursor, general[layout.MaxArgs]}[arg]
			e.MOVLQSX(e.baseOf(e.pointers[links][0]).Offset(a.Link), offset)
			e.IMULQ(e.strides[arg], offset)
			e.records[arg] = e.records[arg].Idx(offset, 1)
		}
	}
	e.steps(e.Body)
	if linked {
		e.ADDQ(operand.U8(layout.LinkBytes), e.pointers[links][0])
	} else {
		for arg := range e.Args {
			e.ADDQ(e.strides[arg], e.pointers[arg][0])
		}
	}
	e.DECQ(index)
	e.JNE(operand.LabelRef("loop"))
	e.VZEROUPPER()
	e.RET()
	e.placeDetours()
}
