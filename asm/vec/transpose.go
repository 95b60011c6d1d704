package vec

import (
	"math"
	"slices"
)

// transpose turns the square in each block: 4x4 for float32, 2x2 for float64.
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
	var kept, constants Bits
	words := int(p.Type) / 4
	for i, v := range rows {
		from := p.turnedFrom[v]
		if original == nil || v.Op != Const && (from.index != i || !slices.Equal(from.rows, original)) {
			return nil
		}
		for word := i * words; word < (i+1)*words; word++ {
			if constants[word] = v.Bits[word]; v.Op != Const {
				kept[word] = math.MaxUint32
			}
		}
	}
	kept, constants = repeated(kept[0], kept[1], kept[2], kept[3]), repeated(constants[0], constants[1], constants[2], constants[3])
	for _, v := range original {
		if slices.Contains(kept[:], 0) {
			v = v.And(p.value(node{Op: Const, Bits: kept})).Xor(p.value(node{Op: Const, Bits: constants}))
		}
		restored = append(restored, v)
	}
	return restored
}

func (p *Program) turn(rows []*Value) []*Value {
	zip64 := func(a, b *Value) []*Value { return []*Value{p.zip(ZipLow64, a, b), p.zip(ZipHigh64, a, b)} }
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
