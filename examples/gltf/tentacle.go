package main

import (
	"math"

	"github.com/quatmat/quatmat"
)

// tentacle is a tapering tube on a chain of joints, down which a wave runs.
func tentacle() (*model, error) {
	const joints, keys, sides, seconds = 24, 16, 12, 2
	m := &model{name: "tentacle"}
	var rings [][3]float32
	var corners []uint32
	var chain []int
	var binds [][16]float32
	for joint := range joints {
		var bend track
		for key := range keys + 1 {
			sin, cos := math.Sincos(0.1 * math.Sin(2*math.Pi*float64(key)/keys-float64(joint)/4))
			bend.times = append(bend.times, seconds*float32(key)/keys)
			bend.values = append(bend.values, [4]float32{0, 0, float32(sin), float32(cos)})
		}
		m.parents = append(m.parents, joint-1)
		offset := constant([4]float32{1: float32(min(joint, 1))})
		m.nodes = append(m.nodes, node{offset, bend, constant([4]float32{1, 1, 1})})
		chain = append(chain, joint)
		binds = append(binds, [16]float32{0: 1, 5: 1, 10: 1, 13: -float32(joint), 15: 1})
		for side := range sides {
			sin, cos := math.Sincos(2 * math.Pi * float64(side) / sides)
			radius := 2 * (1 - float64(joint)/joints)
			rings = append(rings, [3]float32{float32(radius * cos), float32(joint), float32(radius * sin)})
		}
		for side := 0; joint > 0 && side < sides; side++ {
			for _, corner := range [][2]int{{-1, 0}, {-1, 1}, {0, 1}, {-1, 0}, {0, 1}, {0, 0}} { // two triangles
				corners = append(corners, uint32((joint+corner[0])*sides+(side+corner[1])%sides))
			}
		}
	}
	m.skins = []skin{{chain, quatmat.MatsOf[float32](binds, quatmat.ColMajor4x4)}}
	ownJoint := func(vertex, _ int) (int, float32) { return vertex / sides, 1 }
	tube, err := quatmat.NewMesh(quatmat.VecsOf[float32](rings), noNormals, 1, ownJoint)
	m.meshes = []mesh{{0, tube, corners}}
	return m, err
}
