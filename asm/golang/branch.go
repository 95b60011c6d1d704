package golang

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/quatmat/quatmat/asm/vec"
)

// steps spells the values in order. A branching program goes on twice from each float whose
// sign it takes or drops, once for either sign, so that its flips and selects cost nothing.
func (e *emitter) steps(order []*vec.Value) {
	for i, v := range order {
		if v.Op == vec.Branch {
			e.fork(v, order[i+1:])
			return
		}
		if e.Branching && (v.IsSign() || v.IsAbs()) && !has(e.negative, v.Args()[0]) {
			x := v.Args()[0]
			// Only a zero needs its bits looked at, which WebAssembly does through memory.
			fmt.Fprintf(&e.body, "if %s <= 0 && (%[1]s < 0 || int%d(%s) < 0) {\n", e.float(x), width(x), e.integer(x))
			e.branch(x, true, order[i:])
			e.body.WriteString("} else {\n")
			e.branch(x, false, order[i:])
			e.body.WriteString("}\n")
			return
		}
		if !e.fold(v) {
			e.step(v)
		}
	}
}

// branch spells the rest of the program for one sign of x.
func (e *emitter) branch(x *vec.Value, negative bool, rest []*vec.Value) {
	defer e.scope()()
	e.negative[x] = negative
	e.steps(rest)
	delete(e.negative, x)
}

// scope returns the function that forgets the names given since.
func (e *emitter) scope() (end func()) {
	floats, bits, signs := maps.Clone(e.floats), maps.Clone(e.bits), maps.Clone(e.signs)
	return func() { e.floats, e.bits, e.signs = floats, bits, signs }
}

// fork spells the rest of the program twice, for the usual way and after the careful one. If the
// two met again, the compiler would spill all that the usual way has worked out.
func (e *emitter) fork(branch *vec.Value, rest []*vec.Value) {
	d, in := branch.Detour, branch.Args()
	fmt.Fprintf(&e.body, "if %s {\n", e.conditions[in[0]])
	end := e.scope()
	e.steps(rest)
	end()

	e.body.WriteString("} else {\n")
	for i := 1; i < len(in); i++ {
		e.floats[d.Params[i]] = e.float(in[i])
	}
	e.steps(d.Schedule())
	for _, result := range d.Results {
		e.careful = append(e.careful, e.float(result))
	}
	e.steps(withoutUsual(rest))
	e.body.WriteString("}\n")
}

// withoutUsual drops the steps that serve only the usual way.
func withoutUsual(order []*vec.Value) []*vec.Value {
	needed := map[*vec.Value]bool{}
	for _, v := range slices.Backward(order) {
		if v.Op == vec.Branch {
			panic(vec.Mistake("plain Go takes only one careful way in a formula"))
		}
		needed[v] = needed[v] || v.Op.IsStore()
		for _, arg := range v.Args() {
			needed[arg] = needed[arg] || needed[v] && v.Op != vec.Result
		}
	}
	return slices.DeleteFunc(slices.Clone(order), func(v *vec.Value) bool { return !needed[v] })
}

// fold gives v another value's name, or its negation, if the settled signs allow.
func (e *emitter) fold(v *vec.Value) bool {
	in := v.Args()
	switch {
	case v.IsSign() && has(e.negative, in[0]):
		e.signs[v] = e.negative[in[0]]
	case v.IsAbs() && has(e.negative, in[0]):
		e.floats[v] = negated(e.float(in[0]), e.negative[in[0]])
	case v.Op == vec.Xor && has(e.signs, in[0]) && has(e.signs, in[1]):
		e.signs[v] = e.signs[in[0]] != e.signs[in[1]]
	case v.Op == vec.Xor && has(e.signs, in[1]):
		e.floats[v] = negated(e.float(in[0]), e.signs[in[1]])
	case v.Op == vec.Select && e.signs[in[0]]:
		e.floats[v] = e.float(in[1])
	case v.Op == vec.Select && has(e.signs, in[0]):
		e.floats[v] = e.float(in[2])
	default:
		return false
	}
	return true
}

func has(settled map[*vec.Value]bool, v *vec.Value) bool {
	_, ok := settled[v]
	return ok
}

func negated(name string, negative bool) string {
	if negative {
		return "-" + name
	}
	return name
}

// sum spells a + b or a − b. The compiler would negate b with an instruction of its own.
func sum(a string, minus bool, b string) string {
	b, negative := strings.CutPrefix(b, "-")
	if minus != negative {
		return a + " - " + b
	}
	return a + " + " + b
}
