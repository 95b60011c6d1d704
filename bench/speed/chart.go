package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
)

type bar struct {
	label  string
	ns     float64
	colour int
}

var setNames = map[isa.ISA]string{isa.AVX512: "AVX-512", isa.AVX2: "AVX2", isa.NEON: "NEON"}

// drawChart draws a character at two sizes, to one scale, and four conversions in cache, to another.
func (all results) drawChart(path string) error {
	var characters, conversions panels
	for _, nodes := range []int{24, 64} {
		characters.add(fmt.Sprintf("keys to palette, float32, %d nodes", nodes), "character", all.characterBars(nodes))
	}
	for _, job := range []string{jobs.Skeleton, fromMat4, toPlanes, fromPlanes} {
		conversions.add(fmt.Sprintf("%s, float32, n = %d", job, cached), "rotation", all.conversionBars(job))
	}
	plots := append(characters.toOneScale(500), conversions.toOneScale(2)...)
	if err := errors.Join(characters.err, conversions.err); err != nil || len(plots) == 0 {
		return err
	}
	return figure.Save(path, 2, plots...)
}

func (all results) characterBars(nodes int) []bar {
	ns := func(name string) float64 { return all.ns(jobs.Character, nodes, name) * float64(nodes) }
	best := vectorSets()[0].String()
	return []bar{
		{"quatmat, Pose", ns(best), figure.Blue},
		{"quatmat, joint structs", ns(asStructs), figure.Blue},
		{"Go loops that nlerp", ns(goLoop), figure.Green},
	}
}

func (all results) conversionBars(job string) []bar {
	bars := []bar{{copied, all.ns(job, cached, copied), figure.Grey}}
	for _, set := range vectorSets() {
		bars = append(bars, bar{"quatmat " + setNames[set], all.ns(job, cached, set.String()), figure.Blue})
	}
	for _, name := range libraryNames() {
		bars = append(bars, bar{name, all.ns(job, cached, name), figure.Orange})
	}
	return append(bars, bar{goLoop, all.ns(job, cached, goLoop), figure.Green})
}

// panels share a scale.
type panels struct {
	plots   []*plot.Plot
	longest float64
	err     error
}

// add leaves out the bars that were not measured.
func (ps *panels) add(title, unit string, bars []bar) {
	p := figure.New(title, "ns per "+unit+" (shorter is faster)", "")
	var names []string
	var values plotter.XYLabels
	for _, b := range slices.Backward(bars) {
		if math.IsNaN(b.ns) {
			continue
		}
		chart, err := plotter.NewBarChart(plotter.Values{b.ns}, vg.Points(18))
		if err != nil {
			ps.err = err
			return
		}
		chart.Horizontal = true
		chart.XMin = float64(len(names))
		chart.Color = figure.Palette[b.colour]
		chart.LineStyle.Width = 0
		p.Add(chart)
		values.XYs = append(values.XYs, plotter.XY{X: b.ns, Y: chart.XMin})
		values.Labels = append(values.Labels, number(b.ns))
		names = append(names, b.label)
		ps.longest = max(ps.longest, b.ns)
	}
	if len(names) == 0 {
		return
	}
	labels, err := plotter.NewLabels(values)
	if err != nil {
		ps.err = err
		return
	}
	labels.Offset = vg.Point{X: 4, Y: -3}
	p.Add(labels)
	p.NominalY(names...)
	p.Y.Min, p.Y.Max = -0.5, float64(len(names))-0.5
	ps.plots = append(ps.plots, p)
}

// toOneScale marks the axes at a multiple of unit.
func (ps *panels) toOneScale(unit float64) []*plot.Plot {
	step := unit * max(1, math.Ceil(ps.longest/unit/6))
	var ticks []float64
	for x := 0.0; x < 1.1*ps.longest+step; x += step {
		ticks = append(ticks, x)
	}
	for _, p := range ps.plots {
		p.X.Max = slices.Max(ticks)
		p.X.Tick.Marker = figure.Ticks(ticks...)
	}
	return ps.plots
}
