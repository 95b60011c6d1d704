package vec

import "github.com/quatmat/quatmat/internal/layout"

// Four gapless records of three float32 fill three blocks, in which the four floats of a field all
// lie in different lanes:
//
//	x0 y0 z0 x1   y1 z1 x2 y2   z2 x3 y3 z3
//
// So two blends collect a field, and one shuffle puts it in order. That takes whole loads and
// stores, where a transpose takes one for each record.

// movesTriples reports whether gapless records of that width go this way.
func (p *Program) movesTriples(width int) bool {
	return width == layout.XYZ.Size() && p.Type == F32 && p.Machine.Blends && p.lanesInOrder()
}

// inThirds takes each lane of every block from the vector that pick names for it.
func (p *Program) inThirds(from []*Value, pick func(lane int) int) *Value {
	var masks [3]int
	for word := range 2 * blockWords {
		masks[pick(word%blockWords)] |= 1 << word
	}
	return p.blend(p.blend(from[0], from[1], masks[1]), from[2], masks[2])
}

// tripleOrder changes a field from the lanes that it has in memory to those of its records, or back.
func (p *Program) tripleOrder(v *Value, field int) *Value {
	order := 0
	for record := range blockWords {
		order |= (3*record + field) % blockWords << (2 * record)
	}
	return p.value(node{Op: Shuffle32, Block: order, args: operands{v}})
}

func (p *Program) loadTriples(arg int) (fields []*Value) {
	var blocks []*Value
	for i := range 3 {
		at := Place{Arg: arg, Offset: i * blockWords, Floats: blockWords}
		low := p.loadBlock(nil, 0, at)
		at.Record = blockWords
		blocks = append(blocks, p.loadBlock(low, 1, at))
	}
	for field := range 3 {
		holder := func(lane int) int { return (field - lane + 2*3) % 3 }
		fields = append(fields, p.tripleOrder(p.inThirds(blocks, holder), field))
	}
	return fields
}

func (p *Program) storeTriples(arg int, fields []*Value) {
	var shuffled, blocks []*Value
	for field, v := range fields {
		shuffled = append(shuffled, p.tripleOrder(v, field))
	}
	for i := range 3 {
		blocks = append(blocks, p.inThirds(shuffled, func(lane int) int { return (i*blockWords + lane) % 3 }))
	}
	p.storeVector(p.joinTwo(blocks[0], 0, blocks[1], 0), arg, 0)
	p.storeVector(p.joinTwo(blocks[2], 0, blocks[0], 1), arg, 1)
	p.storeVector(p.joinTwo(blocks[1], 1, blocks[2], 1), arg, 2)
}
