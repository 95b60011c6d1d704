package vec

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/layout"
)

// testMachine has some of each habit of the real ones.
func testMachine(registers, pins int) *Machine {
	return &Machine{
		Name: "Test", VectorBytes: 16, Registers: registers, PinnedConstants: pins,
		Overwrites: func(v *Value) []int { return map[Op][]int{SubProduct: {0}, Select: {0, 1, 2}}[v.Op] },
		FromMemory: func(v *Value, operand int, _ Kind) bool { return operand == 1 && (v.Op == Add || v.Op == Sub) },
	}
}

// tangle keeps many values alive at once.
func tangle(r *rand.Rand, m *Machine, form layout.Form, inPlace bool) *Program {
	p := (&Library{Machine: m, Stored: F32}).NewProgram("tangle", Forms{form, form, form}, Options{})
	dst, a, b := p.Arg("dst", layout.Quat), p.Arg("a", layout.Quat), p.Arg("b", layout.Quat)
	if inPlace {
		a.OrFirst()
	}
	values := append(a.Load(), p.Const(1), p.Const(2), p.Const(3))
	for i := range 80 {
		if i == 30 {
			values = append(values, b.Load()...)
		}
		pick := func() *Value { return values[r.IntN(len(values))] }
		x, y, z := pick(), pick(), pick()
		choices := []*Value{x.Add(y), x.Sub(y), x.Mul(y), x.SubProduct(y, z), x.Less(y).Select(y, z)}
		values = append(values, choices[r.IntN(5)])
	}
	results := make([]*Value, 4)
	for i := range results {
		results[i] = p.Const(float64(10 + i))
		for j := i; j < len(values); j += 5 {
			results[i] = results[i].Add(values[j])
		}
	}
	dst.Store(results...)
	return p
}

// A namer numbers expressions, so that equal ones have equal names.
type namer map[string]int

func (n namer) name(op Op, at Place, bits Bits, in ...int) int {
	if op.commutes() {
		in = slices.Sorted(slices.Values(in))
	}
	text := fmt.Sprint(op, at, bits, in)
	if n[text] == 0 {
		n[text] = len(n) + 1
	}
	return n[text]
}

// meant lists what the formula stores, or hands to a stage that does.
func (n namer) meant(p *Program) (stored []int) {
	names := map[*Value]int{}
	for _, v := range p.Schedule() {
		var in []int
		for _, a := range v.Args() {
			in = append(in, names[a])
		}
		call := v.args[0]
		switch {
		case v.Op == Result && call.Op == Hold:
			names[v] = names[call.args[v.Block]]
		case v.Op == Result:
			names[v] = n.name(Result, call.Place, Bits{}, v.Block)
		default:
			names[v] = n.name(v.Op, v.Place, v.Bits, in...)
		}
		if v.hasEffect() {
			stored = append(stored, names[v])
		}
	}
	return stored
}

// done follows the steps through their registers and slots, as a CPU would.
func (n namer) done(t *testing.T, c *Code, held map[Location]int, steps []Step) (stored []int) {
	for _, s := range steps {
		var in []int
		for _, at := range s.In {
			if at.Kind == Constant {
				held[at] = n.name(Const, Place{}, at.Bits)
			}
			in = append(in, held[at])
		}
		badRegister := s.Out.Kind == Register && s.Out.Index >= c.Machine.Registers
		badSlot := s.Out.Kind == Stack && s.Out.Index >= c.StackSlots
		if badRegister || badSlot {
			t.Fatalf("%+v is out of range", s.Out)
		}
		switch s.Op {
		case Move, Spill, Reload:
			held[s.Out] = in[0]
		case Store:
			stored = append(stored, n.name(Store, s.Place, Bits{}, in...))
		case Hold:
		case Call:
			for _, register := range s.Callee.In {
				in = append(in, held[Location{Index: register}])
			}
			for _, register := range s.Callee.Clobbers {
				delete(held, Location{Index: register})
			}
			for slot := range s.Callee.StackSlots {
				delete(held, Location{Kind: Stack, Index: slot})
			}
			for i, register := range s.Callee.Out {
				held[Location{Index: register}] = n.name(Result, s.Place, Bits{}, i)
			}
			if len(in) > 0 {
				stored = append(stored, n.name(Call, s.Place, Bits{}, in...))
			}
		default:
			overwritten := c.Machine.Overwrites(&Value{node: node{Op: s.Op}})
			isOutput := func(i int) bool { return s.In[i] == s.Out }
			if overwritten != nil && !slices.ContainsFunc(overwritten, isOutput) {
				t.Fatalf("%+v must overwrite an operand", s)
			}
			held[s.Out] = n.name(s.Op, s.Place, Bits{}, in...)
		}
	}
	return stored
}

func TestStepsComputeTheFormula(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		registers, pins int
		form            layout.Form
		spills          bool
	}{
		{4, 0, layout.QuatPlanes, true}, {8, 2, layout.QuatPlanes, true}, {200, 16, layout.QuatPlanes, false},
		{16, 0, AnyForm, true}, {200, 16, AnyForm, false},
	} {
		for range 30 {
			p, n, held := tangle(r, testMachine(c.registers, c.pins), c.form, false), namer{}, map[Location]int{}
			code := p.Compile()
			n.done(t, code, held, code.Setup)
			for turn := range 2 { // the second finds out whether the pins survive
				got, want := n.done(t, code, held, code.Body), n.meant(p)
				if len(want) == 0 || !slices.Equal(got, want) {
					t.Fatalf("%+v, turn %d: the steps store %v, want %v", c, turn, got, want)
				}
			}
			if spills := code.StackSlots > 0; spills != c.spills {
				t.Fatalf("%+v: %d slots", c, code.StackSlots)
			}
		}
	}
}

func TestKeptResultsOutlastOtherTurns(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for _, form := range []layout.Form{layout.QuatPlanes, AnyForm} {
		for range 30 {
			p, n, held := tangle(r, testMachine(16, 4), form, true), namer{}, map[Location]int{}
			code := p.Compile()
			compute, store := code.AroundHold()
			n.done(t, code, held, slices.Concat(code.Setup, compute, code.Keep))
			namer{"another turn": 1}.done(t, code, held, code.Body)
			got, want := n.done(t, code, held, slices.Concat(code.Resume, store)), n.meant(p)
			if !slices.Equal(got, want) {
				t.Fatalf("%v: the steps store %v, want %v", form, got, want)
			}
		}
	}
}

func TestSlotsAreUsedAgain(t *testing.T) {
	library := &Library{Machine: testMachine(4, 0), Stored: F32}
	p := library.NewProgram("rounds", Forms{layout.MatPlanes, layout.MatPlanes}, Options{})
	dst, m := p.Arg("dst", layout.Mat), p.Arg("src", layout.Mat).Load()
	for i := range 20 * len(m) {
		m[i%9] = m[i%9].Mul(m[(i+1)%9])
	}
	dst.Store(m...)
	if slots := p.Compile().StackSlots; slots < len(m)-4 || slots > len(m)+1 {
		t.Errorf("nine values in four registers take %d slots", slots)
	}
}
