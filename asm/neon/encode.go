package neon

import (
	"fmt"

	"github.com/quatmat/quatmat/asm/vec"
)

// A word is an encoded instruction with its text in Arm's syntax.
type word struct {
	bits uint32
	text string
}

// opcodes holds the 4S forms, with all registers 0. The 2D forms add one bit.
var opcodes = map[vec.Op]word{
	vec.Add:        {0x4e20d400, "fadd"},
	vec.Sub:        {0x4ea0d400, "fsub"},
	vec.Mul:        {0x6e20dc00, "fmul"},
	vec.Div:        {0x6e20fc00, "fdiv"},
	vec.SubProduct: {0x4ea0cc00, "fmls"},
	vec.Equal:      {0x4e20e400, "fcmeq"},
	vec.Less:       {0x6ea0e400, "fcmgt"},
	vec.LessEqual:  {0x6e20e400, "fcmge"},
	vec.Sqrt:       {0x6ea1f800, "fsqrt"},
	vec.Negative:   {0x4ea0a800, "cmlt"},
}

const zeroRegister = 31

func registers(d, n, m int) uint32 { return uint32(d | n<<5 | m<<16) }

func arranged(op vec.Op, t vec.Type) (w word, arrangement string) {
	w = opcodes[op]
	if t == vec.F32 {
		return w, "4s"
	}
	w.bits |= 1 << 22
	return w, "2d"
}

func threeRegisters(op vec.Op, t vec.Type, d, n, m int) word {
	w, a := arranged(op, t)
	return word{w.bits | registers(d, n, m), fmt.Sprintf("%s v%d.%s, v%d.%s, v%d.%s", w.text, d, a, n, a, m, a)}
}

func twoRegisters(op vec.Op, t vec.Type, d, n int) word {
	w, a := arranged(op, t)
	text := fmt.Sprintf("%s v%d.%s, v%d.%s", w.text, d, a, n, a)
	if op == vec.Negative {
		text += ", #0"
	}
	return word{w.bits | registers(d, n, 0), text}
}

// byLane multiplies n by one lane of m.
func byLane(t vec.Type, d, n, m, lane int) word {
	if t == vec.F32 {
		text := fmt.Sprintf("fmul v%d.4s, v%d.4s, v%d.s[%d]", d, n, m, lane)
		const opcode = 0x4f809000
		laneBits := uint32(lane&1<<21 | lane>>1<<11)
		return word{opcode | laneBits | registers(d, n, m), text}
	}
	text := fmt.Sprintf("fmul v%d.2d, v%d.2d, v%d.d[%d]", d, n, m, lane)
	return word{0x4fc09000 | uint32(lane<<11) | registers(d, n, m), text}
}

func widen(d, n, half int) word {
	if half == 1 {
		return word{0x4e617800 | registers(d, n, 0), fmt.Sprintf("fcvtl2 v%d.2d, v%d.4s", d, n)}
	}
	return word{0x0e617800 | registers(d, n, 0), fmt.Sprintf("fcvtl v%d.2d, v%d.2s", d, n)}
}

func narrow(d, n int) word {
	return word{0x0e616800 | registers(d, n, 0), fmt.Sprintf("fcvtn v%d.2s, v%d.2d", d, n)}
}

type direction word

var (
	load  = direction{1 << 22, "ldr"}
	store = direction{0, "str"}
)

// indexed moves a vector at the sum of two registers.
func indexed(d direction, t, base, offset int) word {
	name := fmt.Sprint("x", offset)
	if offset == zeroRegister {
		name = "xzr"
	}
	text := fmt.Sprintf("%s q%d, [x%d,%s]", d.text, t, base, name)
	return word{0x3ca06800 | d.bits | registers(t, base, offset), text}
}
