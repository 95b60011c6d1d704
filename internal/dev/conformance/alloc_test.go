package conformance

import (
	"runtime"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/plan"
	"github.com/quatmat/quatmat/scalar"
)

func TestNoAllocation(t *testing.T) { everywhere(t, noAllocation[float32], noAllocation[float64]) }

func noAllocation[F float](t *testing.T) {
	input := repeated(rotations[F](sample.New(13, 0)))
	goroutines := runtime.NumGoroutine()
	some := newSweep()
	for _, fn := range functions {
		try := func(mix []shape, n int) {
			run := bind(fn, arguments(mix, n, misaligned[F](0, 1), input)...)
			var err error
			allocs := testing.AllocsPerRun(3, func() { err = run() })
			started := runtime.NumGoroutine() - goroutines
			if allocs != 0 || err != nil || started > 0 {
				t.Fatalf("%s%v, n = %d: %v allocations, %d more goroutines, error %v",
					fn.name, mix, n, allocs, started, err)
			}
		}
		for i, mix := range some.over(fn.mixes()) {
			try(withGap(mix, i%2), 20)
		}
		for _, mix := range fn.mainMixes()[:2] {
			try(mix, 3)
			try(mix, plan.Chunk+100)
		}
	}
}

// If an argument escaped, these arrays would be allocated on the heap.
func TestArgumentsDoNotEscape(t *testing.T) {
	pose := quatmat.MakePose[float32](20)
	allocs := testing.AllocsPerRun(3, func() {
		var rotations [20]scalar.Quat[float32]
		var palette [20][16]float32
		var planes [7][20]float32
		q := quatmat.PackedQuats[float32]{Data: quatmat.Floats[float32](rotations[:]), Order: quatmat.XYZW}
		m := quatmat.PackedMats[float32]{Data: quatmat.Floats[float32](palette[:]), Layout: quatmat.ColMajor4x4}
		r := quatmat.Quats[float32]{X: planes[0][:], Y: planes[1][:], Z: planes[2][:], W: planes[3][:]}
		v := quatmat.Vecs[float32]{X: planes[4][:], Y: planes[5][:], Z: planes[6][:]}
		for i := range q.Len() {
			q.Set(i, scalar.Quat[float32]{W: 1})
			r.Slice(i, i+1).Set(0, q.Slice(i, i+1).At(0))
		}
		quatmat.Decompose(v, r, quatmat.Vecs[float32]{}, m)
		quatmat.Compose(m, v, q, quatmat.PackedVecs[float32]{})
		quatmat.ToQuats(r, m)
		quatmat.ToAxes(v, r, quatmat.AxisZ)
		quatmat.AlignTo(q, r)
		quatmat.Unwrap(q)
		quatmat.Canonicalize(r)
		var weights [20]float32
		quatmat.Slerp(q, q, r, 0.5)
		quatmat.SlerpEach(r, r, q, weights[:])
		one := [9]float32{0: 1, 4: 1, 8: 1}
		quatmat.MulAffine(m, m, quatmat.PackedMats[float32]{Data: one[:], Layout: quatmat.RowMajor3x3})
		quatmat.InvertAffine(m, m)
		quatmat.MulQuats(q, q, r.Slice(0, 1))
		quatmat.Normalize(q, q)
		quatmat.Lerp(v, v, v, 0.7)
		quatmat.LerpEach(v, v, v, weights[:])
		quatmat.TransformPoints(v, quatmat.PackedMats[float32]{Data: one[:], Layout: quatmat.RowMajor3x3}, v)
		var world [20][12]float32
		quatmat.BlendEach(pose, pose, pose, weights[:])
		rows := quatmat.MatsOf[float32](world[:], quatmat.RowMajor3x4)
		quatmat.PoseToWorld(rows, pose, forestOf(20).tree)
		quatmat.PoseToWorldAt(rows, pose, forestOf(20).tree, m.Slice(0, 1))
		quatmat.AddPose(pose, pose, pose, 0)
		var skinning [20][16]float32
		quatmat.ToPalette(quatmat.MatsOf[float32](skinning[:], quatmat.ColMajor4x4), m, rigOf[float32](20).skin)
		var moved [2][20][3]float32
		positions, normals := quatmat.VecsOf[float32](moved[0][:]), quatmat.VecsOf[float32](moved[1][:])
		quatmat.SkinVertices(positions, normals, m, meshOf[float32](20))
		quatmat.LocalToWorld(m, m, forestOf(20).tree)
		quatmat.DecomposeUnsheared(quatmat.Vecs[float32]{}, q, quatmat.Vecs[float32]{}, m)
		if quatmat.CheckQuats(r, 0) != nil || quatmat.CheckMats(m, 0) != nil || v.At(19).Z != 1 {
			t.Error("the identity did not survive")
		}
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
