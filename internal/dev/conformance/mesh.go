package conformance

import (
	"maps"
	"slices"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/isa"
)

func skinning[F float](rest *others[F]) entry[F] {
	params := []param{
		{"positions", vecs, out | packedOnly},
		{"normals", vecs, out | optional | packedOnly},
		{"palette", mats, gathered | packedOnly},
	}
	run := func() {
		quatmat.SkinVertices(rest.packedVecs[0], rest.packedVecs[1], rest.packedMats, meshOf[F](rest.n))
	}
	return convertsWhole("SkinVertices", params, run, func(args []*array[F]) { skin(args, modelOf[F](args[0].n)) })
}

// A model is what NewMesh is given.
type model[F float] struct {
	vertices, perVertex int
	atRest              func(vertex int) (position, normal [3]F)
	influence           func(vertex, k int) (joint int, weight F)
}

func (m model[F]) build() (quatmat.Mesh[F], error) {
	positions, normals := make([][3]F, m.vertices), make([][3]F, m.vertices)
	for i := range positions {
		positions[i], normals[i] = m.atRest(i)
	}
	return quatmat.NewMesh(quatmat.VecsOf[F](positions), quatmat.VecsOf[F](normals), m.perVertex, m.influence)
}

// skin is the reference, for positions, normals and a palette.
func skin[F float](args []*array[F], m model[F]) {
	for i := range m.vertices {
		matrix := m.blendedMatrix(i, args[2])
		position, normal := m.atRest(i)
		args[0].set(i, movedPoint(matrix, element[F]{position[0], position[1], position[2]}))
		var turned element[F]
		for r := range 3 {
			turned[r] = (F(matrix[3*r]*normal[0]) + F(matrix[3*r+1]*normal[1])) + F(matrix[3*r+2]*normal[2])
		}
		if !args[1].isAbsent() {
			args[1].set(i, turned)
		}
	}
}

func (m model[F]) blendedMatrix(vertex int, palette *array[F]) (sum element[F]) {
	weights := map[int]float64{}
	for k := range m.perVertex {
		if joint, weight := m.influence(vertex, k); weight != 0 {
			weights[joint] += float64(weight)
		}
	}
	if len(weights) == 0 {
		first, _ := m.influence(vertex, 0)
		weights[first] = 1
	}
	joints, total := slices.Sorted(maps.Keys(weights)), 0.0
	if len(joints) == 1 {
		return palette.get(joints[0])
	}
	for _, joint := range joints {
		total += weights[joint]
	}
	for i, joint := range joints {
		for c, x := range palette.get(joint) {
			term := F(x * F(weights[joint]/total))
			if i > 0 {
				term += sum[c]
			}
			sum[c] = term
		}
	}
	return sum
}

// modelOf returns the same n vertices on every platform, with joints up to the last of n. Runs of
// them take turns between two sets of joints, so that batches are full, part full and single, and
// are written out of order. Some vertices have an unused slot, a joint twice, or no weight.
func modelOf[F float](n int) model[F] {
	const perVertex, run = 6, 23
	draw := func(limit int, keys ...int) int {
		hash := uint64(n)
		for _, key := range keys {
			hash = (hash + uint64(key) + 1) * 0x9E3779B97F4A7C15
			hash ^= hash >> 29
		}
		return int(hash % uint64(limit))
	}
	atRest := func(vertex int) (position, normal [3]F) {
		for c := range 3 {
			position[c], normal[c] = F(draw(201, vertex, c)-100)/7, F(draw(201, vertex, 3+c)-100)/101
		}
		return position, normal
	}
	influence := func(vertex, k int) (joint int, weight F) {
		set := 2 * (vertex / run)
		switch {
		case vertex == n/2 && k == 0:
			return n - 1, 1
		case draw(8, vertex, 6) == 0:
			set = -1 - vertex
		case draw(3, vertex, 7) == 0:
			set++
		}
		used := draw(perVertex+1, set, perVertex)
		switch {
		case k < used:
			return draw(n, set, k%(perVertex-1)), F(1+draw(1000, vertex, 8+k)) / 3
		case k == 0:
			return draw(n, set, k), 0
		}
		return []int{-1, n, 0}[k%3], 0
	}
	return model[F]{n, perVertex, atRest, influence}
}

var (
	meshes32 [isa.AVX2 + 1]bySize[quatmat.Mesh[float32]]
	meshes64 [isa.AVX2 + 1]bySize[quatmat.Mesh[float64]]
)

// meshOf returns modelOf as NewMesh packs it for the back end in use.
func meshOf[F float](n int) quatmat.Mesh[F] {
	set := narrow(isa.Host.Set) // AVX-512 skins with the same kernels, and a huge mesh is slow to build
	if sizeOf[F]() == 4 {
		return *(*quatmat.Mesh[F])(unsafe.Pointer(meshes32[set].get(n, newMesh[float32])))
	}
	return *(*quatmat.Mesh[F])(unsafe.Pointer(meshes64[set].get(n, newMesh[float64])))
}

func newMesh[F float](n int) *quatmat.Mesh[F] {
	mesh, err := modelOf[F](n).build()
	if err != nil {
		panic(err)
	}
	return &mesh
}
