// Command estimate prices whole calls on arm64, with no arm64 CPU. It traces each race of package
// jobs under qemu, and has llvm-mca count the cycles of the library and of the Go loop. The models
// know of no cache miss, no wrong guess at a branch, and no load that waits for a store.
//
//	go run -C bench ./estimate [-only regexp] [-sizes 24,64,1024] [-float64] [-dump directory]
//
// With -check it estimates for this amd64 CPU instead, beside real timings of the same calls.
// It needs Debian's qemu-user and llvm-19.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/quatmat/quatmat/bench/internal/figure"
)

var (
	only    = flag.String("only", "", "take only the races whose names match this `regexp`")
	sizes   = flag.String("sizes", "24,64,1024", "the `lengths`, with commas between")
	wide    = flag.Bool("float64", false, "use float64")
	check   = flag.Bool("check", false, "compare estimates for this amd64 CPU with real timings")
	dump    = flag.String("dump", "", "write each trace to this `directory`")
	isGuest = flag.Bool("guest", false, "make the calls, for the command that traces this one")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("estimate: ", err)
	}
}

func run() error {
	if flag.NArg() > 0 {
		return fmt.Errorf("%q is no flag; to pick a race, use -only", flag.Arg(0))
	}
	races, err := pickRaces(*only, *sizes, *wide)
	switch {
	case err != nil:
		return err
	case *isGuest:
		makeCalls(races)
		return nil
	case *check:
		return printCheck(races)
	}
	return printEstimates(races)
}

// An estimate is that of one race.
type estimate struct {
	ours, loop             trace
	ourCycles, loopsCycles []float64 // on each model
}

func (e estimate) ratio(model int) float64 { return e.ourCycles[model] / e.loopsCycles[model] }

func estimateAll(races []race, on target) ([]estimate, error) {
	traces, err := on.traceRaces(races)
	if err != nil {
		return nil, err
	}
	cycles, err := on.priceAll(traces)
	if err != nil {
		return nil, err
	}
	var all []estimate
	for i, r := range races {
		e := estimate{traces[2*i], traces[2*i+1], cycles[2*i], cycles[2*i+1]}
		if err := dumpTraces(r, e); err != nil {
			return nil, err
		}
		all = append(all, e)
	}
	return all, nil
}

func dumpTraces(r race, e estimate) error {
	if *dump == "" {
		return nil
	}
	for who, t := range map[string]trace{"ours": e.ours, "loop": e.loop} {
		name := fmt.Sprintf("%s.%d.%s.s", strings.ReplaceAll(r.name, " ", "_"), r.n, who)
		if err := os.WriteFile(filepath.Join(*dump, name), []byte(t.annotated()), 0o644); err != nil {
			return err
		}
	}
	return nil
}

func printEstimates(races []race) error {
	all, err := estimateAll(races, arm64)
	if err != nil {
		return err
	}
	table := figure.Table{{"Estimates for arm64", "n", "Instructions: in kernels", "outside", "loop"}}
	for _, m := range arm64.models {
		table[0] = append(table[0], m.name+": cycles", "over the loop's")
	}
	for i, e := range all {
		inside := e.ours.inKernels()
		row := []string{races[i].name}
		for _, count := range []int{races[i].n, inside, len(e.ours) - inside, len(e.loop)} {
			row = append(row, fmt.Sprint(count))
		}
		for model, cycles := range e.ourCycles {
			row = append(row, fmt.Sprintf("%.0f", cycles), fmt.Sprintf("%.2f", e.ratio(model)))
		}
		table = append(table, row)
	}
	fmt.Print(table)
	return nil
}
