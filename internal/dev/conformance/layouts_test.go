package conformance

import (
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/plan"
)

func TestEveryShortLength(t *testing.T) {
	bothTypesAtOnce(t, everyShortLength[float32], everyShortLength[float64])
}

func everyShortLength[F float](t *testing.T) {
	input := troubled[F](sample.New(1, 0))
	some := newSweep()
	for _, fn := range functions {
		for _, mix := range fn.mainMixes() {
			for n := range some.upTo(5*64/sizeOf[F]() + 2) {
				matchEverywhere(t, fn, arguments(mix, n, misaligned[F](0, 0), input))
			}
		}
	}
}

func TestEveryMisalignment(t *testing.T) {
	bothTypesAtOnce(t, everyMisalignment[float32], everyMisalignment[float64])
}

func everyMisalignment[F float](t *testing.T) {
	input := troubled[F](sample.New(2, 0))
	lanes := 64 / sizeOf[F]()
	some := newSweep()
	for _, fn := range functions {
		for _, mix := range fn.mainMixes() {
			for offset := range some.upTo(lanes) {
				for step, n := range []int{lanes, lanes + 1, 2*lanes - offset, 3*lanes + 5} {
					matchEverywhere(t, fn, arguments(mix, n, misaligned[F](offset, step%3), input))
				}
			}
		}
	}
}

func TestEveryMixOfLayouts(t *testing.T) {
	bothTypesAtOnce(t, everyMixOfLayouts[float32], everyMixOfLayouts[float64])
}

func everyMixOfLayouts[F float](t *testing.T) {
	r := sample.New(3, 0)
	input := troubled[F](r)
	some := newSweep()
	for _, fn := range functions {
		for _, mix := range some.over(fn.mixes()) {
			for _, gap := range []int{0, 1 + r.IntN(9)} {
				for _, n := range []int{r.IntN(9), 16 + r.IntN(40)} {
					matchEverywhere(t, fn, arguments(withGap(mix, gap), n, misaligned[F](r.IntN(16), 3), input))
				}
			}
			// Fields of different structs, and the same with gapless matrices.
			fields := withOwnStrides(mix, 1+r.IntN(9))
			matchEverywhere(t, fn, arguments(fields, 19, misaligned[F](0, 1), input))
			if m := slices.IndexFunc(mix, func(s shape) bool { return s.kind == mats }); m >= 0 && len(mix) > 2 {
				fields[m] = mix[m]
				matchEverywhere(t, fn, arguments(fields, 19, misaligned[F](0, 1), input))
			}
			// Only one argument has gaps.
			mix = slices.Clone(mix)
			one := r.IntN(len(mix))
			mix[one] = mix[one].withGap(4)
			matchEverywhere(t, fn, arguments(mix, 35, misaligned[F](0, 0), input))
		}
	}
}

func TestLengthsAroundBlocks(t *testing.T) {
	bothTypesAtOnce(t, lengthsAroundBlocks[float32], lengthsAroundBlocks[float64])
}

func lengthsAroundBlocks[F float](t *testing.T) {
	pool := repeated(troubled[F](sample.New(4, 0)))
	some := newSweep()
	for _, fn := range functions {
		main := fn.mainMixes()
		if fn.isVariant() { // its namesake tries the rest
			matchEverywhere(t, fn, arguments(main[0], plan.Chunk+17, misaligned[F](1, 0), pool))
			matchEverywhere(t, fn, arguments(main[len(main)-1], plan.Chunk+1, misaligned[F](1, 0), pool))
			continue
		}
		const chunk = plan.Chunk
		for _, n := range []int{chunk - 1, chunk, chunk + 1, chunk + 15, chunk + 16, 2*chunk + 3} {
			if some() || n == plan.Chunk+1 {
				matchEverywhere(t, fn, arguments(main[0], n, misaligned[F](n, 0), pool))
			}
		}
		for _, mix := range some.over(main[1:]) {
			matchEverywhere(t, fn, arguments(mix, plan.Chunk+1, misaligned[F](1, 0), pool))
		}
		// Unwrap and the checks work in blocks of their own.
		edges := []int{plan.UnwrapBlock + 1, plan.UnwrapBlock + 2,
			plan.ShortCall, plan.ShortCall + 1, plan.CheckBlock + 1}
		for _, n := range edges {
			matchEverywhere(t, fn, arguments(main[1], n, misaligned[F](0, 0), pool))
		}
		for n := 33; n < 1400; n += 16 * (1 + n/300) {
			if some() {
				matchEverywhere(t, fn, arguments(withGap(main[1], n%3), n, misaligned[F](0, 0), pool))
			}
		}
	}
}
