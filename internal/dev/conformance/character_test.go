package conformance

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func randomPose[F float](n int, input source[F]) quatmat.Pose[F] {
	p := quatmat.MakePose[F](n)
	for i := range n {
		r, t, s := splitPose(input(poses))
		p.Set(i, t.vec(), r.quat(), s.vec())
	}
	return p
}

func TestPoseMethods(t *testing.T) { bothTypes(t, poseMethods[float32], poseMethods[float64]) }

func poseMethods[F float](t *testing.T) {
	for _, n := range []int{0, 1, 13, 16, 256} {
		p := quatmat.MakePose[F](n)
		shared, vt, vr, vs := p, p.Translations(), p.Rotations(), p.Scales()
		for _, plane := range [][]F{vt.X, vt.Y, vt.Z, vr.X, vr.Y, vr.Z, vr.W, vs.X, vs.Y, vs.Z} {
			if p.Len() != n || len(plane) != n || cap(plane) != n {
				const format = "a pose of %d has length %d, and a plane %d with capacity %d"
				t.Fatalf(format, n, p.Len(), len(plane), cap(plane))
			}
		}
		for i := range n {
			want := element[F]{0, 0, 0, 1, 0, 0, 0, 1, 1, 1}
			for range 2 {
				translation, rotation, scale := shared.At(i)
				got := joinPose(fromQuat(rotation), fromVec(translation), fromVec(scale))
				if got != want || joinPose(fromQuat(vr.At(i)), fromVec(vt.At(i)), fromVec(vs.At(i))) != want {
					t.Fatalf("node %d of %d is %v, want %v, in the planes too", i, n, got, want)
				}
				want = element[F]{F(i), 2, 3, 4, 5, 6, 7, 8, 9, 10}
				r, moved, s := splitPose(want)
				p.Set(i, moved.vec(), r.quat(), s.vec())
			}
		}
		for _, i := range []int{-1, n} {
			length := fmt.Sprint("length ", n)
			wantPanic(t, func() { p.At(i) }, fmt.Sprint("Pose.At: index ", i), length)
			set := func() { p.Set(i, scalar.Vec[F]{}, scalar.Quat[F]{}, scalar.Vec[F]{}) }
			wantPanic(t, set, fmt.Sprint("Pose.Set: index ", i), length)
		}
	}
	wantPanic(t, func() { quatmat.MakePose[F](-1) }, "MakePose: n is -1")
	wantPanic(t, func() { quatmat.MakePose[F](math.MaxInt / 10) }, "MakePose: n is ")
}

func TestZeroValuesAreEmpty(t *testing.T) {
	var zero quatmat.Pose[float32]
	var skin quatmat.Skin[float32]
	empty, none := quatmat.MakePose[float32](0), quatmat.PackedMats[float32]{Layout: quatmat.ColMajor4x4}
	quatmat.CopyPose(zero, empty)
	quatmat.Blend(empty, zero, zero, 0.5)
	quatmat.BlendEach(zero, empty, zero, nil)
	quatmat.PoseToWorld(none, zero, quatmat.Tree{})
	quatmat.ToPalette(none, copies("RowMajor3x4", element[float32]{}).packedMats(), skin)
	if n := zero.Len() + zero.Rotations().Len() + zero.Scales().Len() + skin.Len(); n != 0 {
		t.Errorf("the lengths add up to %d", n)
	}
}

func TestACharacterHasTheBitsOfTheGeneralCalls(t *testing.T) {
	everywhere(t, aCharacterHasTheBits[float32], aCharacterHasTheBits[float64])
}

func aCharacterHasTheBits[F float](t *testing.T) {
	input := rotations[F](sample.New(47, 0))
	for n := 1; n < 70; n += 3 {
		matrices := func() quatmat.PackedMats[F] { return quatmat.MatsOf[F](make([][16]F, n), quatmat.ColMajor4x4) }
		a, b, fraction := randomPose(n, input), randomPose(n, input), F(n)/64
		tree, mesh := forestOf(n).tree, meshOf[F](n)
		pose, world, got, want := quatmat.MakePose[F](n), matrices(), matrices(), matrices()
		quatmat.Blend(pose, a, b, fraction)
		quatmat.PoseToWorld(world, pose, tree)
		quatmat.ToPalette(got, world, mesh.skin)

		pose, world = quatmat.MakePose[F](n), matrices()
		quatmat.Slerp(pose.Rotations(), a.Rotations(), b.Rotations(), fraction)
		quatmat.Lerp(pose.Translations(), a.Translations(), b.Translations(), fraction)
		quatmat.Lerp(pose.Scales(), a.Scales(), b.Scales(), fraction)
		quatmat.Compose(world, pose.Translations(), pose.Rotations(), pose.Scales())
		quatmat.LocalToWorld(world, world, tree)
		for i, node := range mesh.joints {
			quatmat.MulAffine(want.Slice(i, i+1), world.Slice(node, node+1), mesh.binds.packedMats().Slice(i, i+1))
		}
		if !slices.EqualFunc(got.Data, want.Data, sameBits) {
			t.Fatalf("%d nodes: got %v, want %v", n, got.Data, want.Data)
		}
	}
}

func TestPaddingNeverSlowsAKernel(t *testing.T) {
	everywhere(t, paddingNeverSlowsAKernel[float32], paddingNeverSlowsAKernel[float64])
}

// Blending in place, again and again, would wear any other number down to a subnormal.
func paddingNeverSlowsAKernel[F float](t *testing.T) {
	const n = 9
	a, b := quatmat.MakePose[F](n), quatmat.MakePose[F](n)
	for i := range uint64(300) {
		quatmat.Blend(a, a, b, oddValue[F](i%12))
		quatmat.Blend(b, a, b, []F{0.4, -3, 1e8, F(oddValue[F](i))}[i%4])
		memory := memoryOf(b)
		for at, x := range memory {
			if at%(cap(memory)/int(poses)) >= n && x != 0 && x == x {
				t.Fatalf("after %d blends the padding holds %v", i, x)
			}
		}
	}
}

func TestPoseMisuse(t *testing.T) {
	const n = 24
	pose, other := randomPose(n, rotations[float32](sample.New(48, 0))), quatmat.MakePose[float32](n)
	vt, vr, vs := pose.Translations(), pose.Rotations(), pose.Scales()
	for name, plane := range map[string][]float32{"Rotations().X": vr.X, "Translations().Y": vt.Y, "Scales().Z": vs.Z} {
		run := func() { quatmat.BlendEach(pose, other, other, plane) }
		wantPanic(t, run, "0 of dst."+name+" overlaps element 0 of t")
		quatmat.BlendEach(other, pose, pose, plane) // sources may overlap
	}

	// No plane is long enough for its own matrices, so only unsafe code can put them there.
	one := quatmat.MakePose[float32](1)
	memory := memoryOf(one)
	inside := quatmat.PackedMats[float32]{Data: memory[cap(memory)-16 : cap(memory)], Layout: quatmat.ColMajor4x4}
	wantPanic(t, func() { quatmat.PoseToWorld(inside, one, forestOf(1).tree) }, "PoseToWorld: ", "dst.Data overlaps")

	world := make([][12]float32, n)
	for _, tree := range []quatmat.Tree{{}, forestOf(n + 1).tree} {
		run := func() { quatmat.PoseToWorld(quatmat.MatsOf[float32](world, quatmat.RowMajor3x4), pose, tree) }
		wantPanic(t, run, fmt.Sprint("PoseToWorld: dst has length 24, but tree has length ", tree.Len()))
	}
	run := func() {
		quatmat.PoseToWorld(quatmat.MatsOf[float32](world, quatmat.Std140Mat3), pose, forestOf(n).tree)
	}
	wantPanic(t, run, "PoseToWorld: dst is Std140Mat3, a layout with no translation")
	if slices.ContainsFunc(world, func(m [12]float32) bool { return m != [12]float32{} }) {
		t.Error("it wrote before it panicked")
	}
}

func movedAlongX[F float](xs ...F) quatmat.PackedMats[F] {
	var all []element[F]
	for _, x := range xs {
		all = append(all, affine(1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 0))
	}
	return arrayOf(shapeNamed("ColMajor4x4"), all...).packedMats()
}

func TestJointsInAnotherOrder(t *testing.T) {
	everywhere(t, jointsInAnotherOrder[float32], jointsInAnotherOrder[float64])
}

func jointsInAnotherOrder[F float](t *testing.T) {
	joints, binds := []uint8{2, 0}, movedAlongX[F](-1, -1)
	skin, err := quatmat.NewSkin(joints, binds)
	if err != nil || skin.Len() != 2 {
		t.Fatalf("got %d joints and %v", skin.Len(), err)
	}
	clear(joints) // the skin has its own copies
	clear(binds.Data)
	for _, world := range []quatmat.PackedMats[F]{movedAlongX[F](1, 2, 3), movedAlongX[F](1, 2, 3, 4, 5)} {
		palette := quatmat.MatsOf[F](make([][12]F, 2), quatmat.RowMajor3x4)
		quatmat.ToPalette(palette, world, skin)
		if x := [2]F{palette.Translation(0).X, palette.Translation(1).X}; x != [2]F{2, 0} {
			t.Errorf("the joints are at %v, want 2 and 0", x)
		}
	}
}

func TestBindsInAnyLayout(t *testing.T) {
	input := troubled[float32](sample.New(49, 0))
	world := arguments(mixNamed("ColMajor4x4"), 3, misaligned[float32](0, 0), input)[0].packedMats()
	for _, mix := range functionNamed("ToPalette").mixes() {
		args := arguments(withGap([]shape{mix[0], mix[0], mix[1]}, 2), 3, misaligned[float32](0, 0), input)
		skin, err := quatmat.NewSkin([]int{0, 1, 2}, args[2].packedMats())
		if err != nil {
			t.Fatal(err)
		}
		quatmat.ToPalette(args[0].packedMats(), world, skin)
		quatmat.MulAffine(args[1].packedMats(), world, args[2].packedMats())
		for i := range 3 {
			if got, want := args[0].get(i), args[1].get(i); !slices.EqualFunc(got[:], want[:], sameBits) {
				t.Fatalf("binds of %v: got %v, want %v", mix[1], got, want)
			}
		}
	}
}

func TestABadSkinIsAnError(t *testing.T) {
	binds := movedAlongX[float32](0, 0)
	wantError := func(want string) func(quatmat.Skin[float32], error) {
		return func(skin quatmat.Skin[float32], err error) {
			t.Helper()
			if !strings.HasPrefix(fmt.Sprint(err), "quatmat: "+want) || skin.Len() != 0 {
				t.Errorf("got %d joints and %v, want %q", skin.Len(), err, want)
			}
		}
	}
	wantError("a skin has 1 joints, but 2 inverse bind")(quatmat.NewSkin([]int{0}, binds))
	wantError("joint 1 is node -1")(quatmat.NewSkin([]int8{0, -1}, binds))
	wantError("joint 0 is node 4294967295")(quatmat.NewSkin([]uint32{math.MaxUint32, 0}, binds))
	wantError("joint 1 is node 4294967296")(quatmat.NewSkin([]int64{0, 1 << 32}, binds))
	wantError("joint 1 is node 9223372036854775808")(quatmat.NewSkin([]uint64{0, 1 << 63}, binds))

	binds.Stride = 3
	wantPanic(t, func() { _, _ = quatmat.NewSkin([]int{0, 1}, binds) }, "NewSkin: inverseBinds.Stride is 3")
	binds.Layout = 0
	wantPanic(t, func() { _, _ = quatmat.NewSkin([]int{0, 1}, binds) }, "NewSkin: inverseBinds.Layout is 0")
}

func TestPaletteMisuse(t *testing.T) {
	all := movedAlongX[float32](0, 1, 2, 3, 4, 5, 6, 7)
	before := slices.Clone(all.Data)
	skin, err := quatmat.NewSkin([]int{3, 0}, all.Slice(6, 8))
	if err != nil {
		t.Fatal(err)
	}
	for want, ranges := range map[string][4]int{
		"dst has length 3, but skin has length 2":                {0, 3, 3, 8},
		"dst has length 0, but skin has length 2":                {0, 0, 3, 8},
		"world has length 3, but skin has node 3":                {0, 2, 2, 5},
		"world has length 0, but skin has node 3":                {0, 2, 0, 0},
		"element 0 of dst.Data overlaps element 5 of world.Data": {5, 7, 0, 6}, // a node that the skin does not name
		"element 1 of dst.Data overlaps element 0 of world.Data": {0, 2, 1, 8},
		"element 0 of dst.Data overlaps element 0 of world.Data": {0, 2, 0, 4},
	} {
		dst, world := all.Slice(ranges[0], ranges[1]), all.Slice(ranges[2], ranges[3])
		wantPanic(t, func() { quatmat.ToPalette(dst, world, skin) }, "ToPalette: "+want)
	}
	none := quatmat.Skin[float32]{}
	wantPanic(t, func() { quatmat.ToPalette(all.Slice(0, 2), all.Slice(2, 8), none) }, "but skin has length 0")
	if !slices.Equal(all.Data, before) {
		t.Error("it wrote before it panicked")
	}
}
