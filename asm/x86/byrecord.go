package x86

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/quatmat/quatmat/internal/layout"
)

// countedKernel emits a loop of n turns. The index counts down.
func (e *emitter) countedKernel(turn func()) {
	e.prologue()
	e.MOVQ(operand.NewParamAddr("n", 8), index)
	e.steps(e.Setup)
	e.Label("loop")
	turn()
	e.DECQ(index)
	e.JNE(operand.LabelRef("loop"))
	e.VZEROUPPER()
	e.RET()
	e.placeDetours()
}

func (e *emitter) turnByRecord() {
	list, _ := e.List()
	offsets := []reg.Register{scratch, cursor, general[layout.MaxArgs]}
	for arg, a := range e.Args {
		e.records[arg] = e.baseOf(e.pointers[arg][0])
		if a.Indexed {
			e.MOVLQSX(e.baseOf(e.pointers[list][0]).Offset(a.OffsetInList), offsets[arg])
			e.IMULQ(e.strides[arg], offsets[arg])
			e.records[arg] = e.records[arg].Idx(offsets[arg], 1)
		}
	}
	e.steps(e.Body)
	for arg, a := range e.Args {
		switch {
		case arg == list:
			e.ADDQ(operand.U8(a.Form.EntryBytes()), e.pointers[arg][0])
		case !a.Indexed:
			e.ADDQ(e.strides[arg], e.pointers[arg][0])
		}
	}
}
