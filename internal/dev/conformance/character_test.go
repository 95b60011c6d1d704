package conformance

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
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

func TestAPoseIsLaidOutForTheWidestSet(t *testing.T) {
	bothTypes(t, aPoseIsLaidOut[float32], aPoseIsLaidOut[float64])
}

func aPoseIsLaidOut[F float](t *testing.T) {
	defer func(set isa.ISA) { isa.Widest = set }(isa.Widest)
	vectors := map[isa.ISA]int{isa.AVX512: 64, isa.AVX2: 32, isa.NEON: 16, isa.SIMD128: 16, isa.Generic: 8}
	for set, vector := range vectors {
		isa.Widest = set
		for n := 1; n < 600; n += 1 + n/40 {
			for _, n := range []int{n, (n + 63) &^ 63} {
				memory := memoryOf(quatmat.MakePose[F](n))
				start, pitch := uintptr(unsafe.Pointer(&memory[0])), len(memory)/int(poses)*sizeOf[F]()
				want := (n*sizeOf[F]() + vector - 1) / vector * vector
				if want%1024 == 0 { // ten such planes would fall in four sets of the cache
					want += 64
				}
				if start%uintptr(vector) != 0 || pitch != want {
					const format = "%d nodes for %v start at %#x, with planes %d bytes apart; want %d"
					t.Fatalf(format, n, set, start, pitch, want)
				}
			}
		}
	}
}

func TestDeepEqualSeesAWholePose(t *testing.T) {
	everywhere(t, deepEqualSeesAWholePose[float32], deepEqualSeesAWholePose[float64])
}

func deepEqualSeesAWholePose[F float](t *testing.T) {
	const n = 9
	want, got := randomPose(n, rotations[F](sample.New(55, 0))), quatmat.MakePose[F](n)
	quatmat.Blend(got, got, got, F(math.NaN())) // which spoils the padding too
	for i := range n {
		translation, rotation, scale := want.At(i)
		got.Set(i, translation, rotation, scale)
	}
	copied := quatmat.MakePose[F](n)
	quatmat.CopyPose(copied, got)
	if !reflect.DeepEqual(got, copied) || !reflect.DeepEqual(got, want) {
		t.Fatalf("equal poses differ:\n%v\n%v\n%v", got, copied, want)
	}
	vt, vr, vs := got.Translations(), got.Rotations(), got.Scales()
	for k, plane := range [][]F{vt.X, vt.Y, vt.Z, vr.X, vr.Y, vr.Z, vr.W, vs.X, vs.Y, vs.Z} {
		for i, x := range plane {
			plane[i] = 77
			if reflect.DeepEqual(got, want) {
				t.Errorf("poses that differ in plane %d of node %d are equal", k, i)
			}
			plane[i] = x
		}
	}
	if reflect.DeepEqual(quatmat.MakePose[F](1), quatmat.MakePose[F](2)) {
		t.Error("poses of two lengths are equal")
	}
	if !reflect.DeepEqual(quatmat.MakePose[F](0), quatmat.Pose[F]{}) {
		t.Error("a pose of no nodes differs from the zero value")
	}
}

func TestAPosePrintsItsNodes(t *testing.T) {
	p := quatmat.MakePose[float32](2)
	p.Set(1, scalar.Vec[float32]{X: 0.1, Y: 2, Z: 3}, scalar.Quat[float32]{Z: 1}, scalar.Vec[float32]{X: 4, Y: 5, Z: 6})
	const want = "[{{0 0 0} {0 0 0 1} {1 1 1}} {{0.1 2 3} {0 0 1 0} {4 5 6}}] []"
	if got := fmt.Sprint(p, quatmat.Pose[float64]{}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestZeroValuesAreEmpty(t *testing.T) {
	var zero quatmat.Pose[float32]
	var skin quatmat.Skin[float32]
	empty, none := quatmat.MakePose[float32](0), quatmat.PackedMats[float32]{Layout: quatmat.ColMajor4x4}
	quatmat.CopyPose(zero, empty)
	quatmat.Blend(empty, zero, zero, 0.5)
	quatmat.BlendEach(zero, empty, zero, nil)
	quatmat.SubPose(zero, empty, zero)
	quatmat.AddPose(zero, empty, zero, 1)
	quatmat.PoseToWorld(none, zero, quatmat.Tree{})
	quatmat.PoseToWorldAt(none, zero, quatmat.Tree{}, movedAlongX[float32](1))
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
		tree, rig := forestOf(n).tree, rigOf[F](n)
		pose, world, got, want := quatmat.MakePose[F](n), matrices(), matrices(), matrices()
		quatmat.Blend(pose, a, b, fraction)
		quatmat.PoseToWorld(world, pose, tree)
		quatmat.ToPalette(got, world, rig.skin)

		pose, world = quatmat.MakePose[F](n), matrices()
		quatmat.Slerp(pose.Rotations(), a.Rotations(), b.Rotations(), fraction)
		quatmat.Lerp(pose.Translations(), a.Translations(), b.Translations(), fraction)
		quatmat.Lerp(pose.Scales(), a.Scales(), b.Scales(), fraction)
		quatmat.Compose(world, pose.Translations(), pose.Rotations(), pose.Scales())
		quatmat.LocalToWorld(world, world, tree)
		for i, node := range rig.joints {
			quatmat.MulAffine(want.Slice(i, i+1), world.Slice(node, node+1), rig.binds.packedMats().Slice(i, i+1))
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
		quatmat.SubPose(a, a, b)
		quatmat.AddPose(b, b, a, 0.4)
		quatmat.Blend(b, b, a, 0.4)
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
	none := quatmat.MatsOf[float32](world[:0], quatmat.RowMajor3x4)
	wantPanic(t, func() { quatmat.PoseToWorld(none, quatmat.Pose[float32]{}, forestOf(n).tree) },
		"PoseToWorld: dst has length 0, but tree has length 24")
	run := func() {
		quatmat.PoseToWorld(quatmat.MatsOf[float32](world, quatmat.Std140Mat3), pose, forestOf(n).tree)
	}
	wantPanic(t, run, "PoseToWorld: dst is Std140Mat3, a layout with no translation")
	if slices.ContainsFunc(world, func(m [12]float32) bool { return m != [12]float32{} }) {
		t.Error("it wrote before it panicked")
	}
}
