package main

import (
	"fmt"
	"math"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// roundTripErrors gives each library its most accurate setting.
func (p peers) roundTripErrors() figure.Table {
	const n = 1 << 22
	planes := randomQuats[float32](n)
	q, back, m := packQuats(planes), packQuats(planes), packMats(quatmat.MakeMats[float32](n), quatmat.ColMajor3x3)
	peak := func() (radians float64) {
		results := structs[scalar.Quat[float32]](back.Data)
		for i, want := range structs[scalar.Quat[float32]](q.Data) {
			radians = max(radians, scalar.AngleBetween(results[i], want))
		}
		return sample.Degrees(radians)
	}

	quatmat.ToMats(m, q)
	quatmat.ToQuats(back, m)
	own := fmt.Sprintf("%.2e", peak())
	table := figure.Table{{"Round trip of 2²² rotations", "quatmat"}, {"Peak error in degrees", own}}
	for _, name := range libraryNames() {
		lowest := math.Inf(1)
		for _, b := range p {
			if b.peer == name {
				b.kernel("to_mat3")(&kernelArgs{dst: m.Data, src: q.Data, n: n})
				b.kernel("from_mat3")(&kernelArgs{dst: back.Data, src: m.Data, n: n})
				lowest = min(lowest, peak())
			}
		}
		table[0], table[1] = append(table[0], name), append(table[1], fmt.Sprintf("%.2e", lowest))
	}
	return table
}
