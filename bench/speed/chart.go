package main

import (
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

// drawChart draws one panel of bars for each of the four main jobs, in cache, all to one scale.
func (all results) drawChart(path string) error {
	type bar struct {
		label, name string
		colour      int
	}
	bars := []bar{{copied, copied, figure.Grey}}
	for _, set := range vectorSets() {
		bars = append(bars, bar{"quatmat " + map[isa.ISA]string{isa.AVX512: "AVX-512", isa.AVX2: "AVX2", isa.NEON: "NEON"}[set], set.String(), figure.Blue})
	}
	for _, name := range append(libraryNames(), goLoop) {
		bars = append(bars, bar{name, name, figure.Orange})
	}
	slices.Reverse(bars)

	var panels []*plot.Plot
	longest := 0.0
	for _, job := range []string{jobs.Skeleton, fromMat4, toPlanes, fromPlanes} {
		p := figure.New(fmt.Sprintf("%s, float32, n = %d", job, cached), "ns per rotation (shorter is faster)", "")
		var names []string
		var values plotter.XYLabels
		for _, b := range bars {
			ns := all.ns(job, cached, b.name)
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
			names, longest = append(names, b.label), max(longest, ns)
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
		panels = append(panels, p)
	}
	if len(panels) == 0 {
		return nil
	}
	step := 5 * math.Ceil(longest/30)
	var ticks []float64
	for x := 0.0; x < 1.1*longest+step; x += step {
		ticks = append(ticks, x)
	}
	for _, p := range panels {
		p.X.Max, p.X.Tick.Marker = slices.Max(ticks), figure.Ticks(ticks...)
	}
	return figure.Save(path, 2, panels...)
}
