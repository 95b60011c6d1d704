package quatmat_test

import (
	"fmt"
	"math"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

// From two keys to a skinning palette. The arm has a shoulder, and an elbow 2 along x.
func Example() {
	// Once: the tree, the keys, and the skin, whose matrices undo the rest pose.
	tree, err := quatmat.NewTree([]int{-1, 0})
	if err != nil {
		panic(err)
	}
	from, to := quatmat.MakePose[float32](2), quatmat.MakePose[float32](2)
	from.Translations().X[1] = 2
	quatmat.CopyPose(to, from)
	to.Rotations().Set(0, scalar.Quat[float32]{Z: 1}) // a half turn about z

	makeMatrices := func() quatmat.PackedMats[float32] {
		return quatmat.MatsOf[float32](make([][16]float32, 2), quatmat.ColMajor4x4)
	}
	pose, world, palette := quatmat.MakePose[float32](2), makeMatrices(), makeMatrices()
	quatmat.PoseToWorld(world, from, tree)
	quatmat.InvertAffine(world, world)
	skin, err := quatmat.NewSkin([]int{0, 1}, world)
	if err != nil {
		panic(err)
	}

	// Each frame.
	quatmat.Blend(pose, from, to, 0.25)
	quatmat.PoseToWorld(world, pose, tree)
	quatmat.ToPalette(palette, world, skin)

	fmt.Printf("the elbow is at %.2f, and its skin's x axis goes to %.2f\n", world.Translation(1), palette.Data[16:19])
	// Output: the elbow is at {1.41 1.41 0.00}, and its skin's x axis goes to [0.71 0.71 0.00]
}

// The same arm, on joint structs of your own.
func Example_yourOwnStructs() {
	type Joint struct {
		Translation [3]float32
		Rotation    [4]float32
	}
	rest, raised := [4]float32{0, 0, 0, 1}, [4]float32{0, 0, 1, 0} // a half turn about z
	joints := []Joint{{}, {Translation: [3]float32{2, 0, 0}}}
	matrices, binds, palette := make([][16]float32, 2), make([][16]float32, 2), make([][16]float32, 2)

	// Once: the views, the tree, and the inverse of the rest pose.
	translation := quatmat.VecField[float32](joints, func(j *Joint) *[3]float32 { return &j.Translation })
	rotation := quatmat.QuatField[float32](joints, func(j *Joint) *[4]float32 { return &j.Rotation }, quatmat.XYZW)
	from := quatmat.QuatsOf[float32]([][4]float32{rest, rest}, quatmat.XYZW)
	to := quatmat.QuatsOf[float32]([][4]float32{raised, rest}, quatmat.XYZW)
	world := quatmat.MatsOf[float32](matrices, quatmat.ColMajor4x4)
	inverseBinds := quatmat.MatsOf[float32](binds, quatmat.ColMajor4x4)
	skinning := quatmat.MatsOf[float32](palette, quatmat.ColMajor4x4)
	scale := quatmat.Vecs[float32]{} // these joints have none
	tree, err := quatmat.NewTree([]int{-1, 0})
	if err != nil {
		panic(err)
	}
	quatmat.Compose(world, translation, from, scale)
	quatmat.LocalToWorld(world, world, tree)
	quatmat.InvertAffine(inverseBinds, world)

	// Each frame.
	quatmat.Slerp(rotation, from, to, 0.25)
	quatmat.Compose(world, translation, rotation, scale)
	quatmat.LocalToWorld(world, world, tree)
	quatmat.MulAffine(skinning, world, inverseBinds)

	fmt.Printf("the elbow is at %.2f, and its skin's x axis goes to %.2f\n", matrices[1][12:15], palette[1][:3])
	// Output: the elbow is at [1.41 1.41 0.00], and its skin's x axis goes to [0.71 0.71 0.00]
}

// A mesh's joints are some of the nodes, in an order of their own. This shader wants 3x4 matrices.
func ExampleToPalette() {
	at := func(x float32) [16]float32 { return [16]float32{0: 1, 5: 1, 10: 1, 12: x, 15: 1} }
	world := quatmat.MatsOf[float32]([][16]float32{at(1), at(2), at(3)}, quatmat.ColMajor4x4)
	inverseBinds := quatmat.MatsOf[float32]([][16]float32{at(-1), at(-1)}, quatmat.ColMajor4x4)
	skin, err := quatmat.NewSkin([]uint8{2, 0}, inverseBinds)
	if err != nil {
		panic(err)
	}
	palette := make([][3][4]float32, skin.Len())
	quatmat.ToPalette(quatmat.MatsOf[float32](palette, quatmat.RowMajor3x4), world, skin)
	fmt.Println(palette[0][0], palette[1][0])
	// Output: [1 0 0 2] [1 0 0 0]
}

// A robot's scan goes into the map's frame, in place.
func ExampleTransformPoints() {
	type Hit struct {
		Position  [3]float32
		Intensity uint32
	}
	scan := []Hit{{[3]float32{1, 0, 0}, 200}, {[3]float32{0, 1, 0}, 90}}
	robot := [][3][4]float32{{{0, -1, 0, 1}, {1, 0, 0, 2}, {0, 0, 1, 5}}}
	points := quatmat.VecField[float32](scan, func(h *Hit) *[3]float32 { return &h.Position })
	quatmat.TransformPoints(points, quatmat.MatsOf[float32](robot, quatmat.RowMajor3x4), points)
	fmt.Println(scan)
	// Output: [{[1 3 5] 200} {[0 2 5] 90}]
}

// Normals need the transpose of the inverse. So write the inverse by rows, and read it by columns.
// The stretch itself would give {2.4 0.8 0}, which is 61° away. Neither result is of unit length.
func ExampleTransformPoints_normals() {
	stretch := quatmat.MatsOf[float32]([][9]float32{{4, 0, 0, 0, 1, 0, 0, 0, 1}}, quatmat.RowMajor3x3)
	normals := quatmat.VecsOf[float32]([][3]float32{{0.6, 0.8, 0}})
	inverse := make([][9]float32, 1)
	quatmat.InvertAffine(quatmat.MatsOf[float32](inverse, quatmat.RowMajor3x3), stretch)
	quatmat.TransformPoints(normals, quatmat.MatsOf[float32](inverse, quatmat.ColMajor3x3), normals)
	fmt.Println(normals.At(0))
	// Output: {0.15 0.8 0}
}

// Each node turns further, in its own frame. AddPose does this for a whole layer.
func ExampleMulQuats() {
	const h = math.Sqrt2 / 2
	pose, layer := quatmat.MakePose[float32](2), quatmat.MakePose[float32](2)
	pose.Rotations().Set(1, scalar.Quat[float32]{Z: h, W: h})  // the head looks left
	layer.Rotations().Set(1, scalar.Quat[float32]{X: h, W: h}) // and nods
	quatmat.MulQuats(pose.Rotations(), pose.Rotations(), layer.Rotations())
	fmt.Printf("%.1f\n", pose.Rotations().At(1))
	// Output: {0.5 0.5 0.5 0.5}
}

// Keys that were stored as int16 must be made unit before they are blended.
func ExampleNormalize() {
	stored := []int16{0, 0, 0, 32767, 0, 0, 23170, 23170}
	keys := quatmat.PackedQuats[float32]{Order: quatmat.XYZW}
	for _, c := range stored {
		keys.Data = append(keys.Data, float32(c))
	}
	quatmat.Normalize(keys, keys)
	rotation := quatmat.MakeQuats[float32](1)
	quatmat.Slerp(rotation, keys.Slice(0, 1), keys.Slice(1, 2), 0.25)
	fmt.Printf("%.1f°\n", 2*math.Asin(float64(rotation.Z[0]))*180/math.Pi)
	// Output: 22.5°
}

// A frame falls between two steps of a simulation.
func ExampleLerp() {
	type Body struct{ Before, Now, Drawn [3]float32 }
	bodies := []Body{{Before: [3]float32{0, 8, 0.7}, Now: [3]float32{4, 0, 0.7}}}
	before := quatmat.VecField[float32](bodies, func(b *Body) *[3]float32 { return &b.Before })
	now := quatmat.VecField[float32](bodies, func(b *Body) *[3]float32 { return &b.Now })
	drawn := quatmat.VecField[float32](bodies, func(b *Body) *[3]float32 { return &b.Drawn })
	quatmat.Lerp(drawn, before, now, 0.25)
	fmt.Println(bodies[0].Drawn)
	// Output: [1 6 0.7]
}

// Each particle shrinks by its own age.
func ExampleLerpEach() {
	sizes, ages := [][3]float32{{2, 2, 2}, {2, 2, 2}}, []float32{0.25, 1}
	view := quatmat.VecsOf[float32](sizes)
	quatmat.LerpEach(view, view, quatmat.MakeVecs[float32](2), ages)
	fmt.Println(sizes)
	// Output: [[1.5 1.5 1.5] [0 0 0]]
}

func ExampleSlerp() {
	pose := [][4]float32{{0, 0, 0, 1}}
	target := [][4]float32{{0, 0, -math.Sqrt2 / 2, -math.Sqrt2 / 2}} // 90° about z; its sign does not matter
	q := quatmat.QuatsOf[float32](pose, quatmat.XYZW)
	quatmat.Slerp(q, q, quatmat.QuatsOf[float32](target, quatmat.XYZW), 0.25) // in place
	fmt.Printf("%.1f°\n", 2*math.Asin(float64(pose[0][2]))*180/math.Pi)
	// Output: 22.5°
}

// A mask lets a second animation move only some of the joints.
func ExampleSlerpEach() {
	walk := [][4]float32{{0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}}
	wave := [][4]float32{{1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}}
	q := quatmat.QuatsOf[float32](walk, quatmat.XYZW)
	quatmat.SlerpEach(q, q, quatmat.QuatsOf[float32](wave, quatmat.XYZW), []float32{0, 0.5, 1})
	fmt.Printf("%.2f\n", walk)
	// Output: [[0.00 0.00 0.00 1.00] [0.71 0.00 0.00 0.71] [1.00 0.00 0.00 0.00]]
}

// One matrix serves every element.
func ExampleMulAffine() {
	double := quatmat.MatsOf[float32]([][9]float32{{2, 0, 0, 0, 2, 0, 0, 0, 2}}, quatmat.RowMajor3x3)
	objects := [][3][4]float32{{{1, 0, 0, 5}, {0, 1, 0, 0}, {0, 0, 1, 0}}, {{0, -1, 0, 0}, {1, 0, 0, 7}, {0, 0, 1, 0}}}
	m := quatmat.MatsOf[float32](objects, quatmat.RowMajor3x4)
	quatmat.MulAffine(m, double, m)
	fmt.Println(objects)
	// Output: [[[2 0 0 10] [0 2 0 0] [0 0 2 0]] [[0 -2 0 0] [2 0 0 14] [0 0 2 0]]]
}

// F M F⁻¹ is M in other axes. This F takes z up to y up. For a change of handedness, use
// diag(1, 1, −1), which is its own inverse.
func ExampleMulAffine_upAxisAndHandedness() {
	for _, f := range [][9]float32{{1, 0, 0, 0, 0, 1, 0, -1, 0}, {1, 0, 0, 0, 1, 0, 0, 0, -1}} {
		// A quarter turn about z, and 5 along it.
		transforms := [][3][4]float32{{{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 1, 5}}}
		m := quatmat.MatsOf[float32](transforms, quatmat.RowMajor3x4)
		change := quatmat.PackedMats[float32]{Data: f[:], Layout: quatmat.RowMajor3x3}
		quatmat.MulAffine(m, change, m)
		quatmat.InvertAffine(change, change)
		quatmat.MulAffine(m, m, change)
		fmt.Println(transforms[0])
	}
	// Output:
	// [[0 0 1 0] [0 1 0 5] [-1 0 0 0]]
	// [[0 -1 0 0] [1 0 -0 0] [0 0 1 -5]]
}

// A Gaussian splat's covariance is M Mᵀ, where M is its rotation times its scale. The same
// floats in the other layout are the transpose.
func ExampleMulAffine_splatCovariance() {
	rotation := quatmat.QuatsOf[float32]([][4]float32{{1, 0, 0, 1}}, quatmat.WXYZ) // a quarter turn about z, not unit
	scale := quatmat.VecsOf[float32]([][3]float32{{3, 2, 0.5}})
	m, covariance := make([][9]float32, 1), make([][3][3]float32, 1)
	rows, transposed := quatmat.MatsOf[float32](m, quatmat.RowMajor3x3), quatmat.MatsOf[float32](m, quatmat.ColMajor3x3)

	quatmat.ComposeNormalized(rows, quatmat.Vecs[float32]{}, rotation, scale)
	quatmat.MulAffine(quatmat.MatsOf[float32](covariance, quatmat.RowMajor3x3), rows, transposed)
	fmt.Println(covariance[0])
	// Output: [[4 0 0] [0 9 0] [0 0 0.25]]
}

// A camera's view matrix is the inverse of its pose.
func ExampleInvertAffine() {
	cameras := [][3][4]float64{{{0, -1, 0, 1}, {1, 0, 0, 2}, {0, 0, 1, 5}}}
	m := quatmat.MatsOf[float64](cameras, quatmat.RowMajor3x4)
	quatmat.InvertAffine(m, m)
	fmt.Println(cameras[0])
	// Output: [[0 1 -0 -2] [-1 0 0 1] [0 -0 1 -5]]
}

// A normal matrix is the transpose of the inverse. So write rows, and let the shader read them
// as columns.
func ExampleInvertAffine_normalMatrices() {
	models := [][16]float32{{0, 2, 0, 0, -4, 0, 0, 0, 0, 0, 0.5, 0, 7, 8, 9, 1}}
	normals := make([][9]float32, len(models))
	rows := quatmat.MatsOf[float32](normals, quatmat.RowMajor3x3)
	quatmat.InvertAffine(rows, quatmat.MatsOf[float32](models, quatmat.ColMajor4x4))
	n := quatmat.MatsOf[float32](normals, quatmat.ColMajor3x3).At(0)
	fmt.Println(n.M01, n.M10, n.M22)
	// Output: -0.25 0.5 2
}

func ExampleNewTree() {
	tree, err := quatmat.NewTree([]int16{-1, 0, 1, 1})
	fmt.Println(tree.Len(), err)
	_, err = quatmat.NewTree([]int16{-1, 2, 1})
	fmt.Println(err)
	// Output:
	// 4 <nil>
	// quatmat: node 1 is its own ancestor
}

// A child may come before its parent.
func ExampleLocalToWorld() {
	type Node struct{ Local, World [3][4]float32 }
	step := [3][4]float32{{1, 0, 0, 1}, {0, 1, 0, 0}, {0, 0, 1, 0}} // 1 along x
	nodes := []Node{{Local: step}, {Local: step}, {Local: step}}
	tree, err := quatmat.NewTree([]int{1, 2, -1})
	if err != nil {
		panic(err)
	}
	quatmat.LocalToWorld(
		quatmat.MatField[float32](nodes, func(n *Node) *[3][4]float32 { return &n.World }, quatmat.RowMajor3x4),
		quatmat.MatField[float32](nodes, func(n *Node) *[3][4]float32 { return &n.Local }, quatmat.RowMajor3x4),
		tree,
	)
	fmt.Println(nodes[0].World[0][3], nodes[1].World[0][3], nodes[2].World[0][3])
	// Output: 3 2 1
}
