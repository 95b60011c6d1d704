// Package figure gives the tables and plots of the docs one look.
package figure

import (
	"bytes"
	"image/color"
	"os"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// Indexes into Palette.
const (
	Blue = iota
	Orange
	Green
	Red
	Purple
	Sky
	Grey
	Black
	Brown
)

// Palette is Okabe and Ito's colours, which colour-blind readers can tell apart,
// with a grey and a brown.
var Palette = []color.RGBA{
	{0, 114, 178, 255}, {230, 159, 0, 255}, {0, 158, 115, 255}, {213, 94, 0, 255},
	{204, 121, 167, 255}, {86, 180, 233, 255}, {120, 120, 120, 255}, {0, 0, 0, 255}, {120, 60, 20, 255},
}

func init() {
	plot.DefaultFont.Variant = "Sans"
	plotter.DefaultFont.Variant = "Sans"
}

// New returns an empty plot.
func New(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, xLabel, yLabel
	p.Title.Padding = 6
	return p
}

// Save writes panels to a PNG file, in rows of the given number of columns.
func Save(path string, columns int, panels ...*plot.Plot) error {
	const width, height, pad = 400, 290, 12
	columns = min(columns, len(panels))
	rows := (len(panels) + columns - 1) / columns
	image := vgimg.NewWith(vgimg.UseWH(vg.Length(columns*width), vg.Length(rows*height)), vgimg.UseDPI(110))
	tiles := draw.Tiles{Rows: rows, Cols: columns, PadX: pad, PadY: pad,
		PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad}
	for i, p := range panels {
		p.Draw(tiles.At(draw.New(image), i%columns, i/columns))
	}
	var png bytes.Buffer
	if _, err := (vgimg.PngCanvas{Canvas: image}).WriteTo(&png); err != nil {
		return err
	}
	return os.WriteFile(path, png.Bytes(), 0o644)
}
