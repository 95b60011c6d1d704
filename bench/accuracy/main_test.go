package main

import (
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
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
