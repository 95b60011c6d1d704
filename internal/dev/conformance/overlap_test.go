package conformance

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// Arguments are scattered over one small buffer, and marking each float that they
// use tells whether they overlap.
func TestOverlapIsExact(t *testing.T) {
	r := sample.New(8, 0)
	memory := make([]float32, 400)
	outcomes := map[bool]int{}
	for range newSweep().upTo(400) {
		fn := functions[r.IntN(len(functions))]
		mixes := fn.mixes()
		if fn.takesPoses() || fn.params[len(fn.params)-1].role&gathered != 0 {
			continue // TestPoseMisuse and TestPaletteMisuse have those
		}
		for range 50 {
			n, stride, reach := r.IntN(5), 16+r.IntN(30), 1+r.IntN(200)
			var args []*array[float32]
			uses, written := map[*float32]int{}, map[*float32]bool{}
			for i, s := range mixes[r.IntN(len(mixes))] {
				s = s.withGap([]int{0, stride - len(s.record), stride - len(s.record), r.IntN(30)}[r.IntN(4)])
				anywhere := func(floats int) (inner, outer []float32) { return memory[r.IntN(reach):][:floats], nil }
				a := newArray(s, n, anywhere)
				args = append(args, a)
				first := args[0]
				likeFirst := a.n == n && a.name == first.name && a.gap == first.gap
				if fn.params[i].role&mayBeDst != 0 && n > 0 && likeFirst &&
					slices.EqualFunc(a.slices, first.slices, func(x, y []float32) bool { return &x[0] == &y[0] }) {
					continue
				}
				for j := range min(n, a.n) {
					a.each(j, func(_ int, x *float32) {
						uses[x]++
						written[x] = written[x] || fn.params[i].written()
					})
				}
			}
			want := false
			for x, count := range uses {
				want = want || count > 1 && written[x]
			}
			got := panicOf(func() { _ = bind(fn, args...)() })
			if (got != "") != want || want && !strings.Contains(got, "overlaps") {
				t.Fatalf("%s%v, n = %d: overlap is %v, but the panic is %q", fn.name, shapesOf(args), n, want, got)
			}
			outcomes[want]++
		}
	}
	if draws := outcomes[true] + outcomes[false]; min(outcomes[true], outcomes[false]) <= draws/20 {
		t.Errorf("the draws are lopsided: %v", outcomes)
	}
}

func TestFieldsOfTheSameRecords(t *testing.T) {
	everywhere(t, fieldsOfTheSameRecords[float32], fieldsOfTheSameRecords[float64])
}

func fieldsOfTheSameRecords[F float](t *testing.T) {
	type node struct {
		t     scalar.Vec[F]
		r     scalar.Quat[F]
		s     scalar.Vec[F]
		world [16]F
	}
	nodes, r := make([]node, 700), sample.New(9, 0)
	for i := range nodes {
		nodes[i] = node{t: scalar.Vec[F]{X: F(i)}, r: sample.Uniform[F](r), s: scalar.Vec[F]{X: 1, Y: 2, Z: 3}}
	}
	data := quatmat.Floats[F](nodes)
	world := quatmat.PackedMats[F]{Data: data[10:], Layout: quatmat.ColMajor4x4, Stride: 26}
	quatmat.Compose(world, quatmat.PackedVecs[F]{Data: data, Stride: 26},
		quatmat.PackedQuats[F]{Data: data[3:], Order: quatmat.XYZW, Stride: 26},
		quatmat.PackedVecs[F]{Data: data[7:], Stride: 26})
	for i, n := range nodes {
		if world.At(i) != scalar.Compose(n.r, n.s) || n.world[12] != F(i) || n.t.X != F(i) || n.s.Z != 3 {
			t.Fatalf("node %d is %v", i, n)
		}
	}
}

func TestOneRecordWithAVastStride(t *testing.T) {
	data := []float32{0, 0, 0, 1, 0, 0, 0}
	q := quatmat.PackedQuats[float32]{Data: data, Order: quatmat.XYZW, Stride: math.MaxInt/2 + 1}
	quatmat.ToAxes(quatmat.PackedVecs[float32]{Data: data[4:], Stride: q.Stride}, q, quatmat.AxisY)
	if data[5] != 1 {
		t.Errorf("got %v", data)
	}
}

// At some depth the stack grows, and so moves, in the middle of the check.
func TestOverlapOnAMovingStack(t *testing.T) {
	var nested func(depth int) int
	nested = func(depth int) int {
		if depth > 0 {
			return nested(depth-1) + 1
		}
		var data [12]float32
		quatmat.ToAxes(quatmat.Vecs[float32]{X: data[0:1], Y: data[1:2], Z: data[5:6]},
			quatmat.PackedQuats[float32]{Data: data[4:8], Order: quatmat.XYZW}, quatmat.AxisX)
		return 0
	}
	for depth := range 2000 {
		result := make(chan string)
		go func() { result <- panicOf(func() { nested(depth) }) }()
		if got := <-result; !strings.Contains(got, "element 0 of dst.Z overlaps element 0 of src.Data") {
			t.Fatalf("at depth %d the panic is %q", depth, got)
		}
	}
}
