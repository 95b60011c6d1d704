package vec

import (
	"math"
	"math/bits"
	"slices"
)

// A lane is one element of a vector.
type lane struct {
	of    *Value
	index int
}

func (p *Program) eachLane(f func(i int) lane) (lanes []lane) {
	for i := range p.Lanes() {
		lanes = append(lanes, f(i))
	}
	return lanes
}

// A holder is a vector, and the lanes of the sources that it holds.
type holder struct {
	*Value
	lanes []lane
}

func (p *Program) whole(v *Value) holder {
	return holder{v, p.eachLane(func(i int) lane { return lane{v, i} })}
}

// gather builds vectors with the given lanes, and counts the permutes it needs.
func (p *Program) gather(outputs [][]lane, sources []*Value) (vectors []*Value, cost int) {
	vectors = make([]*Value, len(outputs))
	for _, c := range clusters(outputs, sources) {
		merged, permutes := p.merge(c.lanes, c.sources)
		for i, at := range c.outputs {
			vectors[at] = merged[i]
		}
		cost += permutes
	}
	return vectors, cost
}

// merge splits the sources in two, and joins what each side supplies.
func (p *Program) merge(outputs [][]lane, sources []*Value) (best []*Value, lowest int) {
	n := len(sources)
	if n == 1 {
		only := p.whole(sources[0])
		for _, lanes := range outputs {
			if slices.Equal(lanes, only.lanes) {
				best = append(best, only.Value)
			} else {
				best, lowest = append(best, p.permute(lanes, only, only)), lowest+1
			}
		}
		return best, lowest
	}
	lowest = math.MaxInt
	for _, split := range slices.Compact([]int{1 << (bits.Len(uint(n-1)) - 1), (n + 1) / 2, n / 2}) {
		left, leftCost := p.supply(outputs, sources[:split])
		right, rightCost := p.supply(outputs, sources[split:])
		if cost := leftCost + rightCost + len(outputs); cost < lowest {
			best, lowest = nil, cost
			for i, lanes := range outputs {
				best = append(best, p.permute(lanes, left[i], right[i]))
			}
		}
	}
	return best, lowest
}

// supply returns, for each output, one vector with all that it needs from sources.
// Outputs share a vector while there is room.
func (p *Program) supply(outputs [][]lane, sources []*Value) (holders []holder, cost int) {
	holders = make([]holder, len(outputs))
	for _, c := range clusters(outputs, sources) {
		if len(c.sources) == 1 {
			for _, at := range c.outputs {
				holders[at] = p.whole(c.sources[0])
			}
			continue
		}
		shared, which := [][]lane{nil}, []int(nil)
		for _, lanes := range c.lanes {
			if more := union(shared[len(shared)-1], lanes); len(more) <= p.Lanes() {
				shared[len(shared)-1] = more
			} else {
				shared = append(shared, union(nil, lanes))
			}
			which = append(which, len(shared)-1)
		}
		for i := range shared {
			shared[i] = p.inHalves(shared[i], c.sources)
		}
		vectors, permutes := p.merge(shared, c.sources)
		for i, at := range c.outputs {
			holders[at] = holder{vectors[which[i]], shared[which[i]]}
		}
		cost += permutes
	}
	return holders, cost
}

// inHalves gives each of two sources its own half of the lanes, if they fit, so that
// joinBlocks may apply.
func (p *Program) inHalves(lanes []lane, sources []*Value) (halves []lane) {
	for _, v := range sources {
		own := slices.DeleteFunc(slices.Clone(lanes), func(l lane) bool { return l.of != v })
		if len(sources) != 2 || len(own) == 0 || len(own) > p.Lanes()/2 {
			return lanes
		}
		slices.SortFunc(own, func(a, b lane) int { return a.index - b.index })
		halves = append(halves, slices.Repeat(own, p.Lanes())[:p.Lanes()/2]...)
	}
	return halves
}

func union(a, b []lane) []lane {
	a = slices.Clone(a)
	for _, l := range b {
		if !slices.Contains(a, l) {
			a = append(a, l)
		}
	}
	return a
}

// A cluster is some outputs, and sources that no other output draws on.
type cluster struct {
	outputs []int
	lanes   [][]lane // what each of them needs from the sources
	sources []*Value
}

func clusters(outputs [][]lane, sources []*Value) []cluster {
	labels := make([]int, len(sources))
	for i := range labels {
		labels[i] = i
	}
	labelOf := func(l lane) int { return labels[slices.Index(sources, l.of)] }
	needs := make([][]lane, len(outputs))
	for i, lanes := range outputs {
		needs[i] = slices.DeleteFunc(slices.Clone(lanes), func(l lane) bool { return !slices.Contains(sources, l.of) })
		for _, l := range needs[i] {
			from, to := labelOf(l), labelOf(needs[i][0])
			for j := range labels {
				if labels[j] == from {
					labels[j] = to
				}
			}
		}
	}
	all := make([]cluster, len(sources))
	for i, v := range sources {
		all[labels[i]].sources = append(all[labels[i]].sources, v)
	}
	for i, lanes := range needs {
		if len(lanes) > 0 {
			c := &all[labelOf(lanes[0])]
			c.outputs, c.lanes = append(c.outputs, i), append(c.lanes, lanes)
		}
	}
	return slices.DeleteFunc(all, func(c cluster) bool { return c.outputs == nil })
}

// joinBlocks returns nil unless that op can stand in for a permute. It needs no
// indexes and destroys no operand.
func (p *Program) joinBlocks(lanes []lane, left, right holder) *Value {
	side, blocks := p.blockFloats(), 0
	if len(lanes) < p.Lanes() {
		return nil
	}
	for i, want := range slices.Collect(slices.Chunk(lanes, side)) {
		held := slices.Collect(slices.Chunk([]holder{left, right}[i/2].lanes, side))
		at := slices.IndexFunc(held, func(block []lane) bool { return slices.Equal(block, want) })
		if at < 0 {
			return nil
		}
		blocks |= at << (2 * i)
	}
	return p.value(node{Op: JoinBlocks, Block: blocks, args: operands{left.Value, right.Value}})
}

// permute indexes 32-bit words whatever the type, with one byte for each.
func (p *Program) permute(lanes []lane, left, right holder) *Value {
	if left.Value == nil {
		left = right
	} else if right.Value == nil {
		right = left
	}
	if joined := p.joinBlocks(lanes, left, right); joined != nil {
		return joined
	}
	var indexes Bits
	words := int(p.Type) / 4
	for i, l := range lanes {
		from := slices.Index(left.lanes, l)
		if from < 0 {
			from = p.Lanes() + slices.Index(right.lanes, l)
		}
		for word := range words {
			at := i*words + word
			indexes[at/4] |= uint32(from*words+word) << (at % 4 * 8)
		}
	}
	return p.value(node{Op: Const, Bits: indexes, Indexes: true}).apply(Permute, left.Value, right.Value)
}
