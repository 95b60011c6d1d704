package conformance

import (
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/plan"
)

// atDepth calls f below that many small frames.
//
//go:noinline
func atDepth(depth int, f func() bool) bool {
	if depth == 0 {
		return f()
	}
	return atDepth(depth-1, f) && depth > 0
}

// At some depth the stack grows, and so moves, at each step of a call's way down. A pointer
// that the runtime does not know of then sends the results to the old stack.
func TestArraysOnAMovingStack(t *testing.T) {
	const long = plan.Chunk + 20
	ones := make([]float32, 3*long)
	for i := range ones {
		ones[i] = 1
	}
	calls := map[string]func() bool{
		"short": func() bool {
			var dst [3 * 20]float32
			src := quatmat.PackedVecs[float32]{Data: ones[:len(dst)]}
			quatmat.CopyVecs(quatmat.PackedVecs[float32]{Data: dst[:]}, src)
			return dst == [len(dst)]float32(ones)
		},
		"in chunks": func() bool {
			var dst [3 * long]float32
			quatmat.CopyVecs(quatmat.PackedVecs[float32]{Data: dst[:]}, quatmat.PackedVecs[float32]{Data: ones})
			return dst == [len(dst)]float32(ones)
		},
		"Unwrap": func() bool {
			var track [4 * 20]float32
			for i := range 20 {
				track[4*i] = float32(1 - i%2*2)
			}
			quatmat.Unwrap(quatmat.PackedQuats[float32]{Data: track[:], Order: quatmat.XYZW})
			return track[4] == 1 && track[4*19] == 1
		},
	}
	eachBackend(t, func(t *testing.T) {
		for name, call := range calls {
			for depth := range 1500 {
				right := make(chan bool)
				go func() { right <- atDepth(depth, call) }()
				if !<-right {
					t.Errorf("%s: wrong at depth %d", name, depth)
					break
				}
			}
		}
	})
}
