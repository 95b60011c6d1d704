package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"

	"github.com/quatmat/quatmat"
)

// aboutLooks matches the extensions that change neither nodes nor vertices.
var aboutLooks = regexp.MustCompile(`^[A-Z]+_(texture|materials|lights)_`)

// load reads the first skin and one animation.
func load(path, animation string) (m *model, err error) {
	// Package gltf checks few of a file's indexes and offsets.
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case runtime.Error:
			m, err = nil, fmt.Errorf("it refers to something that it does not hold: %w", fault)
		default:
			panic(fault)
		}
	}()
	doc, err := gltf.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read it as glTF: %w", err)
	}
	if i := slices.IndexFunc(doc.ExtensionsRequired, func(name string) bool { return !aboutLooks.MatchString(name) }); i >= 0 {
		return nil, fmt.Errorf("it needs the extension %s, which is not supported", doc.ExtensionsRequired[i])
	}
	if len(doc.Skins) == 0 || len(doc.Skins[0].Joints) == 0 {
		return nil, errors.New("it has no skin")
	}
	m = new(model)
	if len(doc.Skins) > 1 {
		m.notes = append(m.notes, fmt.Sprintf("only the first of %d skins is used", len(doc.Skins)))
	}
	chosen, err := m.pickAnimation(doc, animation)
	if err != nil {
		return nil, err
	}
	places, err := m.readNodes(doc)
	if err != nil {
		return nil, err
	}
	return m, errors.Join(m.readInverseBinds(doc), m.readAnimation(doc, chosen, places), m.readMeshes(doc))
}

func (m *model) pickAnimation(doc *gltf.Document, wanted string) (*gltf.Animation, error) {
	var names []string
	for i, a := range doc.Animations {
		m.name = cmp.Or(a.Name, fmt.Sprint("animation ", i))
		if names = append(names, m.name); wanted == "" || wanted == a.Name || wanted == strconv.Itoa(i) {
			return a, nil
		}
	}
	if len(names) == 0 {
		return nil, errors.New("it has no animation")
	}
	return nil, fmt.Errorf("it has no animation %q, only %q", wanted, names)
}

// readNodes gives each node a rest pose, and returns the place in the model of each node of the
// file that has one.
func (m *model) readNodes(doc *gltf.Document) (places map[int]int, err error) {
	parents := slices.Repeat([]int{-1}, len(doc.Nodes))
	for parent, node := range doc.Nodes {
		for _, child := range node.Children {
			if child < 0 || child >= len(parents) {
				return nil, fmt.Errorf("node %d has the child %d, which does not exist", parent, child)
			} else if parents[child] >= 0 {
				return nil, fmt.Errorf("node %d has two parents", child)
			}
			parents[child] = parent
		}
	}
	if _, err := quatmat.NewTree(parents); err != nil { // so that the error has the file's numbers
		return nil, err
	}
	nodes, places := slices.Clone(doc.Skins[0].Joints), map[int]int{}
	for i, node := range nodes {
		if _, twice := places[node]; twice || node < 0 || node >= len(parents) {
			return nil, fmt.Errorf("the skin's joint %d is node %d, which does not exist or is listed twice", i, node)
		}
		places[node] = i
	}
	places[-1] = -1
	for i := 0; i < len(nodes); i++ {
		parent := parents[nodes[i]]
		if _, known := places[parent]; !known {
			places[parent], nodes = len(nodes), append(nodes, parent)
		}
		rest, err := restPose(doc.Nodes[nodes[i]])
		if err != nil {
			return nil, fmt.Errorf("the matrix of node %d is %w", nodes[i], err)
		}
		m.parents, m.tracks = append(m.parents, places[parent]), append(m.tracks, rest)
	}
	delete(places, -1)
	return places, nil
}

func restPose(node *gltf.Node) (nodeTracks, error) {
	t, r, s := node.Translation, node.Rotation, node.Scale
	if node.Matrix != gltf.DefaultMatrix {
		matrix := quatmat.PackedMats[float64]{Data: node.Matrix[:], Layout: quatmat.ColMajor4x4}
		if err := quatmat.CheckTransforms(matrix, 1e-3); err != nil {
			return nodeTracks{}, errors.Unwrap(err)
		}
		quatmat.Decompose(quatmat.PackedVecs[float64]{Data: t[:]}, quatmat.PackedQuats[float64]{Data: r[:], Order: quatmat.XYZW}, quatmat.PackedVecs[float64]{Data: s[:]}, matrix)
	}
	return nodeTracks{constant(narrowed(t[:], 1)), constant(unit(narrowed(r[:], 1))), constant(narrowed(s[:], 1))}, nil
}

func (m *model) readInverseBinds(doc *gltf.Document) error {
	skin := doc.Skins[0]
	m.inverseBinds = slices.Repeat([][16]float32{{0: 1, 5: 1, 10: 1, 15: 1}}, len(skin.Joints))
	if skin.InverseBindMatrices == nil {
		return nil
	}
	rows, err := modeler.ReadInverseBindMatrices(doc, doc.Accessors[*skin.InverseBindMatrices], nil)
	if err != nil {
		return fmt.Errorf("the inverse bind matrices: %w", err)
	} else if len(rows) < len(skin.Joints) {
		return fmt.Errorf("the skin has %d joints, but %d inverse bind matrices", len(skin.Joints), len(rows))
	}
	// The file holds columns, but this reader returns rows.
	quatmat.CopyMats(quatmat.MatsOf[float32](m.inverseBinds, quatmat.ColMajor4x4), quatmat.MatsOf[float32](rows[:len(skin.Joints)], quatmat.RowMajor4x4))
	return nil
}
