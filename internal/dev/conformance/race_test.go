//go:build race

package conformance

import (
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/quatmat/quatmat"
)

// Each scenario is two calls that run at once on 64 records of 8 floats.
var scenarios = map[string]struct {
	races bool
	a, b  func(data []float32)
}{
	"two writers":                {true, writePlanes, writePlanes},
	"writer and reader":          {true, writeField(0), readField(0)},
	"kernel and Go code":         {true, writeField(4), func(data []float32) { data[len(data)-1] = 1 }},
	"a factor of length 1":       {true, timesLast, func(data []float32) { data[len(data)-1] = 1 }},
	"beside such a factor":       {false, timesLast, func(data []float32) { data[len(data)-17] = 1 }},
	"a weight":                   {true, blendBy, func(data []float32) { data[63] = 1 }},
	"a tree in place":            {true, toWorld, readField(0)},
	"a blend and its last plane": {true, blendShared, func([]float32) { sharedPose.Scales().Z[8] = 1 }},
	"a pose being read":          {true, sharedToWorld, func([]float32) { sharedPose.Translations().X[0] = 1 }},
	"a root":                     {true, sharedAtLast, func(data []float32) { data[len(data)-2] = 1 }},
	"a layer":                    {true, addShared, func([]float32) { sharedPose.Rotations().W[8] = 1 }},
	"a node of a skin":           {true, lastToPalette, func(data []float32) { data[len(data)-1] = 1 }},
	"a node of no joint":         {false, lastToPalette, func(data []float32) { data[0] = 1 }},
	"a joint of a mesh":          {true, skinByLast, func(data []float32) { data[len(data)-2] = 1 }},
	"a joint of no vertex":       {false, skinByLast, func(data []float32) { data[len(data)-17] = 1 }},
	"a skinned position":         {true, skinByLast, func(data []float32) { data[8*8+2] = 1 }},
	"a skinned normal":           {true, skinByLast, func(data []float32) { data[8*8+5] = 1 }},
	"beside a skinned vertex":    {false, skinByLast, func(data []float32) { data[8*8+6] = 1 }},
	"one mesh for two":           {false, skinShared, skinShared},
	"two readers":                {false, readField(0), readField(0)},
	"different fields":           {false, writeField(0), writeField(4)},
}

func field(data []float32, offset int) quatmat.PackedQuats[float32] {
	return quatmat.PackedQuats[float32]{Data: data[offset:], Order: quatmat.XYZW, Stride: 8}
}

func writePlanes(data []float32) {
	planes := quatmat.Quats[float32]{X: data[:64], Y: data[64:128], Z: data[128:192], W: data[192:256]}
	quatmat.ToQuats(planes, quatmat.MakeMats[float32](64))
}

func writeField(offset int) func([]float32) {
	return func(data []float32) { quatmat.ToQuats(field(data, offset), quatmat.MakeMats[float32](64)) }
}

func readField(offset int) func([]float32) {
	return func(data []float32) { quatmat.ToMats(quatmat.MakeMats[float32](64), field(data, offset)) }
}

func timesLast(data []float32) {
	m := quatmat.MatsOf[float32](make([][16]float32, 64), quatmat.ColMajor4x4)
	quatmat.MulAffine(m, m, quatmat.PackedMats[float32]{Data: data[len(data)-16:], Layout: m.Layout})
}

func blendBy(data []float32) {
	q := quatmat.MakeQuats[float32](64)
	quatmat.SlerpEach(q, q, q, data[:64])
}

func toWorld(data []float32) {
	m := quatmat.PackedMats[float32]{Data: data, Layout: quatmat.ColMajor4x4}
	quatmat.LocalToWorld(m, m, forestOf(m.Len()).tree)
}

var sharedPose = quatmat.MakePose[float32](9)

func blendShared([]float32) {
	key := quatmat.MakePose[float32](9)
	quatmat.Blend(sharedPose, key, key, 0.5)
}

func sharedToWorld(data []float32) {
	world := quatmat.PackedMats[float32]{Data: data[:9*16], Layout: quatmat.ColMajor4x4}
	quatmat.PoseToWorld(world, sharedPose, newForest(9).tree)
}

func sharedAtLast(data []float32) {
	all := quatmat.PackedMats[float32]{Data: data, Layout: quatmat.ColMajor4x4}
	quatmat.PoseToWorldAt(all.Slice(0, 9), sharedPose, newForest(9).tree, all.Slice(all.Len()-1, all.Len()))
}

func addShared([]float32) {
	base := quatmat.MakePose[float32](9)
	quatmat.AddPose(base, base, sharedPose, 0.5)
}

func lastToPalette(data []float32) {
	world, palette := quatmat.PackedMats[float32]{Data: data, Layout: quatmat.ColMajor4x4}, movedAlongX[float32](0)
	skin, err := quatmat.NewSkin([]int{world.Len() - 1}, palette)
	if err != nil {
		panic(err)
	}
	quatmat.ToPalette(palette, world, skin)
}

// sharedMesh has nine vertices, which follow joint 15.
var sharedMesh, _ = alike[float32](9, true, []int{15}, 1).build()

func skinByLast(data []float32) {
	vertices, palette := data[:9*8], data[len(data)-16*16:]
	quatmat.SkinVertices(
		quatmat.PackedVecs[float32]{Data: vertices, Stride: 8},
		quatmat.PackedVecs[float32]{Data: vertices[3:], Stride: 8},
		quatmat.PackedMats[float32]{Data: palette, Layout: quatmat.ColMajor4x4}, sharedMesh)
}

func skinShared(data []float32) { skinByLast(make([]float32, len(data))) }

// A race fails the test that has it, so each scenario runs in a child process.
func TestRaceDetectorSeesKernels(t *testing.T) {
	const variable = "QUATMAT_RACE_SCENARIO"
	if s, ok := scenarios[os.Getenv(variable)]; ok {
		data := make([]float32, 64*8)
		var both sync.WaitGroup
		both.Add(2)
		go func() { defer both.Done(); s.a(data) }()
		go func() { defer both.Done(); s.b(data) }()
		both.Wait()
		return
	}
	for name, s := range scenarios {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), variable+"="+name, "GORACE=atexit_sleep_ms=0")
		out, err := child.CombinedOutput()
		if strings.Contains(string(out), "WARNING: DATA RACE") != s.races || (err != nil) != s.races {
			t.Errorf("%s: want a race: %v; got %v\n%s", name, s.races, err, out)
		}
	}
}
