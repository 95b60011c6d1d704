package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"
)

// readMeshes collects the triangles that the skin moves.
func (m *model) readMeshes(doc *gltf.Document) error {
	for _, node := range doc.Nodes {
		if node.Mesh == nil || node.Skin == nil || *node.Skin != 0 {
			continue
		}
		for _, p := range doc.Meshes[*node.Mesh].Primitives {
			if err := m.readPrimitive(doc, p); err != nil {
				return fmt.Errorf("mesh %d: %w", *node.Mesh, err)
			}
		}
	}
	return nil
}

func (m *model) readPrimitive(doc *gltf.Document, p *gltf.Primitive) error {
	has := func(attribute string) bool { _, ok := p.Attributes[attribute]; return ok }
	if p.Mode != gltf.PrimitiveTriangles || !has(gltf.POSITION) || !has(gltf.JOINTS_0) || !has(gltf.WEIGHTS_0) {
		m.notes = append(m.notes, "a primitive is not drawn: it is no list of triangles with joints and weights")
		return nil
	}
	if has("JOINTS_1") {
		m.notes = append(m.notes, "a primitive is drawn with only four joints to a vertex")
	}
	positions, err1 := modeler.ReadPosition(doc, doc.Accessors[p.Attributes[gltf.POSITION]], nil)
	joints, err2 := modeler.ReadJoints(doc, doc.Accessors[p.Attributes[gltf.JOINTS_0]], nil)
	weights, err3 := modeler.ReadWeights(doc, doc.Accessors[p.Attributes[gltf.WEIGHTS_0]], nil)
	var indexes []uint32
	var err4 error
	if p.Indices != nil {
		indexes, err4 = modeler.ReadIndices(doc, doc.Accessors[*p.Indices], nil)
	} else {
		for i := range uint32(len(positions)) {
			indexes = append(indexes, i)
		}
	}
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return err
	}
	for _, i := range indexes[:len(indexes)/3*3] {
		if joint := slices.Max(joints[i][:]); int(joint) >= len(m.inverseBinds) {
			return fmt.Errorf("vertex %d has joint %d, but the skin has %d", i, joint, len(m.inverseBinds))
		}
		m.corners = append(m.corners, vertex{positions[i], joints[i], weights[i]})
	}
	return nil
}
