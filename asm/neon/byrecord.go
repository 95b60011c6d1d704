package neon

import "github.com/quatmat/quatmat/internal/layout"

// countedLoop takes n turns, and counts last down.
func (e *emitter) countedLoop(turn func()) {
	for arg, form := range e.Forms {
		if form.Packed() {
			e.line("LSL", "$%d, R%d", e.shift(), e.strides[arg])
		}
	}
	e.label("loop")
	turn()
	e.line("SUBS", "$1, R%d", last)
	e.line("BNE", "loop")
}

func (e *emitter) turnByRecord() {
	numbers := e.nextEntry()
	for arg, a := range e.Args {
		e.records[arg] = e.pointers[arg][0]
		if a.Indexed {
			e.records[arg] = []int{cursor, scratch, stageOperand}[arg]
			number := numbers[a.OffsetInList]
			e.line("MADD", "R%d, R%d, R%d, R%d", e.strides[arg], e.pointers[arg][0], number, e.records[arg])
		}
	}
	e.steps(e.Body)
	for arg, a := range e.Args {
		if a.Form.Packed() && !a.Indexed {
			e.line("ADD", "R%d, R%d", e.strides[arg], e.pointers[arg][0])
		}
	}
}

// nextEntry reads one from the list, if there is one. It returns the register for each offset in it.
func (e *emitter) nextEntry() (numbers map[int]int) {
	list, ok := e.List()
	switch {
	case !ok:
	case e.Forms[list] == layout.Links:
		e.line("LDPW.P", "%d(R%d), (R%d, R%d)", layout.LinkBytes, e.pointers[list][0], index, stageOperand)
	default:
		e.line("MOVWU.P", "%d(R%d), R%d", layout.NodeBytes, e.pointers[list][0], index)
	}
	return map[int]int{0: index, layout.NodeBytes: stageOperand}
}
