package main

import (
	"math"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

type float = quatmat.Float

// aligned returns floats that start on a cache line, as the C++ types demand.
func aligned[F float](n int) []F {
	s := make([]F, n+16)
	return s[-uintptr(unsafe.Pointer(&s[0]))%64/unsafe.Sizeof(s[0]):][:n]
}

func randomQuats[F float](n int) quatmat.Quats[F] {
	q, r := quatmat.MakeQuats[F](n), sample.New(1, 0)
	for i := range n {
		q.Set(i, sample.Uniform[F](r))
	}
	return q
}

func randomMats[F float](n int) quatmat.Mats[F] {
	m := quatmat.MakeMats[F](n)
	quatmat.ToMats(m, randomQuats[F](n))
	return m
}

func randomVecs(n int, stream uint64) quatmat.Vecs[float32] {
	v, r := quatmat.MakeVecs[float32](n), sample.New(1, stream)
	for i := range n {
		v.Set(i, scalar.Vec[float32]{X: 0.5 + r.Float32(), Y: 0.5 + r.Float32(), Z: 0.5 + r.Float32()})
	}
	return v
}

// noisyMats are rotations stretched by up to 10% along random axes.
func noisyMats(n int) quatmat.Mats[float32] {
	m, r := quatmat.MakeMats[float32](n), sample.New(1, 0)
	for i := range n {
		m.Set(i, sample.Stretched[float32](r, scalar.Vec[float64]{X: 1, Y: 1 + r.Float64()/10, Z: 1 - r.Float64()/10}))
	}
	return m
}

func packQuats[F float](q quatmat.Quats[F]) quatmat.PackedQuats[F] {
	p := quatmat.PackedQuats[F]{Data: aligned[F](4 * q.Len()), Order: quatmat.XYZW}
	quatmat.CopyQuats(p, q)
	return p
}

func packMats[F float](m quatmat.Mats[F], l quatmat.Layout) quatmat.PackedMats[F] {
	size := map[quatmat.Layout]int{
		quatmat.ColMajor3x3: 9, quatmat.RowMajor3x3: 9, quatmat.ColMajor4x4: 16, quatmat.RowMajor4x4: 16,
	}[l]
	p := quatmat.PackedMats[F]{Data: aligned[F](size * m.Len()), Layout: l}
	quatmat.CopyMats(p, m)
	return p
}

func packVecs(v quatmat.Vecs[float32]) []float32 {
	p := quatmat.PackedVecs[float32]{Data: aligned[float32](3 * v.Len())}
	quatmat.CopyVecs(p, v)
	return p.Data
}

// pitch is the distance in floats between two planes of one allocation.
func pitch(first, second []float32) int {
	return int(uintptr(unsafe.Pointer(&second[0]))-uintptr(unsafe.Pointer(&first[0]))) / 4
}

// An output is where an entry writes, and how to compare that with our answer.
type output struct {
	erase    func()
	distance func() float64
}

func (o output) entry(name, setting string, run func()) entry {
	return entry{name, setting, run, func() float64 {
		o.erase()
		run()
		return o.distance()
	}}
}

// probes visits about a thousand elements, and the last.
func probes(n int, distance func(i int) float64) (worst float64) {
	for i := n - 1; i >= 0; i -= 1 + n/1000 {
		worst = max(worst, distance(i))
	}
	return worst
}

func quatOutput[F float, Q quatmat.QuatArray[F]](got Q, want quatmat.Quats[F]) output {
	return output{
		func() { probes(got.Len(), func(i int) float64 { got.Set(i, scalar.Quat[F]{}); return 0 }) },
		func() float64 {
			return probes(got.Len(), func(i int) float64 {
				q := got.At(i)
				length := math.Sqrt(float64(q.X*q.X + q.Y*q.Y + q.Z*q.Z + q.W*q.W))
				return scalar.AngleBetween(q, want.At(i)) + math.Abs(length-1)
			})
		},
	}
}

func matOutput[F float, M quatmat.MatArray[F]](got M, want quatmat.Mats[F]) output {
	return output{
		func() { probes(got.Len(), func(i int) float64 { got.Set(i, scalar.Mat[F]{}); return 0 }) },
		func() float64 {
			return probes(got.Len(), func(i int) float64 {
				a, b := sample.Elements(got.At(i)), sample.Elements(want.At(i))
				return largestDifference(a[:], b[:])
			})
		},
	}
}

// recordOutput compares whole 4x4 records, so the translation too.
func recordOutput(got, want []float32) output {
	return output{
		func() { clear(got) },
		func() float64 {
			return probes(len(got)/16, func(i int) float64 { return largestDifference(got[16*i:][:16], want[16*i:]) })
		},
	}
}

func largestDifference[F float](a, b []F) (worst float64) {
	for i := range a {
		worst = max(worst, math.Abs(float64(a[i]-b[i])))
	}
	return worst
}
