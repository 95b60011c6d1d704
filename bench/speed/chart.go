package main

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/jobs"
)

// drawChart draws one panel of bars for each of the four main jobs, in cache.
func (all results) drawChart(path string) error {
	type bar struct {
		label  string
		colour int
		names  []string // the fastest counts
	}
	bars, inC := []bar{{copied, figure.Grey, []string{copied}}}, bar{"our formula in C", figure.Sky, nil}
	for _, set := range vectorSets() {
		bars = append(bars, bar{"quatmat " + map[isa.ISA]string{isa.AVX512: "AVX-512", isa.AVX2: "AVX2", isa.NEON: "NEON"}[set], figure.Blue, []string{set.String()}})
		inC.names = append(inC.names, autoVectorised(set))
	}
	bars = append(bars, inC)
	for _, name := range append(libraryNames(), goLoop) {
		bars = append(bars, bar{name, figure.Orange, []string{name}})
	}
	slices.Reverse(bars)

	var panels []*plot.Plot
	for _, job := range []string{jobs.Skeleton, fromMat4, toPlanes, fromPlanes} {
		p := figure.New(fmt.Sprintf("%s, float32, n = %d", job, cached), "ns per rotation (shorter is faster)", "")
		var names []string
		var values plotter.XYLabels
		for _, b := range bars {
			ns := all.ns(job, cached, b.names...)
			if math.IsNaN(ns) {
				continue
			}
			chart, err := plotter.NewBarChart(plotter.Values{ns}, vg.Points(13))
			if err != nil {
				return err
			}
			chart.Horizontal, chart.XMin, chart.Color, chart.LineStyle.Width = true, float64(len(names)), figure.Palette[b.colour], 0
			p.Add(chart)
			values.XYs, values.Labels = append(values.XYs, plotter.XY{X: ns, Y: chart.XMin}), append(values.Labels, number(ns))
			names = append(names, b.label)
		}
		if len(names) == 0 {
			continue
		}
		labels, err := plotter.NewLabels(values)
		if err != nil {
			return err
		}
		labels.Offset = vg.Point{X: 4, Y: -3}
		p.Add(labels)
		p.NominalY(names...)
		p.X.Max *= 1.12
		p.X.Tick.Marker = figure.Ticks(0, 1, 2, 3, 4, 6, 8, 10, 15, 20)
		panels = append(panels, p)
	}
	if len(panels) == 0 {
		return nil
	}
	return figure.Save(path, 2, panels...)
}
