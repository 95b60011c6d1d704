package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/asm/wasm"
	"github.com/quatmat/quatmat/internal/layout"
)

// An entryWriter spells rows as Go, and collects the kernels that they call. As data, with one loop
// over them, they would cost more instructions.
type entryWriter struct {
	bytes.Buffer
	kernels []*vec.Program
}

func (op operation) entryName(t vec.Type) string { return fmt.Sprint(op.private(), t, "Entry") }

// argumentNames is for the comment on an entry.
func (op operation) argumentNames() string {
	var names []string
	for _, a := range op.outline(vec.Forms{}).Args {
		names = append(names, a.Name)
	}
	return strings.Join(names, ", ")
}

// entry writes the operation's variable, and its one list of rows.
func (w *entryWriter) entry(op operation, t vec.Type, libraries []*vec.Library) {
	w.WriteString(op.variable(t))
	fmt.Fprintf(w, "// %s takes %s.\n", op.entryName(t), op.argumentNames())
	fmt.Fprintf(w, "func %s(op *operation, args *layout.Args, n int) {\n", op.entryName(t))
	if h := op.handOver; h.to != "" {
		fmt.Fprintf(w, "if %s(args) {\n%s(op, args, n)\nreturn\n}\n", h.when, operationNamed(h.to).entryName(t))
	}
	w.copySingles(op)
	for _, g := range op.groups(libraries) {
		fmt.Fprintf(w, "if isa.Host.Set >= isa.%s && n >= %d {\n", g.library.Machine.Name, g.shortest)
		w.rows(op, g.library, g.rows)
		w.WriteString("}\n")
	}
	fmt.Fprintf(w, "if n > 0 {\nportable.%s%v(args, n)\n}\n}\n\n", op.name, t)
}

// copySingles brings each source of length 1 into the form that the rows expect.
func (w *entryWriter) copySingles(op operation) {
	arrays := op.arrays()
	for _, a := range arrays {
		if !a.MayRepeat {
			continue
		}
		slot, form := op.slotName(a), "layout."+a.Part.SingleForms()[0].String()
		if a.Part == layout.Affine && arrays[0].Part == layout.Affine {
			form = fmt.Sprintf("layout.FactorFor(args[%s].Form)", op.slotName(arrays[0]))
		}
		fmt.Fprintf(w, "if args[%s].Form.IsSingle() && args[%[1]s].Form.Plain() != %s {\n", slot, form)
		fmt.Fprintf(w, "op.enterWithCopy(args, n, %s, %s)\nreturn\n}\n", slot, form)
	}
}

// rows writes code that runs the first row to take the call, and then returns.
func (w *entryWriter) rows(op operation, l *vec.Library, rows []row) {
	takesAll := func(r row) bool { return r.hides(op.anyMix()) }
	if takesAll(rows[0]) {
		w.call(op.kernel(l, rows[0].forms))
		return
	}
	forms := []string{"0", "0", "0", "0"}
	for slot := range forms {
		if op.hasChoice(slot) {
			forms[slot] = fmt.Sprintf("args[%d].Form", slot)
		}
	}
	fmt.Fprintf(w, "switch mix := layout.MixOf(%s); {\n", strings.Join(forms, ", "))
	for _, r := range rows {
		if takesAll(r) {
			w.WriteString("default:\n")
		} else {
			fmt.Fprintf(w, "case mix.Is(%s):\n", r.spell())
		}
		w.call(op.kernel(l, r.forms))
	}
	w.WriteString("}\n")
}

func (w *entryWriter) call(k *vec.Program) {
	if !slices.ContainsFunc(w.kernels, func(other *vec.Program) bool { return other.Name == k.Name }) {
		w.kernels = append(w.kernels, k)
	}
	if k.Machine == wasm.Machine {
		w.WriteString("isa.CountWebKernel()\n")
	}
	fmt.Fprintf(w, "%s(args, n)\nreturn\n", k.Name)
}

// A word is a short name for a part of a pattern.
type word struct {
	pattern  layout.Pattern
	inLayout string
}

// vocabulary has the forms, their marks, and what else a pattern takes.
func vocabulary() (words []word) {
	for form := layout.Absent; form < layout.FormCount; form++ {
		words = append(words, word{layout.Pattern(form), form.String()})
	}
	for mark := layout.Gapped; mark < layout.Marks; mark += layout.Gapped {
		if mark.MarkName() != "" {
			words = append(words, word{layout.Pattern(mark), mark.MarkName()})
		}
	}
	return append(words,
		word{layout.OrGapped, "OrGapped"}, word{layout.OrCrowded, "OrCrowded"}, word{layout.AnyMark, "AnyMark"},
		word{layout.AnyForm, "AnyForm"}, word{layout.AnyGapless, "AnyGapless"},
	)
}

func (w word) String() string {
	if w.inLayout == strings.ToUpper(w.inLayout) {
		return strings.ToLower(w.inLayout)
	}
	return unexported(w.inLayout)
}

// patternWords declares them for a package that has rows.
func patternWords() string {
	text := "// The rows name their patterns by these. A 0 is a slot with no choice of form.\nconst (\n"
	for _, w := range vocabulary() {
		text += fmt.Sprintf("%v = layout.Pattern(layout.%s)\n", w, w.inLayout)
	}
	return text + ")\n\n"
}

func (r row) spell() string {
	var slots []string
	for _, pattern := range r.takes {
		form := layout.Form(pattern)
		parts := []layout.Pattern{layout.Pattern(form.Plain()), layout.Pattern(form & layout.Marks)}
		parts = append(parts, pattern-layout.Pattern(form))
		var names []string
		for _, w := range vocabulary() {
			if slices.Contains(parts, w.pattern) {
				names = append(names, w.String())
			}
		}
		if names == nil {
			names = []string{"0"}
		}
		slots = append(slots, strings.Join(names, "|"))
	}
	return strings.Join(slots, ", ")
}
