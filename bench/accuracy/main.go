// Command accuracy measures the error of every conversion method. It prints the
// tables of docs/accuracy.md and draws the plots. A seed gives the same figures on
// any number of cores.
//
//	go run -C bench ./accuracy -plots ../docs/img
//	go run -C bench ./accuracy -peaks
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"

	"github.com/quatmat/quatmat/bench/internal/figure"
)

func main() {
	log.SetFlags(0)
	s := study{out: os.Stdout, progress: os.Stderr}
	flag.IntVar(&s.n, "n", 1<<24, "rotations per round trip; the side studies use fewer")
	flag.Uint64Var(&s.seed, "seed", 1, "the random seed")
	flag.StringVar(&s.plots, "plots", "plots", "draw the plots in this `directory`")
	peaks := flag.Bool("peaks", false, "only search for the peak of each bound that a doc comment gives")
	flag.Parse()
	run := s.run
	if *peaks {
		run = s.peaks
	}
	if err := run(); err != nil {
		log.Fatal("accuracy: ", err)
	}
}

func (s study) run() error {
	if s.n < shardSize {
		return fmt.Errorf("-n is %d, want at least %d", s.n, shardSize)
	}
	if err := os.MkdirAll(s.plots, 0o755); err != nil {
		return err
	}
	parts := []func() error{
		s.roundTrips, s.repeatedTrips, s.lengthDrift, s.branches, s.noise, s.conditioning, s.bestFit,
		s.slerp, s.slerpLimits, s.inverse,
	}
	for _, part := range parts {
		if err := part(); err != nil {
			return err
		}
	}
	return nil
}

func (s study) print(title string, t figure.Table) error {
	_, err := fmt.Fprintf(s.out, "%s\n\n%v\n", title, t)
	return err
}

func (s study) draw(name string, panels ...*plot.Plot) error {
	return figure.Save(filepath.Join(s.plots, name), 2, panels...)
}
