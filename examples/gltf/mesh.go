package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"

	"github.com/quatmat/quatmat"
)

// readMeshes collects the triangles of every node.
func (l *loader) readMeshes() error {
	for i, node := range l.doc.Nodes {
		if node.Mesh == nil {
			continue
		}
		for _, p := range l.doc.Meshes[*node.Mesh].Primitives {
			if err := l.readPrimitive(i, p); err != nil {
				return fmt.Errorf("mesh %d: %w", *node.Mesh, err)
			}
		}
	}
	return nil
}

func (l *loader) readPrimitive(node int, p *gltf.Primitive) error {
	accessor, hasPositions := p.Attributes[gltf.POSITION]
	if p.Mode != gltf.PrimitiveTriangles || !hasPositions {
		l.notef("a primitive of node %d is not drawn: it is no list of triangles", node)
		return nil
	}
	positions, err := modeler.ReadPosition(l.doc, l.doc.Accessors[accessor], nil)
	if err != nil {
		return err
	}
	m := mesh{skin: -1}
	m.corners, err = l.readCorners(p, len(positions))
	if err != nil {
		return err
	}
	sets, err := l.readInfluences(node, p, len(positions))
	if err != nil {
		return err
	}

	perVertex, influence := 1, func(int, int) (int, float32) { return node, 1 }
	if len(sets) > 0 {
		m.skin, perVertex = *l.doc.Nodes[node].Skin, 4*len(sets)
		influence = func(vertex, k int) (int, float32) {
			return int(sets[k/4].joints[vertex][k%4]), sets[k/4].weights[vertex][k%4]
		}
		l.noteWeightless(node, sets)
	}
	m.vertices, err = quatmat.NewMesh(quatmat.VecsOf[float32](positions), noNormals, perVertex, influence)
	switch {
	case err != nil:
		return err
	case m.skin >= 0 && m.vertices.Joints() > len(l.skins[m.skin].joints):
		return fmt.Errorf("it has joint %d, but the skin has %d", m.vertices.Joints()-1, len(l.skins[m.skin].joints))
	}
	l.meshes = append(l.meshes, m)
	return nil
}

// readCorners returns those of whole triangles.
func (l *loader) readCorners(p *gltf.Primitive, vertices int) (corners []uint32, err error) {
	if p.Indices == nil {
		for i := range uint32(vertices) {
			corners = append(corners, i)
		}
	} else {
		corners, err = modeler.ReadIndices(l.doc, l.doc.Accessors[*p.Indices], nil)
	}
	if len(corners) > 0 && int64(slices.Max(corners)) >= int64(vertices) {
		return nil, fmt.Errorf("a triangle has vertex %d, but there are %d", slices.Max(corners), vertices)
	}
	return corners[:len(corners)/3*3], err
}

// An influenceSet is one JOINTS_n with its WEIGHTS_n.
type influenceSet struct {
	joints  [][4]uint16
	weights [][4]float32
}

// readInfluences returns none for a node without a skin.
func (l *loader) readInfluences(node int, p *gltf.Primitive, vertices int) (sets []influenceSet, err error) {
	for n := 0; l.doc.Nodes[node].Skin != nil; n++ {
		jointsAccessor, hasJoints := p.Attributes[fmt.Sprint("JOINTS_", n)]
		weightsAccessor, hasWeights := p.Attributes[fmt.Sprint("WEIGHTS_", n)]
		if hasJoints != hasWeights {
			l.notef("node %d has only one of JOINTS_%d and WEIGHTS_%[2]d, which is ignored", node, n)
		}
		if !hasJoints || !hasWeights {
			break
		}
		joints, jointsErr := modeler.ReadJoints(l.doc, l.doc.Accessors[jointsAccessor], nil)
		weights, weightsErr := modeler.ReadWeights(l.doc, l.doc.Accessors[weightsAccessor], nil)
		if err := errors.Join(jointsErr, weightsErr); err != nil {
			return nil, err
		}
		if min(len(joints), len(weights)) < vertices {
			return nil, fmt.Errorf("JOINTS_%d or WEIGHTS_%[1]d is too short for %d vertices", n, vertices)
		}
		sets = append(sets, influenceSet{joints[:vertices], weights[:vertices]})
	}
	return sets, nil
}

func (l *loader) noteWeightless(node int, sets []influenceSet) {
	weightless := 0
	for vertex := range sets[0].weights {
		if !slices.ContainsFunc(sets, func(s influenceSet) bool { return s.weights[vertex] != [4]float32{} }) {
			weightless++
		}
	}
	if weightless > 0 {
		const format = "the mesh of node %d has no weights at %d of its vertices, which follow their first joint"
		l.notef(format, node, weightless)
	}
}
