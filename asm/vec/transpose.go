package vec

import (
	"math"
	"slices"
)

// transpose turns the square in each block: 4x4 for float32, 2x2 for float64. A last row
// that is nil may come out as anything.
func (p *Program) transpose(rows []*Value) []*Value {
	if restored := p.turnBack(rows); restored != nil {
		return restored
	}
	columns := p.turn(rows)
	for i, v := range columns {
		if v.Op != Const {
			p.turnedFrom[v] = squareColumn{rows, i}
		}
	}
	return columns
}

// A squareColumn is one result of turning a square.
type squareColumn struct {
	rows  []*Value
	index int
}

// turnBack returns nil unless the rows are one turned square, but for constants. Then
// masking its old rows does the job, so a translation is never shuffled on its way
// into a column.
func (p *Program) turnBack(rows []*Value) (restored []*Value) {
	original := p.turnedFrom[rows[0]].rows
	if original == nil || slices.Contains(original, nil) {
		return nil
	}
	var constants Bits
	mask, words := 0, int(p.Type)/4
	for word := range constants {
		i := word % blockWords / words
		v := rows[i]
		switch {
		case v == nil:
		case v.Op == Const:
			constants[word], mask = v.Bits[word], mask|1<<word
		case p.turnedFrom[v].index != i || !slices.Equal(p.turnedFrom[v].rows, original):
			return nil
		}
	}
	for _, v := range original {
		if mask != 0 {
			v = p.blend(v, p.value(node{Op: Const, Bits: constants}), mask)
		}
		restored = append(restored, v)
	}
	return restored
}

func (p *Program) turn(rows []*Value) []*Value {
	zip64 := func(a, b *Value) []*Value { return []*Value{p.zip(ZipLow64, a, b), p.zip(ZipHigh64, a, b)} }
	last := rows[len(rows)-1]
	if p.Type == F32 && p.Machine.Blends && rows[2].Op != Const && (last == nil || last == p.Const(0)) {
		return p.turnThree(rows[0], rows[1], rows[2], last != nil)
	}
	if last == nil {
		rows = append(slices.Clip(rows[:len(rows)-1]), rows[len(rows)-2])
	}
	if p.Type == F64 {
		return zip64(rows[0], rows[1])
	}
	if p.Machine.PairsLanes {
		even := zip64(p.zip(Even32, rows[0], rows[1]), p.zip(Even32, rows[2], rows[3]))
		odd := zip64(p.zip(Odd32, rows[0], rows[1]), p.zip(Odd32, rows[2], rows[3]))
		return []*Value{even[0], odd[0], even[1], odd[1]}
	}
	low01, high01 := p.zip(ZipLow32, rows[0], rows[1]), p.zip(ZipHigh32, rows[0], rows[1])
	low23, high23 := p.zip(ZipLow32, rows[2], rows[3]), p.zip(ZipHigh32, rows[2], rows[3])
	return append(zip64(low01, low23), zip64(high01, high23)...)
}

// turnThree takes five shuffles for eight, since more of a CPU's ports can mask, shift and blend.
func (p *Program) turnThree(x, y, z *Value, thenZero bool) []*Value {
	low, high, even, odd := p.zip(ZipLow32, x, y), p.zip(ZipHigh32, x, y), z, z.apply(OddDown32, nil, nil)
	if thenZero {
		even = z.And(p.value(node{Op: Const, Bits: repeated(math.MaxUint32, 0, math.MaxUint32, 0)}))
	}
	const highHalves = 0b1100_1100
	return []*Value{
		p.zip(ZipLow64, low, even), low.apply(HighLow64, odd, nil),
		p.blend(high, even, highHalves), p.zip(ZipHigh64, high, odd),
	}
}

// zip folds constants, so that the fixed parts of a matrix cost no shuffles.
func (p *Program) zip(op Op, a, b *Value) *Value {
	if a.Op != Const || b.Op != Const {
		return a.apply(op, b, nil)
	}
	x, y := a.Bits, b.Bits
	return p.value(node{Op: Const, Bits: map[Op]Bits{
		ZipLow32:  repeated(x[0], y[0], x[1], y[1]),
		ZipHigh32: repeated(x[2], y[2], x[3], y[3]),
		ZipLow64:  repeated(x[0], x[1], y[0], y[1]),
		ZipHigh64: repeated(x[2], x[3], y[2], y[3]),
		Even32:    repeated(x[0], y[0], x[2], y[2]),
		Odd32:     repeated(x[1], y[1], x[3], y[3]),
	}[op]})
}

// blend is a, with the 32-bit words of b that the mask has a bit for.
func (p *Program) blend(a, b *Value, mask int) *Value {
	if p.Machine.Blends {
		return p.value(node{Op: Blend, Block: mask, args: operands{a, b}})
	}
	var bits Bits
	for word := range bits {
		bits[word] = -uint32(mask >> (word % blockWords) & 1)
	}
	chosen := p.value(node{Op: Const, Bits: bits})
	if p.Machine.MaskRegisters > 0 {
		chosen = chosen.Negative()
	}
	return chosen.Select(b, a)
}
