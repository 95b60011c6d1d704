package jobs

import (
	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
)

// The names that other packages pick jobs by.
const (
	SkinPositions = "skin positions"
	SkinNormals   = "skin positions and normals"
)

// MeshVertices is the size of a character's mesh in a game.
const MeshVertices = 10_000

const meshJoints = 64

func skinning[F Float]() (all []Job[F]) {
	for _, kind := range []struct {
		suffix   string
		n        int
		vertices func(n int) []SkinnedVertex[F]
	}{
		{"", MeshVertices, Limbs[F]},
		{", a crowd, out of cache", 1000 * MeshVertices, Limbs[F]},
		{", four random joints each", MeshVertices, Scattered[F]},
	} {
		for i, name := range []string{SkinPositions, SkinNormals} {
			prepare := func(n int) Run[F] {
				return Skinning(kind.vertices(min(n, MeshVertices)), max(1, n/MeshVertices), i == 1)
			}
			all = append(all, Job[F]{name + kind.suffix, []int{kind.n}, prepare})
		}
	}
	return all
}

// Limbs returns vertices whose neighbours share joints: runs of up to 20 have the same one to four.
func Limbs[F Float](n int) []SkinnedVertex[F] {
	const perJoint = 160
	r := sample.New(2, 0)
	var joints []int
	left := 0
	return verticesOf[F](n, func(vertex int) []int {
		if left == 0 {
			first := (vertex/perJoint + r.IntN(3)) % (meshJoints - 5)
			joints = []int{first, first + 1 + r.IntN(2), first + 3, first + 4 + r.IntN(2)}[:1+r.IntN(4)]
			left = 1 + r.IntN(20)
		}
		left--
		return joints
	})
}

// Scattered returns the worst case: each vertex has four joints of its own.
func Scattered[F Float](n int) []SkinnedVertex[F] {
	r := sample.New(3, 0)
	return verticesOf[F](n, func(int) []int { return r.Perm(meshJoints)[:4] })
}

func verticesOf[F Float](n int, jointsOf func(vertex int) []int) []SkinnedVertex[F] {
	vertices, r := make([]SkinnedVertex[F], n), sample.New(4, 0)
	for i := range vertices {
		v, rest := &vertices[i], F(1)
		for c := range 3 {
			v.Position[c], v.Normal[c] = F(r.Float64()), F(r.Float64())
		}
		joints := jointsOf(i)
		for k, joint := range joints {
			v.Joints[k], v.Weights[k] = uint16(joint), rest
			if k < len(joints)-1 {
				v.Weights[k] *= F(1+r.IntN(15)) / 16 // exact, so that the total is 1
			}
			rest -= v.Weights[k]
		}
	}
	return vertices
}

// MeshOf packs the vertices for the back end in use.
func MeshOf[F Float](vertices []SkinnedVertex[F], withNormals bool) quatmat.Mesh[F] {
	positions := quatmat.VecField[F](vertices, func(v *SkinnedVertex[F]) *[3]F { return &v.Position })
	var normals quatmat.PackedVecs[F]
	if withNormals {
		normals = quatmat.VecField[F](vertices, func(v *SkinnedVertex[F]) *[3]F { return &v.Normal })
	}
	mesh, err := quatmat.NewMesh(positions, normals, 4, func(vertex, k int) (int, F) {
		return int(vertices[vertex].Joints[k]), vertices[vertex].Weights[k]
	})
	if err != nil {
		panic(err)
	}
	return mesh
}

// Skinning moves one mesh for each of some characters, into vertex buffers of their own.
func Skinning[F Float](vertices []SkinnedVertex[F], characters int, withNormals bool) Run[F] {
	n := len(vertices)
	matrices, _ := rigid[F](meshJoints)
	palette := byColumns(matrices)
	var meshes [isa.AVX512 + 1]quatmat.Mesh[F]
	var outputs [][2]quatmat.PackedVecs[F]
	library := func() {
		mesh := &meshes[isa.Host.Set]
		if mesh.Len() == 0 {
			*mesh = MeshOf(vertices, withNormals)
		}
		for i := range outputs {
			quatmat.SkinVertices(outputs[i][0], outputs[i][1], palette, *mesh)
		}
	}
	if !withNormals {
		moved := make([][3]F, characters*n)
		for lo := 0; lo < len(moved); lo += n {
			outputs = append(outputs, [2]quatmat.PackedVecs[F]{quatmat.VecsOf[F](moved[lo : lo+n])})
		}
		loop := func() {
			for lo := 0; lo < len(moved); lo += n {
				SkinPoints(moved[lo:], vertices, matrices)
			}
		}
		return Run[F]{Library: library, Loop: loop, Output: probe(len(moved), func(i int) []F { return moved[i][:] })}
	}
	moved := make([][6]F, characters*n)
	for lo := 0; lo < len(moved); lo += n {
		floats := quatmat.Floats[F](moved[lo : lo+n])
		outputs = append(outputs, [2]quatmat.PackedVecs[F]{{Data: floats, Stride: 6}, {Data: floats[3:], Stride: 6}})
	}
	loop := func() {
		for lo := 0; lo < len(moved); lo += n {
			SkinPointsAndNormals(moved[lo:], vertices, matrices)
		}
	}
	return Run[F]{Library: library, Loop: loop, Output: probe(len(moved), func(i int) []F { return moved[i][:] })}
}
