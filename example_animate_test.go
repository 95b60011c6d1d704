package quatmat_test

import (
	"fmt"
	"math"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

// Copy one key from your own arrays, at load. These nodes keep the scale of 1 that they start with.
func ExamplePose() {
	translations := [][3]float32{{0, 1, 0}, {2, 0, 0}}
	rotations := [][4]float32{{1, 0, 0, 0}, {0.6, 0, 0, 0.8}} // w first

	key := quatmat.MakePose[float32](2)
	quatmat.CopyVecs(key.Translations(), quatmat.VecsOf[float32](translations))
	quatmat.CopyQuats(key.Rotations(), quatmat.QuatsOf[float32](rotations, quatmat.WXYZ))
	fmt.Println(key)
	// Output: [{{0 1 0} {0 0 0 1} {1 1 1}} {{2 0 0} {0 0 0.8 0.6} {1 1 1}}]
}

// To mix clips by weight, blend each in by its share of the weights so far. The raw weights would give
// 4.5 here, and put real clips 5° to 15° off.
func ExampleBlend_threeClips() {
	at := func(x float32) quatmat.Pose[float32] {
		p := quatmat.MakePose[float32](1)
		p.Translations().X[0] = x
		return p
	}
	clips, weights := []quatmat.Pose[float32]{at(0), at(4), at(8)}, []float32{0.25, 0.25, 0.5}

	pose, total := quatmat.MakePose[float32](1), float32(0)
	for i, clip := range clips {
		if weights[i] > 0 {
			total += weights[i]
			quatmat.Blend(pose, pose, clip, weights[i]/total)
		}
	}
	fmt.Println(pose.Translations().X)
	// Output: [5]
}

// A mask lets a second animation move only some of the nodes.
func ExampleBlendEach() {
	walk, stretch := quatmat.MakePose[float32](3), quatmat.MakePose[float32](3)
	copy(stretch.Translations().Y, []float32{4, 4, 4})
	quatmat.BlendEach(walk, walk, stretch, []float32{0, 0.5, 1})
	fmt.Println(walk.Translations().Y)
	// Output: [0 2 4]
}

// An additive layer is what a clip does beyond its reference pose, often its first key.
func ExampleAddPose() {
	ref, inhale := quatmat.MakePose[float32](1), quatmat.MakePose[float32](1)
	ref.Translations().Y[0], inhale.Translations().Y[0] = 10, 12
	inhale.Scales().X[0] = 1.5
	breath := quatmat.MakePose[float32](1)
	quatmat.SubPose(breath, inhale, ref) // at load

	crouch := quatmat.MakePose[float32](1)
	crouch.Translations().Y[0] = 5
	quatmat.AddPose(crouch, crouch, breath, 0.5) // each frame
	fmt.Println(crouch)
	// Output: [{{0 6 0} {0 0 0 1} {1.25 1 1}}]
}

// The character stands at (1, 2, 5), and has turned a quarter about z.
func ExamplePoseToWorldAt() {
	tree, err := quatmat.NewTree([]int{-1, 0})
	if err != nil {
		panic(err)
	}
	pose := quatmat.MakePose[float32](2)
	copy(pose.Translations().X, []float32{1, 1})
	place := quatmat.MatsOf[float32]([][3][4]float32{{{0, -1, 0, 1}, {1, 0, 0, 2}, {0, 0, 1, 5}}}, quatmat.RowMajor3x4)
	world := quatmat.MatsOf[float32](make([][16]float32, 2), quatmat.ColMajor4x4)
	quatmat.PoseToWorldAt(world, pose, tree, place)
	fmt.Println(world.Translation(0), world.Translation(1))
	// Output: {1 3 5} {1 4 5}
}

// From world matrices back to a pose, as after a ragdoll's physics. The hand is mirrored in y.
// Decompose mirrors x instead, and turns it by 180°; AlignScales undoes that.
func Example_ragdoll() {
	const h = math.Sqrt2 / 2
	parents, rest := []int{-1, 0}, quatmat.MakePose[float32](2)
	rest.Set(1, scalar.Vec[float32]{X: 2}, scalar.Quat[float32]{W: 1}, scalar.Vec[float32]{X: 1, Y: -1, Z: 1})
	world := [][3][4]float32{
		{{h, -h, 0, 0}, {h, h, 0, 0}, {0, 0, 1, 7}},
		{{h, h, 0, 2 * h}, {h, -h, 0, 2 * h}, {0, 0, 1, 7}},
	}

	// A local matrix is the inverse of the parent's world matrix, times the node's own.
	above := make([][3][4]float32, len(parents))
	for node, parent := range parents {
		above[node] = [3][4]float32{{0: 1}, {1: 1}, {2: 1}}
		if parent >= 0 {
			above[node] = world[parent]
		}
	}
	local := quatmat.MatsOf[float32](above, quatmat.RowMajor3x4)
	quatmat.InvertAffine(local, local)
	quatmat.MulAffine(local, local, quatmat.MatsOf[float32](world, quatmat.RowMajor3x4))

	pose := quatmat.MakePose[float32](len(parents))
	report := func() {
		_, r, s := pose.At(1)
		fmt.Printf("turned by %.0f°, with scale %.0f\n", scalar.AngleBetween(r, rest.Rotations().At(1))*180/math.Pi, s)
	}
	quatmat.Decompose(pose.Translations(), pose.Rotations(), pose.Scales(), local)
	report()
	quatmat.AlignScales(pose.Rotations(), pose.Scales(), rest.Scales())
	report()
	// Output:
	// turned by 180°, with scale {-1 1 1}
	// turned by 0°, with scale {1 -1 1}
}

// Three vertices of an arm, whose second joint has moved up by 2. The weights are bytes, as in a
// file, and unused slots name a joint that does not exist.
func ExampleSkinVertices() {
	type vertex struct{ Position, Normal [3]float32 }
	up := [3]float32{0, 1, 0}
	vertices := []vertex{{[3]float32{0, 0, 0}, up}, {[3]float32{1, 0, 0}, up}, {[3]float32{2, 0, 0}, up}}
	joints := [][2]uint8{{0, 255}, {0, 1}, {1, 255}}
	weights := [][2]uint8{{255, 0}, {127, 127}, {255, 0}}

	positions := quatmat.VecField[float32](vertices, func(v *vertex) *[3]float32 { return &v.Position })
	normals := quatmat.VecField[float32](vertices, func(v *vertex) *[3]float32 { return &v.Normal })
	mesh, err := quatmat.NewMesh(positions, normals, 2, func(v, k int) (int, float32) {
		return int(joints[v][k]), float32(weights[v][k])
	})
	if err != nil {
		panic(err)
	}

	// The mesh has its own copy of the rest pose, so each frame may overwrite the vertices.
	palette := [][16]float32{{0: 1, 5: 1, 10: 1, 15: 1}, {0: 1, 5: 1, 10: 1, 13: 2, 15: 1}}
	quatmat.SkinVertices(positions, normals, quatmat.MatsOf[float32](palette, quatmat.ColMajor4x4), mesh)
	fmt.Println(vertices)
	// Output: [{[0 0 0] [0 1 0]} {[1 1 0] [0 1 0]} {[2 2 0] [0 1 0]}]
}
