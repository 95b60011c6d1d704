package vec

import (
	"fmt"
	"math"

	"github.com/quatmat/quatmat/internal/layout"
)

// memory holds the components of one element of each argument.
type memory [layout.MaxArgs][layout.Padding + 1]float64

// evaluate runs a scalar float64 program on one element. A mask is −1 or 1. It goes the usual way
// at a branch, and reports whether it should have taken the careful one.
func (p *Program) evaluate(before memory) (after memory, careful bool) {
	after, known := before, map[*Value]float64{}
	mask := map[bool]float64{true: -1, false: 1}
	for _, v := range p.Schedule() {
		a, b, c := known[v.args[0]], known[v.args[1]], known[v.args[2]]
		var x float64
		switch v.Op {
		case Const:
			x = math.Float64frombits(v.Bits.Word(0))
		case Load, LoadFloat, BroadcastFloat:
			x = before[v.Place.Arg][v.component()]
		case Store, StoreFloat:
			after[v.Place.Arg][v.component()] = a
		case Add:
			x = a + b
		case Sub:
			x = a - b
		case Mul:
			x = a * b
		case Div:
			x = a / b
		case Sqrt:
			x = math.Sqrt(a)
		case SubProduct:
			x = math.FMA(-b, c, a)
		case And:
			x = math.Float64frombits(math.Float64bits(a) & math.Float64bits(b))
		case Xor:
			x = math.Float64frombits(math.Float64bits(a) ^ math.Float64bits(b))
		case Less:
			x = mask[a < b]
		case LessEqual:
			x = mask[a <= b]
		case Equal:
			x = mask[a == b]
		case Select:
			x = map[bool]float64{true: b, false: c}[math.Signbit(a)]
		case Branch:
			careful = careful || !math.Signbit(a)
		case Result:
			x = b
		default:
			panic(fmt.Sprint("vec: cannot evaluate op ", v.Op))
		}
		known[v] = x
	}
	return after, careful
}
