package main

import (
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

func TestStudyIsTheSameOnAnyNumberOfCores(t *testing.T) {
	var tables [2]strings.Builder
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for i, procs := range []int{1, 3} {
		runtime.GOMAXPROCS(procs)
		s := study{n: 9 * shardSize, seed: 1, plots: t.TempDir(), out: &tables[i], progress: io.Discard}
		if err := s.run(); err != nil {
			t.Fatal(err)
		}
		if plots, _ := filepath.Glob(filepath.Join(s.plots, "*.png")); len(plots) != 2 {
			t.Errorf("got plots %q, want two", plots)
		}
	}
	if a, b := tables[0].String(), tables[1].String(); a != b || strings.Count(a, "|\n|--") != 13 {
		t.Errorf("want the same thirteen tables twice, got\n%s\n%s", a, b)
	}
}

func TestTheSearchFindsWhatSamplingMisses(t *testing.T) {
	nearHalf := func(r *rand.Rand) float64 { return 1 / math.Hypot(r.Float64()-0.5, r.Float64()-0.5) }
	// As many plain draws would come within about 1/400.
	if peak := climb(nearHalf, 50_000, sample.New(1, 0)); peak < 1e4 {
		t.Errorf("the peak is %g", peak)
	}
}

func TestEveryPromiseHolds(t *testing.T) {
	s := study{n: 1 << 15, seed: 1, out: io.Discard, progress: io.Discard}
	if err := s.peaks(); err != nil {
		t.Error(err)
	}
}
