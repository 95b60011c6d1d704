package quatmat_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/conformance"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
)

// These fuzz every kernel of every back end against package scalar. The other tests of
// the array functions are in internal/dev/conformance.

func FuzzFloat32(f *testing.F) { conformance.Fuzz[float32](f) }
func FuzzFloat64(f *testing.F) { conformance.Fuzz[float64](f) }

// BenchmarkJobs times what engines do, in turns with the loop that they would write by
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
	turns := jobs.Time(b.N, n, run.Library, run.Loop)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(turns[0].Median(), "ns/element")
	b.ReportMetric(turns[1].Median(), "loop-ns/element")
	b.ReportMetric(turns[0].Over(turns[1]), "x-loop")
}
