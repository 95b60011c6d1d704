package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/conformance"
	"github.com/quatmat/quatmat/internal/isa"
)

const everyFunction = "every function"

type column struct {
	title string
	set   isa.ISA
	calls func(n int) []conformance.Call
}

func costColumns() (columns []column) {
	planes := func(n int) []conformance.Call { return conformance.Calls[float32](n, false) }
	for _, set := range isa.Available() {
		columns = append(columns, column{"planes " + set.String(), set, planes})
	}
	for _, set := range vectorSets() {
		columns = append(columns, column{"packed " + set.String(), set, func(n int) []conformance.Call { return conformance.Calls[float32](n, true) }})
	}
	best := vectorSets()[0]
	return append(columns, column{"float64 planes " + best.String(), best, func(n int) []conformance.Call { return conformance.Calls[float64](n, false) }})
}

func everyFunctionEntries(n int, _ peers) (entries []entry) {
	for _, c := range costColumns() {
		for _, call := range c.calls(n) {
			entries = append(entries, on(c.set, call.Name+c.title, func() {
				if err := call.Run(); err != nil {
					panic(err) // a check that stopped early would seem fast
				}
			}))
		}
	}
	return entries
}

func (all results) printCosts(w io.Writer) {
	table := figure.Table{{fmt.Sprint("ns per rotation at ", cached)}}
	for _, c := range costColumns() {
		table[0] = append(table[0], c.title)
	}
	for _, call := range conformance.Calls[float32](0, false) {
		row := []string{"`" + call.Name + "`"}
		for _, c := range costColumns() {
			row = append(row, number(all.ns(everyFunction, cached, call.Name+c.title)))
		}
		if strings.Join(row[1:], "") != "" {
			table = append(table, row)
		}
	}
	fmt.Fprintf(w, "\n%v", table)
}
