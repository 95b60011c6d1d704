package conformance

import (
	"runtime"
	"slices"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
)

const depths = layout.PageBytes / 8

// BenchmarkStackDepth times a streaming call at each depth of the stack within a page. A
// spill that straddled two pages would stall it, so worst/median must stay under 1.5.
func BenchmarkStackDepth(b *testing.B) {
	n, words := isa.Host.StreamingBytes/(16*4), map[uintptr]bool{}
	for depth := range 2 * depths {
		words[descend(2*depths-depth, func() error { return nil })] = true
	}
	if runtime.GOARCH == "amd64" && len(words) != depths {
		b.Fatalf("descend reaches %d of the %d words of a page", len(words), depths)
	}
	spilling := [][2]string{{"ComposeNormalized", "ColMajor4x4 XYZ+7 XYZW+6 XYZ+7"},
		{"ToMatsPrecise", "RowMajor4x4 XYZW"}}
	for _, job := range spilling {
		run := bind(functionNamed(job[0]), benchArguments[float32](mixNamed(job[1]), n)...)
		for _, set := range slices.DeleteFunc(isa.Available(), func(s isa.ISA) bool { return s == isa.Generic }) {
			b.Run("func="+job[0]+"/backend="+set.String(), func(b *testing.B) {
				defer use(set)()
				// Each depth is paired with the first, since the machine's speed drifts.
				over := func(depth, rounds int) float64 {
					samples := jobs.Time(rounds, n, func() { descend(depth, run) }, func() { descend(0, run) })
					return samples[0].Over(samples[1])
				}
				var ratios jobs.Samples
				for depth := range depths {
					ratio := over(depth, 1)
					if ratio > 1.2 { // one sample may have been disturbed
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

// descend has a frame of an odd number of words on amd64, so that successive depths reach
// every word of a page. It returns the word that the deepest frame reached.
//
//go:noinline
func descend(depth int, run call) (word uintptr) {
	var marker [1]uintptr
	if depth > 0 {
		return descend(depth-1, run)
	}
	_ = run()
	return uintptr(unsafe.Pointer(&marker)) % layout.PageBytes / 8
}
