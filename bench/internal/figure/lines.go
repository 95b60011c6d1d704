package figure

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// A Line is one named series.
type Line struct {
	Name   string
	Bold   bool
	Colour int // an index into Palette
	points plotter.XYs
}

// Add appends a point, unless y is 0, which stands for no data.
func (l *Line) Add(x, y float64) {
	if y > 0 {
		l.points = append(l.points, plotter.XY{X: x, Y: y})
	}
}

// AddLines draws the lines, with the legend above them.
func AddLines(p *plot.Plot, logarithmic bool, lines ...Line) error {
	for i, l := range lines {
		line, err := plotter.NewLine(l.points)
		if err != nil {
			return err
		}
		line.Color, line.Width = Palette[l.Colour], 1.5
		if l.Bold {
			line.Width = 3
		}
		if i%2 == 1 {
			line.Dashes = []vg.Length{5, 2}
		}
		p.Add(line)
		p.Legend.Add(l.Name, line)
	}
	p.Legend.Top, p.Legend.Left = true, true
	p.Legend.XOffs = 6
	p.Legend.TextStyle.Font.Size = 9
	p.Legend.Padding = 1.5
	p.Y.Max *= 1.05
	if logarithmic {
		LogScale(&p.Y)
	} else {
		p.Y.Min = 0
	}
	return nil
}

// LogScale marks an axis at the powers of ten.
func LogScale(a *plot.Axis) {
	a.Scale = plot.LogScale{}
	a.Tick.Marker = plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		for e := math.Ceil(math.Log10(low) - 1e-9); e <= math.Log10(high)+1e-9; e++ {
			ticks = append(ticks, plot.Tick{Value: math.Pow(10, e), Label: fmt.Sprint("1e", int(e))})
		}
		return ticks
	})
}

// Ticks marks an axis at the given values.
func Ticks(values ...float64) (ticks plot.ConstantTicks) {
	for _, v := range values {
		ticks = append(ticks, plot.Tick{Value: v, Label: fmt.Sprint(v)})
	}
	return ticks
}
