package main

import (
	"math"

	"github.com/quatmat/quatmat/scalar"
)

// A CUBICSPLINE track becomes a linear one. It keeps its keys, and the time between two is halved
// until a blend stays this close to the curve, or maxHalvings times.
const (
	splineDegrees = 0.1
	splineShare   = 1e-3 // of the distance that a translation or scale covers
	maxHalvings   = 8
)

type spline struct {
	times      []float32
	values     [][4]float32 // for each key: the tangent in, the value and the tangent out
	isRotation bool

	tolerance float64
	linear    track
	strays    float64 // how far that is from the curve, in degrees for a rotation
}

func (s *spline) flatten() {
	s.tolerance = splineDegrees
	if !s.isRotation {
		s.tolerance = splineShare * s.reach()
	}
	for key, time := range s.times {
		if key > 0 && time > s.times[key-1] {
			s.fillIn(key-1, s.times[key-1], time, maxHalvings)
		}
		s.add(time, s.normalized(s.values[3*key+1]))
	}
}

// reach is how far the curve gets from its start. The lower limit keeps an exporter's noise from
// counting as motion.
func (s *spline) reach() float64 {
	first := s.values[1]
	reach := 0.01 * max(1, s.distance(first, [4]float32{}))
	for key, start := range s.times[:len(s.times)-1] {
		for quarter := 1; quarter <= 4 && s.times[key+1] > start; quarter++ {
			time := start + (s.times[key+1]-start)*float32(quarter)/4
			reach = max(reach, s.distance(first, s.at(key, time)))
		}
	}
	return reach
}

func (s *spline) add(time float32, value [4]float32) {
	s.linear.times = append(s.linear.times, time)
	s.linear.values = append(s.linear.values, value)
}

// fillIn adds the keys that are needed between two times that follow the given key.
func (s *spline) fillIn(key int, from, to float32, halvings int) {
	const probes = 16
	a, b, strays := s.at(key, from), s.at(key, to), 0.0
	for i := 1; i < probes; i++ {
		time := from + (to-from)*float32(i)/probes
		strays = max(strays, s.distance(s.blend(a, b, (time-from)/(to-from)), s.at(key, time)))
	}
	middle := (from + to) / 2
	if !(strays > s.tolerance) || halvings == 0 || middle == from || middle == to {
		s.strays = max(s.strays, strays)
		return
	}
	s.fillIn(key, from, middle, halvings-1)
	s.add(middle, s.at(key, middle))
	s.fillIn(key, middle, to, halvings-1)
}

// at is the Hermite curve from a key to the next.
func (s *spline) at(key int, time float32) (value [4]float32) {
	span := s.times[key+1] - s.times[key]
	t := (time - s.times[key]) / span
	u, v := 1-t, s.values[3*key+1:]
	for c := range value {
		from, out, in, to := v[0][c], v[1][c], v[2][c], v[3][c]
		value[c] = u*u*((1+2*t)*from+t*span*out) + t*t*((1+2*u)*to-u*span*in)
	}
	if s.isRotation && value == [4]float32{} { // half way from q to −q
		value = v[0]
	}
	return s.normalized(value)
}

func (s *spline) normalized(value [4]float32) [4]float32 {
	if s.isRotation {
		return unit([][4]float32{value})[0]
	}
	return value
}

func (s *spline) blend(a, b [4]float32, t float32) (between [4]float32) {
	if s.isRotation {
		q := scalar.Slerp(quaternion(a), quaternion(b), t)
		return [4]float32{q.X, q.Y, q.Z, q.W}
	}
	for c := range between {
		between[c] = a[c] + t*(b[c]-a[c])
	}
	return between
}

func (s *spline) distance(a, b [4]float32) float64 {
	if s.isRotation {
		return scalar.AngleBetween(quaternion(a), quaternion(b)) * 180 / math.Pi
	}
	return math.Hypot(float64(a[0]-b[0]), math.Hypot(float64(a[1]-b[1]), float64(a[2]-b[2])))
}
