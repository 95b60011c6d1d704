package main

import "math"

// tentacle is a tapering tube on a chain of joints, down which a wave runs.
func tentacle() *model {
	const joints, keys, sides = 24, 16, 12
	m := &model{name: "tentacle", duration: 2}
	corner := func(joint, side int) vertex {
		sin, cos := math.Sincos(2 * math.Pi * float64(side) / sides)
		radius := 2 * (1 - float64(joint)/joints)
		return vertex{[3]float32{float32(radius * cos), float32(joint), float32(radius * sin)}, [4]uint16{uint16(joint)}, [4]float32{1}}
	}
	for joint := range joints {
		var bend track
		for key := range keys + 1 {
			sin, cos := math.Sincos(0.1 * math.Sin(2*math.Pi*float64(key)/keys-float64(joint)/4))
			bend.times = append(bend.times, m.duration*float32(key)/keys)
			bend.values = append(bend.values, [4]float32{0, 0, float32(sin), float32(cos)})
		}
		m.parents = append(m.parents, joint-1)
		m.tracks = append(m.tracks, nodeTracks{constant([4]float32{1: float32(min(joint, 1))}), bend, constant([4]float32{1, 1, 1})})
		m.inverseBinds = append(m.inverseBinds, [16]float32{0: 1, 5: 1, 10: 1, 13: -float32(joint), 15: 1})
		for side := 0; joint > 0 && side < sides; side++ {
			a, b, c, d := corner(joint-1, side), corner(joint-1, side+1), corner(joint, side+1), corner(joint, side)
			m.corners = append(m.corners, a, b, c, a, c, d)
		}
	}
	return m
}
