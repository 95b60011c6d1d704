// Package golang spells kernels in plain Go, for package internal/portable.
package golang

import (
	"bytes"
	"fmt"
	"maps"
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
	e := newEmitter(p)
	e.steps(p.Schedule())
	var out bytes.Buffer
	fmt.Fprintf(&out, "func %s(args *layout.Args, n int) {\n", p.Name)
	var offsets, zeros, steps []string
	for slot, a := range p.Args {
		e.pointers(&out, slot)
		fmt.Fprintf(&out, "%sStep := step(&args[%d], %d)\n", a.Name, slot, p.Stored)
		offsets, zeros, steps = append(offsets, a.Name+"At"), append(zeros, "0"), append(steps, a.Name+"At += "+a.Name+"Step\n")
	}
	fmt.Fprintf(&out, "%s := %s\nfor ; n > 0; n-- {\n%s%s}\n}\n\n", strings.Join(offsets, ", "), strings.Join(zeros, ", "), &e.body, strings.Join(steps, ""))
	return out.Bytes()
}

type emitter struct {
	*vec.Program
	body       bytes.Buffer
	components [layout.MaxArgs]map[int]bool // those that need a pointer
	variables  int
	floats     map[*vec.Value]string
	bits       map[*vec.Value]string
	conditions map[*vec.Value]string
	negative   map[*vec.Value]bool // the floats whose sign the enclosing branches have settled
	signs      map[*vec.Value]bool // values that are a settled sign bit alone
}

func newEmitter(p *vec.Program) *emitter {
	e := &emitter{
		Program: p,
		floats:  map[*vec.Value]string{}, bits: map[*vec.Value]string{},
		conditions: map[*vec.Value]string{}, negative: map[*vec.Value]bool{}, signs: map[*vec.Value]bool{},
	}
	for slot := range e.components {
		e.components[slot] = map[int]bool{}
	}
	return e
}

// pointers declares those that the body has used for an argument.
func (e *emitter) pointers(out *bytes.Buffer, slot int) {
	a := e.Args[slot]
	if a.Form.Packed() {
		fmt.Fprintf(out, "%s := record(&args[%d], %d)\n", a.Name, slot, e.Stored)
		return
	}
	call := "%s%d := component(&args[%d], %[2]d, %[4]d)\n"
	if a.Part.Optional() && len(e.components[slot]) > 0 {
		fmt.Fprintf(out, "%sStandIn := [1]%s{%v}\n", a.Name, e.Stored.GoName(), a.Part.Default(0))
		call = "%s%d := componentOr(&args[%d], %[2]d, %[4]d, unsafe.Pointer(&%[1]sStandIn))\n"
	}
	for _, c := range slices.Sorted(maps.Keys(e.components[slot])) {
		fmt.Fprintf(out, call, a.Name, c, slot, e.Stored)
	}
}

// address spells the float at a place.
func (e *emitter) address(v *vec.Value) string {
	a := e.Args[v.Place.Arg]
	if a.Form.Packed() {
		return fmt.Sprintf("(*[%d]%s)(unsafe.Add(%s, %[3]sAt))[%d]", a.Form.Size(), e.Stored.GoName(), a.Name, v.Place.Offset)
	}
	e.components[v.Place.Arg][v.Place.Plane] = true
	return fmt.Sprintf("*(*%s)(unsafe.Add(%s%d, %[2]sAt))", e.Stored.GoName(), a.Name, v.Place.Plane)
}
