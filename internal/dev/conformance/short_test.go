package conformance

import (
	"iter"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

// A sweep thins out a long list of cases under -short, which is for emulators and
// instrumented builds. It draws at random, so that it cannot fall into step with a list.
type sweep func() (keep bool)

func newSweep() sweep {
	r := sample.New(99, 0)
	return func() bool { return !testing.Short() || r.IntN(6) == 0 }
}

// upTo yields the numbers from 0 to n−1.
func (keep sweep) upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if keep() && !yield(i) {
				return
			}
		}
	}
}

// over yields the mixes, and always the first.
func (keep sweep) over(mixes [][]shape) iter.Seq2[int, []shape] {
	return func(yield func(int, []shape) bool) {
		for i, mix := range mixes {
			if (i == 0 || keep()) && !yield(i, mix) {
				return
			}
		}
	}
}
