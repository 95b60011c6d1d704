// Package golang spells kernels in plain Go, for package internal/portable.
package golang

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// Machine is any CPU.
var Machine = &vec.Machine{Name: "Go", Scalar: true, SelectsBySign: true}

// Kernel returns a function that makes one pass over n elements. It reaches an argument
// of a known packed form through one pointer, and any other through one per component.
func Kernel(p *vec.Program) []byte {
	e := &emitter{
		Program: p,
		floats:  map[*vec.Value]string{}, bits: map[*vec.Value]string{},
		conditions: map[*vec.Value]string{}, negative: map[*vec.Value]bool{}, signs: map[*vec.Value]bool{},
	}
	e.steps(p.Schedule())
	if p.OnAMesh() {
		return e.loopOnAMesh()
	}
	var out bytes.Buffer
	list, listed := p.List()
	if listed {
		e.declare("list", "unsafe.Pointer", "args[%d].Slices.Data", list)
	}
	// On WebAssembly each turn of a loop goes through its function's one table of jumps, so
	// the loop has a function to itself.
	loop := "each_" + p.Name
	fmt.Fprintf(&out, "func %s(args *layout.Args, n int) {\n%s", p.Name, &e.setup)
	fmt.Fprintf(&out, "%s(n, %s)\n}\n\n", loop, strings.Join(e.values, ", "))
	fmt.Fprintf(&out, "//go:noinline\nfunc %s(n int, %s) {\n", loop, strings.Join(e.params, ", "))
	var before, after string
	for _, w := range e.walks {
		if w.of.Indexed {
			before += fmt.Sprintf("%sAt := int(entry[%d]) * %[1]sStep\n", w.name, w.of.OffsetInList/layout.NodeBytes)
		} else {
			fmt.Fprintf(&out, "%sAt := 0\n", w.name)
			after += w.name + "At += " + w.name + "Step\n"
		}
	}
	if listed {
		const format = "for i, all := 0, unsafe.Slice((*[%d]int32)(list), n); i < len(all); i++ {\nentry := &all[i]\n"
		fmt.Fprintf(&out, format, p.Forms[list].EntryBytes()/layout.NodeBytes)
	} else {
		out.WriteString("for ; n > 0; n-- {\n")
	}
	fmt.Fprintf(&out, "%s%s%s}\n}\n\n", before, &e.body, after)
	return out.Bytes()
}

type emitter struct {
	*vec.Program
	setup, body    bytes.Buffer
	params, values []string // the loop's parameters, and what it is given for each
	walks          []walk
	variables      int // how many have been named
	// Each value is spelled as a float, as its bits or as a condition.
	floats, bits, conditions map[*vec.Value]string
	careful                  []string            // the results of the detour, in the arm that has taken it
	negative                 map[*vec.Value]bool // the floats whose sign the enclosing branches have settled
	signs                    map[*vec.Value]bool // values that are a settled sign bit alone
}

// declare gives the loop a parameter, unless it has it.
func (e *emitter) declare(name, typ, format string, operands ...any) string {
	if param := name + " " + typ; !slices.Contains(e.params, param) {
		e.params, e.values = append(e.params, param), append(e.values, fmt.Sprintf(format, operands...))
	}
	return name
}

// A walk is an offset that moves through an argument, and its step.
type walk struct {
	name string
	of   *vec.Arg
}

// walk returns the offset of the current element of an operand.
func (e *emitter) walk(of *vec.Arg, name, operand string) string {
	if w := (walk{name, of}); !slices.Contains(e.walks, w) {
		e.walks = append(e.walks, w)
		e.declare(name+"Step", "int", "%s.Step(%d)", strings.TrimPrefix(operand, "&"), e.Stored)
	}
	return name + "At"
}

// address spells the float at a place.
func (e *emitter) address(v *vec.Value) string {
	if e.OnAMesh() {
		return e.meshAddress(v.Place)
	}
	a, t, c := e.Args[v.Place.Arg], e.Stored.GoName(), v.Place.Plane
	name, operand := a.Name, fmt.Sprintf("&args[%d]", v.Place.Arg)
	if a.Form.Packed() {
		first := e.declare(name, "unsafe.Pointer", "args[%d].Slices.Data", v.Place.Arg)
		at := e.walk(a, name, operand)
		return fmt.Sprintf("(*[%d]%s)(unsafe.Add(%s, %s))[%d]", a.Form.Size(), t, first, at, v.Place.Offset)
	}
	if a.Form == layout.PosePlanes { // all poses share the first one's pitch and offset
		pose := slices.Index(e.Forms[:], layout.PosePlanes)
		first := e.declare(name, "unsafe.Pointer", "args[%d].Slices.Data", v.Place.Arg)
		pitch := e.declare("pitch", "int", "args[%d].Slices.Cap*%d", pose, e.Stored)
		at := e.walk(e.Args[pose], "node", fmt.Sprintf("&args[%d]", pose))
		return fmt.Sprintf("*(*%s)(unsafe.Add(%s, %s+%d*%s))", t, first, at, c, pitch)
	}
	pointer := fmt.Sprint(name, c)
	lacking := a.Part == layout.Affine && c >= layout.TX
	if lacking {
		name, operand = name+"Translation", "translationOf("+operand+")"
	}
	if lacking || a.Part.Optional() {
		standIn := name + "StandIn"
		line := fmt.Sprintf("%s := [1]%s{%v}\n", standIn, t, a.Part.Default(c))
		if !strings.Contains(e.setup.String(), line) {
			e.setup.WriteString(line)
		}
		const format = "componentOr(%s, %d, %d, unsafe.Pointer(&%s))"
		e.declare(pointer, "unsafe.Pointer", format, operand, c, e.Stored, standIn)
	} else {
		e.declare(pointer, "unsafe.Pointer", "component(%s, %d, %d)", operand, c, e.Stored)
	}
	return fmt.Sprintf("*(*%s)(unsafe.Add(%s, %s))", t, pointer, e.walk(a, name, operand))
}
