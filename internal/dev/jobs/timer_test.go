package jobs_test

import (
	"testing"

	"github.com/quatmat/quatmat/internal/dev/jobs"
)

func TestRatiosPairTheirSamples(t *testing.T) {
	a, b := jobs.Samples{1, 30, 8}, jobs.Samples{2, 10, 32}
	if a.Median() != 8 || (jobs.Samples{4, 1, 9, 2}).Median() != 3 || a.Over(b) != 0.5 {
		t.Errorf("the median is %v and the ratio %v, want 8 and 0.5", a.Median(), a.Over(b))
	}
}

func TestEveryEntrantRunsInEveryRound(t *testing.T) {
	var calls [2]int
	all := jobs.Time(3, 1, func() { calls[0]++ }, func() { calls[1]++ })
	for i, samples := range all {
		if len(all) != 2 || len(samples) != 3 || calls[i] < 3 || !(samples.Median() > 0) {
			t.Errorf("entrant %d: %d calls, and samples %v", i, calls[i], samples)
		}
	}
}

// The medians of these, 8 and 10, would belie the ratio.
func TestATypicalRoundAgreesWithTheRatio(t *testing.T) {
	if a, b := jobs.TypicalRound(jobs.Samples{1, 30, 8}, jobs.Samples{2, 10, 32}); a != 1 || b != 2 {
		t.Errorf("got %v and %v, want 1 and 2", a, b)
	}
}
