package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"

	"github.com/quatmat/quatmat"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// wantPalette checks both quatmat's palette for the first skin and the plain loops'.
func wantPalette(t *testing.T, m *model, time float32, want [][16]float64, bound, translationBound float64) {
	t.Helper()
	a := must(m.animator())(t)
	plain := newPlainLoops(m, a.clip)
	a.frame(time)
	plain.frame(time)
	byLoops := quatmat.Floats[float32](plain.palettes[0])
	palettes := map[string][]float32{"quatmat": a.palettes[0].Data, "the loops": byLoops}
	for name, palette := range palettes {
		for i := range 16 * len(want) {
			limit := map[bool]float64{false: bound, true: translationBound}[i%16/4 == 3]
			if joint := i / 16; !(math.Abs(float64(palette[i])-want[joint][i%16]) <= limit) {
				got := palette[16*joint:][:16]
				t.Fatalf("%s at %v s, joint %d: %s gives %v, want %v", m.name, time, joint, name, got, want[joint])
			}
		}
	}
}

func TestFoxAgainstThreeJS(t *testing.T) {
	dir := os.Getenv("QUATMAT_DATA")
	if dir == "" {
		t.Skip("QUATMAT_DATA is not set")
	}
	var want [3][10][24][16]float64
	raw := must(os.ReadFile(filepath.Join(dir, "fox-palettes.want.f64")))(t)
	if used := must(binary.Decode(raw, binary.LittleEndian, &want))(t); used != len(raw) {
		t.Fatalf("%d of %d bytes are palettes", used, len(raw))
	}
	for animation := range want {
		m := must(load(filepath.Join(dir, "Fox.gltf"), fmt.Sprint(animation)))(t)
		for k := range want[animation] {
			wantPalette(t, m, float32(0.03+0.07*float64(k)), want[animation][k][:], 1e-5, 1e-3)
		}
	}
}

// arm has a hand before its elbow, and over both a matrix that is no joint: it doubles, and
// moves by 10 along x. The elbow turns a quarter about z in a second, and the hand then steps
// from 1 to 3 along it.
func arm[N int8 | uint8 | int16 | uint16 | float32](one, half N) *gltf.Document {
	doc := gltf.NewDocument()
	doc.Nodes = []*gltf.Node{
		{Translation: [3]float64{1, 0, 0}},
		{Children: []int{2}, Matrix: [16]float64{0: 2, 5: 2, 10: 2, 12: 10, 15: 1}},
		{Children: []int{0}},
	}
	doc.Skins = []*gltf.Skin{{Joints: []int{0, 2}}}
	times := modeler.WriteAccessor(doc, gltf.TargetNone, []float32{0, 1})
	turns := modeler.WriteAccessor(doc, gltf.TargetNone, [][4]N{{0, 0, 0, one}, {0, 0, half, half}})
	steps := modeler.WriteAccessor(doc, gltf.TargetNone, [][3]float32{{1, 0, 0}, {3, 0, 0}})
	doc.Animations = []*gltf.Animation{{
		Name: "bend",
		Samplers: []*gltf.AnimationSampler{
			{Input: times, Output: turns},
			{Input: times, Output: steps, Interpolation: gltf.InterpolationStep},
		},
		Channels: []*gltf.AnimationChannel{
			{Sampler: 0, Target: gltf.AnimationChannelTarget{Node: gltf.Index(2), Path: gltf.TRSRotation}},
			{Sampler: 1, Target: gltf.AnimationChannelTarget{Node: gltf.Index(0), Path: gltf.TRSTranslation}},
		},
	}}
	return doc
}

func saved(t *testing.T, doc *gltf.Document) string {
	path := filepath.Join(t.TempDir(), "model.glb")
	if err := gltf.SaveBinary(doc, path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWhatExportersWrite(t *testing.T) {
	for _, doc := range []*gltf.Document{
		arm[float32](1, math.Sqrt2/2), arm[int16](32767, 23170), arm[int16](-32768, -23170),
		arm[uint16](65535, 46340), arm[int8](127, 90), arm[uint8](255, 180),
	} {
		m := must(load(saved(t, doc), "bend"))(t)
		for time, reach := range map[float64]float64{-1: 1, 0: 1, 0.25: 1, 0.99: 1, 1: 3, 2: 3} {
			sin, cos := math.Sincos(min(max(time, 0), 1) * math.Pi / 2)
			elbow := [16]float64{0: 2 * cos, 1: 2 * sin, 4: -2 * sin, 5: 2 * cos, 10: 2, 12: 10, 15: 1}
			hand := elbow
			hand[12], hand[13] = 10+2*reach*cos, 2*reach*sin
			wantPalette(t, m, float32(time), [][16]float64{hand, elbow}, 2e-6, 4e-6)
		}
	}
}

func TestOtherFilesGetAMessage(t *testing.T) {
	for want, spoil := range map[string]func(*gltf.Document){
		"it has no skin":                    func(d *gltf.Document) { d.Skins = nil },
		"it has no animation":               func(d *gltf.Document) { d.Animations = nil },
		`no animation "bend", only ["nod"]`: func(d *gltf.Document) { d.Animations[0].Name = "nod" },
		"channel 0: it has 2 times, but 2 values, not 6": func(d *gltf.Document) {
			d.Animations[0].Samplers[0].Interpolation = gltf.InterpolationCubicSpline
		},
		"KHR_draco_mesh_compression": func(d *gltf.Document) {
			d.ExtensionsRequired = []string{"EXT_texture_webp", "KHR_draco_mesh_compression"}
		},
		"node 0 is its own ancestor":      func(d *gltf.Document) { d.Nodes[0].Children = []int{1} },
		"node 0 has two parents":          func(d *gltf.Document) { d.Nodes[1].Children = []int{0, 2} },
		"the child 7, which does not":     func(d *gltf.Document) { d.Nodes[0].Children = []int{7} },
		"joint 1 is node 9":               func(d *gltf.Document) { d.Skins[0].Joints[1] = 9 },
		"the matrix of node 1 is sheared": func(d *gltf.Document) { d.Nodes[1].Matrix[4] = 1 },
		"a rotation cannot be a VEC3":     func(d *gltf.Document) { d.Animations[0].Channels[0].Sampler = 1 },
		"2 times, but 1 values":           func(d *gltf.Document) { d.Accessors[1].Count = 1 },
		"rising order": func(d *gltf.Document) {
			d.Animations[0].Samplers[0].Input = modeler.WriteAccessor(d, gltf.TargetNone, []float32{1, 0})
		},
		"2 joints, but 1 inverse bind": func(d *gltf.Document) {
			one := modeler.WriteAccessor(d, gltf.TargetNone, make([][4][4]float32, 1))
			d.Skins[0].InverseBindMatrices = gltf.Index(one)
		},
		"mesh 0: it has joint 2, but the skin has 2": func(d *gltf.Document) {
			addTriangle(d, 1, gltf.Index(0), [4]float32{1}, [4]float32{1}, [4]float32{1})
			d.Meshes[0].Primitives[0].Attributes[gltf.JOINTS_0] = modeler.WriteJoints(d, [][4]uint8{{}, {2}, {}})
		},
		"vertex 1 has weight -1": func(d *gltf.Document) {
			addTriangle(d, 1, gltf.Index(0), [4]float32{1}, [4]float32{2, -1}, [4]float32{1})
		},
		"too short for 3 vertices": func(d *gltf.Document) { addTriangle(d, 1, gltf.Index(0), [4]float32{1}) },
		"has vertex 3, but there are 3": func(d *gltf.Document) {
			addTriangle(d, 1, nil)
			d.Meshes[0].Primitives[0].Indices = gltf.Index(modeler.WriteIndices(d, []uint16{0, 1, 3}))
		},
		"something that it does not hold": func(d *gltf.Document) { d.Accessors[0].ByteOffset = 1 << 20 },
		"no triangles to draw":            func(*gltf.Document) {},
	} {
		doc := arm[int8](127, 90)
		spoil(doc)
		path := saved(t, doc)
		err := run(io.Discard, []string{path}, "bend", filepath.Join(t.TempDir(), "strip.png"))
		if !strings.HasPrefix(fmt.Sprint(err), path) || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want the path and %q", err, want)
		}
	}
	err := run(io.Discard, []string{"main.go"}, "", "")
	if !strings.Contains(fmt.Sprint(err), "main.go: cannot read it as glTF") {
		t.Errorf("got %v", err)
	}
}

func TestWithoutAFile(t *testing.T) {
	var out strings.Builder
	path := filepath.Join(t.TempDir(), "strip.png")
	err := run(&out, nil, "", path)
	form := `^tentacle: 24 nodes.* 17 poses.*\n`
	form += `a frame takes \d+ ns .* \d+ ns with plain loops: \d+\.\d\d of their time\n`
	form += "the picture is in " + regexp.QuoteMeta(path) + "\n$"
	if err != nil || !regexp.MustCompile(form).MatchString(out.String()) {
		t.Fatalf("got %q, %v", &out, err)
	}
	picture, outlines := must(png.Decode(bytes.NewReader(must(os.ReadFile(path))(t))))(t), map[string]bool{}
	for pose := range poses {
		var outline []int
		for i := range side * side {
			if _, _, blue, _ := picture.At(pose*side+i%side, i/side).RGBA(); blue != 0xffff {
				outline = append(outline, i)
			}
		}
		outlines[fmt.Sprint(outline)] = true
		if len(outline) < side*side/50 || len(outlines) != pose+1 {
			t.Errorf("pose %d covers %d pixels, and %d poses differ", pose, len(outline), len(outlines))
		}
	}
}
