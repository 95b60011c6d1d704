package conformance

import (
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/plan"
)

func TestABadTreeIsAnError(t *testing.T) {
	for _, c := range []struct {
		parents []int64
		want    string
	}{
		{[]int64{0}, "node 0 is its own ancestor"},
		{[]int64{1, 0}, "node 0 is its own ancestor"},
		{[]int64{-1, 2, 3, 4, 3}, "node 3 is its own ancestor"}, // 1 and 2 only hang from the loop
		{[]int64{-1, 2}, "node 1 has parent 2, but the last node is 1"},
		{[]int64{-1, 1 << 32}, "node 1 has parent 4294967296"},
		{[]int64{math.MaxInt64}, "node 0 has parent 9223372036854775807"},
	} {
		tree, err := quatmat.NewTree(c.parents)
		if !strings.HasPrefix(fmt.Sprint(err), "quatmat: "+c.want) || tree.Len() != 0 {
			t.Errorf("%v: got %d nodes and %v, want %q", c.parents, tree.Len(), err, c.want)
		}
	}
}

// Climbing from each node for as many steps as there are nodes tells a loop.
func TestAnyParentsGiveATreeOrAnError(t *testing.T) {
	r, outcomes := sample.New(35, 0), map[bool]int{}
	for range 3000 {
		parents := make([]int, r.IntN(9))
		for i := range parents {
			parents[i] = r.IntN(len(parents)+3) - 3
		}
		sound := true
		for node := range parents {
			for steps := 0; node >= 0 && sound; steps++ {
				node, sound = parents[node], steps < len(parents)
			}
		}
		tree, err := quatmat.NewTree(parents)
		outcomes[sound]++
		if (err == nil) != sound {
			t.Fatalf("%v: got %v", parents, err)
		} else if sound {
			wantDepths(t, tree, parents)
		}
	}
	if outcomes[true] < 300 || outcomes[false] < 300 {
		t.Errorf("the draws are lopsided: %v", outcomes)
	}
}

// wantDepths moves each node by 1 from its parent.
func wantDepths[I ~int8 | ~int | ~int32](t *testing.T, tree quatmat.Tree, parents []I) {
	t.Helper()
	world := slices.Repeat([][12]float32{{1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0}}, len(parents))
	m := quatmat.MatsOf[float32](world, quatmat.RowMajor3x4)
	quatmat.LocalToWorld(m, m, tree)
	for node, parent := range parents {
		want := float32(1)
		if parent >= 0 {
			want += world[parent][3]
		}
		if world[node][3] != want {
			t.Fatalf("node %d of %d is at %v, want %v", node, len(parents), world[node][3], want)
		}
	}
}

func TestALongChainInReverse(t *testing.T) {
	parents := make([]int32, 1_000_000)
	if testing.Short() {
		parents = parents[:3*plan.Chunk]
	}
	for i := range parents {
		parents[i] = int32(i + 1)
	}
	parents[len(parents)-1] = -1
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10)) // recursion would outgrow this
	tree, err := quatmat.NewTree(parents)
	if err != nil {
		t.Fatal(err)
	}
	eachBackend(t, func(t *testing.T) { wantDepths(t, tree, parents) })

	parents[len(parents)-1] = 0
	if _, err := quatmat.NewTree(parents); err == nil {
		t.Error("a ring is a tree")
	}
}

func TestNarrowParentsServeManyNodes(t *testing.T) {
	type index int8
	parents := slices.Repeat([]index{127}, 300)
	parents[127] = math.MinInt8
	tree, err := quatmat.NewTree(parents)
	if err != nil || tree.Len() != 300 {
		t.Fatalf("got %d nodes and %v", tree.Len(), err)
	}
	given := slices.Clone(parents)
	clear(parents) // the tree has its own copy
	wantDepths(t, tree, given)
}

func TestUnsignedParents(t *testing.T) {
	t.Run("uint8", unsignedParents[uint8])
	t.Run("uint16", unsignedParents[uint16])
	t.Run("uint32", unsignedParents[uint32])
	t.Run("uint64", unsignedParents[uint64])
	t.Run("uint", unsignedParents[uint])
}

func unsignedParents[I quatmat.Index](t *testing.T) {
	parents, signed := make([]I, 200), make([]int, 200)
	for node := range parents {
		parents[node] = I(node - 1) // the first is all ones
		signed[node] = node - 1
	}
	tree, err := quatmat.NewTree(parents)
	if err != nil {
		t.Fatal(err)
	}
	wantDepths(t, tree, signed)

	parents[0]--
	_, err = quatmat.NewTree(parents)
	if want := fmt.Sprint("node 0 has parent ", parents[0], ","); !strings.Contains(fmt.Sprint(err), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

// All ones in a narrower type is a node like any other.
func TestOnlyAllOnesMarksARoot(t *testing.T) {
	t.Run("uint16", onlyAllOnesMarksARoot[uint16])
	t.Run("int16", onlyAllOnesMarksARoot[int16])
	t.Run("uint32", onlyAllOnesMarksARoot[uint32])
	t.Run("int32", onlyAllOnesMarksARoot[int32])
	t.Run("uint64", onlyAllOnesMarksARoot[uint64])
	t.Run("int64", onlyAllOnesMarksARoot[int64])
	t.Run("uint", onlyAllOnesMarksARoot[uint])
	t.Run("int", onlyAllOnesMarksARoot[int])
}

func onlyAllOnesMarksARoot[I quatmat.Index](t *testing.T) {
	for _, ones := range []uint64{1<<7 - 1, 1<<8 - 1, 1<<15 - 1, 1<<16 - 1, 1<<31 - 1, 1<<32 - 1} {
		parent := I(ones)
		if uint64(parent) != ones || parent == ^I(0) {
			continue
		}
		_, err := quatmat.NewTree([]I{^I(0), parent})
		if want := fmt.Sprint("node 1 has parent ", ones, ","); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if ones > math.MaxUint16 {
			continue
		}
		parents, signed := slices.Repeat([]I{^I(0)}, int(ones)+1), slices.Repeat([]int{-1}, int(ones)+1)
		parents[0], signed[0] = parent, int(ones)
		tree, err := quatmat.NewTree(parents)
		if err != nil {
			t.Fatal(err)
		}
		clear(parents) // the tree has its own copy
		wantDepths(t, tree, signed)
	}
}

// This caller was written when NewTree took only signed parents.
func signedTree[I ~int8 | ~int16 | ~int32 | ~int64 | ~int](parents []I) (quatmat.Tree, error) {
	return quatmat.NewTree[I](parents)
}

func TestMoreRootsThanAChunk(t *testing.T) {
	const roots = plan.Chunk + 100
	parents := slices.Repeat([]int{-1}, roots)
	parents = append(parents, 0, roots-1)
	tree, err := signedTree(parents)
	if err != nil {
		t.Fatal(err)
	}
	// The arrays go on past the tree, so that a stray write does no harm.
	input := repeated(rotations[float32](sample.New(44, 0)))
	args := arguments(mixNamed("RowMajor3x4 RowMajor3x4"), 3*roots, misaligned[float32](0, 0), input)
	before := snapshot(args...)
	localToWorld(args[0], args[1], parents)
	want := snapshot(args...)
	eachBackend(t, func(t *testing.T) {
		restore(before, args...)
		quatmat.LocalToWorld(args[0].packedMats().Slice(0, tree.Len()), args[1].packedMats().Slice(0, tree.Len()), tree)
		if text := differences(want, args...); text != "" {
			t.Error(text)
		}
	})
}

func TestATreeMustFitItsArrays(t *testing.T) {
	wantDepths(t, quatmat.Tree{}, []int{})
	input := rotations[float32](sample.New(36, 0))
	src := arguments(mixNamed("ColMajor4x4"), 5, misaligned[float32](0, 0), input)[0].packedMats()
	dst := quatmat.MakeMats[float32](5)
	for _, tree := range []quatmat.Tree{{}, forestOf(4).tree, forestOf(6).tree} {
		want := fmt.Sprint("LocalToWorld: dst has length 5, but tree has length ", tree.Len())
		wantPanic(t, func() { quatmat.LocalToWorld(dst, src, tree) }, want)
	}
	wantPanic(t, func() { quatmat.LocalToWorld(dst.Slice(0, 0), src.Slice(0, 0), forestOf(5).tree) },
		"LocalToWorld: dst has length 0, but tree has length 5")
	if dst.M00[0] != 0 {
		t.Error("it wrote before it panicked")
	}
}
