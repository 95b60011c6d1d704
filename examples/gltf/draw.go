package main

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"slices"

	"github.com/quatmat/quatmat"
)

const (
	poses = 6
	side  = 256 // of each pose's picture, in pixels
)

type point = [3]float64

// posed returns every corner as of the animator's last frame.
func posed(m *model, a *animator) (points []point) {
	for _, mesh := range m.meshes {
		palette := a.world
		if mesh.skin >= 0 {
			palette = a.palettes[mesh.skin]
		}
		moved := make([][3]float32, mesh.vertices.Len())
		quatmat.SkinVertices(quatmat.VecsOf[float32](moved), noNormals, palette, mesh.vertices)
		for _, vertex := range mesh.corners {
			v := moved[vertex]
			points = append(points, point{float64(v[0]), float64(v[1]), float64(v[2])})
		}
	}
	return points
}

// drawStrip shows the model with y up, from the side on which it is widest.
func drawStrip(path string, m *model, a *animator) error {
	var frames [poses][]point
	for i := range frames {
		a.frame(a.clip.duration() * float32(i) / poses)
		frames[i] = posed(m, a)
	}
	if len(frames[0]) == 0 {
		return errors.New("it has no triangles to draw")
	}
	low, high := frames[0][0], frames[0][0]
	for _, p := range slices.Concat(frames[:]...) {
		for r := range p {
			low[r], high[r] = min(low[r], p[r]), max(high[r], p[r])
		}
	}
	across, depth, towards := 0, 2, 1.0
	if high[2]-low[2] > high[0]-low[0] {
		across, depth, towards = 2, 0, -1
	}
	zoom := 0.94 * side / max(high[across]-low[across], high[1]-low[1])
	if !(0 < zoom && zoom < math.Inf(1)) {
		return errors.New("the posed mesh has no size, or a vertex that is not finite")
	}

	picture := image.NewRGBA(image.Rect(0, 0, poses*side, side))
	copy(picture.Pix, bytes.Repeat([]byte{255}, len(picture.Pix)))
	nearest := slices.Repeat([]float64{math.Inf(-1)}, poses*side*side)
	for i, points := range frames {
		for j, p := range points {
			centred := func(r int) float64 { return (p[r] - (low[r]+high[r])/2) * zoom }
			points[j] = point{(float64(i)+0.5)*side + centred(across), side/2 - centred(1), towards * centred(depth)}
		}
		for t := range slices.Chunk(points, 3) {
			fill(picture, nearest, t[0], t[1], t[2])
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o644)
}

// fill draws a triangle where it is the nearest so far, lit from the eye.
func fill(picture *image.RGBA, nearest []float64, a, b, c point) {
	// area is twice that of the triangle p, q, r as seen along an axis.
	area := func(p, q, r point, axis int) float64 {
		u, v := (axis+1)%3, (axis+2)%3
		return (q[u]-p[u])*(r[v]-p[v]) - (q[v]-p[v])*(r[u]-p[u])
	}
	whole := area(a, b, c, 2)
	light := 0.3 + 0.7*math.Abs(whole)/math.Hypot(whole, math.Hypot(area(a, b, c, 0), area(a, b, c, 1)))
	for y := int(min(a[1], b[1], c[1])); y <= int(max(a[1], b[1], c[1])); y++ {
		for x := int(min(a[0], b[0], c[0])); x <= int(max(a[0], b[0], c[0])); x++ {
			p := point{float64(x) + 0.5, float64(y) + 0.5}
			ofA, ofB, ofC := area(p, b, c, 2)/whole, area(a, p, c, 2)/whole, area(a, b, p, 2)/whole
			z, at := ofA*a[2]+ofB*b[2]+ofC*c[2], y*picture.Rect.Dx()+x
			if min(ofA, ofB, ofC) >= 0 && z > nearest[at] {
				nearest[at] = z
				picture.SetRGBA(x, y, color.RGBA{uint8(240 * light), uint8(140 * light), uint8(50 * light), 255})
			}
		}
	}
}
