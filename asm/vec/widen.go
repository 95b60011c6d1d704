package vec

import "slices"

// Widened applies f to float32 values in float64, and rounds its results back. A vector
// takes two turns, one for each half of its lanes.
func (p *Program) Widened(values []*Value, f func([]*Value) []*Value) (rounded []*Value) {
	p.Interleaved = false // the halves hide each other's latency
	var steps [2][]*Value
	for half := range min(2, p.Lanes()) {
		start := len(p.values)
		p.Type = F64
		var wide []*Value
		for _, v := range values {
			if v.Op == Load && p.Machine.MovesHalves {
				v = p.value(node{Op: LoadHalf, Block: half, Place: v.Place})
			} else {
				v = p.value(node{Op: Widen, Block: half, args: operands{v}})
			}
			wide = append(wide, v)
		}
		results := f(wide)
		p.Type = F32
		for i, v := range results {
			v = v.apply(Narrow, nil, nil)
			if half == 0 {
				rounded = append(rounded, v)
			} else {
				rounded[i] = rounded[i].apply(JoinHalves, v, nil)
			}
		}
		steps[half], p.values = slices.Clone(p.values[start:]), p.values[:start]
	}
	for half := 0; len(steps[0])+len(steps[1]) > 0; half ^= 1 {
		count := 1 + slices.IndexFunc(steps[half], func(v *Value) bool { return v.Op == Sqrt || v.Op == Div })
		if count == 0 {
			count = len(steps[half])
		}
		p.values, steps[half] = append(p.values, steps[half][:count]...), steps[half][count:]
	}
	return rounded
}

// storePlane spares a widened result the joining of its halves.
func (p *Program) storePlane(v *Value, at Place) {
	if v.Op != JoinHalves || !p.Machine.MovesHalves {
		p.value(node{Op: Store, Place: at, args: operands{v}})
		return
	}
	for half, narrowed := range v.Args() {
		p.value(node{Op: StoreHalf, Block: half, Place: at, args: operands{narrowed}})
	}
}
