package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"
)

// readAnimation replaces the rest pose wherever there is a channel.
func (m *model) readAnimation(doc *gltf.Document, animation *gltf.Animation, places map[int]int) error {
	for i, channel := range animation.Channels {
		if channel.Target.Node == nil || channel.Target.Path == gltf.TRSWeights {
			m.notes = append(m.notes, fmt.Sprintf("channel %d is ignored: it drives morph targets or an extension", i))
			continue
		}
		place, used := places[*channel.Target.Node]
		if !used {
			continue
		}
		keys, err := readTrack(doc, animation.Samplers[channel.Sampler], channel.Target.Path)
		if err != nil {
			return fmt.Errorf("%s, channel %d: %w", m.name, i, err)
		}
		tracks := &m.tracks[place]
		*map[gltf.TRSProperty]*track{gltf.TRSTranslation: &tracks.translation, gltf.TRSRotation: &tracks.rotation, gltf.TRSScale: &tracks.scale}[channel.Target.Path] = keys
		m.duration = max(m.duration, keys.times[len(keys.times)-1])
	}
	return nil
}

func readTrack(doc *gltf.Document, sampler *gltf.AnimationSampler, path gltf.TRSProperty) (t track, err error) {
	if sampler.Interpolation == gltf.InterpolationCubicSpline {
		return t, errors.New("CUBICSPLINE keys are not supported, only LINEAR and STEP")
	}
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
			t.values = append(t.values, narrowed(v[:], 1))
		}
	case [][4]float32:
		t.values = rotations(values, 1)
	case [][4]int8:
		t.values = rotations(values, math.MaxInt8)
	case [][4]uint8:
		t.values = rotations(values, math.MaxUint8)
	case [][4]int16:
		t.values = rotations(values, math.MaxInt16)
	case [][4]uint16:
		t.values = rotations(values, math.MaxUint16)
	}
	switch {
	case len(t.times) == 0 || !slices.IsSorted(t.times) || math.IsNaN(float64(t.times[0])):
		return t, errors.New("its times are not floats in rising order")
	case t.values == nil || (output.Type == gltf.AccessorVec4) != (path == gltf.TRSRotation):
		return t, fmt.Errorf("a %v cannot be a %v of %v", path, output.Type, output.ComponentType)
	case len(t.values) != len(t.times):
		return t, fmt.Errorf("it has %d times, but %d values", len(t.times), len(t.values))
	}
	return t, nil
}

type number interface {
	int8 | uint8 | int16 | uint16 | float32 | float64
}

// rotations makes each key unit, as Slerp wants and integers cannot be.
func rotations[N number](keys [][4]N, one float32) (all [][4]float32) {
	for _, key := range keys {
		q := narrowed(key[:], one)
		all = append(all, unit([4]float32{max(q[0], -1), max(q[1], -1), max(q[2], -1), max(q[3], -1)}))
	}
	return all
}

func narrowed[N number](from []N, one float32) (to [4]float32) {
	for i, x := range from {
		to[i] = float32(x) / one
	}
	return to
}

func unit(q [4]float32) [4]float32 {
	return narrowed(q[:], float32(math.Sqrt(float64(q[0]*q[0]+q[1]*q[1]+q[2]*q[2]+q[3]*q[3]))))
}
