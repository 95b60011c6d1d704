package quatmat_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/jobs"
)

// BenchmarkJobs times what engines do, in turns with the loop that they would write by
// hand. x-loop is our time over the loop's.
func BenchmarkJobs(b *testing.B) {
	defer func(set isa.ISA) { isa.Host.Set = set }(isa.Host.Set)
	b.Run("type=float32", benchJobs[float32])
	b.Run("type=float64", benchJobs[float64])
}

func benchJobs[F quatmat.Float](b *testing.B) {
	for _, job := range jobs.All[F]() {
		b.Run("job="+strings.ReplaceAll(job.Name, ",", ""), func(b *testing.B) {
			for _, n := range jobs.Sizes {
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

// race reports medians over rounds, since a shared machine's speed drifts.
func race[F quatmat.Float](b *testing.B, run jobs.Run[F], n int) {
	calls := max(1, 100_000/n)
	perRotation := func(f func()) float64 {
		start := time.Now()
		for range calls {
			f()
		}
		return float64(time.Since(start)) / float64(calls*n)
	}
	run.Loop() // the first touch of a page is slow
	b.ResetTimer()
	var ours, loops, ratios []float64
	for range b.N {
		library, loop := perRotation(run.Library), perRotation(run.Loop)
		ours, loops, ratios = append(ours, library), append(loops, loop), append(ratios, library/loop)
	}
	b.ReportMetric(0, "ns/op")
	for unit, values := range map[string][]float64{"ns/rotation": ours, "loop-ns/rotation": loops, "x-loop": ratios} {
		slices.Sort(values)
		b.ReportMetric(values[b.N/2], unit)
	}
}
