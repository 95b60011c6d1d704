package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

// A peak of rounding errors is too rare for plain sampling. So this search takes the worst of many
// draws, and goes on among their neighbours.

// A tape is the random numbers of one draw. A nudge to their low bits changes the input a little.
type tape struct {
	numbers []uint64
	next    int
	fresh   *rand.Rand
}

func (t *tape) Uint64() uint64 {
	if t.next == len(t.numbers) {
		t.numbers = append(t.numbers, t.fresh.Uint64())
	}
	t.next++
	return t.numbers[t.next-1]
}

// A trial is a tape, and the error that it gave.
type trial struct {
	numbers []uint64
	err     float64
}

func try(draw func(*rand.Rand) float64, numbers []uint64, fresh *rand.Rand) trial {
	t := &tape{numbers: numbers, fresh: fresh}
	err := draw(rand.New(t))
	if math.IsNaN(err) {
		err = math.Inf(1)
	}
	return trial{t.numbers[:t.next], err}
}

func nudged(numbers []uint64, r *rand.Rand) []uint64 {
	numbers = slices.Clone(numbers)
	for range 1 + r.IntN(3) {
		step := int64(r.Uint64()) >> r.IntN(64) // of either sign, and any size
		numbers[r.IntN(len(numbers))] += uint64(step)
	}
	return numbers
}

// climb spends a quarter of its draws at random, and the rest near the worst so far.
func climb(draw func(*rand.Rand) float64, draws int, r *rand.Rand) (peak float64) {
	const kept = 64
	worst := make([]trial, kept)
	for i := range draws {
		place := i % kept
		var numbers []uint64
		if i >= max(draws/4, kept) {
			numbers = nudged(worst[place].numbers, r)
		}
		if t := try(draw, numbers, r); t.err >= worst[place].err {
			worst[place], peak = t, max(peak, t.err)
		}
	}
	return peak
}

// peaks fails if any bound does not hold.
func (s study) peaks() error {
	table := figure.Table{{"Promise", "float32: bound", "peak", "float64: bound", "peak"}}
	var broken []string
	wide := promisesOf[float64]()
	for i, narrow := range promisesOf[float32]() {
		promises := [2]promise{narrow, wide[i]}
		fmt.Fprintln(s.progress, promises[0].name)
		var peaks [2]float64
		var both sync.WaitGroup
		for j, p := range promises {
			both.Go(func() { peaks[j] = climb(p.draw, s.n/p.cost, sample.New(s.seed, uint64(i))) })
		}
		both.Wait()
		row := []string{promises[0].name}
		for j, p := range promises {
			row = append(row, fmt.Sprint(p.bound), figures(peaks[j]))
			if peaks[j] > p.bound {
				broken = append(broken, p.name)
			}
		}
		table = append(table, row)
	}
	if err := s.print("The bounds in the doc comments, and the peaks that a search finds", table); err != nil {
		return err
	}
	if broken != nil {
		return fmt.Errorf("these bounds do not hold: %q", broken)
	}
	return nil
}
