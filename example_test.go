package quatmat_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

// Planes, one slice per component, are the fastest form to convert.
func ExampleToMats() {
	q, m := quatmat.MakeQuats[float32](1000), quatmat.MakeMats[float32](1000)
	q.Set(0, scalar.Quat[float32]{X: 0.5, Y: 0.5, Z: 0.5, W: 0.5}) // x to y, y to z, z to x
	quatmat.ToMats(m, q)
	fmt.Printf("%+v\n", m.At(0))
	// Output: {M00:0 M01:0 M02:1 M10:1 M11:0 M12:0 M20:0 M21:1 M22:0}
}

func ExampleToQuats() {
	matrices := [][3][3]float32{{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}} // x to y, y to z, z to x
	rotations := make([]struct{ W, X, Y, Z float32 }, len(matrices))
	dst := quatmat.QuatsOf[float32](rotations, quatmat.WXYZ)
	quatmat.ToQuats(dst, quatmat.MatsOf[float32](matrices, quatmat.RowMajor3x3))
	fmt.Printf("%+v\n", rotations[0])
	// Output: {W:0.5 X:0.5 Y:0.5 Z:0.5}
}

// A zero scale, which hides an object, still leaves its rotation.
func ExampleDecompose() {
	m := quatmat.MatsOf[float32]([][3][4]float32{{{0, 0, 0, 7}, {2, 0, 0, 8}, {0, 0, 3, 9}}}, quatmat.RowMajor3x4)
	t, r, s := quatmat.MakeVecs[float32](1), quatmat.MakeQuats[float32](1), quatmat.MakeVecs[float32](1)
	quatmat.Decompose(t, r, s, m)
	fmt.Printf("%v %.3f %v\n", t.At(0), r.At(0), s.At(0))
	// Output: {7 8 9} {0.000 0.000 0.707 0.707} {2 0 3}
}

func ExampleDecomposeUnsheared() {
	m := quatmat.MatsOf[float32]([][16]float32{{0, 2, 0, 0, 0, 0, 2, 0, 3, 0, 0, 0, 4, 5, 6, 1}}, quatmat.ColMajor4x4)
	t, r, s := quatmat.MakeVecs[float32](1), quatmat.MakeQuats[float32](1), quatmat.MakeVecs[float32](1)
	quatmat.DecomposeUnsheared(t, r, s, m)
	fmt.Println(t.At(0), r.At(0), s.At(0))
	// Output: {4 5 6} {0.5 0.5 0.5 0.5} {2 2 3}
}

// glTF may store rotation keys as normalised int16. As floats they are not quite unit.
func ExampleToMatsNormalized_int16Keys() {
	keys := []int16{0, 0, 23170, 23170}
	floats, matrices := make([]float32, len(keys)), make([][3][3]float32, len(keys)/4)
	for i, c := range keys {
		floats[i] = max(float32(c)/32767, -1)
	}
	rotations := quatmat.PackedQuats[float32]{Data: floats, Order: quatmat.XYZW}
	quatmat.ToMatsNormalized(quatmat.MatsOf[float32](matrices, quatmat.RowMajor3x3), rotations)
	fmt.Printf("%.3f\n", matrices[0])
	// Output: [[0.000 -1.000 0.000] [1.000 0.000 0.000] [0.000 0.000 1.000]]
}

// A skeleton's translations, rotations and scales become a palette of 4x4 matrices,
// straight from the structs that hold them. A view stays good for as long as its slice
// does, so an engine can make it once.
func ExampleCompose_skeleton() {
	type Joint struct {
		Translation [3]float32
		Rotation    [4]float32
		Scale       [3]float32
	}
	joints := []Joint{
		{[3]float32{0, 1, 0}, [4]float32{0, 0, 0, 1}, [3]float32{1, 1, 1}},
		{[3]float32{4, 5, 6}, [4]float32{0.5, 0.5, 0.5, 0.5}, [3]float32{2, 2, 3}},
	}
	palette := make([][16]float32, len(joints))

	quatmat.Compose(
		quatmat.MatsOf[float32](palette, quatmat.ColMajor4x4),
		quatmat.VecField[float32](joints, func(j *Joint) *[3]float32 { return &j.Translation }),
		quatmat.QuatField[float32](joints, func(j *Joint) *[4]float32 { return &j.Rotation }, quatmat.XYZW),
		quatmat.VecField[float32](joints, func(j *Joint) *[3]float32 { return &j.Scale }),
	)
	fmt.Println(palette[0])
	fmt.Println(palette[1])
	// Output:
	// [1 0 0 0 0 1 0 0 0 0 1 0 0 1 0 1]
	// [0 2 0 0 0 0 2 0 3 0 0 0 4 5 6 1]
}

// Entities with a name, a parent and one scale go straight into a mapped GPU buffer.
func ExampleCompose_entities() {
	type Entity struct {
		Name     string
		Parent   *Entity
		Position [3]float32
		Rotation scalar.Quat[float32]
		Size     float32
	}
	entities := []Entity{
		{Name: "ship", Position: [3]float32{4, 5, 6}, Rotation: scalar.Quat[float32]{W: 1}, Size: 1},
		{Name: "flag", Position: [3]float32{0, 9, 0},
			Rotation: scalar.Quat[float32]{X: 0.5, Y: 0.5, Z: 0.5, W: 0.5}, Size: 2},
	}
	entities[1].Parent = &entities[0]
	mapped := make([]byte, 64*len(entities)) // a graphics API would hand this out

	floats := quatmat.BytesAsFloats[float32](mapped)
	quatmat.Compose(
		quatmat.PackedMats[float32]{Data: floats, Layout: quatmat.ColMajor4x4},
		quatmat.VecField[float32](entities, func(e *Entity) *[3]float32 { return &e.Position }),
		quatmat.QuatField[float32](entities, func(e *Entity) *scalar.Quat[float32] { return &e.Rotation },
			quatmat.XYZW),
		quatmat.ScaleField(entities, func(e *Entity) *float32 { return &e.Size }),
	)
	fmt.Println(entities[1].Name, "of", entities[1].Parent.Name, floats[16:])
	// Output: flag of ship [0 2 0 0 0 0 2 0 2 0 0 0 0 9 0 1]
}

// A glTF accessor counts in bytes, and its buffer view may interleave it with others.
// glTF is little-endian, so a big-endian CPU must swap the bytes first.
func ExampleBytesAsFloats_gltfAccessor() {
	var bufferView []byte // a translation and a rotation for each instance
	for _, x := range []float32{7, 8, 9, 0, 0, 0, 1, 1, 2, 3, 0.5, 0.5, 0.5, 0.5} {
		bufferView = binary.NativeEndian.AppendUint32(bufferView, math.Float32bits(x))
	}
	const byteOffset, byteStride, count = 12, 28, 2

	rotations := quatmat.PackedQuats[float32]{
		Data:   quatmat.BytesAsFloats[float32](bufferView[byteOffset:]),
		Order:  quatmat.XYZW,
		Stride: byteStride / 4,
	}.Slice(0, count)
	matrices := make([][9]float32, count)
	quatmat.ToMats(quatmat.MatsOf[float32](matrices, quatmat.ColMajor3x3), rotations)
	fmt.Println(matrices)
	// Output: [[1 0 0 0 1 0 0 0 1] [0 1 0 0 0 1 1 0 0]]
}

// A Vulkan acceleration-structure instance is a row-major 3x4 transform and then 16
// bytes of integers. They lie in the gap, which is never written.
func ExampleCompose_vulkanInstances() {
	type Instance struct {
		Transform            [3][4]float32
		IndexAndMask, Offset uint32
		Reference            uint64
	}
	instances := []Instance{{IndexAndMask: 7}, {IndexAndMask: 8}}
	position, rotation := quatmat.MakeVecs[float32](2), quatmat.MakeQuats[float32](2)
	position.X[1] = 10
	rotation.W[0], rotation.Z[1] = 1, 1

	transform := func(i *Instance) *[3][4]float32 { return &i.Transform }
	transforms := quatmat.MatField[float32](instances, transform, quatmat.RowMajor3x4)
	quatmat.Compose(transforms, position, rotation, quatmat.Vecs[float32]{}) // no scale
	fmt.Println(instances[1].Transform, instances[1].IndexAndMask)
	// Output: [[-1 0 0 10] [0 -1 0 0] [0 0 1 0]] 8
}

// Gaussian splats in PLY files have their real part first, and an optimiser leaves
// their rotations at any length.
func ExampleToMatsNormalized_gaussianSplats() {
	type Splat struct {
		Position, Colour [3]float32
		Opacity          float32
		Scale            [3]float32
		Rotation         [4]float32
	}
	splats := []Splat{{Rotation: [4]float32{2, 0, 0, 0}}, {Rotation: [4]float32{4, 0, 4, 0}}}
	rotations := make([][3][3]float32, len(splats))

	quatmat.ToMatsNormalized(
		quatmat.MatsOf[float32](rotations, quatmat.RowMajor3x3),
		quatmat.QuatField[float32](splats, func(s *Splat) *[4]float32 { return &s.Rotation }, quatmat.WXYZ),
	)
	fmt.Println(rotations)
	// Output: [[[1 0 0] [0 1 0] [0 0 1]] [[0 0 1] [0 1 0] [-1 0 0]]]
}

// A robot turns on the spot, and its logged poses have only two decimals. They become
// a track of unit quaternions whose sign never jumps.
func ExampleUnwrap_robotPoses() {
	var poses [][3][4]float64
	for _, degrees := range []float64{100, 170, 240, 310, 380} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		sin, cos = math.Round(100*sin)/100, math.Round(100*cos)/100
		poses = append(poses, [3][4]float64{{cos, -sin, 0, 12}, {sin, cos, 0, 3}, {0, 0, 1, 0}})
	}

	track := quatmat.MakeQuats[float64](len(poses))
	quatmat.ToQuatsNearest(track, quatmat.MatsOf[float64](poses, quatmat.RowMajor3x4))
	quatmat.Unwrap(track)
	fmt.Printf("z %5.2f\nw %5.2f\n", track.Z, track.W)
	// Output:
	// z [ 0.77  1.00  0.87  0.42 -0.17]
	// w [ 0.64  0.09 -0.50 -0.91 -0.98]
}

// The rotation that best takes one centred point set to another is the one closest to the
// sum of to·fromᵀ. Points in a plane make that matrix flat.
func ExampleToQuatsBestFit_planarPoints() {
	from := [][3]float64{{2, 0, 0}, {-1, 1, 0}, {-1, -1, 0}}
	to := [][3]float64{{0, 2.01, 0}, {-0.99, -1, 0}, {0.99, -1.01, 0}} // a quarter turn about z, with noise
	sums := make([][3][3]float64, 1)                                   // one for each pair of sets
	for i := range from {
		for row := range 3 {
			for column := range 3 {
				sums[0][row][column] += to[i][row] * from[i][column]
			}
		}
	}

	q := quatmat.MakeQuats[float64](len(sums))
	quatmat.ToQuatsBestFit(q, quatmat.MatsOf[float64](sums, quatmat.RowMajor3x3))
	quatmat.Canonicalize(q)
	fmt.Printf("%.0f° about z\n", 2*math.Atan2(q.Z[0], q.W[0])*180/math.Pi)
	// Output: 90° about z
}

// A model that was mirrored in y gets its own scale back, and loses the half turn.
func ExampleAlignScales() {
	m := quatmat.MatsOf[float32]([][9]float32{{2, 0, 0, 0, -2, 0, 0, 0, 2}}, quatmat.RowMajor3x3)
	r, s := quatmat.MakeQuats[float32](1), quatmat.MakeVecs[float32](1)
	quatmat.Decompose(quatmat.Vecs[float32]{}, r, s, m)
	fmt.Println(s.At(0), math.Abs(float64(r.W[0])))

	quatmat.AlignScales(r, s, quatmat.VecsOf[float32]([][3]float32{{1, -1, 1}}))
	fmt.Println(s.At(0), math.Abs(float64(r.W[0])))
	// Output:
	// {-2 2 2} 0
	// {2 -2 2} 1
}

func ExampleCheckMats() {
	m := quatmat.PackedMats[float32]{Layout: quatmat.RowMajor3x3, Data: []float32{
		1, 0, 0, 0, 1, 0, 0, 0, 1,
		1, 0, 0, 0, -1, 0, 0, 0, 1,
	}}
	err := quatmat.CheckMats(m, 1e-5)
	fmt.Println(err)
	fmt.Println(errors.Is(err, quatmat.ErrMirrored))
	// Output:
	// quatmat: element 1 is mirrored: its determinant differs from 1 by 2
	// true
}

func ExampleParallel() {
	const n = 1 << 18
	q, m := quatmat.MakeQuats[float32](n), quatmat.MakeMats[float32](n)
	for i := range n {
		q.X[i] = 1
	}
	quatmat.Parallel(n, func(lo, hi int) {
		quatmat.ToMats(m.Slice(lo, hi), q.Slice(lo, hi))
	})
	fmt.Println(m.At(n - 1))
	// Output: {1 0 0 0 -1 0 0 0 -1}
}
