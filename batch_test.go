package quatmat_test

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/conformance"
	"github.com/quatmat/quatmat/internal/dev/fox"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
)

// These fuzz every kernel of every back end against package scalar. The other tests of
// the array functions are in internal/dev/conformance.

func FuzzFloat32(f *testing.F) { conformance.FuzzFloat32(f) }
func FuzzFloat64(f *testing.F) { conformance.FuzzFloat64(f) }

// BenchmarkJobs times what engines do, alternating with the loop that they would write by
// hand. x-loop is our time over the loop's.
func BenchmarkJobs(b *testing.B) {
	defer func(set isa.ISA) { isa.Host.Set = set }(isa.Host.Set)
	b.Run("type=float32", func(b *testing.B) { benchJobs(b, jobs.Float32) })
	b.Run("type=float64", func(b *testing.B) { benchJobs(b, jobs.Float64) })
}

func benchJobs[F quatmat.Float](b *testing.B, catalogue jobs.Catalogue[F]) {
	for _, job := range catalogue.All() {
		b.Run("job="+strings.ReplaceAll(job.Name, ",", ""), func(b *testing.B) {
			for _, n := range job.Sizes {
				prepare := sync.OnceValue(func() jobs.Run[F] { return job.Prepare(n) })
				b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
					for _, isa.Host.Set = range isa.Available() {
						b.Run("backend="+isa.Host.Set.String(), func(b *testing.B) { race(b, prepare(), n) })
					}
				})
			}
		})
	}
}

func race[F quatmat.Float](b *testing.B, run jobs.Run[F], n int) {
	b.ResetTimer()
	samples := jobs.Time(b.N, n, run.Library, run.Loop)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(samples[0].Median(), "ns/element")
	b.ReportMetric(samples[1].Median(), "loop-ns/element")
	b.ReportMetric(samples[0].Over(samples[1]), "x-loop")
}

// BenchmarkFox is BenchmarkJobs for the real Fox's vertices.
func BenchmarkFox(b *testing.B) {
	if os.Getenv("QUATMAT_DATA") == "" {
		b.Skip("QUATMAT_DATA is not set")
	}
	vertices, err := fox.Read[float32](os.Getenv("QUATMAT_DATA"))
	if err != nil {
		b.Fatal(err)
	}
	defer func(set isa.ISA) { isa.Host.Set = set }(isa.Host.Set)
	for _, isa.Host.Set = range isa.Available() {
		for _, normals := range []bool{false, true} {
			b.Run(fmt.Sprintf("backend=%v/normals=%v", isa.Host.Set, normals), func(b *testing.B) {
				race(b, jobs.Skinning(vertices, 1, normals), len(vertices))
			})
		}
	}
}

// BenchmarkNewMesh reports the time and the bytes for each vertex: all that were allocated, and those kept.
func BenchmarkNewMesh(b *testing.B) {
	for _, kind := range []string{"limbs", "scattered"} {
		for _, n := range []int{10_000, 100_000, 1_000_000, 10_000_000} {
			b.Run(fmt.Sprintf("mesh=%s/n=%d", kind, n), func(b *testing.B) {
				if kind == "limbs" {
					benchNewMesh(b, jobs.Limbs[float32](n))
				} else {
					benchNewMesh(b, jobs.Scattered[float32](n))
				}
			})
		}
	}
}

func benchNewMesh(b *testing.B, vertices []jobs.SkinnedVertex[float32]) {
	var before, after runtime.MemStats
	var mesh quatmat.Mesh[float32]
	runtime.GC()
	runtime.ReadMemStats(&before)
	b.ResetTimer()
	for range b.N {
		mesh = jobs.MeshOf(vertices, true)
	}
	b.StopTimer()
	runtime.GC()
	runtime.ReadMemStats(&after)
	n := float64(len(vertices))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/n, "ns/vertex")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N)/n, "allocated-B/vertex")
	b.ReportMetric(float64(after.HeapAlloc-before.HeapAlloc)/n, "kept-B/vertex")
	runtime.KeepAlive(vertices)
	runtime.KeepAlive(mesh)
}

// BenchmarkPaletteLayouts reports each pair of layouts over the faster of the two by itself.
func BenchmarkPaletteLayouts(b *testing.B) {
	const n = 64
	sizes := map[quatmat.Layout]int{
		quatmat.ColMajor4x4: 16, quatmat.RowMajor4x4: 16, quatmat.RowMajor3x4: 12, quatmat.Std140Mat3: 12,
	}
	skin := jobs.SkinOf(make([][16]float32, n))
	between := func(to, from quatmat.Layout) func() {
		dst := quatmat.PackedMats[float32]{Data: make([]float32, n*sizes[to]), Layout: to}
		world := quatmat.PackedMats[float32]{Data: make([]float32, n*sizes[from]), Layout: from}
		return func() { quatmat.ToPalette(dst, world, skin) }
	}
	for to := quatmat.ColMajor4x4; to <= quatmat.Std140Mat3; to++ {
		for from := quatmat.ColMajor4x4; from <= quatmat.Std140Mat3; from++ {
			b.Run(fmt.Sprintf("dst=%v/world=%v", to, from), func(b *testing.B) {
				samples := jobs.Time(b.N, n, between(to, from), between(to, to), between(from, from))
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(samples[0].Median(), "ns/element")
				b.ReportMetric(max(samples[0].Over(samples[1]), samples[0].Over(samples[2])), "x-one-layout")
			})
		}
	}
}

// BenchmarkRoot reports PoseToWorldAt over PoseToWorld.
func BenchmarkRoot(b *testing.B) {
	for _, n := range jobs.PoseSizes {
		at, plain := jobs.Float32.Named("PoseToWorldAt").Prepare(n), jobs.Float32.Named("PoseToWorld").Prepare(n)
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			samples := jobs.Time(b.N, n, at.Library, plain.Library)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(samples[0].Over(samples[1]), "x-PoseToWorld")
		})
	}
}

// BenchmarkScatteredPlanes reports ToMats on planes that lie in memory in another order, over the same
// call on planes that ascend.
func BenchmarkScatteredPlanes(b *testing.B) {
	const n, pitch = 28, 32
	convert := func(places ...int) func() {
		memory := make([]float32, len(places)*pitch)
		at := func(i int) []float32 { return memory[places[i]*pitch:][:n] }
		src := quatmat.Quats[float32]{X: at(9), Y: at(10), Z: at(11), W: at(12)}
		dst := quatmat.Mats[float32]{
			M00: at(0), M01: at(1), M02: at(2), M10: at(3), M11: at(4), M12: at(5), M20: at(6), M21: at(7), M22: at(8),
		}
		return func() { quatmat.ToMats(dst, src) }
	}
	samples := jobs.Time(b.N, n,
		convert(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), convert(0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 10, 9),
		convert(4, 1, 8, 3, 0, 7, 6, 2, 5, 9, 10, 11, 12), convert(12, 1, 8, 3, 10, 7, 6, 2, 5, 11, 4, 0, 9))
	b.ReportMetric(0, "ns/op")
	for i, shuffled := range []string{"src", "dst", "together"} {
		b.ReportMetric(samples[1+i].Over(samples[0]), "x-"+shuffled)
	}
}

// BenchmarkSlice reports a Slerp of two keys that are sliced out of a clip, over one of keys that
// are at hand.
func BenchmarkSlice(b *testing.B) {
	const n = 26
	clip := quatmat.QuatsOf[float32](slices.Repeat([][4]float32{{0, 0, 0, 1}}, 10*n), quatmat.XYZW)
	dst, from, to := clip.Slice(0, n), clip.Slice(n, 2*n), clip.Slice(2*n, 3*n)
	length := 0
	samples := jobs.Time(b.N, 1,
		func() { quatmat.Slerp(dst, clip.Slice(n, 2*n), clip.Slice(2*n, 3*n), 0.3) },
		func() { quatmat.Slerp(dst, from, to, 0.3) },
		func() { length = clip.Len() },
	)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(samples[0].Over(samples[1]), "x-at-hand")
	b.ReportMetric(samples[2].Median(), fmt.Sprintf("ns/Len-of-%d", length))
}
