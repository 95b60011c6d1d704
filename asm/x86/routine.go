package x86

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// routine emits a stage.
func (e *emitter) routine() {
	form := e.Forms[0]
	switch {
	case form.Repeats():
		e.MOVQ(field(stageOperand, 0, layout.SlicesOffset), scratch)
		e.MOVQ(sliceData(scratch, 0), scratch)
		e.pointers[0] = []operand.Op{scratch}
	case form.Planar():
		e.MOVQ(field(stageOperand, 0, layout.SlicesOffset), stageOperand)
	case form.Packed():
		// The first record's address stays in scratch.
		e.MOVQ(field(stageOperand, 0, layout.SlicesOffset), scratch)
		e.strides[0] = stageOperand
		if form.HasGaps() {
			e.MOVQ(field(stageOperand, 0, layout.StrideOffset), stageOperand)
			e.SHLQ(e.shift(), stageOperand)
		}
		e.offsetOf(0, cursor, cursor)
		e.ADDQ(sliceData(scratch, 0), cursor)
		e.MOVQ(cursor, scratch)
		e.at = &vec.Place{}
	}
	e.body()
}

// findStages looks up each argument's stages. The cursor points to the arguments.
func (e *emitter) findStages() {
	for i, use := range e.StageUses() {
		if i == 0 {
			e.MOVQ(cursor, e.args)
		}
		stage := e.stages[use]
		e.MOVBQZX(field(cursor, use.Arg, layout.FormOffset), scratch)
		e.LEAQ(operand.NewDataAddr(operand.NewStaticSymbol(use.Table.Name), 0), stage)
		e.MOVQ(operand.Mem{Base: stage, Index: scratch, Scale: 8}, stage)
	}
}

func (e *emitter) call(s vec.Step) {
	stage := e.stages[vec.StageUse{Table: s.Callee, Arg: s.Place.Arg}]
	e.LEAQ(field(e.args, s.Place.Arg, 0), stageOperand)
	e.MOVQ(e.indexOf(s.Place), cursor)
	// avo's CALL takes only a label.
	e.Instruction(&ir.Instruction{Opcode: "CALL", Operands: []operand.Op{stage}})
	e.at = nil
}
