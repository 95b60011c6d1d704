// Package fox reads the vertices of Khronos's Fox, for tests and benchmarks on a real mesh.
package fox

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"github.com/quatmat/quatmat/internal/dev/jobs"
)

// Joints is the size of its skin.
const Joints = 24

// document is as much of glTF as this one file needs.
type document struct {
	Meshes []struct {
		Primitives []struct{ Attributes map[string]int }
	}
	Accessors   []struct{ BufferView, ByteOffset, Count int }
	BufferViews []struct{ ByteOffset int }
}

// Read takes Fox.gltf and Fox.bin from a folder. The model has no normals, so they are its
// positions over 100, which turn in the same way.
func Read[F jobs.Float](dir string) ([]jobs.SkinnedVertex[F], error) {
	var doc document
	text, textErr := os.ReadFile(filepath.Join(dir, "Fox.gltf"))
	buffer, bufferErr := os.ReadFile(filepath.Join(dir, "Fox.bin"))
	if err := errors.Join(textErr, bufferErr, json.Unmarshal(text, &doc)); err != nil {
		return nil, err
	}
	positions, positionsErr := attribute[[3]float32](&doc, buffer, "POSITION")
	joints, jointsErr := attribute[[4]uint16](&doc, buffer, "JOINTS_0")
	weights, weightsErr := attribute[[4]float32](&doc, buffer, "WEIGHTS_0")
	if err := errors.Join(positionsErr, jointsErr, weightsErr); err != nil {
		return nil, err
	}
	vertices := make([]jobs.SkinnedVertex[F], len(positions))
	for i := range vertices {
		v := &vertices[i]
		v.Joints = joints[i]
		for k, weight := range weights[i] {
			v.Weights[k] = F(weight)
		}
		for c, x := range positions[i] {
			v.Position[c], v.Normal[c] = F(x), F(x)/100
		}
	}
	return vertices, nil
}

func attribute[T [3]float32 | [4]float32 | [4]uint16](doc *document, buffer []byte, name string) ([]T, error) {
	accessor := doc.Accessors[doc.Meshes[0].Primitives[0].Attributes[name]]
	values, start := make([]T, accessor.Count), doc.BufferViews[accessor.BufferView].ByteOffset+accessor.ByteOffset
	_, err := binary.Decode(buffer[start:], binary.LittleEndian, values)
	return values, err
}
