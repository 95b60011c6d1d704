package conformance

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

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
	wantError("a skin has 3 joints, but 2 inverse bind")(quatmat.NewSkin([]int{0, 1, 2}, binds))
	wantError("a skin has 0 joints, but 2 inverse bind")(quatmat.NewSkin([]int{}, binds))
	wantError("a skin has 1 joints, but 0 inverse bind")(quatmat.NewSkin([]int{0}, binds.Slice(0, 0)))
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

func newSkin[F float, I quatmat.Index](t *testing.T, joints []I, binds quatmat.PackedMats[F]) quatmat.Skin[F] {
	t.Helper()
	skin, err := quatmat.NewSkin(joints, binds)
	if err != nil {
		t.Fatal(err)
	}
	return skin
}

func TestASkinKeepsItsOwnCopies(t *testing.T) {
	bothTypes(t, aSkinKeepsItsOwnCopies[float32], aSkinKeepsItsOwnCopies[float64])
}

func aSkinKeepsItsOwnCopies[F float](t *testing.T) {
	const n = 5
	input := rotations[F](sample.New(54, 0))
	for _, mix := range functionNamed("ToPalette").mixes() {
		for gap := range 2 {
			args := arguments([]shape{mix[0], mix[0], mix[1].withGap(gap)}, n, misaligned[F](0, 0), input)
			dst, world, binds := args[0].packedMats(), args[1].packedMats(), args[2].packedMats()
			joints := []int32{4, 3, 2, 1, 0} // the type that a skin stores
			skin := newSkin(t, joints, binds)
			quatmat.ToPalette(dst, world, skin)
			want := slices.Clone(dst.Data)
			clear(joints)
			clear(binds.Data)
			quatmat.ToPalette(dst, world, skin)
			if !slices.Equal(dst.Data, want) {
				t.Fatalf("a skin shares its joints, or its binds of %v", args[2].shape)
			}
		}
	}
}

func TestEqualSkinsAreDeeplyEqual(t *testing.T) {
	binds := movedAlongX[float32](1, 2)
	rows := quatmat.MatsOf[float32](make([][12]float32, 2), quatmat.RowMajor3x4)
	quatmat.CopyMats(rows, binds)
	skin := newSkin(t, []int{1, 0}, binds)
	if !reflect.DeepEqual(skin, newSkin(t, []uint8{1, 0}, rows)) {
		t.Error("equal skins differ")
	}
	if !reflect.DeepEqual(quatmat.Skin[float32]{}, newSkin(t, []int{}, binds.Slice(0, 0))) {
		t.Error("a skin of no joints differs from the zero value")
	}
	if reflect.DeepEqual(skin, newSkin(t, []int{0, 1}, binds)) {
		t.Error("skins of other nodes are equal")
	}
	for i := range rows.Data {
		rows.Data[i]++
		if reflect.DeepEqual(skin, newSkin(t, []int{1, 0}, rows)) {
			t.Errorf("skins that differ in float %d of their binds are equal", i)
		}
		rows.Data[i]--
	}
}
