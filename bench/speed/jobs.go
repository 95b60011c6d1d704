package main

import (
	"slices"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/scalar"
)

const (
	toPlanes      = "ToMats, planes"
	fromPlanes    = "ToQuats, planes"
	toMat4        = "ToMats, packed 4x4"
	fromMat4      = "ToQuats, packed 4x4"
	compose       = "Compose, planes to 4x4"
	composePlanes = "Compose, planes"
	nearest       = "ToQuatsNearest, planes"
	toPlanes64    = "ToMats, planes, float64"
	fromPlanes64  = "ToQuats, planes, float64"

	copied    = "copy"
	goLoop    = "Go loop"
	gonum     = "gonum"
	plainMake = "plain make, "
	twoCopies = "concurrent copies"
	asStructs = "joint structs"
	parallel  = "Parallel"

	cached, large, huge = 4096, 1 << 18, 1 << 22
)

var mainSizes = []int{cached, large, huge}

type job struct {
	name    string
	sizes   []int
	entries func(n int, peers peers) []entry
}

var arrayJobs = []job{
	{toPlanes, mainSizes, toPlanesEntries},
	{fromPlanes, mainSizes, fromPlanesEntries},
	{toMat4, mainSizes, toMat4Entries},
	{fromMat4, mainSizes, fromMat4Entries},
	{compose, mainSizes, composeEntries},
	{composePlanes, mainSizes, composePlanesEntries},
	{nearest, []int{cached}, nearestEntries},
	{toPlanes64, mainSizes, toPlanes64Entries},
	{fromPlanes64, mainSizes, fromPlanes64Entries},
}

var allJobs = slices.Concat(raceJobs(), arrayJobs, []job{{everyFunction, []int{cached}, everyFunctionEntries}})

func vectorSets() []isa.ISA {
	return slices.DeleteFunc(isa.Available(), func(s isa.ISA) bool { return s == isa.Generic })
}

func on(set isa.ISA, name string, run func()) entry {
	return entry{name: name, run: func() { isa.Host.Set = set; run() }}
}

// onEachSet names each entry after its vector back end, with a prefix.
func onEachSet(prefix string, run func()) (entries []entry) {
	for _, set := range vectorSets() {
		entries = append(entries, on(set, prefix+set.String(), run))
	}
	return entries
}

// ours runs a call once for its answer, and returns it on each vector back end
// beside a copy that moves as many bytes, half of them read and half written.
func ours(n, bytesPerRotation int, run func()) (entries []entry) {
	run()
	entries = onEachSet("", run)
	dst, src := aligned[float32](n*bytesPerRotation/8), aligned[float32](n*bytesPerRotation/8)
	for i := range src {
		src[i] = 1 // untouched pages would all be one page of zeros
	}
	// The runtime picks its method by size and address order, and not always well.
	for _, c := range []func(lo, hi int){
		func(lo, hi int) { copy(dst[lo:hi], src[lo:hi]) },
		func(lo, hi int) { copy(src[lo:hi], dst[lo:hi]) },
		func(lo, hi int) {
			for ; lo < hi; lo += 1 << 16 {
				copy(dst[lo:hi], src[lo:min(hi, lo+1<<16)])
			}
		},
	} {
		entries = append(entries, entry{name: copied, run: func() { c(0, len(src)) }})
		if n == huge {
			entries = append(entries, entry{name: twoCopies, run: func() { quatmat.Parallel(len(src), c) }})
		}
	}
	return entries
}

type peers []*build

// entries returns every build that has the symbol. Timing a peer on a few
// rotations would time cgo.
func (p peers) entries(symbol string, out output, args kernelArgs) (entries []entry) {
	for _, b := range p {
		if k := b.kernel(symbol); k != nil && args.n >= mainSizes[0] {
			entries = append(entries, out.entry(b.peer, b.setting, func() { k(&args) }))
		}
	}
	return entries
}

// plainPlanes returns planes that come from make, one by one.
func plainPlanes(q quatmat.Quats[float32], m quatmat.Mats[float32]) (quatmat.Quats[float32], quatmat.Mats[float32]) {
	planes := []*[]float32{
		&q.X, &q.Y, &q.Z, &q.W, &m.M00, &m.M01, &m.M02, &m.M10, &m.M11, &m.M12, &m.M20, &m.M21, &m.M22,
	}
	for _, p := range planes {
		*p = append(make([]float32, 0, len(*p)), *p...)
	}
	return q, m
}

func toPlanesEntries(n int, p peers) []entry {
	q, m, want := randomQuats[float32](n), quatmat.MakeMats[float32](n), randomMats[float32](n)
	pq, pm := packQuats(q), packMats(m, quatmat.ColMajor3x3)
	plainQ, plainM := plainPlanes(q, m)
	quats, best := structs[scalar.Quat[float32]](pq.Data), vectorSets()[0]
	return slices.Concat(
		ours(n, 52, func() { quatmat.ToMats(m, q) }),
		onEachSet(plainMake, func() { quatmat.ToMats(plainM, plainQ) }),
		p.entries("to_mat3", matOutput(pm, want), kernelArgs{dst: pm.Data, src: pq.Data, n: n}),
		p.entries("to_planes", matOutput(m, want),
			kernelArgs{dst: m.M00, src: q.X, n: n, dstPitch: pitch(m.M00, m.M01), srcPitch: pitch(q.X, q.Y)}),
		[]entry{
			matOutput(pm, want).entry(goLoop, "", func() { structsToMat3(structs[[9]float32](pm.Data), quats) }),
			on(best, parallel, func() {
				quatmat.Parallel(n, func(lo, hi int) { quatmat.ToMats(m.Slice(lo, hi), q.Slice(lo, hi)) })
			}),
		})
}

func fromPlanesEntries(n int, p peers) []entry {
	q, m, want := quatmat.MakeQuats[float32](n), randomMats[float32](n), randomQuats[float32](n)
	pq, pm := packQuats(q), packMats(m, quatmat.ColMajor3x3)
	plainQ, plainM := plainPlanes(q, m)
	best := vectorSets()[0]
	return slices.Concat(
		ours(n, 52, func() { quatmat.ToQuats(q, m) }),
		onEachSet(plainMake, func() { quatmat.ToQuats(plainQ, plainM) }),
		p.entries("from_mat3", quatOutput(pq, want), kernelArgs{dst: pq.Data, src: pm.Data, n: n}),
		p.entries("from_planes", quatOutput(q, want),
			kernelArgs{dst: q.X, src: m.M00, n: n, dstPitch: pitch(q.X, q.Y), srcPitch: pitch(m.M00, m.M01)}),
		[]entry{
			quatOutput(pq, want).entry(goLoop, "", rowsToQuats[[9]float32](pq.Data, packMats(m, quatmat.RowMajor3x3))),
			on(best, parallel, func() {
				quatmat.Parallel(n, func(lo, hi int) { quatmat.ToQuats(q.Slice(lo, hi), m.Slice(lo, hi)) })
			}),
		})
}

func toMat4Entries(n int, p peers) []entry {
	q, want := packQuats(randomQuats[float32](n)), packMats(randomMats[float32](n), quatmat.ColMajor4x4)
	m := quatmat.PackedMats[float32]{Data: aligned[float32](16 * n), Layout: want.Layout}
	out := recordOutput(m.Data, want.Data)
	byRows := recordOutput(m.Data, packMats(randomMats[float32](n), quatmat.RowMajor4x4).Data)
	return slices.Concat(
		ours(n, 80, func() { quatmat.ToMats(m, q) }),
		p.entries("to_mat4", out, kernelArgs{dst: m.Data, src: q.Data, n: n}),
		[]entry{byRows.entry(goLoop, "", func() {
			jobs.ToRowMajor4x4(structs[[16]float32](m.Data), structs[[4]float32](q.Data))
		})})
}

func fromMat4Entries(n int, p peers) []entry {
	want, m := randomQuats[float32](n), packMats(randomMats[float32](n), quatmat.ColMajor4x4)
	q := packQuats(want)
	out := quatOutput(q, want)
	return slices.Concat(
		ours(n, 80, func() { quatmat.ToQuats(q, m) }),
		p.entries("from_mat4", out, kernelArgs{dst: q.Data, src: m.Data, n: n}),
		[]entry{out.entry(goLoop, "",
			rowsToQuats[[16]float32](q.Data, packMats(randomMats[float32](n), quatmat.RowMajor4x4)))})
}

func composeEntries(n int, p peers) []entry {
	t, r, s := randomVecs(n, 1), randomQuats[float32](n), randomVecs(n, 2)
	m := quatmat.PackedMats[float32]{Data: aligned[float32](16 * n), Layout: quatmat.ColMajor4x4}
	entries := ours(n, 104, func() { quatmat.Compose(m, t, r, s) })
	out := recordOutput(m.Data, slices.Clone(m.Data))
	return slices.Concat(entries,
		p.entries("compose", out,
			kernelArgs{dst: m.Data, src: packQuats(r).Data, t: packVecs(t), s: packVecs(s), n: n}),
		p.entries("compose_planes", out,
			kernelArgs{dst: m.Data, src: r.X, t: t.X, s: s.X, n: n, srcPitch: pitch(r.X, r.Y)}))
}

func composePlanesEntries(n int, _ peers) []entry {
	r, s, m := randomQuats[float32](n), randomVecs(n, 2), quatmat.MakeMats[float32](n)
	plainR, plainM := plainPlanes(r, m)
	plainS := quatmat.Vecs[float32]{X: slices.Clone(s.X), Y: slices.Clone(s.Y), Z: slices.Clone(s.Z)}
	none := quatmat.Vecs[float32]{}
	plain := onEachSet(plainMake, func() { quatmat.Compose(plainM, none, plainR, plainS) })
	return append(ours(n, 64, func() { quatmat.Compose(m, none, r, s) }), plain...)
}

func nearestEntries(n int, p peers) []entry {
	q, m := quatmat.MakeQuats[float32](n), noisyMats(n)
	pq := packQuats(q)
	entries := ours(n, 52, func() { quatmat.ToQuatsNearest(q, m) })
	for _, method := range []string{"nearest_by_svd", "nearest_by_compute_direct"} {
		args := kernelArgs{dst: pq.Data, src: packMats(m, quatmat.ColMajor3x3).Data, n: n}
		for _, e := range p.entries(method, quatOutput(pq, q), args) {
			e.setting += ", " + method
			entries = append(entries, e)
		}
	}
	return entries
}

func toPlanes64Entries(n int, _ peers) []entry {
	q, m := randomQuats[float64](n), quatmat.MakeMats[float64](n)
	pm := packMats(m, quatmat.ColMajor3x3)
	dst, src := structs[[9]float64](pm.Data), structs[scalar.Quat[float64]](packQuats(q).Data)
	return append(ours(n, 104, func() { quatmat.ToMats(m, q) }),
		matOutput(pm, m).entry(goLoop, "", func() { structsToMat3(dst, src) }),
		matOutput(pm, m).entry(gonum, "", func() { gonumToMat3(dst, src) }))
}

func fromPlanes64Entries(n int, _ peers) []entry {
	q, m := quatmat.MakeQuats[float64](n), randomMats[float64](n)
	pq, pm := packQuats(q), packMats(m, quatmat.RowMajor3x3)
	return append(ours(n, 104, func() { quatmat.ToQuats(q, m) }),
		quatOutput(pq, q).entry(goLoop, "", rowsToQuats[[9]float64](pq.Data, pm)))
}
