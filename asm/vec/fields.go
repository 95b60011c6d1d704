package vec

import (
	"slices"

	"github.com/quatmat/quatmat/internal/layout"
)

// NEON's shuffles share their pipes with its arithmetic. These are its ways to move vectors and
// quaternions with fewer shuffles, or none.

// movesFields reports whether one instruction moves and transposes gapless records of that width.
// A stage's registers fit only one order of a quaternion, and in float64 it gains nothing.
func (p *Program) movesFields(width int) bool {
	quats := width == layout.XYZW.Size() && p.Type == F32 && !p.IsRoutine()
	return p.Machine.MovesFields && (width == layout.XYZ.Size() || quats)
}

// fieldRegisters are clear of the pins. Those of the first argument are the ones that a Hold keeps.
func (p *Program) fieldRegisters(arg int) []int {
	if p.IsRoutine() {
		return registersOf(layout.Vector)
	}
	width := p.Forms[arg].Size()
	return registers(p.Machine.Registers-arg*layout.XYZW.Size()-width, width)
}

// storesLanes reports whether the fields are best stored straight from their lanes.
func (p *Program) storesLanes(fields []*Value) bool {
	isVector := p.Type == F32 && len(fields) == layout.XYZ.Size()
	return p.Machine.MovesFields && isVector && p.turnBack(p.rowsAt(fields, 0)) == nil
}

// storeLanes takes two shuffles for eight, since a record of three floats takes two stores anyway.
func (p *Program) storeLanes(arg int, x, y, z *Value) {
	pairs := []*Value{p.zip(Even32, x, y), p.zip(Odd32, x, y)}
	for record := range p.Lanes() {
		at := Place{Arg: arg, Record: record, Floats: 2}
		p.value(node{Op: StoreLanes, Place: at, Block: record / 2, args: operands{pairs[record%2]}})
		at.Offset, at.Floats = 2, 1
		p.value(node{Op: StoreLanes, Place: at, Block: record, args: operands{z}})
	}
}

// storeUnturned reports whether it could work the fields out with a record in each vector.
func (a *Arg) storeUnturned(fields []*Value) bool {
	p := a.program
	if !p.Machine.ComputesOnGaps || p.Type != F32 || a.Form != layout.XYZ|layout.Gapped || !p.Holds() {
		return false
	}
	records := p.unturned(fields)
	if records == nil {
		return false
	}
	for i, v := range a.hold(records) {
		p.storeBlock(v, 0, Place{Arg: a.slot, Record: i, Floats: len(fields)})
	}
	return true
}

// unturned returns a vector for each record, if every field gets the same arithmetic on that same
// field of the sources, as in a lerp. Otherwise it returns nil.
func (p *Program) unturned(fields []*Value) (records []*Value) {
	first := fields[0]
	every := func(holds func(i int, v *Value) bool) bool {
		for i, v := range fields {
			if !holds(i, v) {
				return false
			}
		}
		return true
	}
	rows := p.turnedFrom[first].rows
	isShared := func(_ int, v *Value) bool { return v == first && v.Op == BroadcastFloat }
	isColumn := func(i int, v *Value) bool {
		from := p.turnedFrom[v]
		return rows != nil && from.index == i && slices.Equal(from.rows, rows)
	}
	isAlike := func(_ int, v *Value) bool { return v.Op == first.Op && (v.Op == Add || v.Op == Sub || v.Op == Mul) }
	switch {
	case every(isShared):
		return slices.Repeat([]*Value{first}, p.blockFloats())
	case every(isColumn):
		return rows
	case !every(isAlike):
		return nil
	}
	var left, right []*Value
	for _, v := range fields {
		left, right = append(left, v.args[0]), append(right, v.args[1])
	}
	left, right = p.unturned(left), p.unturned(right)
	for i := range min(len(left), len(right)) {
		records = append(records, left[i].apply(first.Op, right[i], nil))
	}
	return records
}
