package main

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/modeler"
)

// These are the kinds of file that people have.

func plainArm() *gltf.Document { return arm[float32](1, math.Sqrt2/2) }

// addTriangle hangs a new node with a mesh on parent, with a skin unless that is nil.
func addTriangle(doc *gltf.Document, parent int, skin *int, weights ...[4]float32) {
	positions := modeler.WritePosition(doc, [][3]float32{{}, {1, 0, 0}, {0, 1, 0}})
	attributes := gltf.PrimitiveAttributes{gltf.POSITION: positions}
	if skin != nil {
		attributes[gltf.JOINTS_0] = modeler.WriteJoints(doc, make([][4]uint8, 3))
		attributes[gltf.WEIGHTS_0] = modeler.WriteWeights(doc, weights)
	}
	doc.Meshes = append(doc.Meshes, &gltf.Mesh{Primitives: []*gltf.Primitive{{Attributes: attributes}}})
	doc.Nodes[parent].Children = append(doc.Nodes[parent].Children, len(doc.Nodes))
	doc.Nodes = append(doc.Nodes, &gltf.Node{Mesh: gltf.Index(len(doc.Meshes) - 1), Skin: skin})
}

func wantCorners(t *testing.T, m *model, time float32, want ...point) {
	t.Helper()
	a := must(m.animator())(t)
	a.frame(time)
	near := func(p, q point) bool { return math.Hypot(p[0]-q[0], math.Hypot(p[1]-q[1], p[2]-q[2])) < 1e-5 }
	if got := posed(m, a); !slices.EqualFunc(got, want, near) {
		t.Errorf("at %v s the corners are %v, want %v", time, got, want)
	}
}

func savedAsText(t *testing.T, doc *gltf.Document, edit func([]byte) []byte) string {
	path := filepath.Join(t.TempDir(), "model.gltf")
	if err := os.WriteFile(path, edit(must(json.Marshal(doc))(t)), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestABufferOfTheOtherMediaType(t *testing.T) {
	doc := plainArm()
	addTriangle(doc, 0, nil)
	doc.Buffers[0].URI = "data:application/gltf-buffer;base64," + base64.StdEncoding.EncodeToString(doc.Buffers[0].Data)
	text := savedAsText(t, doc, bytes.Clone)
	escaped := savedAsText(t, doc, func(b []byte) []byte { return bytes.ReplaceAll(b, []byte("/"), []byte(`\/`)) })
	binary := savedAsText(t, doc, func(b []byte) []byte {
		size := func(n int) []byte { return []byte{byte(n), byte(n >> 8), 0, 0} }
		return slices.Concat([]byte("glTF"), size(2), size(20+len(b)), size(len(b)), []byte("JSON"), b)
	})
	for _, path := range []string{text, escaped, binary} {
		wantCorners(t, must(load(path, ""))(t), 0, point{12, 0, 0}, point{14, 0, 0}, point{12, 2, 0})
	}
}

func TestACompressedFileNamesItsExtension(t *testing.T) {
	doc := plainArm() // its buffer has no URI, like the fallback of such a file
	doc.ExtensionsRequired = []string{"EXT_meshopt_compression"}
	_, err := load(savedAsText(t, doc, bytes.Clone), "")
	if !strings.Contains(fmt.Sprint(err), "needs the extension EXT_meshopt_compression") {
		t.Errorf("got %v", err)
	}
}

func TestEverySkinAndRigidMeshIsDrawn(t *testing.T) {
	doc, whole := plainArm(), [][4]float32{{1}, {1}, {1}}
	doc.Skins = append(doc.Skins, &gltf.Skin{Joints: []int{2}})
	addTriangle(doc, 1, gltf.Index(0), whole...)
	addTriangle(doc, 1, gltf.Index(1), whole...)
	addTriangle(doc, 0, nil)
	doc.Nodes[5].Translation = [3]float64{0, 0, 1}
	wantCorners(t, must(load(saved(t, doc), ""))(t), 1,
		point{10, 6, 0}, point{10, 8, 0}, point{8, 6, 0}, // on the hand
		point{10, 0, 0}, point{10, 2, 0}, point{8, 0, 0}, // on the elbow
		point{10, 6, 2}, point{10, 8, 2}, point{8, 6, 2}, // held in the hand
	)
}

func TestTheFirstClipThatMovesAJointIsTaken(t *testing.T) {
	doc := plainArm()
	addTriangle(doc, 0, nil)
	bend := doc.Animations[0]
	still := modeler.WriteAccessor(doc, gltf.TargetNone, [][3]float32{{5, 0, 0}, {5, 0, 0}})
	moving := func(name string, node, output int) *gltf.Animation {
		target := gltf.AnimationChannelTarget{Node: &node, Path: gltf.TRSTranslation}
		return &gltf.Animation{
			Name:     name,
			Samplers: []*gltf.AnimationSampler{{Input: bend.Samplers[0].Input, Output: output}},
			Channels: []*gltf.AnimationChannel{{Target: target}},
		}
	}
	doc.Animations = []*gltf.Animation{moving("prop", 3, bend.Samplers[1].Output), moving("still", 0, still), bend}
	m := must(load(saved(t, doc), ""))(t)
	if m.name != "bend" || !slices.Equal(m.notes, []string{`the other animations are ["prop" "still"]`}) {
		t.Errorf("got %s, with the notes %q", m.name, m.notes)
	}
	if m := must(load(saved(t, doc), "prop"))(t); m.name != "prop" {
		t.Errorf("got %s, want the one that was named", m.name)
	}
}

func TestWithoutAClipTheRestPoseIsDrawn(t *testing.T) {
	doc := plainArm()
	doc.Animations = nil
	addTriangle(doc, 1, gltf.Index(0), [4]float32{1}, [4]float32{1}, [4]float32{1})
	path := saved(t, doc)
	wantCorners(t, must(load(path, ""))(t), 0.5, point{12, 0, 0}, point{14, 0, 0}, point{12, 2, 0})
	if err := run(io.Discard, []string{path}, "", filepath.Join(t.TempDir(), "strip.png")); err != nil {
		t.Error(err)
	}
}

func TestAVertexWithNoWeightsIsDrawn(t *testing.T) {
	doc := plainArm()
	addTriangle(doc, 1, gltf.Index(0), [4]float32{1}, [4]float32{}, [4]float32{0.5})
	path := saved(t, doc)
	wantCorners(t, must(load(path, ""))(t), 0, point{12, 0, 0}, point{14, 0, 0}, point{12, 2, 0})
	var out strings.Builder
	err := run(&out, []string{path}, "", filepath.Join(t.TempDir(), "strip.png"))
	if err != nil || !strings.Contains(out.String(), "node 3 has no weights at 1 of its vertices") {
		t.Errorf("got %q, %v", &out, err)
	}
}

func TestUnusedSlotsAndMoreThanFourJoints(t *testing.T) {
	doc := plainArm()
	addTriangle(doc, 1, gltf.Index(0), [4]float32{1}, [4]float32{0.5}, [4]float32{})
	attributes := doc.Meshes[0].Primitives[0].Attributes
	attributes[gltf.JOINTS_0] = modeler.WriteJoints(doc, slices.Repeat([][4]uint8{{0, 255, 255, 255}}, 3))
	attributes["JOINTS_1"] = modeler.WriteJoints(doc, slices.Repeat([][4]uint8{{255, 255, 255, 1}}, 3))
	attributes["WEIGHTS_1"] = modeler.WriteWeights(doc, [][4]float32{{}, {3: 0.5}, {3: 1}})
	m := must(load(saved(t, doc), ""))(t)
	wantCorners(t, m, 0, point{12, 0, 0}, point{13, 0, 0}, point{10, 2, 0}) // on the hand, between, and on the elbow
	if len(m.notes) > 0 {
		t.Errorf("the notes are %q", m.notes)
	}

	delete(attributes, "WEIGHTS_1")
	if m := must(load(saved(t, doc), ""))(t); !strings.Contains(fmt.Sprint(m.notes), "only one of JOINTS_1 and") {
		t.Errorf("the notes are %q", m.notes)
	}
}
