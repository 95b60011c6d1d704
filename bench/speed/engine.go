package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
)

// A race is a table of jobs on users' own structs, beside the loops that they would write.
type race struct {
	title string
	jobs  []job
}

var races = []race{
	{"Poses, float32", racing("", jobs.Float32.Poses)},
	{"Conversions, float32", racing("", jobs.Float32.Conversions)},
	{"Poses, float64", racing(", float64", jobs.Float64.Poses)},
	{"Conversions, float64", racing(", float64", jobs.Float64.Conversions)},
}

func racing[F float](suffix string, all []jobs.Job[F]) (list []job) {
	for _, j := range all {
		sizes := slices.DeleteFunc(slices.Clone(j.Sizes), func(n int) bool { return suffix != "" && n == huge })
		list = append(list, job{j.Name + suffix, sizes, func(n int, p peers) []entry { return raceEntries(j.Prepare(n), j.Name, n, p) }})
	}
	return list
}

func raceJobs() (list []job) {
	for _, r := range races {
		list = append(list, r.jobs...)
	}
	return list
}

func raceEntries[F float](run jobs.Run[F], name string, n int, p peers) []entry {
	entries := []entry{{name: goLoop, run: run.Loop, wrong: run.Difference}, on(isa.Generic, isa.Generic.String(), run.Library)}
	narrow, ok := any(run).(jobs.Run[float32])
	if !ok || name != jobs.Skeleton {
		return append(entries, onEachSet("", run.Library)...)
	}
	entries = append(entries, ours(n, 104, run.Library)...)
	out, args := recordOutput(narrow.Dst, slices.Clone(narrow.Dst)), kernelArgs{dst: narrow.Dst, src: narrow.Src, n: n}
	return append(entries, p.entries("compose_joints", out, args)...)
}

// printRace has one figure in each cell for each vector back end. The loop's own time, and
// plain Go's ratio, are those at the job's typical size.
func (all results) printRace(w io.Writer, r race) {
	var sets []string
	for _, set := range vectorSets() {
		sets = append(sets, set.String())
	}
	sizes := r.jobs[0].sizes
	table := figure.Table{{r.title + ": time over the loop's, " + strings.Join(sets, "/")}}
	for _, n := range sizes {
		table[0] = append(table[0], sizeName(n))
	}
	table[0] = append(table[0], "Plain Go", "Loop's ns")
	for _, j := range r.jobs {
		row, typical := make([]string, 1+len(sizes)), j.sizes[max(0, len(j.sizes)-2)]
		if row[0] = j.name; len(j.sizes) == 1 {
			row[0] += fmt.Sprint(", n = ", typical)
		} else if slices.Contains(j.sizes, cached) {
			typical = cached
		}
		for i, n := range j.sizes {
			var cell []string
			for _, set := range sets {
				cell = append(cell, number(all.ratio(j.name, n, set, goLoop)))
			}
			row[1+i] = strings.Trim(strings.Join(cell, "/"), "/")
		}
		if row = append(row, number(all.ratio(j.name, typical, isa.Generic.String(), goLoop)), number(all.ns(j.name, typical, goLoop))); strings.Join(row[1:], "") != "" {
			table = append(table, row)
		}
	}
	fmt.Fprintf(w, "\n%v", table)
}
