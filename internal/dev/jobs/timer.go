package jobs

import (
	"math/rand/v2"
	"slices"
	"time"
)

// turn is the least time for which an entrant runs at once.
const turn = time.Millisecond

// Turns holds an entrant's nanoseconds per element in each round.
type Turns []float64

// Time runs the entrants, which each handle n elements, in turns, so that a slow spell of the
// machine hits them all.
func Time(rounds, n int, entrants ...func()) []Turns {
	all, order := make([]Turns, len(entrants)), rand.New(rand.NewPCG(1, 1))
	for round := range rounds {
		// What ran before leaves its mark on the caches and the clock rate, so the order varies
		// and each entrant warms up first. A very long call need do so only once.
		for _, i := range order.Perm(len(entrants)) {
			if round == 0 || all[i][0]*float64(n) < float64(10*turn) {
				nanoseconds(entrants[i])
			}
			all[i] = append(all[i], nanoseconds(entrants[i])/float64(n))
		}
	}
	return all
}

// nanoseconds returns the time of one call, over one turn.
func nanoseconds(f func()) float64 {
	start := time.Now()
	for calls := 0; ; {
		for range max(calls/2, 1) {
			f()
			calls++
		}
		if elapsed := time.Since(start); elapsed >= turn {
			return float64(elapsed) / float64(calls)
		}
	}
}

// Median is the typical turn.
func (t Turns) Median() float64 {
	sorted := slices.Sorted(slices.Values(t))
	return (sorted[(len(t)-1)/2] + sorted[len(t)/2]) / 2
}

// Over is the median of each turn over the other's in the same round.
func (t Turns) Over(other Turns) float64 {
	ratios := make(Turns, len(t))
	for i := range t {
		ratios[i] = t[i] / other[i]
	}
	return ratios.Median()
}
