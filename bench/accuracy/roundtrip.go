package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/plot"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

var (
	toMatNames  = []string{"standard", "unreduced", "normalized", "precise"}
	toQuatNames = []string{
		"standard", "Day", "overkill", "precise", "nearest",
		"almost branch-free", "magnitudes", "naive overkill", "small angle",
	}
)

func toMats[F scalar.Float]() []func(scalar.Quat[F]) scalar.Mat[F] {
	return []func(scalar.Quat[F]) scalar.Mat[F]{
		scalar.ToMatStandard[F], scalar.ToMat[F], scalar.ToMatNormalized[F], scalar.ToMatPrecise[F],
	}
}

// toQuats leaves out ToQuatDay, which has the bits of ToQuat.
func toQuats[F scalar.Float]() []func(scalar.Mat[F]) scalar.Quat[F] {
	return []func(scalar.Mat[F]) scalar.Quat[F]{
		scalar.ToQuatStandard[F], scalar.ToQuat[F], scalar.ToQuatOverkill[F], scalar.ToQuatPrecise[F],
		scalar.ToQuatNearest[F],
		func(m scalar.Mat[F]) scalar.Quat[F] { return scalar.ToQuatAlmostBranchFree(m, 0.1024) },
		scalar.ToQuatMagnitudes[F], scalar.ToQuatOverkillNaive[F], scalar.ToQuatSmallAngle[F],
	}
}

// pairings holds the round-trip errors of every pair of methods.
type pairings []tally

func (p pairings) of(toMat, toQuat string) *tally {
	return &p[slices.Index(toMatNames, toMat)*len(toQuatNames)+slices.Index(toQuatNames, toQuat)]
}

// The bins near a half turn divide the powers of ten evenly, from this many degrees short of
// it to 180.
const closest = 1e-6

func evenBin(degrees float64) int { return min(int(degrees/180*angleBins), angleBins-1) }

func binNearHalfTurn(degrees float64) int {
	return evenBin(180 * math.Log(max(180-degrees, closest)/closest) / math.Log(180/closest))
}

func roundTrip[F scalar.Float](
	s study, title string, input func(*rand.Rand) scalar.Quat[F], binOf func(degrees float64) int,
) pairings {
	there, back := toMats[F](), toQuats[F]()
	return s.tallies(title, s.n, len(there)*len(back), func(r *rand.Rand, t []tally) {
		q := input(r)
		bin := binOf(degreesBetween(q, scalar.Quat[F]{W: 1}))
		// Many pairs agree, and measuring an angle takes most of the time.
		results, angles := make([]scalar.Quat[F], 0, 64), make([]float64, 0, 64)
		for i, toMat := range there {
			m := toMat(q)
			for j, toQuat := range back {
				got := toQuat(m)
				at := slices.Index(results, got)
				if at < 0 {
					at, results, angles = len(results), append(results, got), append(angles, degreesBetween(q, got))
				}
				t[i*len(back)+j].addAt(bin, angles[at])
			}
		}
	})
}

func (s study) roundTrips() error {
	rounded := roundTrip(s, "float32, rounded", sample.Uniform[float32], evenBin)
	drifted := roundTrip(s, "float32, drifted", sample.Drifted[float32], evenBin)
	crowded := roundTrip(s, "float32, crowded", sample.Crowded[float32], binNearHalfTurn)
	rounded64 := roundTrip(s, "float64, rounded", sample.Uniform[float64], evenBin)
	drifted64 := roundTrip(s, "float64, drifted", sample.Drifted[float64], evenBin)
	crowded64 := roundTrip(s, "float64, crowded", sample.Crowded[float64], binNearHalfTurn)

	table := func(rounded, drifted, crowded pairings, published map[sample.Pair]float64) figure.Table {
		t := figure.Table{{"To matrix", "To quaternion", "Rounded: peak", "mean",
			"Crowded: peak", "Drifted: peak", "mean"}}
		if published != nil {
			t[0] = append(t[0], "Published peak")
		}
		for _, toQuat := range toQuatNames {
			for _, toMat := range toMatNames {
				r, d, c := rounded.of(toMat, toQuat), drifted.of(toMat, toQuat), crowded.of(toMat, toQuat)
				row := []string{toMat, toQuat, figures(r.peak), figures(r.mean()),
					figures(c.peak), figures(d.peak), figures(d.mean())}
				if peak, ok := published[sample.Pair{ToMat: toMat, ToQuat: toQuat}]; ok {
					row = append(row, figures(peak))
				} else if published != nil {
					row = append(row, "")
				}
				t = append(t, row)
			}
		}
		return t
	}
	magnitudes := figure.Table{{"To matrix", fmt.Sprintf("Up to %g°", 180-180.0/angleBins), "Published peak"}}
	for _, toMat := range toMatNames[:2] {
		peak := slices.Max(drifted.of(toMat, "magnitudes").byAngle[:angleBins-1])
		published := sample.PublishedPeaks[sample.Pair{ToMat: toMat, ToQuat: "magnitudes"}]
		magnitudes = append(magnitudes, []string{toMat, figures(peak), figures(published)})
	}
	return errors.Join(
		s.print(fmt.Sprintf("Round-trip error in degrees, float32, %d rotations", s.n),
			table(rounded, drifted, crowded, sample.PublishedPeaks)),
		s.print(fmt.Sprintf("Round-trip error in degrees, float64, %d rotations", s.n),
			table(rounded64, drifted64, crowded64, nil)),
		s.print("Magnitudes away from the sign loss at 180°: peak in degrees, float32, drifted", magnitudes),
		s.plotByAngle(drifted, crowded))
}

// A plotted pair of methods has one colour in both panels.
type plotted struct {
	toMat, toQuat string
	colour        int
}

var (
	defaultPair = plotted{"unreduced", "Day", figure.Blue}
	soundPairs  = []plotted{
		defaultPair, {"standard", "standard", figure.Orange}, {"standard", "Day", figure.Purple},
		{"unreduced", "overkill", figure.Green}, {"precise", "precise", figure.Sky},
	}
	shortcuts = []plotted{
		defaultPair, {"unreduced", "magnitudes", figure.Red}, {"unreduced", "small angle", figure.Grey},
		{"unreduced", "almost branch-free", figure.Brown}, {"unreduced", "naive overkill", figure.Black},
	}
)

func linesOf(p pairings, x func(share float64) float64, scale float64, pairs []plotted) (lines []figure.Line) {
	for _, pair := range pairs {
		line := figure.Line{Name: pair.toMat + " / " + pair.toQuat, Bold: pair == defaultPair, Colour: pair.colour}
		if line.Bold {
			line.Name += " (the default: ToMats, ToQuats)"
		}
		for bin, peak := range p.of(pair.toMat, pair.toQuat).byAngle {
			line.Add(x((float64(bin)+0.5)/angleBins), peak*scale)
		}
		lines = append(lines, line)
	}
	return lines
}

func (s study) plotByAngle(drifted, crowded pairings) error {
	const peak = "peak round-trip error "
	sound := figure.New("Sound methods, float32, drifted input", "rotation angle (degrees)", peak+"(1e-5 degrees)")
	sound.X.Min, sound.X.Max = 0, 180
	sound.X.Tick.Marker = figure.Ticks(0, 30, 60, 90, 120, 150, 180)
	angle := func(share float64) float64 { return 180 * share }
	if err := figure.AddLines(sound, false, linesOf(drifted, angle, 1e5, soundPairs)...); err != nil {
		return err
	}
	sound.Y.Tick.Marker = figure.Ticks(0, 1, 2, 3, 4, 5, 6)

	near := figure.New("Shortcuts near a half turn, float32, crowded input", "degrees short of 180", peak+"(degrees)")
	figure.LogScale(&near.X)
	near.X.Scale = plot.InvertedScale{Normalizer: near.X.Scale}
	shortfall := func(share float64) float64 { return closest * math.Pow(180/closest, share) }
	if err := figure.AddLines(near, true, linesOf(crowded, shortfall, 1, shortcuts)...); err != nil {
		return err
	}
	return s.draw("error-by-angle.png", sound, near)
}
