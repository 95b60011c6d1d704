package conformance

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// Layers and roots, against answers that do not come from their references.

func nodeOf[F float](p quatmat.Pose[F], i int) element[F] {
	t, r, s := p.At(i)
	return joinPose(fromQuat(r), fromVec(t), fromVec(s))
}

func TestLayerCases(t *testing.T) { everywhere(t, layerCases[float32], layerCases[float64]) }

func layerCases[F float](t *testing.T) {
	const h = math.Sqrt2 / 2
	cos := F(math.Sqrt(3) / 2)
	ref := copies("Pose", element[F]{0, 0, h, h, 1, 0, 0, 2, 2, 2}).pose()
	pose := copies("Pose", element[F]{h / 2, h / 2, h * cos, h * cos, 1, 2, 0, 3, 2, 2}).pose()
	base := copies("Pose", element[F]{0, h, 0, h, 5, 0, 0, 1, 1, 1}).pose()
	want := func(name string, p quatmat.Pose[F], want element[F]) {
		t.Helper()
		got := nodeOf(p, 18)
		if !slices.EqualFunc(got[:], want[:], func(a, b F) bool { return abs(a-b) < 1e-6 }) {
			t.Errorf("%s gives %v, want %v", name, got[:10], want[:10])
		}
	}
	quatmat.SubPose(pose, pose, ref)
	want("SubPose", pose, element[F]{0.5, 0, 0, 0.866025, 0, 2, 0, 1.5, 1, 1})
	quatmat.AddPose(base, base, pose, 0.5)
	want("AddPose", base, element[F]{0.183013, 0.683013, -0.183013, 0.683013, 5, 1, 0, 1.25, 1, 1})

	hidden := copies("Pose", element[F]{3: 1, 7: 0, 8: 0.1, 9: F(math.Copysign(0, -1))}).pose()
	quatmat.SubPose(pose, hidden, hidden)
	if got := nodeOf(pose, 18); got != (element[F]{3: 1, 7: 1, 8: 1, 9: 1}) {
		t.Errorf("a hidden node less itself is %v", got[:10])
	}
}

func TestAddPoseUndoesSubPose(t *testing.T) {
	everywhere(t, addPoseUndoesSubPose[float32], addPoseUndoesSubPose[float64])
}

func addPoseUndoesSubPose[F float](t *testing.T) {
	const n = 1001
	input := rotations[F](sample.New(57, 0))
	pose, ref, got := randomPose(n, input), randomPose(n, input), quatmat.MakePose[F](n)
	pose.Scales().X[0] = 1e-12
	quatmat.SubPose(got, pose, ref)
	quatmat.AddPose(got, ref, got, 1)
	quatmat.AlignTo(got.Rotations(), pose.Rotations())
	bound := F(byType[F](0x1p-21, 0x1p-50))
	for i := range n {
		got, want, from := nodeOf(got, i), nodeOf(pose, i), nodeOf(ref, i)
		for c := range int(poses) {
			size := []F{1, abs(want[c]) + abs(from[c]), abs(want[c])}[max(0, c-1)/3]
			if !(abs(got[c]-want[c]) <= bound*size) {
				t.Fatalf("%v less %v, added again, is %v", want[:10], from[:10], got[:10])
			}
		}
	}
}

func TestALayerThatDoesNothingLeavesTheBase(t *testing.T) {
	everywhere(t, aLayerThatDoesNothing[float32], aLayerThatDoesNothing[float64])
}

func aLayerThatDoesNothing[F float](t *testing.T) {
	const n = 37
	r := sample.New(58, 0)
	base, got, identity := randomPose(n, rotations[F](r)), quatmat.MakePose[F](n), quatmat.MakePose[F](n)
	identity.Rotations().W[3] = -1
	quatmat.AddPose(got, base, randomPose(n, rotations[F](r)), 0)
	if !reflect.DeepEqual(got, base) {
		t.Errorf("a weight of 0 turns %v into %v", base, got)
	}
	for i := range 500 {
		weight := F(math.Ldexp(r.NormFloat64(), i%70-10))
		quatmat.AddPose(got, base, identity, weight)
		if !reflect.DeepEqual(got, base) {
			t.Fatalf("the identity at %v turns %v into %v", weight, base, got)
		}
	}
}

func TestALayerTurnsByItsShareOfTheAngle(t *testing.T) {
	bothTypes(t, aLayerTurns[float32], aLayerTurns[float64])
}

func aLayerTurns[F float](t *testing.T) {
	r := sample.New(59, 0)
	for range newSweep().upTo(20000) {
		for _, c := range []struct{ from, to, bound float64 }{
			{0, 1, byType[F](3e-5, 3e-13)}, {-0.5, 1.5, 0.01}, {-2, 3, 0.05},
		} {
			base, delta, weight := sample.Layer[F](r, c.from, c.to)
			got := addLayer(fromQuat(base), fromQuat(delta), weight)
			if off := sample.LayerError(got.quat(), base, delta, weight); !(off <= c.bound) {
				t.Fatalf("%v of %v on %v is %g degrees off", weight, delta, base, off)
			}
		}
	}
}

func TestACharacterInTheWorld(t *testing.T) {
	everywhere(t, aCharacterInTheWorld[float32], aCharacterInTheWorld[float64])
}

func aCharacterInTheWorld[F float](t *testing.T) {
	chain, err := quatmat.NewTree([]int{-1, 0})
	if err != nil {
		t.Fatal(err)
	}
	pose := quatmat.MakePose[F](2)
	copy(pose.Translations().X, []F{1, 1})
	want := [2]scalar.Vec[F]{{X: 1, Y: 3, Z: 5}, {X: 1, Y: 4, Z: 5}}
	for _, name := range []string{"ColMajor4x4", "RowMajor4x4", "RowMajor3x4"} {
		for inDst := range 2 {
			world := newArray(shapeNamed(name), 2, misaligned[F](0, 0))
			world.set(inDst, affine[F](0, -1, 0, 1, 1, 0, 0, 2, 0, 0, 1, 5))
			dst := world.packedMats()
			quatmat.PoseToWorldAt(dst, pose, chain, dst.Slice(inDst, inDst+1))
			if got := [2]scalar.Vec[F]{dst.Translation(0), dst.Translation(1)}; got != want {
				t.Errorf("with the root as %s %d, the nodes are at %v, want %v", name, inDst, got, want)
			}
		}
	}
}

func TestPoseToWorldAtMisuse(t *testing.T) {
	world, pose, root := movedAlongX[float32](1, 2, 3), quatmat.MakePose[float32](3), movedAlongX[float32](9)
	before := slices.Clone(world.Data)
	for _, tree := range []quatmat.Tree{{}, forestOf(4).tree} {
		want := fmt.Sprint("PoseToWorldAt: dst has length 3, but tree has length ", tree.Len())
		wantPanic(t, func() { quatmat.PoseToWorldAt(world, pose, tree, root) }, want)
	}
	none, empty := world.Slice(0, 0), quatmat.Pose[float32]{}
	wantPanic(t, func() { quatmat.PoseToWorldAt(none, empty, forestOf(3).tree, root) }, "but tree has length 3")
	wantPanic(t, func() { quatmat.PoseToWorldAt(none, empty, quatmat.Tree{}, none) }, "root has length 0, want 1")
	world.Layout, world.Stride = quatmat.Std140Mat3, 16
	wantPanic(t, func() { quatmat.PoseToWorldAt(world, pose, forestOf(3).tree, root) },
		"PoseToWorldAt: dst is Std140Mat3, a layout with no translation")
	if !slices.Equal(world.Data, before) {
		t.Error("it wrote before it panicked")
	}
}

// In a narrow band of such turns, one of the slerp's two weights overflows and the other does not.
func TestALayerFarFromUnitMatchesItsReference(t *testing.T) {
	bothTypes(t, aLayerFarFromUnit[float32], aLayerFarFromUnit[float64])
}

func aLayerFarFromUnit[F float](t *testing.T) {
	const n, stepsToDouble = 1024, 64
	fn := functionNamed("AddPose:reversed")
	args := arguments(fn.packedMix(), n, misaligned[F](0, 0), rotations[F](sample.New(61, 0)))
	delta := args[2]
	for i := range n {
		node := delta.get(i)
		node[3] = F(math.Exp2(float64(i) / stepsToDouble))
		delta.set(i, node)
	}
	matchEverywhere(t, fn, args)
}
