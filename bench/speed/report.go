package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/isa"
)

func libraryNames() (names []string) {
	for _, l := range libraries {
		names = append(names, l.name)
	}
	return names
}

func number(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case x < 9.995:
		return fmt.Sprintf("%.2f", x)
	case x < 99.95:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

func sizeName(n int) string {
	if name, ok := map[int]string{large: "2¹⁸", 1 << 21: "2²¹", huge: "2²²"}[n]; ok {
		return name
	}
	return fmt.Sprint(n)
}

func firstLine(name string, args ...string) string {
	out, err := exec.Command(name, args...).Output()
	if err != nil {
		return "unknown"
	}
	line, _, _ := strings.Cut(string(out), "\n")
	return line
}

func cpuName() string {
	switch runtime.GOOS {
	case "darwin":
		return firstLine("sysctl", "-n", "machdep.cpu.brand_string")
	case "windows":
		return os.Getenv("PROCESSOR_IDENTIFIER")
	}
	info, _ := os.ReadFile("/proc/cpuinfo") // elsewhere the CPU goes unnamed
	var parts []string
	for _, field := range []string{"model name", "cpu family", "model", "CPU implementer", "CPU part"} {
		if m := regexp.MustCompile(`(?m)^` + field + `\s*: (.*)$`).FindSubmatch(info); m != nil {
			parts = append(parts, field+" "+string(m[1]))
		}
	}
	return strings.Join(parts, ", ")
}

func printMachine(w io.Writer) {
	fmt.Fprintf(w, "CPU: %s; %d cores; ", cpuName(), runtime.NumCPU())
	fmt.Fprintf(w, "%s %s/%s\n", runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func printPeerVersions(w io.Writer, clang string) {
	fmt.Fprintf(w, "%s\n%s\n", firstLine("gcc", "--version"), firstLine(clang, "--version"))
	for _, l := range libraries {
		fmt.Fprintln(w, l.name, firstLine("dpkg-query", "-W", "-f=${Version}", l.pkg))
	}
}

func (all results) printTimes(w io.Writer) {
	var names []string
	for _, set := range vectorSets() {
		names = append(names, set.String())
	}
	for _, set := range vectorSets() {
		names = append(names, autoVectorised(set))
	}
	names = slices.Concat([]string{copied}, names, libraryNames(), []string{goLoop, gonum})
	table := figure.Table{append([]string{"ns per element", "n"}, names...)}
	for _, j := range allJobs {
		for _, n := range j.sizes {
			row := []string{j.name, sizeName(n)}
			for _, name := range names {
				row = append(row, number(all.ns(j.name, n, name)))
			}
			if n >= mainSizes[0] && row[2] != "" {
				table = append(table, row)
			}
		}
	}
	fmt.Fprintf(w, "\n%v", table)
}

func (all results) printSettings(w io.Writer) {
	table := figure.Table{append([]string{"Best setting at 4096"}, libraryNames()...)}
	for _, j := range allJobs {
		row := []string{j.name}
		for _, name := range libraryNames() {
			row = append(row, all[key{j.name, cached, name}].setting)
		}
		if row[1] != "" {
			table = append(table, row)
		}
	}
	fmt.Fprintf(w, "\n%v", table)
}

// printRatios prints the comparisons that the project holds itself to. Each cell
// has one figure for each job of its row.
func (all results) printRatios(w io.Writer) {
	table := figure.Table{{"Ratio", "n"}}
	for _, set := range vectorSets() {
		table[0] = append(table[0], set.String())
	}
	add := func(title string, jobs []string, sizes []int, ratio func(job string, n int, set isa.ISA) float64) {
		for _, n := range sizes {
			row := []string{title, sizeName(n)}
			for _, set := range vectorSets() {
				var cell []string
				for _, job := range jobs {
					if text := number(ratio(job, n, set)); text != "" {
						cell = append(cell, text)
					}
				}
				row = append(row, strings.Join(cell, " / "))
			}
			if row[2] != "" {
				table, title = append(table, row), ""
			}
		}
	}
	over := func(name string) func(string, int, isa.ISA) float64 {
		return func(job string, n int, set isa.ISA) float64 { return all.ratio(job, n, set.String(), name) }
	}
	overC := func(job string, n int, set isa.ISA) float64 { return over(autoVectorised(set))(job, n, set) }
	speedUp := func(names ...string) func(string, int, isa.ISA) float64 {
		return func(job string, n int, set isa.ISA) float64 { return 1 / all.ratio(job, n, set.String(), names...) }
	}
	planes, packed, inCache := []string{toPlanes, fromPlanes}, []string{toMat4, fromMat4}, []int{cached}

	add("Planes: time over copy's", planes, mainSizes, over(copied))
	add("Planes, float64: time over copy's", []string{toPlanes64, fromPlanes64}, mainSizes, over(copied))
	add("Planes: time over auto-vectorised C's", planes, mainSizes, overC)
	add("Planes: speed over the fastest library's", planes, inCache, speedUp(libraryNames()...))
	add("Packed 4x4: time over copy's", packed, mainSizes, over(copied))
	add("Packed 4x4: speed over the fastest library's", packed, inCache, speedUp(libraryNames()...))
	add("Packed 4x4: speed over the Go loop's", packed, inCache, speedUp(goLoop))
	add("Compose: speed over the fastest library's", []string{compose}, inCache, speedUp(libraryNames()...))
	add("ToQuatsNearest: speed over Eigen's", []string{nearest}, inCache, speedUp("Eigen"))
	const fromMake = "Planes from plain make: time over ours (ToMats, ToQuats, Compose)"
	add(fromMake, append(planes, composePlanes), mainSizes, func(job string, n int, set isa.ISA) float64 {
		return speedUp(plainMake+set.String())(job, n, set)
	})
	const inParallel = "Parallel: gain over that of concurrent copies"
	add(inParallel, planes, []int{huge}, func(job string, n int, set isa.ISA) float64 {
		if set != vectorSets()[0] {
			return math.NaN()
		}
		return over(parallel)(job, n, set) / all.ratio(job, n, copied, twoCopies)
	})
	fmt.Fprintf(w, "\n%v", table)
}
