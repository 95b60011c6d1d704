package main

import (
	"fmt"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/quatmat/quatmat/internal/dev/jobs"
)

// A race is a job at one length.
type race struct {
	name    string
	n       int
	prepare func() (ours, loop func())
}

// beyondCache is the length from which a job is there to time memory, which the models lack.
const beyondCache = 50_000

func pickRaces(only, sizes string, wide bool) ([]race, error) {
	names, err := regexp.Compile(only)
	if err != nil {
		return nil, fmt.Errorf("-only: %w", err)
	}
	var lengths []int
	for size := range strings.SplitSeq(sizes, ",") {
		n, err := strconv.Atoi(size)
		if err != nil || n < 1 {
			return nil, fmt.Errorf("-sizes has %q, want lengths of 1 or more", size)
		}
		lengths = append(lengths, n)
	}
	races := racesOf(jobs.Float32, names, lengths)
	if wide {
		races = racesOf(jobs.Float64, names, lengths)
	}
	if len(races) == 0 {
		return nil, fmt.Errorf("no race matches %q", only)
	}
	return races, nil
}

func racesOf[F jobs.Float](catalogue jobs.Catalogue[F], names *regexp.Regexp, lengths []int) (races []race) {
	for _, job := range catalogue.All() {
		if !names.MatchString(job.Name) || job.Sizes[0] >= beyondCache {
			continue
		}
		for _, n := range lengths {
			races = append(races, race{job.Name, n, func() (ours, loop func()) {
				run := job.Prepare(n)
				return run.Library, run.Loop
			}})
		}
	}
	return races
}

// repeats is how often the guest makes each call. The first may grow the stack.
const repeats = 2

// makeCalls is all that the guest does.
func makeCalls(races []race) {
	runtime.LockOSThread()
	for _, r := range races {
		ours, loop := r.prepare()
		for _, call := range []func(){ours, loop} {
			for range repeats {
				runtime.Gosched()
				begin()
				call()
				end()
			}
		}
	}
}

// These mark a call in the trace.

//go:noinline
func begin() {}

//go:noinline
func end() {}
