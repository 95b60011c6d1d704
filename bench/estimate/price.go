package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
)

// priceAll returns the cycles of each trace on each model.
func (t target) priceAll(traces []trace) ([][]float64, error) {
	cycles, errs := make([][]float64, len(traces)), make([]error, len(traces))
	cores := make(chan struct{}, runtime.NumCPU())
	var all sync.WaitGroup
	for i := range traces {
		cores <- struct{}{}
		all.Go(func() {
			defer func() { <-cores }()
			for _, m := range t.models {
				price, err := t.price(traces[i], m)
				cycles[i], errs[i] = append(cycles[i], price), cmp.Or(errs[i], err)
			}
		})
	}
	all.Wait()
	return cycles, cmp.Or(errs...)
}

// steadyInstructions is how many it takes for the filling of the pipeline not to count.
const steadyInstructions = 12_000

var totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)

// price is the cycles of one call among many in a row.
func (t target) price(call trace, on model) (float64, error) {
	var source strings.Builder
	source.WriteString("start:\n")
	for _, i := range call {
		source.WriteString(on.standIn(i.text) + "\n")
	}
	calls := 1 + steadyInstructions/len(call)
	report, err := mca(source.String(), "-mtriple="+t.triple, "-mcpu="+on.name, fmt.Sprint("-iterations=", calls),
		"-instruction-info=false", "-resource-pressure=false")
	if err != nil {
		return 0, err
	}
	match := totalCycles.FindStringSubmatch(report)
	if match == nil {
		return 0, errors.New("llvm-mca gave no total of cycles")
	}
	total, err := strconv.ParseFloat(match[1], 64)
	return max(total/float64(calls), float64(len(call))/on.width), err
}

var divisionOrRoot = regexp.MustCompile(`^f(?:div|sqrt) [sdv](\d+)\S*, [sdv](\d+)(?:.* [sdv](\d+))?`)

// standIn mends the Apple M1. LLVM 19 gives it the A7's model, where a division or root takes 17
// cycles for one float and 2 for four. The stand-in takes 10 for both, and is pipelined.
func (m model) standIn(text string) string {
	if m.name != "apple-m1" {
		return text
	}
	r := divisionOrRoot.FindStringSubmatch(text)
	if r == nil {
		return text
	}
	return fmt.Sprintf("frsqrts v%s.4s, v%s.4s, v%s.4s", r[1], r[2], cmp.Or(r[3], r[2]))
}

// mca keeps its reports, since most traces stay the same from one run to the next.
func mca(source string, args ...string) (report string, err error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	key := sha256.Sum256(fmt.Append(nil, args, source))
	kept := filepath.Join(cache, "quatmat-estimate", fmt.Sprintf("%x", key))
	if known, err := os.ReadFile(kept); err == nil && totalCycles.Match(known) {
		return string(known), nil
	}
	command := exec.Command(llvmMCA, args...)
	command.Stdin = strings.NewReader(source)
	report, err = output(command)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(filepath.Dir(kept), 0o755); err != nil {
		return "", err
	}
	return report, os.WriteFile(kept, []byte(report), 0o644)
}
