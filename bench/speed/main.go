// Command speed times quatmat beside a memory copy, plain Go, gonum, Eigen, GLM,
// cglm and its own formulas in C. It prints the tables of docs/performance.md, and
// draws the chart if asked to.
//
//	go run -C bench ./speed -chart ../docs/img/speed.png
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"strings"
)

var (
	chart     = flag.String("chart", "", "draw the chart to this `file`")
	clang     = flag.String("clang", "clang-19", "the clang `command`")
	only      = flag.String("only", "", "run only the jobs that match this `regexp`, such as \"planes n=4096\"")
	rounds    = flag.Int("rounds", 31, "samples per entry; fewer at the largest size, and more for a character")
	withPeers = flag.Bool("peers", true, "build and time the C and C++ peers")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("speed: ", err)
	}
}

func run() error {
	filter, err := regexp.Compile(*only)
	switch {
	case err != nil:
		return err
	case *rounds < 1:
		return errors.New("-rounds must be 1 or more")
	case len(vectorSets()) == 0:
		return errors.New("this CPU or build has no SIMD back end")
	}
	var builds peers
	if *withPeers {
		log.Print("building the peers")
		builds, err = buildPeers(*clang)
		if err != nil {
			return err
		}
	}

	all := results{}
	for _, j := range allJobs {
		for _, n := range j.sizes {
			name, samples := fmt.Sprintf("%s n=%d", j.name, n), *rounds
			if !filter.MatchString(name) {
				continue
			}
			switch {
			case n == huge:
				samples = (samples + 2) / 3
			case strings.Contains(j.name, "nlerp"): // the headline figures should outlast a slow spell
				samples *= 10
			}
			log.Print(name)
			if err := all.measure(j.name, n, j.entries(n, builds), samples); err != nil {
				return err
			}
		}
	}
	if len(all) == 0 {
		return fmt.Errorf("no job matches %q", *only)
	}

	printMachine(os.Stdout)
	if *withPeers {
		printPeerVersions(os.Stdout, *clang)
	}
	for _, r := range races {
		all.printRace(os.Stdout, r)
	}
	all.printTimes(os.Stdout)
	all.printRatios(os.Stdout)
	all.printCosts(os.Stdout)
	if *withPeers {
		all.printSettings(os.Stdout)
		fmt.Printf("\n%v", builds.roundTripErrors())
	}
	if *chart == "" {
		return nil
	}
	return all.drawChart(*chart)
}
