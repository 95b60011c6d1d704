package conformance

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/jobs"
)

var benchSizes = []int{8, 64, 512, 8192, 1 << 18, 1 << 23}

// benchMixes are planes, ColMajor4x4 with packed quaternions, and for the default
// conversions a layout that has no fused kernel, with and without gaps.
func (fn function) benchMixes() [][]shape {
	mixes := [][]shape{fn.mixes()[0], fn.packedMix()}
	switch fn.name {
	case "ToMats":
		staged := mixNamed("RowMajor3x3 WXYZ")
		mixes = append(mixes, staged, withGap(staged, 7))
	case "ToQuats":
		staged := mixNamed("WXYZ RowMajor3x3")
		mixes = append(mixes, staged, withGap(staged, 7))
	case "Compose":
		mixes = append(mixes, mixNamed("ColMajor4x4 Vecs Quats Vecs"))
	}
	return mixes
}

// BenchmarkBatch has names that benchstat can split, such as
// func=ToMats/type=float32/backend=avx2/layout=Mats,Quats/n=8192.
func BenchmarkBatch(b *testing.B) {
	for _, fn := range functions {
		b.Run("func="+fn.name, func(b *testing.B) {
			b.Run("type=float32", func(b *testing.B) { benchBatch[float32](b, fn) })
			b.Run("type=float64", func(b *testing.B) { benchBatch[float64](b, fn) })
		})
	}
}

func benchBatch[F float](b *testing.B, fn function) {
	for _, set := range backends {
		if !set.Supported() {
			continue
		}
		b.Run("backend="+set.String(), func(b *testing.B) {
			defer use(set)()
			for _, mix := range fn.benchMixes() {
				benchSizesOf(b, mix, func(args []*array[F]) call { return bind(fn, args...) })
			}
		})
	}
}

// benchSizesOf times a call at each size, on uniform rotations.
func benchSizesOf[F float](b *testing.B, mix []shape, bind func([]*array[F]) call) {
	b.Run("layout="+strings.ReplaceAll(strings.Trim(fmt.Sprint(mix), "[]"), " ", ","), func(b *testing.B) {
		for _, n := range benchSizes {
			prepare := sync.OnceValue(func() call { return bind(benchArguments[F](mix, n)) })
			b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
				run := prepare()
				b.ResetTimer()
				ns := jobs.Time(b.N, n, func() {
					if err := run(); err != nil {
						b.Fatal(err)
					}
				})[0].Median()
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(ns, "ns/element")
				b.ReportMetric(float64(floatsPerElement(mix)*sizeOf[F]())/ns, "GB/s")
			})
		}
	})
}

func floatsPerElement(mix []shape) (floats int) {
	for _, s := range mix {
		if s.one {
			continue
		}
		if s.packed() {
			floats += len(s.record)
		} else if !s.isAbsent() {
			floats += int(s.kind)
		}
	}
	return floats
}
