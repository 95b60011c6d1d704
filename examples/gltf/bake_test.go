package main

import (
	"fmt"
	"math"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

func TestBakingKeepsEveryKindOfTrack(t *testing.T) {
	along := func(step bool, times []float32, xs ...float32) node {
		moves := track{times: times, step: step}
		for _, x := range xs {
			moves.values = append(moves.values, [4]float32{x})
		}
		return node{moves, constant([4]float32{3: 1}), constant([4]float32{1, 1, 1})}
	}
	m := &model{parents: []int{-1, -1, -1}, nodes: []node{
		along(false, []float32{0, 4}, 0, 8),
		along(true, []float32{0.5, 1, 3}, 1, 2, 3),
		along(false, []float32{1, 2, 2, 4}, 0, 4, 10, 12), // it jumps at 2
	}}
	a := must(m.animator())(t)
	for time, want := range map[float32][3]float32{
		-1: {0, 1, 0}, 0.75: {1.5, 1, 0}, 1: {2, 2, 0}, 1.5: {3, 2, 2},
		2: {4, 2, 10}, 2.5: {5, 2, 10.5}, 3: {6, 3, 11}, 9: {8, 3, 12},
	} {
		a.frame(time)
		if got := [3]float32(a.pose.Translations().X); got != want {
			t.Errorf("at %v s the nodes are at %v, want %v", time, got, want)
		}
	}
	if allocs := testing.AllocsPerRun(5, func() { a.frame(1.5) }); allocs != 0 {
		t.Errorf("a frame makes %v allocations", allocs)
	}
}

// Each part has keys at times of its own, so it is baked at the others' by a fraction of its own.
func TestEachPartIsBlendedByItsOwnFraction(t *testing.T) {
	const h = math.Sqrt2 / 2
	m := &model{parents: []int{-1}, nodes: []node{{
		track{times: []float32{0, 2}, values: [][4]float32{{0}, {2}}},
		track{times: []float32{0, 1, 4}, values: [][4]float32{{3: 1}, {3: 1}, {2: h, 3: h}}},
		track{times: []float32{0, 8}, values: [][4]float32{{1, 1, 1}, {9, 1, 1}}},
	}}}
	a := must(m.animator())(t)
	for time, want := range map[float32][3]float64{0.5: {0.5, 0, 1.5}, 1: {1, 0, 2}, 2: {2, 30, 3}, 3: {2, 60, 4}} {
		a.frame(time)
		moved, turn, size := a.pose.At(0)
		got := [3]float64{float64(moved.X), degreesAboutZ(turn), float64(size.X)}
		for part := range got {
			if !(math.Abs(got[part]-want[part]) < 1e-4) {
				t.Fatalf("at %v s the translation, angle and scale are %v, want %v", time, got, want)
			}
		}
	}
}

func degreesAboutZ(q scalar.Quat[float32]) float64 {
	return math.Atan(float64(q.Z)/float64(q.W)) * 360 / math.Pi
}

// withSplines gives the arm's elbow keys at 0, 1 and 3 s, each between its two tangents.
func withSplines(turns [][4]float32, moves, sizes [][3]float32) *gltf.Document {
	doc := plainArm()
	times, a := modeler.WriteAccessor(doc, gltf.TargetNone, []float32{0, 1, 3}), doc.Animations[0]
	a.Samplers, a.Channels = nil, nil
	for path, output := range map[gltf.TRSProperty]int{
		gltf.TRSRotation:    modeler.WriteAccessor(doc, gltf.TargetNone, turns),
		gltf.TRSTranslation: modeler.WriteAccessor(doc, gltf.TargetNone, moves),
		gltf.TRSScale:       modeler.WriteAccessor(doc, gltf.TargetNone, sizes),
	} {
		target := gltf.AnimationChannelTarget{Node: gltf.Index(2), Path: path}
		a.Channels = append(a.Channels, &gltf.AnimationChannel{Sampler: len(a.Samplers), Target: target})
		sampler := &gltf.AnimationSampler{Input: times, Output: output, Interpolation: gltf.InterpolationCubicSpline}
		a.Samplers = append(a.Samplers, sampler)
	}
	return doc
}

func TestSplinesAreFollowedAsCloselyAsTheNoteSays(t *testing.T) {
	// The quaternion is (0, 0, t²/4, 1 − t/4), x is t³ − 4t, and the scale 1 + t². Hermite curves are
	// exact for those. The outer tangents are not used.
	m := must(load(saved(t, withSplines(
		[][4]float32{
			{9}, {0, 0, 0, 1}, {0, 0, 0, -0.25},
			{0, 0, 0.5, -0.25}, {0, 0, 0.25, 0.75}, {0, 0, 0.5, -0.25},
			{0, 0, 1.5, -0.25}, {0, 0, 2.25, 0.25}, {9},
		},
		[][3]float32{{9}, {0}, {-4}, {-1}, {-3}, {-1}, {23}, {15}, {9}},
		[][3]float32{{9}, {1, 1, 1}, {0}, {2}, {2, 1, 1}, {2}, {6}, {10, 1, 1}, {9}},
	)), ""))(t)
	a := must(m.animator())(t)
	var worst [3]float64
	for step := range 3001 {
		time := float64(step) / 1000
		a.frame(float32(time))
		moved, turn, size := a.pose.At(2)
		worst[0] = max(worst[0], math.Abs(degreesAboutZ(turn)-math.Atan2(time*time/4, 1-time/4)*360/math.Pi))
		worst[1] = max(worst[1], math.Abs(float64(moved.X)-time*(time*time-4)))
		worst[2] = max(worst[2], math.Abs(float64(size.X)-(1+time*time)))
	}
	form := regexp.MustCompile(`in 3 of the channels.* (\S+)° in rotation, (\S+) in translation and (\S+) in scale`)
	stated := form.FindStringSubmatch(strings.Join(m.notes, "\n"))
	if stated == nil {
		t.Fatalf("the notes are %q", m.notes)
	}
	for i, limit := range []float64{0.1, 0.015, 0.009} {
		said := must(strconv.ParseFloat(stated[1+i], 64))(t)
		if worst[i] > limit || !(math.Abs(worst[i]/said-1) < 0.06) {
			t.Errorf("part %d is off by %v, want at most %v; the note says %v", i, worst[i], limit, said)
		}
	}
	if len(a.clip.keys) > 100 {
		t.Errorf("it takes %d poses", len(a.clip.keys))
	}
}

func TestSplinesThatStandStillAddNoKeys(t *testing.T) {
	m := must(load(saved(t, withSplines(
		[][4]float32{1: {3: 1}, 4: {3: -1}, 7: {3: 1}, 8: {}},
		[][3]float32{1: {1e-7}, 4: {-2e-7}, 7: {}, 8: {}},
		[][3]float32{1: {1, 1, 1}, 4: {1.0000001, 1, 1}, 7: {1, 1, 1}, 8: {}},
	)), "bend"))(t)
	if keys := len(must(m.animator())(t).clip.keys); keys != 3 || strings.Contains(fmt.Sprint(m.notes), "NaN") {
		t.Errorf("it takes %d poses, with the notes %q", keys, m.notes)
	}
}

func TestThePrintedSizeCountsPadding(t *testing.T) {
	const keys = 2000
	m := must(tentacle())(t)
	m.nodes[0][scale] = track{values: make([][4]float32, keys)}
	for key := range keys {
		m.nodes[0][scale].times = append(m.nodes[0][scale].times, float32(key)/64) // with those of the other tracks
	}
	var before, after runtime.MemStats
	kept := make([]pose, keys)
	runtime.ReadMemStats(&before)
	for i := range kept {
		kept[i] = quatmat.MakePose[float32](len(m.nodes))
	}
	runtime.ReadMemStats(&after)
	want := float64(after.TotalAlloc-before.TotalAlloc) / 1000

	var out strings.Builder
	if err := show(&out, m, ""); err != nil {
		t.Fatal(err)
	}
	_, size, _ := strings.Cut(out.String(), "keeps ")
	size, _, _ = strings.Cut(size, " kB")
	if got := must(strconv.ParseFloat(size, 64))(t); got < want || got > 1.1*want {
		t.Errorf("it prints %v kB for poses of %v", got, want)
	}
}
