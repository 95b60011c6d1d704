package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"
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
	has := func(attribute string) bool {
		_, ok := p.Attributes[attribute]
		return ok
	}
	if p.Mode != gltf.PrimitiveTriangles || !has(gltf.POSITION) {
		l.notef("a primitive of node %d is not drawn: it is no list of triangles", node)
		return nil
	}
	positions, err := modeler.ReadPosition(l.doc, l.doc.Accessors[p.Attributes[gltf.POSITION]], nil)
	if err != nil {
		return err
	}
	indexes, err := l.readIndexes(p, len(positions))
	if err != nil {
		return err
	}
	m := mesh{node: node, skin: -1, corners: picked(positions, indexes)}
	if skin := l.doc.Nodes[node].Skin; skin != nil && has(gltf.JOINTS_0) && has(gltf.WEIGHTS_0) {
		influences, err := l.readInfluences(node, p, len(l.skins[*skin].joints))
		if err != nil {
			return err
		}
		m.skin = *skin
		m.influences = picked(influences, indexes)
	}
	if has("JOINTS_1") {
		l.notef("a primitive of node %d is drawn with only four joints to a vertex", node)
	}
	l.meshes = append(l.meshes, m)
	return nil
}

func (l *loader) readIndexes(p *gltf.Primitive, vertices int) (indexes []uint32, err error) {
	if p.Indices != nil {
		return modeler.ReadIndices(l.doc, l.doc.Accessors[*p.Indices], nil)
	}
	for i := range uint32(vertices) {
		indexes = append(indexes, i)
	}
	return indexes, nil
}

// picked returns the corners of whole triangles.
func picked[T [3]float32 | influence](vertices []T, indexes []uint32) (corners []T) {
	for _, i := range indexes[:len(indexes)/3*3] {
		corners = append(corners, vertices[i])
	}
	return corners
}

func (l *loader) readInfluences(node int, p *gltf.Primitive, jointCount int) (all []influence, err error) {
	joints, jointsErr := modeler.ReadJoints(l.doc, l.doc.Accessors[p.Attributes[gltf.JOINTS_0]], nil)
	weights, weightsErr := modeler.ReadWeights(l.doc, l.doc.Accessors[p.Attributes[gltf.WEIGHTS_0]], nil)
	if err := errors.Join(jointsErr, weightsErr); err != nil {
		return nil, err
	}
	weightless := 0
	for i, w := range weights {
		if joint := slices.Max(joints[i][:]); int(joint) >= jointCount {
			return nil, fmt.Errorf("vertex %d has joint %d, but the skin has %d", i, joint, jointCount)
		}
		total := w[0] + w[1] + w[2] + w[3]
		if !(total > 0) {
			weightless++
			w, total = [4]float32{1}, 1
		}
		all = append(all, influence{joints[i], narrowed(w[:], total)})
	}
	if weightless > 0 {
		const format = "the mesh of node %d has no weights at %d of its vertices, which follow their first joint"
		l.notef(format, node, weightless)
	}
	return all, nil
}
