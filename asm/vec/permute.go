package vec

import (
	"math"
	"slices"
)

// A machine that can pick any lanes out of two vectors moves gapless records in
// whole vectors. Shuffles within blocks are cheaper, so fields may pass through
// squares as in transpose.go, with permutes for the rest of the way. Each size of
// square is tried; those that lose are never scheduled.

// squareCost is the price of transposing a square, in permutes.
func (p *Program) squareCost() int { return map[Type]int{F32: 4, F64: 1}[p.Type] }

// recordIn returns the record that a lane works on. Planes and stages fix the order.
// Without them, take the one in which a square turns quaternions into fields.
func (p *Program) recordIn(lane int) int {
	if p.Type == F64 || p.lanesInOrder() {
		return lane
	}
	return lane%4*4 + lane/4
}

func (p *Program) loadByPermutes(arg int, wanted []bool) (best []*Value) {
	width, side := len(wanted), p.blockFloats()
	vectors := make([]*Value, width)
	var offsets []int
	for i := range vectors {
		vectors[i] = p.value(node{Op: LoadVector, Place: Place{Arg: arg, Offset: i * p.Lanes()}})
		if wanted[i] {
			offsets = append(offsets, i)
		}
	}
	find := func(inLane, offset int) lane {
		at := p.recordIn(inLane)*width + offset
		return lane{vectors[at/p.Lanes()], at % p.Lanes()}
	}

	lowest := math.MaxInt
	for size := 1; size <= side; size++ {
		groups := slices.Collect(slices.Chunk(offsets, size))
		var outputs [][]lane
		for _, group := range groups {
			if len(group) == 1 {
				outputs = append(outputs, p.eachLane(func(i int) lane { return find(i, group[0]) }))
				continue
			}
			for row := range side {
				outputs = append(outputs, p.eachLane(func(i int) lane {
					if i%side < len(group) {
						return find(i/side*side+row, group[i%side])
					}
					// Any float will do here, and this one may complete a block.
					return find(i/side*side+row, min(group[0]+i%side, width-1))
				}))
			}
		}
		rows, cost := p.gather(outputs, vectors)
		fields := make([]*Value, width)
		for _, group := range groups {
			if len(group) == 1 {
				fields[group[0]], rows = rows[0], rows[1:]
				continue
			}
			for i, v := range p.transpose(rows[:side])[:len(group)] {
				fields[group[i]] = v
			}
			rows, cost = rows[side:], cost+p.squareCost()
		}
		if cost < lowest {
			best, lowest = fields, cost
		}
	}
	return best
}

func (p *Program) storeByPermutes(arg int, fields []*Value) {
	variables := slices.DeleteFunc(slices.Clone(fields), func(v *Value) bool { return v.Op == Const })
	var best []*Value
	lowest := math.MaxInt
	for _, squares := range []int{0, len(variables) / p.blockFloats()} {
		if vectors, cost := p.toRecords(fields, variables, squares); cost < lowest {
			best, lowest = vectors, cost
		}
	}
	for i, v := range best {
		p.storeVector(v, arg, i)
	}
}

// toRecords interleaves the fields, after turning the first variables in squares.
func (p *Program) toRecords(fields, variables []*Value, squares int) (vectors []*Value, cost int) {
	side := p.blockFloats()
	var sources []*Value
	for square := range slices.Chunk(variables[:squares*side], side) {
		sources = append(sources, p.transpose(square)...)
	}
	constants := []*Value{p.Const(0), p.Const(1)}
	zeroAndOne := p.zip(map[Type]Op{F32: ZipLow32, F64: ZipLow64}[p.Type], constants[0], constants[1])
	sources = append(append(sources, variables[squares*side:]...), zeroAndOne)

	lanes := make([]lane, len(fields)*p.Lanes())
	for i := range p.Lanes() {
		record := lanes[p.recordIn(i)*len(fields):]
		for offset, v := range fields {
			at := slices.Index(variables, v)
			switch {
			case at < 0:
				record[offset] = lane{zeroAndOne, slices.Index(constants, v)}
			case at < squares*side:
				record[offset] = lane{sources[at/side*side+i%side], i/side*side + at%side}
			default:
				record[offset] = lane{v, i}
			}
		}
	}
	vectors, cost = p.gather(slices.Collect(slices.Chunk(lanes, p.Lanes())), sources)
	return vectors, cost + squares*p.squareCost()
}
