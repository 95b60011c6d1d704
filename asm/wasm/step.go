package wasm

import (
	"fmt"
	"math"

	"github.com/quatmat/quatmat/asm/vec"
)

// spellings holds the ops that only work on their operands, which are %[1]s and so on.
var spellings = map[vec.Op]string{
	vec.Add:       "%s; %s; F32x4Add",
	vec.Sub:       "%s; %s; F32x4Sub",
	vec.Mul:       "%s; %s; F32x4Mul",
	vec.Div:       "%s; %s; F32x4Div",
	vec.Sqrt:      "%s; F32x4Sqrt",
	vec.And:       "%s; %s; V128And",
	vec.Xor:       "%s; %s; V128Xor",
	vec.Less:      "%s; %s; F32x4Lt",
	vec.LessEqual: "%s; %s; F32x4Le",
	vec.Equal:     "%s; %s; F32x4Eq",
	vec.Negative:  "%s; I32Const $31; I32x4ShrS",
	vec.Select:    "%[2]s; %[3]s; %[1]s; V128Bitselect",
	vec.Even32:    "EVEN(%s, %s)",
	vec.Odd32:     "ODD(%s, %s)",
	vec.ZipLow64:  "LOW(%s, %s)",
	vec.ZipHigh64: "HIGH(%s, %s)",
	vec.Move:      "%s",
	vec.Reload:    "%s",
}

// steps spells them, under the names of their phases.
func (e *emitter) steps(steps []vec.Step) {
	for i, s := range steps {
		if phase, ok := vec.Heading(steps, i); ok {
			e.line("// %s", phase)
		}
		switch {
		case s.Type == vec.F64:
			panic("wasm: no spelling for float64")
		case s.Op.IsMark():
			e.mark(s.Op)
		case s.Op == vec.Branch:
			e.line("%s; I32x4AllTrue; I32Eqz; If", e.operand(s.In[0]))
			e.steps(s.Detour)
			e.line("End")
		case s.Op == vec.Spill:
			e.line("Get SP; STORE(%d, %s)", vectorBytes*s.Out.Index, e.operand(s.In[0]))
		case s.Op.IsStore():
			e.store(s)
		default:
			e.line("%s; Set V%d", e.value(s), s.Out.Index)
		}
	}
}

// operand spells what pushes it.
func (e *emitter) operand(at vec.Location) string {
	switch at.Kind {
	case vec.Constant:
		return e.pool.Symbol(at.Bits)
	case vec.Stack:
		return fmt.Sprintf("SLOT(%d)", vectorBytes*at.Index)
	}
	return fmt.Sprint("v", at.Index)
}

// value spells what pushes a step's result.
func (e *emitter) value(s vec.Step) string {
	var in []any // only because Sprintf takes no other slice
	for _, at := range s.In {
		in = append(in, e.operand(at))
	}
	switch s.Op {
	case vec.Load, vec.LoadVector, vec.LoadBlock:
		base, offset := e.address(s.Place)
		if s.Place.Floats == 3 {
			third := fmt.Sprintf("%s; F32Load $%d; F32x4Splat", base, offset+8)
			return fmt.Sprintf("%s; %s; F64Load $%d; F64x2ReplaceLane $0", third, base, offset)
		}
		return fmt.Sprintf("%s; V128Load $%d", base, offset)
	case vec.LoadFloat, vec.BroadcastFloat:
		base, offset := e.address(s.Place)
		everywhere := fmt.Sprintf("%s; F32Load $%d; F32x4Splat", base, offset)
		if s.Block == 0 {
			return everywhere
		}
		var lane vec.Bits
		lane[s.Block] = math.MaxUint32
		return fmt.Sprintf("%s; %s; %s; V128Bitselect", everywhere, in[0], e.pool.Symbol(lane))
	case vec.Splat:
		return fmt.Sprintf("%s; SPLAT%d", in[0], s.Block)
	case vec.MulLane:
		return fmt.Sprintf("%s; %s; SPLAT%d; F32x4Mul", in[0], in[1], s.Block)
	}
	if short, ok := e.withConstant(s); ok {
		return short
	}
	spelling, ok := spellings[s.Op]
	if !ok {
		panic(fmt.Sprint("wasm: no spelling for op ", s.Op, " in ", e.Name))
	}
	return fmt.Sprintf(spelling, in...)
}

// withConstant spells the steps that a constant makes cheaper, which engines do not see for
// themselves. They write the fixed floats of a matrix.
func (e *emitter) withConstant(s vec.Step) (spelling string, ok bool) {
	if len(s.In) < 2 || s.In[1].Kind != vec.Constant {
		return "", false
	}
	a, b := s.In[0], s.In[1].Bits
	switch {
	case s.Op == vec.Even32 && b == vec.Bits{}:
		return fmt.Sprintf("%s; EVENS", e.operand(a)), true
	case s.Op == vec.Odd32 && b == vec.Bits{}:
		return fmt.Sprintf("%s; ODDS_DOWN", e.operand(a)), true
	case s.Op != vec.Select || a.Kind != vec.Constant:
		return "", false
	}
	var kept, fixed vec.Bits
	for i, mask := range a.Bits {
		kept[i] = ^mask
		fixed[i] = b[i] & mask
	}
	spelling = fmt.Sprintf("%s; %s; V128And", e.operand(s.In[2]), e.pool.Symbol(kept))
	if fixed != (vec.Bits{}) {
		spelling += fmt.Sprintf("; %s; V128Or", e.pool.Symbol(fixed))
	}
	return spelling, true
}

func (e *emitter) store(s vec.Step) {
	base, offset := e.address(s.Place)
	from := e.operand(s.In[0])
	switch {
	case s.Place.Floats == 3:
		e.line("%s; %s; F64x2ExtractLane $0; F64Store $%d", base, from, offset)
		e.line("%s; %s; SPLAT2; F32x4ExtractLane $0; F32Store $%d", base, from, offset+8)
	case offset == 0:
		e.line("%s; %s; V128Store $0", base, from)
	default:
		e.line("%s; STORE(%d, %s)", base, offset, from)
	}
}
