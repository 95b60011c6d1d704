package neon

import (
	"fmt"
	"strings"

	"github.com/quatmat/quatmat/asm/vec"
)

// These are the loads and stores of records that take more than one line to choose or to spell.

func (e *emitter) loadBlock(at vec.Place, into int) {
	offset, base := e.recordOffset(at), e.base(at)
	if at.Floats == 3 {
		e.line("FMOVD", "%d(R%d), F%d", offset, base, into)
		e.line("VLD1", "(R%d), V%d.S[2]", e.offsetFrom(base, offset+8), into)
	} else {
		e.line("FMOVQ", "%d(R%d), F%d", offset, base, into)
	}
}

func (e *emitter) storeBlock(at vec.Place, from int) {
	switch at.Floats {
	case 1:
		e.storeLanes(at, from, 0)
	case 3:
		at.Floats = 2
		e.storeLanes(at, from, 0)
		at.Offset, at.Floats = at.Offset+2, 1
		e.storeLanes(at, from, 2)
	default:
		e.line("FMOVQ", "F%d, %d(R%d)", from, e.recordOffset(at), e.base(at))
	}
}

// storeLanes takes one float, or two float32 as if they were one float64.
func (e *emitter) storeLanes(at vec.Place, from, lane int) {
	shape := shapes[vec.Type(at.Floats)*e.Stored]
	offset, base := e.recordOffset(at), e.base(at)
	if lane == 0 {
		e.line(shape.load, "F%d, %d(R%d)", from, offset, base)
	} else {
		e.line("VST1", "V%d.%s[%d], (R%d)", from, shape.lane, lane, e.offsetFrom(base, offset))
	}
}

func (e *emitter) moveFields(s vec.Step) {
	list := func(registers []int) string {
		var names []string
		for _, r := range registers {
			names = append(names, fmt.Sprintf("V%d.%s", r, shapes[s.Type].whole))
		}
		return "[" + strings.Join(names, ", ") + "]"
	}
	e.recordOffset(s.Place)
	if s.Op == vec.LoadFields {
		e.line(fmt.Sprint("VLD", len(s.Callee.Out)), "(R%d), %s", cursor, list(s.Callee.Out))
	} else {
		e.line(fmt.Sprint("VST", len(s.Callee.In)), "%s, (R%d)", list(s.Callee.In), cursor)
	}
}

// pairable returns how many bytes a step moves, or 0 unless two like it can be one instruction.
func (e *emitter) pairable(s vec.Step) (bytes int) {
	switch s.Op {
	case vec.LoadVector, vec.StoreVector:
		return vectorBytes
	case vec.LoadBlock, vec.StoreBlock:
		if s.Place.Floats<<e.shift() == vectorBytes {
			return vectorBytes
		}
	case vec.LoadFloat:
		if s.Block == 0 {
			return int(e.Stored)
		}
	}
	return 0
}

// pair spells two steps as one instruction, if they move neighbours in memory.
func (e *emitter) pair(a, b vec.Step) bool {
	form, size := e.Forms[a.Place.Arg], e.pairable(a)
	start := func(at vec.Place) int {
		if form.HasGaps() {
			return at.Offset << e.shift()
		}
		return (at.Record*form.Size() + at.Offset) << e.shift()
	}
	sameBase := a.Place.Arg == b.Place.Arg && a.Place.Plane == b.Place.Plane && a.Place.Second == b.Place.Second &&
		(a.Place.Record == b.Place.Record || !form.HasGaps())
	alike := size > 0 && a.Op == b.Op && e.pairable(b) == size
	if !alike || !sameBase || start(b.Place)-start(a.Place) != size || start(a.Place)%size != 0 {
		return false
	}
	width := map[int]string{4: "S", 8: "D", vectorBytes: "Q"}[size]
	offset, base := e.recordOffset(a.Place), e.base(a.Place)
	if a.Op.IsStore() {
		e.line("FSTP"+width, "(F%d, F%d), %d(R%d)", a.In[0].Index, b.In[0].Index, offset, base)
	} else {
		e.line("FLDP"+width, "%d(R%d), (F%d, F%d)", offset, base, a.Out.Index, b.Out.Index)
	}
	return true
}
