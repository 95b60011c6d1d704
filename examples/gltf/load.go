package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"

	"github.com/quatmat/quatmat"
)

type loader struct {
	*model
	doc *gltf.Document
	// skeleton marks the joints and their ancestors. What is not supported is an error there, and
	// only a note elsewhere.
	skeleton []bool
}

// load reads every node, skin and mesh, and one animation.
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
	doc, err := open(path)
	if err != nil {
		return nil, err
	}
	l := &loader{model: new(model), doc: doc}
	readAnimation := func() error { return l.readAnimation(animation) }
	for _, step := range []func() error{l.readParents, l.readSkins, l.readRestPose, readAnimation, l.readMeshes} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return l.model, nil
}

func (l *loader) readParents() error {
	l.parents = slices.Repeat([]int{-1}, len(l.doc.Nodes))
	for parent, node := range l.doc.Nodes {
		for _, child := range node.Children {
			switch {
			case child < 0 || child >= len(l.parents):
				return fmt.Errorf("node %d has the child %d, which does not exist", parent, child)
			case l.parents[child] >= 0:
				return fmt.Errorf("node %d has two parents", child)
			}
			l.parents[child] = parent
		}
	}
	return nil
}

func (l *loader) readSkins() error {
	l.skeleton = make([]bool, len(l.parents))
	for i, s := range l.doc.Skins {
		for j, node := range s.Joints {
			if node < 0 || node >= len(l.parents) {
				return fmt.Errorf("skin %d: joint %d is node %d, which does not exist", i, j, node)
			}
			for ; node >= 0 && !l.skeleton[node]; node = l.parents[node] {
				l.skeleton[node] = true
			}
		}
		binds, err := l.readInverseBinds(s)
		if err != nil {
			return fmt.Errorf("skin %d: %w", i, err)
		}
		// The file holds columns, but this reader returns rows.
		l.skins = append(l.skins, skin{s.Joints, quatmat.MatsOf[float32](binds, quatmat.RowMajor4x4)})
	}
	if !slices.Contains(l.skeleton, true) {
		return errors.New("it has no skin")
	}
	return nil
}

func (l *loader) readInverseBinds(s *gltf.Skin) ([][4][4]float32, error) {
	if s.InverseBindMatrices == nil {
		return slices.Repeat([][4][4]float32{{{0: 1}, {1: 1}, {2: 1}, {3: 1}}}, len(s.Joints)), nil
	}
	binds, err := modeler.ReadInverseBindMatrices(l.doc, l.doc.Accessors[*s.InverseBindMatrices], nil)
	switch {
	case err != nil:
		return nil, err
	case len(binds) < len(s.Joints):
		return nil, fmt.Errorf("it has %d joints, but %d inverse bind matrices", len(s.Joints), len(binds))
	}
	return binds[:len(s.Joints)], nil
}

func (l *loader) readRestPose() error {
	for i, n := range l.doc.Nodes {
		t, r, s := n.Translation, n.Rotation, n.Scale
		if n.Matrix != gltf.DefaultMatrix {
			matrix := quatmat.PackedMats[float64]{Data: n.Matrix[:], Layout: quatmat.ColMajor4x4}
			cause := errors.Unwrap(quatmat.CheckTransforms(matrix, 1e-3))
			switch {
			case cause != nil && l.skeleton[i]:
				return fmt.Errorf("the matrix of node %d is %w", i, cause)
			case cause != nil:
				l.notef("the matrix of node %d is %v, so what hangs on it may be drawn wrongly", i, cause)
			}
			rotations := quatmat.PackedQuats[float64]{Data: r[:], Order: quatmat.XYZW}
			translations := quatmat.PackedVecs[float64]{Data: t[:]}
			scales := quatmat.PackedVecs[float64]{Data: s[:]}
			quatmat.Decompose(translations, rotations, scales, matrix)
		}
		turn := unit([][4]float32{narrowed(r[:])})[0]
		l.nodes = append(l.nodes, node{constant(narrowed(t[:])), constant(turn), constant(narrowed(s[:]))})
	}
	return nil
}
