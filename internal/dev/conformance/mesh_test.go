package conformance

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/fox"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/plan"
)

// alike returns n vertices at (0, 0, 0) with the normal (1, 0, 0). The last has those influences, and
// so do the others if all is set. Otherwise they follow joint 0.
func alike[F float](n int, all bool, joints []int, weights ...F) model[F] {
	atRest := func(int) (position, normal [3]F) { return position, [3]F{1} }
	return model[F]{n, len(joints), atRest, func(vertex, k int) (int, F) {
		if all || vertex == n-1 {
			return joints[k], weights[k]
		}
		return 0, 0
	}}
}

func (m model[F]) mustBuild(t *testing.T) quatmat.Mesh[F] {
	t.Helper()
	mesh, err := m.build()
	if err != nil {
		t.Fatal(err)
	}
	return mesh
}

func vectors[F float](n int) quatmat.PackedVecs[F] { return quatmat.VecsOf[F](make([][3]F, n)) }

func TestSkinningCases(t *testing.T) { everywhere(t, skinningCases[float32], skinningCases[float64]) }

func skinningCases[F float](t *testing.T) {
	nan, largest := F(math.NaN()), F(byType[F](math.MaxFloat32, math.MaxFloat64/2))
	for name, c := range map[string]struct {
		moves, weights []F
		joints         []int
		wantJoints     int
		wantX          F
	}{
		"weights that miss 1": {[]F{1000, 1000}, []F{0.5, 0.47}, []int{0, 1}, 2, 1000},
		"an unused slot":      {[]F{7}, []F{1, 0, 0}, []int{0, 255, -1}, 1, 7},
		"six influences":      {[]F{1, 2, 3, 4, 5, 6}, []F{1, 1, 1, 1, 1, 1}, []int{5, 4, 3, 2, 1, 0}, 6, 3.5},
		"integers":            {[]F{0, 4}, []F{192, 64}, []int{0, 1}, 2, 1},
		"vast weights":        {[]F{0, 4}, []F{largest, largest}, []int{0, 1}, 2, 2},
		"a joint twice":       {[]F{0, 4}, []F{1, 1, 2}, []int{1, 0, 1}, 2, 3},
		"no weight":           {[]F{1, 2, 3}, []F{0, 0}, []int{1, 2}, 2, 2},
		"a NaN of no weight":  {[]F{1, nan, 3}, []F{1, 0, 1}, []int{0, 1, 2}, 3, 2},
	} {
		for _, n := range []int{1, 19} {
			mesh := alike(n, true, c.joints, c.weights...).mustBuild(t)
			if mesh.Len() != n || mesh.Joints() != c.wantJoints {
				const format = "%s: got %d vertices and %d joints, want %d and %d"
				t.Errorf(format, name, mesh.Len(), mesh.Joints(), n, c.wantJoints)
			}
			positions := vectors[F](n)
			quatmat.SkinVertices(positions, quatmat.PackedVecs[F]{}, movedAlongX(c.moves...), mesh)
			if got := positions.At(n - 1).X; !(abs(got-c.wantX) <= c.wantX*F(byType[F](0x1p-22, 0x1p-51))) {
				t.Errorf("%s: x is %v, want %v", name, got, c.wantX)
			}
		}
	}
}

func TestABadMeshIsAnError(t *testing.T) {
	bothTypes(t, aBadMeshIsAnError[float32], aBadMeshIsAnError[float64])
	_, err := alike(3, false, []int{0, 1}, math.MaxFloat64, math.MaxFloat64).build()
	if !strings.HasPrefix(fmt.Sprint(err), "quatmat: vertex 2 has weights whose total is not finite") {
		t.Errorf("got %v", err)
	}
}

func aBadMeshIsAnError[F float](t *testing.T) {
	wantError := func(want string) func(quatmat.Mesh[F], error) {
		return func(mesh quatmat.Mesh[F], err error) {
			t.Helper()
			if !strings.HasPrefix(fmt.Sprint(err), "quatmat: "+want) || mesh.Len() != 0 || mesh.Joints() != 0 {
				t.Errorf("got %d vertices and %v, want %q", mesh.Len(), err, want)
			}
		}
	}
	const n = plan.Chunk + 2
	for want, m := range map[string]model[F]{
		"has weight -1":        alike[F](n, false, []int{0, 1}, 2, -1),
		"has weight NaN":       alike(n, false, []int{0, 1}, 1, F(math.NaN())),
		"has weight +Inf":      alike(n, false, []int{0, 1}, F(math.Inf(1)), 1),
		"has joint -1":         alike[F](n, false, []int{0, -1}, 1, 1),
		"has joint -2":         alike[F](n, false, []int{-2, 1}, 0, 0),
		"has joint 2147483647": alike[F](n, false, []int{math.MaxInt32}, 1),
		fmt.Sprint("has joint ", math.MaxInt, ","): alike[F](n, false, []int{0, math.MaxInt}, 1, 1),
	} {
		wantError(fmt.Sprint("vertex ", n-1, " ", want))(m.build())
	}
	wantError("vertex 0 has 0 influences")(alike[F](2, true, nil).build())

	one := func(int, int) (int, F) { return 0, 1 }
	two, none := vectors[F](2), quatmat.PackedVecs[F]{}
	wantError("vertex 0 has -1 influences")(quatmat.NewMesh(two, none, -1, one))
	wantError("a mesh has 2 positions, but 3 normals")(quatmat.NewMesh(two, vectors[F](3), 1, one))
	wantError("a mesh has 2 positions, but 0 normals")(quatmat.NewMesh(two, two.Slice(0, 0), 1, one))
	wantError("a mesh has 0 positions, but 2 normals")(quatmat.NewMesh(none, two, 1, one))

	narrow := quatmat.PackedVecs[F]{Data: two.Data, Stride: 2}
	wantPanic(t, func() { _, _ = quatmat.NewMesh(narrow, none, 1, one) }, "NewMesh: positions.Stride is 2")
	wantPanic(t, func() { _, _ = quatmat.NewMesh(two, narrow, 1, one) }, "NewMesh: normals.Stride is 2")
	wantPanic(t, func() { _, _ = quatmat.NewMesh(two, none, 1, nil) }, "NewMesh: influence is nil")
}

func TestSkinningMisuse(t *testing.T) {
	palette, none := movedAlongX[float32](1, 2, 3, 4), quatmat.PackedVecs[float32]{}
	positions, normals := vectors[float32](3), vectors[float32](3)
	m := alike[float32](3, false, []int{2}, 1)
	mesh := m.mustBuild(t)
	bare, err := quatmat.NewMesh(positions, none, m.perVertex, m.influence)
	if err != nil {
		t.Fatal(err)
	}
	before := slices.Concat(palette.Data, positions.Data, normals.Data)
	inPalette := quatmat.PackedVecs[float32]{Data: palette.Data[3*16:][:9]} // a joint that the mesh does not name
	refuses := func(positions, normals quatmat.PackedVecs[float32], joints int, m quatmat.Mesh[float32], want string) {
		t.Helper()
		misuse := func() { quatmat.SkinVertices(positions, normals, palette.Slice(0, joints), m) }
		wantPanic(t, misuse, "SkinVertices: ", want)
	}
	refuses(positions.Slice(0, 2), normals.Slice(0, 2), 4, mesh, "positions has length 2, but mesh has length 3")
	refuses(none, none, 4, mesh, "positions has length 0, but mesh has length 3")
	refuses(positions, none, 4, quatmat.Mesh[float32]{}, "positions has length 3, but mesh has length 0")
	refuses(positions, normals, 2, mesh, "palette has length 2, but mesh has joint 2")
	refuses(positions, none, 0, mesh, "palette has length 0, but mesh has joint 2")
	refuses(positions, normals, 4, bare, "normals has length 3, but mesh has no normals")
	refuses(positions, positions, 4, mesh, "overlaps element 0 of normals.Data")
	refuses(inPalette, none, 4, mesh, "positions.Data overlaps element 3 of palette")
	refuses(positions, inPalette, 4, mesh, "normals.Data overlaps element 3 of palette")
	if !slices.Equal(slices.Concat(palette.Data, positions.Data, normals.Data), before) {
		t.Error("it wrote before it panicked")
	}
	quatmat.SkinVertices(none, none, palette.Slice(0, 0), quatmat.Mesh[float32]{})
}

func TestAMeshIsAValue(t *testing.T) { everywhere(t, aMeshIsAValue[float32], aMeshIsAValue[float64]) }

func aMeshIsAValue[F float](t *testing.T) {
	const n = 100
	m, asked := modelOf[F](n), map[[2]int]int{}
	vertices := make([][7]F, n)
	for i := range vertices {
		position, normal := m.atRest(i)
		vertices[i] = [7]F(slices.Concat(position[:], normal[:], []F{0}))
	}
	floats := quatmat.Floats[F](vertices)
	positions := quatmat.PackedVecs[F]{Data: floats, Stride: 7}
	normals := quatmat.PackedVecs[F]{Data: floats[3:], Stride: 7}
	mesh, err := quatmat.NewMesh(positions, normals, m.perVertex, func(vertex, k int) (int, F) {
		asked[[2]int{vertex, k}]++
		return m.influence(vertex, k)
	})
	for at, times := range asked {
		if times != 1 || len(asked) != n*m.perVertex {
			t.Fatalf("it asks for %d influences, and for %v %d times", len(asked), at, times)
		}
	}
	clear(floats)
	if err != nil || !reflect.DeepEqual(mesh, m.mustBuild(t)) {
		t.Errorf("a mesh of fields that were cleared since differs from one of plain arrays; %v", err)
	}
	weighted := func(a, b F) quatmat.Mesh[F] { return alike(9, true, []int{0, 1}, a, b).mustBuild(t) }
	if reflect.DeepEqual(weighted(1, 2), weighted(2, 1)) {
		t.Error("meshes with other weights are equal")
	}
	if !reflect.DeepEqual(quatmat.Mesh[F]{}, alike[F](0, true, nil).mustBuild(t)) {
		t.Error("a mesh of no vertices differs from the zero value")
	}
}

// matchModel skins by a palette of those joints, with each normal just after its position, and
// with a gap that must not change.
func matchModel[F float](t *testing.T, m model[F], joints int, layout shape, input source[F]) {
	t.Helper()
	const stride = 7
	var got, want [][stride]F
	palette := arguments([]shape{layout}, joints, misaligned[F](1, 0), input)[0]
	fields := func(vertices [][stride]F) (args []*array[F]) {
		for _, first := range []int{0, 3} {
			field := func(floats int) (inner, outer []F) { return quatmat.Floats[F](vertices)[first:][:floats], nil }
			args = append(args, newArray(shapeNamed("XYZ").withGap(stride-3), m.vertices, field))
		}
		return append(args, palette)
	}
	want = slices.Repeat([][stride]F{{6: 9}}, m.vertices)
	skin(fields(want), m)
	for _, set := range available {
		undo := use(set)
		got = slices.Repeat([][stride]F{{6: 9}}, m.vertices)
		args := fields(got)
		quatmat.SkinVertices(args[0].packedVecs(), args[1].packedVecs(), palette.packedMats(), m.mustBuild(t))
		undo()
		for i := range want {
			if !slices.EqualFunc(got[i][:], want[i][:], sameBits) {
				t.Fatalf("vertex %d of %d by %v on %v is %v, want %v", i, m.vertices, layout, set, got[i], want[i])
			}
		}
	}
}

func TestMeshesOfEveryBuild(t *testing.T) {
	bothTypes(t, meshesOfEveryBuild[float32], meshesOfEveryBuild[float64])
}

func meshesOfEveryBuild[F float](t *testing.T) {
	input, columns := rotations[F](sample.New(60, 0)), shapeNamed("ColMajor4x4")
	byPattern := func(n, perVertex int, joint func(vertex, k int) int) model[F] {
		return model[F]{n, perVertex, modelOf[F](n).atRest, func(vertex, k int) (int, F) {
			return joint(vertex, k), F(1 + (vertex+k)%11)
		}}
	}
	const windows = 2*plan.Chunk + 5
	for _, m := range []model[F]{
		byPattern(windows, 2, func(_, k int) int { return k }),                                   // one group
		byPattern(windows, 2, func(vertex, k int) int { return []int{vertex, vertex / 300}[k] }), // all alone
		byPattern(windows, 1, func(vertex, _ int) int { return vertex }),                         // far apart
		byPattern(250, 300, func(vertex, k int) int { return k + vertex/9*(k%2) }),               // over a window
	} {
		influence := m.influence
		m.influence = func(vertex, k int) (int, F) {
			joint, weight := influence(vertex, k)
			return joint % 300, weight
		}
		matchModel(t, m, 300, columns, input)
	}
}

// The fuzzer picks the joints, and the bits of the weights and of every other float.
func FuzzMesh(f *testing.F) {
	f.Add(uint8(40), uint8(3), uint8(0), []byte{0, 1, 2, 1, 0, 1, 0, 0, 3, 3, 2}, []byte("0123456789?@ABCDEFGHIJKLM"))
	f.Add(uint8(200), uint8(1), uint8(3), []byte{0x81, 2, 0x83, 7, 7},
		[]byte("\xff\xff\x7f\x7f\x00\x00\x80\x7f\x01\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, n, perVertex, layout uint8, joints, bits []byte) {
		mixes := functionNamed("SkinVertices").mixes()
		palette := mixes[int(layout)%len(mixes)][2].withGap(int(layout) / 100)
		joints, bits = append(slices.Clip(joints), 0), append(slices.Clip(bits), make([]byte, 8)...)
		fuzzMesh[float32](t, 1+int(n), 1+int(perVertex%9), palette, joints, bits)
		fuzzMesh[float64](t, 1+int(n), 1+int(perVertex%9), palette, joints, bits)
	})
}

func fuzzMesh[F float](t *testing.T, n, perVertex int, palette shape, joints, bits []byte) {
	const paletteLength, unused = 8, 0x80
	number := func(i int) F { return fromBits[F](binary.LittleEndian.Uint64(bits[i*sizeOf[F]()%(len(bits)-7):])) }
	next := 0
	input := func(kind) (e element[F]) {
		for c := range e {
			e[c] = number(next)
			next++
		}
		return e
	}
	atRest := func(i int) (position, normal [3]F) {
		return [3]F{number(i), number(i + 1), number(i + 2)}, [3]F{number(i + 3), number(i + 4), number(i + 5)}
	}
	influence := func(vertex, k int) (int, F) {
		i := vertex*perVertex + k
		joint, weight := int(joints[i%len(joints)]), abs(number(i))
		if joint&unused != 0 || !(float64(weight) < math.MaxFloat64/10) {
			weight = 0
		}
		return joint % paletteLength, weight
	}
	matchModel(t, model[F]{n, perVertex, atRest, influence}, paletteLength, palette, input)
}

// The first normal follows its position, but no other does.
func TestNormalsOfAnotherStride(t *testing.T) {
	everywhere(t, normalsOfAnotherStride[float32], normalsOfAnotherStride[float64])
}

func normalsOfAnotherStride[F float](t *testing.T) {
	const n = 19
	floats := make([]F, 12*n)
	positions := quatmat.PackedVecs[F]{Data: floats[:6*n], Stride: 6}
	normals := quatmat.PackedVecs[F]{Data: floats[3:], Stride: 12}
	quatmat.SkinVertices(positions, normals, movedAlongX[F](2), alike[F](n, true, []int{0}, 1).mustBuild(t))
	if got := normals.At(n - 1).X; got != 1 || floats[9] != 0 {
		t.Errorf("the last normal has x = %v, and a gap holds %v", got, floats[9])
	}
}

func TestTangentsTurnWithoutMoving(t *testing.T) {
	everywhere(t, tangentsTurnWithoutMoving[float32], tangentsTurnWithoutMoving[float64])
}

func tangentsTurnWithoutMoving[F float](t *testing.T) {
	const n = 19
	palette := arrayOf(shapeNamed("ColMajor4x4"), affine[F](0, -1, 0, 1, 1, 0, 0, 2, 0, 0, 1, 5)).packedMats()
	palette.Layout, palette.Stride = quatmat.Std140Mat3, 16
	tangents, none := quatmat.VecsOf[F](slices.Repeat([][3]F{{1, 0, 0}}, n)), quatmat.PackedVecs[F]{}
	mesh, err := quatmat.NewMesh(tangents, none, 1, func(int, int) (int, F) { return 0, 1 })
	if err != nil {
		t.Fatal(err)
	}
	quatmat.SkinVertices(tangents, none, palette, mesh)
	if got := tangents.At(n - 1); got.X != 0 || got.Y != 1 || got.Z != 0 {
		t.Errorf("got %v, want the y axis", got)
	}
}

func TestBuildingTakesMemoryInProportion(t *testing.T) {
	perInfluence := func(m model[float32]) float64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		m.mustBuild(t)
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc-before.TotalAlloc) / float64(m.vertices*m.perVertex)
	}
	const n = 10 * plan.Chunk
	vast := alike[float32](n, false, []int{math.MaxInt32 - 1, 0, 1, 2}, 1, 1, 1, 1)
	for name, m := range map[string]model[float32]{"mixed": modelOf[float32](n), "with a vast joint": vast} {
		if bytes := perInfluence(m); bytes > 40 {
			t.Errorf("a mesh %s takes %.0f bytes for each influence", name, bytes)
		}
	}
}

func TestFoxVertices(t *testing.T) { everywhere(t, foxVertices[float32], foxVertices[float64]) }

func foxVertices[F float](t *testing.T) {
	const frames, floats = 30, 16 * fox.Joints
	palettes := load[float64](t, "fox-palettes.want.f64", frames*floats)
	vertices, err := fox.Read[F](os.Getenv("QUATMAT_DATA"))
	if err != nil {
		t.Fatal(err)
	}
	mesh, positions, normals := jobs.MeshOf(vertices, true), vectors[F](len(vertices)), vectors[F](len(vertices))
	if mesh.Len() != 1728 || mesh.Joints() != fox.Joints {
		t.Fatalf("the Fox has %d vertices and %d joints", mesh.Len(), mesh.Joints())
	}
	for exact := range slices.Chunk(palettes, floats) {
		palette := quatmat.PackedMats[F]{Data: convert[F](exact), Layout: quatmat.ColMajor4x4}
		quatmat.SkinVertices(positions, normals, palette, mesh)
		wantPositions, wantNormals := make([]float64, len(positions.Data)), make([]float64, len(normals.Data))
		for i, v := range vertices {
			total := float64(v.Weights[0]) + float64(v.Weights[1]) + float64(v.Weights[2]) + float64(v.Weights[3])
			for k, joint := range v.Joints {
				m, share := exact[16*int(joint):], float64(v.Weights[k])/total
				for r := range 3 {
					wantPositions[3*i+r] += share * m[12+r]
					for c := range 3 {
						wantPositions[3*i+r] += share * m[4*c+r] * float64(v.Position[c])
						wantNormals[3*i+r] += share * m[4*c+r] * float64(v.Normal[c])
					}
				}
			}
		}
		// The Fox is 155 units long.
		wantClose(t, "positions", positions.Data, wantPositions, byType[F](3e-5, 1e-13))
		wantClose(t, "normals", normals.Data, wantNormals, byType[F](3e-7, 1e-15))
	}
}
