package conformance

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/plan"
)

func TestParallelCoversEachIndexOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, procs := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(procs)
		for _, n := range []int{0, 1, 1000, 2*plan.MinShare - 1, 2 * plan.MinShare, 16*plan.MinShare + 13, 1<<31 - 1} {
			var mu sync.Mutex
			var ranges [][2]int
			quatmat.Parallel(n, func(lo, hi int) {
				mu.Lock()
				defer mu.Unlock()
				ranges = append(ranges, [2]int{lo, hi})
			})
			slices.SortFunc(ranges, func(a, b [2]int) int { return a[0] - b[0] })
			next := 0
			for _, r := range ranges {
				if r[0] != next || r[1] <= r[0] {
					t.Fatalf("n = %d: got ranges %v", n, ranges)
				}
				next = r[1]
			}
			available := runtime.GOMAXPROCS(0)
			if next != n || len(ranges) > available || n > 16*plan.MinShare && len(ranges) != available {
				t.Fatalf("n = %d on %d threads: got ranges %v", n, available, ranges)
			}
		}
	}
}

func TestParallelKeepsSmallJobsOnTheCaller(t *testing.T) {
	var stack []byte
	quatmat.Parallel(2*plan.MinShare-1, func(lo, hi int) {
		stack = make([]byte, 1<<16)
		stack = stack[:runtime.Stack(stack, false)]
	})
	if !strings.Contains(string(stack), "testing.tRunner") {
		t.Errorf("f ran on another goroutine:\n%s", stack)
	}
}

func TestParallelPassesOnPanics(t *testing.T) {
	wantPanic(t, func() { quatmat.Parallel(-1, func(lo, hi int) {}) }, "Parallel: n is -1")

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	const n = 16 * plan.MinShare
	failure := errors.New("failure")
	for _, bad := range []int{0, n - 1} {
		var finished atomic.Int64
		failing := make(chan struct{})
		func() {
			defer func() {
				if got := recover(); got != failure || finished.Load() != n {
					t.Errorf("got panic %v after %d of %d elements", got, finished.Load(), n)
				}
			}()
			quatmat.Parallel(n, func(lo, hi int) {
				defer finished.Add(int64(hi - lo))
				if lo <= bad && bad < hi {
					close(failing)
					panic(failure)
				}
				<-failing
				for range 100 {
					runtime.Gosched()
				}
			})
		}()
	}
}

func TestParallelPassesOnGoexit(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	const n = 16 * plan.MinShare
	for _, c := range []struct{ exits, panics int }{{0, -1}, {n - 1, -1}, {0, n - 1}, {n - 1, n / 2}} {
		if runtime.GOMAXPROCS(0) == 1 && c.panics >= 0 { // as on WebAssembly, where there is one call
			continue
		}
		var finished atomic.Int64
		done := make(chan struct{})
		go func() {
			defer close(done)
			defer func() {
				if got := recover(); (got != nil) != (c.panics >= 0) || finished.Load() != n {
					t.Errorf("%+v: got panic %v after %d of %d elements", c, got, finished.Load(), n)
				}
			}()
			quatmat.Parallel(n, func(lo, hi int) {
				defer finished.Add(int64(hi - lo))
				if lo <= c.exits && c.exits < hi {
					runtime.Goexit()
				} else if lo <= c.panics && c.panics < hi {
					panic("failure")
				}
			})
			t.Errorf("%+v: Parallel returned", c)
		}()
		<-done
	}
}
