package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"

	"github.com/quatmat/quatmat"
)

var parts = map[gltf.TRSProperty]int{gltf.TRSTranslation: translation, gltf.TRSRotation: rotation, gltf.TRSScale: scale}

// readAnimation replaces the rest pose wherever the wanted animation has a channel. If none is
// wanted, it takes the first that moves a joint.
func (l *loader) readAnimation(wanted string) error {
	var names []string
	chosen := -1
	for i, a := range l.doc.Animations {
		names = append(names, cmp.Or(a.Name, fmt.Sprint("animation ", i)))
		named := wanted == names[i] || wanted == strconv.Itoa(i)
		if chosen < 0 && (named || wanted == "" && l.movesAJoint(a)) {
			chosen = i
		}
	}
	switch {
	case chosen < 0 && wanted != "":
		return fmt.Errorf("it has no animation %q, only %q", wanted, names)
	case chosen < 0:
		l.name = "rest pose"
		if len(names) > 0 {
			l.notef("no animation moves a joint; -animation takes any of %q", names)
		}
		return nil
	}
	l.name = names[chosen]
	if len(names) > 1 {
		l.notef("the other animations are %q", slices.Delete(names, chosen, chosen+1))
	}
	return l.readChannels(l.doc.Animations[chosen])
}

func drivesANode(c *gltf.AnimationChannel) bool {
	return c.Target.Node != nil && c.Target.Path != gltf.TRSWeights
}

// movesAJoint counts a track that it cannot read, so that the error is told.
func (l *loader) movesAJoint(a *gltf.Animation) bool {
	return slices.ContainsFunc(a.Channels, func(c *gltf.AnimationChannel) bool {
		if !drivesANode(c) || !l.skeleton[*c.Target.Node] {
			return false
		}
		t, _, err := readTrack(l.doc, a.Samplers[c.Sampler], c.Target.Path)
		return err != nil || len(slices.Compact(t.values)) > 1
	})
}

func (l *loader) readChannels(a *gltf.Animation) error {
	var splines int
	var strays [len(node{})]float64
	for i, c := range a.Channels {
		if !drivesANode(c) {
			l.notef("channel %d is ignored: it drives morph targets or an extension", i)
			continue
		}
		sampler, part := a.Samplers[c.Sampler], parts[c.Target.Path]
		t, off, err := readTrack(l.doc, sampler, c.Target.Path)
		switch {
		case err == nil:
			l.nodes[*c.Target.Node][part] = t
			strays[part] = max(strays[part], off)
			if sampler.Interpolation == gltf.InterpolationCubicSpline {
				splines++
			}
		case l.skeleton[*c.Target.Node]:
			return fmt.Errorf("%s, channel %d: %w", l.name, i, err)
		default:
			l.notef("channel %d is ignored: %v", i, err)
		}
	}
	if splines > 0 {
		const format = "CUBICSPLINE curves are sampled in %d of the channels; " +
			"they are off by up to %.2g° in rotation, %.2g in translation and %.2g in scale"
		l.notef(format, splines, strays[rotation], strays[translation], strays[scale])
	}
	return nil
}

// readTrack also returns how far the track strays from the file's curve.
func readTrack(doc *gltf.Document, sampler *gltf.AnimationSampler, path gltf.TRSProperty) (track, float64, error) {
	t, err := readKeys(doc, sampler, path)
	switch {
	case err != nil:
		return t, 0, err
	case sampler.Interpolation == gltf.InterpolationCubicSpline:
		s := spline{times: t.times, values: t.values, isRotation: path == gltf.TRSRotation}
		s.flatten()
		return s.linear, s.strays, nil
	case path == gltf.TRSRotation:
		unit(t.values)
	}
	return t, 0, nil
}

func readKeys(doc *gltf.Document, sampler *gltf.AnimationSampler, path gltf.TRSProperty) (t track, err error) {
	times, err := modeler.ReadAccessor(doc, doc.Accessors[sampler.Input], nil)
	if err != nil {
		return t, err
	}
	output := doc.Accessors[sampler.Output]
	values, err := modeler.ReadAccessor(doc, output, nil)
	if err != nil {
		return t, err
	}
	t.step = sampler.Interpolation == gltf.InterpolationStep
	t.times, _ = times.([]float32)
	switch values := values.(type) {
	case [][3]float32:
		for _, v := range values {
			t.values = append(t.values, narrowed(v[:]))
		}
	case [][4]float32:
		t.values = values
	case [][4]int8:
		t.values = fractions(values, math.MaxInt8)
	case [][4]uint8:
		t.values = fractions(values, math.MaxUint8)
	case [][4]int16:
		t.values = fractions(values, math.MaxInt16)
	case [][4]uint16:
		t.values = fractions(values, math.MaxUint16)
	}
	want := len(t.times)
	if sampler.Interpolation == gltf.InterpolationCubicSpline {
		want *= 3
	}
	switch {
	case len(t.times) == 0 || !slices.IsSorted(t.times) || math.IsNaN(float64(t.times[0])):
		return t, errors.New("its times are not floats in rising order")
	case t.values == nil || (output.Type == gltf.AccessorVec4) != (path == gltf.TRSRotation):
		return t, fmt.Errorf("a %v cannot be a %v of %v", path, output.Type, output.ComponentType)
	case len(t.values) != want:
		return t, fmt.Errorf("it has %d times, but %d values, not %d", len(t.times), len(t.values), want)
	}
	return t, nil
}

// fractions reads glTF's normalised integers.
func fractions[N int8 | uint8 | int16 | uint16](keys [][4]N, one float32) [][4]float32 {
	all := make([][4]float32, len(keys))
	for i, key := range keys {
		for c, x := range key {
			all[i][c] = max(float32(x)/one, -1)
		}
	}
	return all
}

// unit makes each rotation so in place, as a blend wants and integers cannot be.
func unit(rotations [][4]float32) [][4]float32 {
	view := quatmat.QuatsOf[float32](rotations, quatmat.XYZW)
	quatmat.Normalize(view, view)
	return rotations
}

func narrowed[F quatmat.Float](from []F) (to [4]float32) {
	for i, x := range from {
		to[i] = float32(x)
	}
	return to
}
