package main

import (
	"fmt"

	"github.com/quatmat/quatmat"
)

// A model is the nodes of a file, in the file's order, with one animation.
type model struct {
	name    string // what the animation is called
	parents []int
	nodes   []node
	skins   []skin
	meshes  []mesh
	notes   []string // what the file has that is not used
}

type skin struct {
	joints       []int
	inverseBinds matrices
}

// A mesh is triangles that a skin moves, or else that hang on a node.
type mesh struct {
	skin     int // −1 for a rigid mesh, whose one joint is its node
	vertices quatmat.Mesh[float32]
	corners  []uint32 // three vertices for each triangle
}

var noNormals quatmat.PackedVecs[float32]

func constant(value [4]float32) track { return track{times: []float32{0}, values: [][4]float32{value}} }

func (m *model) notef(format string, values ...any) {
	m.notes = append(m.notes, fmt.Sprintf(format, values...))
}

func (m *model) animator() (*animator, error) {
	tree, err := quatmat.NewTree(m.parents)
	if err != nil {
		return nil, err
	}
	skins := make([]quatmat.Skin[float32], len(m.skins))
	for i, s := range m.skins {
		skins[i], err = quatmat.NewSkin(s.joints, s.inverseBinds)
		if err != nil {
			return nil, err
		}
	}
	return newAnimator(bake(m.nodes), tree, skins), nil
}

func (c clip) duration() float32 { return c.times[len(c.times)-1] }
