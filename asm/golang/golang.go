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
	for _, v := range p.Schedule() {
		e.step(v)
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, "func %s(args *layout.Args, n int) {\n", p.Name)
	var offsets, zeros, steps []string
	for slot, a := range p.Args {
		if a.Part.Optional() {
			fmt.Fprintf(&out, "%sStandIn := [1]%s{%v}\n", a.Name, p.Stored.GoName(), a.Part.Default(0))
			fmt.Fprintf(&out, "%s := locateOr(&args[%d], %d, unsafe.Pointer(&%[1]sStandIn))\n", a.Name, slot, p.Stored)
		} else {
			fmt.Fprintf(&out, "%s := locate(&args[%d], %d)\n", a.Name, slot, p.Stored)
		}
		for _, c := range slices.Sorted(maps.Keys(e.components[slot])) {
			fmt.Fprintf(&out, "%s%d := %[1]s.component(%[2]d)\n", a.Name, c)
		}
		offsets, zeros, steps = append(offsets, a.Name+"At"), append(zeros, "0"), append(steps, a.Name+"At += "+a.Name+".step\n")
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
}

func newEmitter(p *vec.Program) *emitter {
	e := &emitter{
		Program: p,
		floats:  map[*vec.Value]string{}, bits: map[*vec.Value]string{},
		conditions: map[*vec.Value]string{},
	}
	for slot := range e.components {
		e.components[slot] = map[int]bool{}
	}
	return e
}

// address spells the float at a place.
func (e *emitter) address(v *vec.Value) string {
	a, component := e.Args[v.Place.Arg], v.Place.Plane
	if a.Form.Packed() {
		component = int(a.Form.Record()[0])
	}
	e.components[v.Place.Arg][component] = true
	pointer := fmt.Sprintf("unsafe.Add(%s%d, %[1]sAt)", a.Name, component)
	if a.Form.Packed() {
		return fmt.Sprintf("(*[%d]%s)(%s)[%d]", a.Form.Size(), e.Stored.GoName(), pointer, v.Place.Offset)
	}
	return fmt.Sprintf("*(*%s)(%s)", e.Stored.GoName(), pointer)
}
