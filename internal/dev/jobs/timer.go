package jobs

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"
)

// slot is the least time for which an entrant runs at once.
const slot = time.Millisecond

// Samples holds an entrant's nanoseconds per element in each round.
type Samples []float64

// Time runs the entrants, which each handle n elements, for one slot each in every round, so that
// a slow spell of the machine hits them all.
func Time(rounds, n int, entrants ...func()) []Samples {
	all, order := make([]Samples, len(entrants)), rand.New(rand.NewPCG(1, 1))
	for round := range rounds {
		// What ran before leaves its mark on the caches and the clock rate, so the order varies
		// and each entrant warms up first. A very long call need do so only once.
		for _, i := range order.Perm(len(entrants)) {
			if round == 0 || all[i][0]*float64(n) < float64(10*slot) {
				nanoseconds(entrants[i])
			}
			all[i] = append(all[i], nanoseconds(entrants[i])/float64(n))
		}
	}
	return all
}

// nanoseconds returns the time of one call, over one slot.
func nanoseconds(f func()) float64 {
	start := time.Now()
	for calls := 0; ; {
		for range max(calls/2, 1) {
			f()
			calls++
		}
		if elapsed := time.Since(start); elapsed >= slot {
			return float64(elapsed) / float64(calls)
		}
	}
}

// Median is the typical sample.
func (s Samples) Median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

// Over is the median of each sample over the other's in the same round.
func (s Samples) Over(other Samples) float64 {
	ratios := make(Samples, len(s))
	for i := range s {
		ratios[i] = s[i] / other[i]
	}
	return ratios.Median()
}

// TypicalRound returns the two samples of the round with the median ratio. Unlike two medians, they
// agree with that ratio however busy the machine is.
func TypicalRound(a, b Samples) (ofA, ofB float64) {
	rounds := make([]int, len(a))
	for i := range rounds {
		rounds[i] = i
	}
	slices.SortFunc(rounds, func(i, j int) int { return cmp.Compare(a[i]/b[i], a[j]/b[j]) })
	typical := rounds[len(rounds)/2]
	return a[typical], b[typical]
}
