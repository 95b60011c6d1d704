package main

import "slices"

// A model is one skin with one animation. Its nodes are the skin's joints, in the skin's
// order, and then their other ancestors.
type model struct {
	name         string
	duration     float32
	parents      []int
	tracks       []nodeTracks
	inverseBinds [][16]float32 // column-major, one for each joint
	corners      []vertex      // three for each triangle
	notes        []string      // what the file has that is not used
}

type nodeTracks struct{ translation, rotation, scale track }

// A track has at least one key. A vector leaves the fourth float of each value unused.
type track struct {
	times  []float32
	values [][4]float32
	step   bool
}

type vertex struct {
	position [3]float32
	joints   [4]uint16
	weights  [4]float32
}

func constant(value [4]float32) track { return track{times: []float32{0}, values: [][4]float32{value}} }

// around returns the keys on either side of a time, and how far it lies between them.
func (t *track) around(time float32) (from, to *[4]float32, fraction float32) {
	if len(t.times) == 1 {
		return &t.values[0], &t.values[0], 0
	}
	next, exact := slices.BinarySearch(t.times, time)
	switch {
	case exact || next == 0:
		return &t.values[next], &t.values[next], 0
	case t.step || next == len(t.times):
		return &t.values[next-1], &t.values[next-1], 0
	}
	return &t.values[next-1], &t.values[next], (time - t.times[next-1]) / (t.times[next] - t.times[next-1])
}

func (t *track) blend(v *[3]float32, time float32) {
	a, b, f := t.around(time)
	v[0], v[1], v[2] = a[0]+f*(b[0]-a[0]), a[1]+f*(b[1]-a[1]), a[2]+f*(b[2]-a[2])
}
