package main

import (
	"fmt"
	"math"
	"runtime"

	"github.com/quatmat/quatmat/internal/dev/jobs"
)

// An entry is one way to do a job. Entries that share a name differ in their
// setting, and the fastest counts.
type entry struct {
	name, setting string
	run           func()
	// wrong runs the entry afresh and returns its distance from quatmat's answer.
	wrong func() float64
}

type result struct {
	samples jobs.Samples
	setting string
}

type key struct {
	job  string
	n    int
	name string
}

type results map[key]result

// maxDifference is far above any peer's rounding and far below a wrong convention.
const maxDifference = 1e-4

// measure checks the entries' answers, then times them.
func (all results) measure(job string, n int, entries []entry, rounds int) error {
	var entrants []func()
	for _, e := range entries {
		if e.wrong != nil {
			if d := e.wrong(); !(d <= maxDifference) {
				return fmt.Errorf("%s, n = %d: %s (%s) is %g from quatmat's answer", job, n, e.name, e.setting, d)
			}
		}
		entrants = append(entrants, e.run)
	}
	runtime.GC()
	for i, samples := range jobs.Time(rounds, n, entrants...) {
		if k := (key{job, n, entries[i].name}); all[k].samples == nil || samples.Median() < all[k].samples.Median() {
			all[k] = result{samples, entries[i].setting}
		}
	}
	return nil
}

// fastest returns the samples of the fastest of the named entries, or nil if none ran.
func (all results) fastest(job string, n int, names ...string) (best jobs.Samples) {
	for _, name := range names {
		samples := all[key{job, n, name}].samples
		if samples != nil && (best == nil || samples.Median() < best.Median()) {
			best = samples
		}
	}
	return best
}

// ns is the median time of the fastest of the named entries, or NaN.
func (all results) ns(job string, n int, names ...string) float64 {
	if samples := all.fastest(job, n, names...); samples != nil {
		return samples.Median()
	}
	return math.NaN()
}

// ratio is one entry's time over that of the fastest of some others, or NaN.
func (all results) ratio(job string, n int, name string, others ...string) float64 {
	if a, b := all.fastest(job, n, name), all.fastest(job, n, others...); a != nil && b != nil {
		return a.Over(b)
	}
	return math.NaN()
}
