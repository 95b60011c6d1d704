package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

type study struct {
	n             int
	seed          uint64
	plots         string
	out, progress io.Writer
}

const (
	shardSize = 1 << 12
	angleBins = 80
)

// A tally sums up one series of values.
type tally struct {
	peak, sum float64
	count     int
	byAngle   [angleBins]float64 // the peak in each range of rotation angles
}

func (t *tally) add(x float64) { t.peak, t.sum, t.count = max(t.peak, x), t.sum+x, t.count+1 }
func (t *tally) mean() float64 { return t.sum / float64(t.count) }

func (t *tally) addAt(bin int, x float64) {
	t.add(x)
	t.byAngle[bin] = max(t.byAngle[bin], x)
}

func (t *tally) addIf(hit bool) {
	t.add(0)
	if hit {
		t.sum++
	}
}

func (t *tally) merge(u *tally) {
	t.peak, t.sum, t.count = max(t.peak, u.peak), t.sum+u.sum, t.count+u.count
	for i, x := range u.byAngle {
		t.byAngle[i] = max(t.byAngle[i], x)
	}
}

// tallies calls draw n times on all cores. Each shard of the draws has its own
// random stream, and the shards are merged in order.
func (s study) tallies(title string, n, series int, draw func(*rand.Rand, []tally)) []tally {
	total, batch := make([]tally, series), 8*runtime.GOMAXPROCS(0)*shardSize
	for done := 0; done < n; done += batch {
		fmt.Fprintf(s.progress, "\r%s: %d%%", title, 100*int64(done)/int64(n))
		var shards [][]tally
		var all sync.WaitGroup
		for start := done; start < min(n, done+batch); start += shardSize {
			own := make([]tally, series)
			shards = append(shards, own)
			all.Go(func() {
				r := sample.New(s.seed, uint64(start))
				for range min(shardSize, n-start) {
					draw(r, own)
				}
			})
		}
		all.Wait()
		for _, shard := range shards {
			for i := range total {
				total[i].merge(&shard[i])
			}
		}
	}
	fmt.Fprintf(s.progress, "\r%s: done\n", title)
	return total
}

// degreesBetween counts NaN as the worst there is.
func degreesBetween[F scalar.Float](a, b scalar.Quat[F]) float64 {
	if angle := scalar.AngleBetween(a, b); !math.IsNaN(angle) {
		return sample.Degrees(angle)
	}
	return 180
}

// figures prints three significant digits.
func figures(x float64) string {
	if x == 0 || 0.01 <= x && x < 1000 {
		return fmt.Sprintf("%.3g", x)
	}
	return short(fmt.Sprintf("%.2e", x))
}

func short(number string) string {
	return strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(number)
}
