package vec

import (
	"math"
	"slices"
)

// A product of matrices does the same to each float of a row or column. So it needs no
// transposing: the formula is run on single floats, and this file finds the vectors that do
// the work of adjacent ones. Every float keeps its own order of operations, and so its bits.

// storeAcross stores a record's fields, which are made of its sources' floats.
func (p *Program) storeAcross(arg int, fields []*Value) {
	end := p.during("compute")
	var vectors []*Value
	for lanes := range slices.Chunk(fields, p.Lanes()) {
		vectors = append(vectors, p.across(append(slices.Clone(lanes), make([]*Value, p.Lanes()-len(lanes))...)))
	}
	end()
	for i, v := range vectors {
		start, side := i*p.Lanes(), p.blockFloats()
		if start+p.Lanes() <= len(fields) {
			p.storeVector(v, arg, i)
			continue
		}
		for at := start; at < len(fields); at += side {
			p.storeBlock(v, (at-start)/side, Place{Arg: arg, Offset: at, Floats: min(side, len(fields)-at)})
		}
	}
}

// across returns a vector of the given floats. A nil lane may hold anything.
func (p *Program) across(lanes []*Value) *Value {
	has := func(op Op) bool {
		return slices.ContainsFunc(lanes, func(v *Value) bool { return v != nil && v.Op == op })
	}
	switch {
	case has(Lane): // the floats of a vector that has been worked out already
		return lanes[0].args[0]
	case has(BroadcastFloat):
		return lanes[0]
	case has(Const):
		return p.withConstants(lanes)
	case has(Add):
		a, b := p.operandsAcross(Add, lanes)
		return a.Add(b)
	case !has(Mul):
		return p.loadAcross(lanes)
	}
	return p.product(p.operandsAcross(Mul, lanes))
}

// product spares a splat where it can.
func (p *Program) product(a, b *Value) *Value {
	if a.Op == Splat {
		a, b = b, a
	}
	if b.Op == Splat && !p.Machine.Blends {
		return p.value(node{Op: MulLane, Block: b.Block, args: operands{a, b.args[0]}})
	}
	return a.Mul(b)
}

// operandsAcross gives a lane with another op the operand that changes nothing. For a sum that
// is −0, since +0 would change a −0.
func (p *Program) operandsAcross(op Op, lanes []*Value) (a, b *Value) {
	left, right := slices.Clone(lanes), slices.Clone(lanes)
	for i, v := range lanes {
		switch {
		case v == nil:
		case v.Op == op:
			left[i], right[i] = v.args[0], v.args[1]
		default:
			right[i] = p.Const(map[Op]float64{Add: math.Copysign(0, -1), Mul: 1}[op])
		}
	}
	return p.across(left), p.across(right)
}

// withConstants blends the lanes that are constants into the others.
func (p *Program) withConstants(lanes []*Value) *Value {
	var bits Bits
	mask, words, rest := 0, int(p.Type)/4, slices.Clone(lanes)
	for word := range len(lanes) * words {
		if v := lanes[word/words]; v != nil && v.Op == Const {
			bits[word], mask, rest[word/words] = v.Bits[word], mask|1<<word, nil
		}
	}
	constants := p.value(node{Op: Const, Bits: bits})
	if !slices.ContainsFunc(rest, func(v *Value) bool { return v != nil }) {
		return constants
	}
	return p.blend(p.across(rest), constants, mask)
}

// loadAcross finds a load, within the record, that puts each float in its lane.
func (p *Program) loadAcross(lanes []*Value) *Value {
	lane, side := slices.IndexFunc(lanes, func(v *Value) bool { return v != nil }), p.blockFloats()
	first := lanes[lane].Place
	defer p.during("load " + p.Args[first.Arg].Name)()
	for _, v := range lanes {
		if v != nil && (v.Op != LoadFloat || v.Place.Arg != first.Arg) {
			refuse("it goes by record, but adjacent results are not like sums of products of the same sources")
		}
	}
	// fits reports whether lane i wants the float that is offset(i) from some block of the record.
	fits := func(floats int, offset func(i int) int) (at Place, ok bool) {
		at = Place{Arg: first.Arg, Record: first.Record, Offset: first.Offset - offset(lane)}
		for i, v := range lanes {
			if v != nil && v.Place.Offset != at.Offset+offset(i) {
				return at, false
			}
		}
		return at, at.Offset >= 0 && at.Offset%min(floats, side) == 0 && at.Offset+floats <= p.Forms[at.Arg].Size()
	}
	if at, ok := fits(side, func(i int) int { return i % side }); ok && p.Lanes() > side {
		return p.value(node{Op: BroadcastBlock, Place: at})
	}
	if at, ok := fits(p.Lanes(), func(i int) int { return i }); ok {
		return p.value(node{Op: LoadVector, Place: at})
	}
	if at, ok := fits(1, func(int) int { return 0 }); ok && p.Machine.Blends {
		return p.value(node{Op: BroadcastFloat, Place: at})
	}
	if at, ok := fits(p.Lanes(), func(i int) int { return i/side*side + first.Offset%side }); ok {
		whole := p.value(node{Op: LoadVector, Place: at})
		return p.value(node{Op: Splat, Block: first.Offset % side, args: operands{whole}})
	}
	if at, ok := fits(1, func(int) int { return 0 }); ok { // the record ends before that vector would
		return p.value(node{Op: Splat, args: operands{p.value(node{Op: LoadFloat, Place: at})}})
	}
	return p.collect(lanes)
}

// collect loads the floats one by one, as for a column of a record that is stored by rows.
func (p *Program) collect(lanes []*Value) (all *Value) {
	words := int(p.Type) / 4
	for lane, v := range lanes {
		if v == nil {
			continue
		}
		if !p.Machine.Blends {
			if all == nil && lane > 0 {
				all = v // a load into a later lane needs a vector to go into
			}
			all = p.value(node{Op: LoadFloat, Place: v.Place, Block: lane, args: operands{all}})
			continue
		}
		if slices.Index(lanes, v) < lane {
			continue
		}
		mask := 0
		for word := range len(lanes) * words {
			if lanes[word/words] == v {
				mask |= 1 << word
			}
		}
		everywhere := p.value(node{Op: BroadcastFloat, Place: v.Place})
		if all == nil {
			all = everywhere
		} else {
			all = p.blend(all, everywhere, mask)
		}
	}
	return all
}
