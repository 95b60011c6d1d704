package main

import (
	"slices"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/jobs"
)

// engineSizes add the length at which we overtake the loop.
var engineSizes = slices.Sorted(slices.Values(append([]int{16}, jobs.Sizes...)))

// engineJobs work on users' own structs, beside the loops that they would write.
var engineJobs = func() (list []job) {
	for _, j := range jobs.Float32.All() {
		list = append(list, job{j.Name, engineSizes, func(n int, p peers) []entry { return engineEntries(j, n, p) }})
	}
	return list
}()

func engineEntries(j jobs.Job[float32], n int, p peers) []entry {
	run := j.Prepare(n)
	entries := []entry{{name: goLoop, run: run.Loop, wrong: run.Difference}, on(isa.Generic, isa.Generic.String(), run.Library)}
	if j.Name != jobs.Skeleton {
		return append(entries, onEachSet("", run.Library)...)
	}
	entries = append(entries, ours(n, 104, run.Library)...)
	out, args := recordOutput(run.Dst, slices.Clone(run.Dst)), kernelArgs{dst: run.Dst, src: run.Src, n: n}
	return append(entries, p.entries("compose_joints", out, args)...)
}
