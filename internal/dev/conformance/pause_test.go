package conformance

import (
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/quatmat/quatmat"
)

// BenchmarkStopTheWorld stops the world every millisecond during a long call, and
// reports the stops as fractions of the call. The generic back end, which the runtime
// can preempt anywhere, shows what the system adds. It needs 2 GB and two threads.
func BenchmarkStopTheWorld(b *testing.B) {
	const n = 1 << 25
	q, m := quatmat.MakeQuats[float32](n), quatmat.MakeMats[float32](n)
	quatmat.ToQuats(q, m) // the first touch of a page is slow
	quatmat.ToMats(m, q)
	for _, set := range backends {
		if !set.Supported() {
			continue
		}
		b.Run("backend="+set.String(), func(b *testing.B) {
			defer use(set)()
			var stops []time.Duration
			for range b.N {
				stops = append(stops, stopsDuring(func() { quatmat.ToMats(m, q) })...)
			}
			slices.Sort(stops)
			for name, percentile := range map[string]int{"median": 50, "p99": 99, "longest": 100} {
				stop := stops[(len(stops)-1)*percentile/100]
				b.ReportMetric(float64(stop.Microseconds()), name+"-µs")
				b.ReportMetric(float64(stop)*float64(b.N)/float64(b.Elapsed()), name+"/call")
			}
		})
	}
}

func stopsDuring(call func()) (stops []time.Duration) {
	var done atomic.Bool
	go func() {
		call()
		done.Store(true)
	}()
	var stats runtime.MemStats
	for len(stops) == 0 || !done.Load() {
		time.Sleep(time.Millisecond)
		start := time.Now()
		runtime.ReadMemStats(&stats)
		stops = append(stops, time.Since(start))
	}
	return stops
}
