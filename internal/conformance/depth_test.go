package conformance

import (
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/jobs"
	"github.com/quatmat/quatmat/internal/layout"
)

// BenchmarkStackDepth times a streaming call at each depth of the stack within a page. A
// spill that straddled two pages would stall it, so worst/median must stay under 1.5.
func BenchmarkStackDepth(b *testing.B) {
	n := isa.Host.StreamingBytes / (16 * 4)
	for _, job := range [][2]string{{"Compose", "ColMajor4x4 XYZ+7 XYZW+6 XYZ+7"}, {"ToMatsPrecise", "RowMajor4x4 XYZW"}} {
		run := bind(functionNamed(job[0]), benchArguments[float32](mixNamed(job[1]), n)...)
		for _, set := range slices.DeleteFunc(isa.Available(), func(s isa.ISA) bool { return s == isa.Generic }) {
			b.Run("func="+job[0]+"/backend="+set.String(), func(b *testing.B) {
				defer use(set)()
				// Each depth is paired with the first, since the machine's speed drifts.
				over := func(depth, rounds int) float64 {
					turns := jobs.Time(rounds, n, func() { descend(depth, run) }, func() { descend(0, run) })
					return turns[0].Over(turns[1])
				}
				var ratios jobs.Turns
				for depth := range layout.PageBytes / 8 {
					ratio := over(depth, 1)
					if ratio > 1.2 { // one turn may have been disturbed
						ratio = over(depth, 9)
					}
					ratios = append(ratios, ratio)
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(slices.Max(ratios)/ratios.Median(), "worst/median")
			})
		}
	}
}

// descend has a frame of an odd number of words, so that successive depths reach every word
// of a page.
//
//go:noinline
func descend(depth int, run call) {
	if depth == 0 {
		_ = run()
	} else {
		descend(depth-1, run)
	}
}
