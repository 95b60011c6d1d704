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

// A race is a table of jobs, beside the loops that users would write.
type race struct {
	title string
	jobs  []job
	// characters is set where a job is whole characters, whose time is worth a figure of its own.
	characters bool
}

var races = slices.Concat(racesOf("float32", "", jobs.Float32), racesOf("float64", ", float64", jobs.Float64))

func racesOf[F float](floatType, suffix string, c jobs.Catalogue[F]) []race {
	return []race{
		{"Characters, " + floatType, racing(suffix, c.Characters), true},
		{"Skinning, " + floatType, racing(suffix, c.Skinning), false},
		{"Steps of a pose, " + floatType, racing(suffix, c.Poses), false},
		{"Points and products, " + floatType, racing(suffix, c.Products), false},
		{"Conversions, " + floatType, racing(suffix, c.Conversions), false},
	}
}

func racing[F float](suffix string, all []jobs.Job[F]) (list []job) {
	for _, j := range all {
		sizes := slices.DeleteFunc(slices.Clone(j.Sizes), func(n int) bool { return suffix != "" && n == huge })
		entries := func(n int, p peers) []entry { return raceEntries(j.Prepare(n), j.Name, n, p) }
		list = append(list, job{j.Name + suffix, sizes, entries})
	}
	return list
}

func raceJobs() (list []job) {
	for _, r := range races {
		list = append(list, r.jobs...)
	}
	return list
}

// peerRaces names the jobs that the peers run too: their symbols, and the bytes moved per element.
var peerRaces = map[string]struct {
	symbols []string
	bytes   int
}{
	jobs.Skeleton: {[]string{"compose_joints"}, 104},
	jobs.Points:   {[]string{"points", "points_as_columns"}, 24},
}

func raceEntries[F float](run jobs.Run[F], name string, n int, p peers) []entry {
	entries := []entry{
		{name: goLoop, run: run.Loop, wrong: run.Difference},
		on(isa.Generic, isa.Generic.String(), run.Library),
	}
	if name == jobs.Character { // the chart needs both forms from the same rounds
		structs := jobs.Float32.Named(jobs.StructsCharacter).Prepare(n)
		entries = append(entries, on(vectorSets()[0], asStructs, structs.Library))
	}
	narrow, isNarrow := any(run).(jobs.Run[float32])
	withPeers, ok := peerRaces[name]
	if !ok || !isNarrow {
		return append(entries, onEachSet("", run.Library)...)
	}
	entries = append(entries, ours(n, withPeers.bytes, run.Library)...)
	out := recordOutput(narrow.Dst, slices.Clone(narrow.Dst))
	for _, symbol := range withPeers.symbols {
		args := kernelArgs{dst: narrow.Dst, src: narrow.Src, t: narrow.Factors, n: n}
		entries = append(entries, p.entries(symbol, out, args)...)
	}
	return entries
}

// printRace has one figure in each cell for each vector back end. The loop's own time, and
// plain Go's ratio, are those at the job's typical size.
func (all results) printRace(w io.Writer, r race) {
	var sets []string
	for _, set := range vectorSets() {
		sets = append(sets, set.String())
	}
	sizes := r.jobs[0].sizes
	title := r.title + ": time over the loop's, " + strings.Join(sets, "/")
	if r.characters {
		title += " (ns per character)"
	}
	table := figure.Table{{title}}
	for _, n := range sizes {
		table[0] = append(table[0], sizeName(n))
	}
	table[0] = append(table[0], "Plain Go", "Loop's ns")
	for _, j := range r.jobs {
		row, typical := make([]string, 1+len(sizes)), j.typicalSize()
		row[0] = j.name
		if len(j.sizes) == 1 {
			row[0] += fmt.Sprint(", n = ", typical)
		}
		for i, n := range j.sizes {
			row[1+i] = all.cell(r, j.name, n, sets)
		}
		plain := all.ratio(j.name, typical, isa.Generic.String(), goLoop)
		row = append(row, number(plain), number(all.ns(j.name, typical, goLoop)*r.elementsPerUnit(typical)))
		if strings.Join(row[1:], "") != "" {
			table = append(table, row)
		}
	}
	fmt.Fprintf(w, "\n%v", table)
}

func (j job) typicalSize() int {
	if slices.Contains(j.sizes, cached) {
		return cached
	}
	return j.sizes[max(0, len(j.sizes)-2)]
}

// elementsPerUnit turns a time per element into one per character, where the race has those.
func (r race) elementsPerUnit(n int) float64 {
	switch {
	case !r.characters:
		return 1
	case slices.Contains(jobs.CharacterSizes, n):
		return float64(n)
	}
	return jobs.CrowdNodes
}

func (all results) cell(r race, job string, n int, sets []string) string {
	var parts []string
	for _, set := range sets {
		part := number(all.ratio(job, n, set, goLoop))
		if r.characters && part != "" {
			part += " (" + number(all.ns(job, n, set)*r.elementsPerUnit(n)) + ")"
		}
		parts = append(parts, part)
	}
	return strings.Trim(strings.Join(parts, "/"), "/")
}
