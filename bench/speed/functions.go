package main

import (
	"fmt"
	"io"
	"math"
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
	packed := func(n int) []conformance.Call { return conformance.Calls[float32](n, true) }
	wide := func(n int) []conformance.Call { return conformance.Calls[float64](n, true) }
	for _, set := range vectorSets() {
		columns = append(columns, column{"planes " + set.String(), set, planes})
	}
	for _, set := range isa.Available() {
		columns = append(columns, column{"packed " + set.String(), set, packed})
	}
	best := vectorSets()[0]
	return append(columns, column{"float64 packed " + best.String(), best, wide})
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

// cost takes the figure of the race against the peers where there is one, so that no call has two.
func (all results) cost(function string, c column) float64 {
	raced := map[string]string{
		"ToMats planes": toPlanes, "ToQuats planes": fromPlanes, "ToMats packed": toMat4, "ToQuats packed": fromMat4,
		"ToQuatsNearest planes": nearest,
	}
	form, _, _ := strings.Cut(c.title, " ")
	if ns := all.ns(raced[function+" "+form], cached, c.set.String()); !math.IsNaN(ns) {
		return ns
	}
	return all.ns(everyFunction, cached, function+c.title)
}

func (all results) printCosts(w io.Writer) {
	table := figure.Table{{fmt.Sprint("ns per element at ", cached)}}
	for _, c := range costColumns() {
		table[0] = append(table[0], c.title)
	}
	for _, call := range conformance.Calls[float32](0, true) {
		row := []string{"`" + call.Name + "`"}
		for _, c := range costColumns() {
			row = append(row, number(all.cost(call.Name, c)))
		}
		if strings.Join(row[1:], "") != "" {
			table = append(table, row)
		}
	}
	fmt.Fprintf(w, "\n%v", table)
}
