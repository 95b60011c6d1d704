package main

import (
	"fmt"
	"strings"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// drift is how far from unit length rounding alone can leave a float32 quaternion.
const drift = 1e-6

// skeletonJoints is a typical character's.
const skeletonJoints = 64

// rounds is how often each race is run.
const rounds = 9

// report gives the library and the loop the same structs.
func report(planes quatmat.Quats[float32]) string {
	n := planes.Len()
	rotations, matrices, results := make([][4]float32, n), make([][16]float32, n), make([][4]float32, n)
	q, back := quatmat.QuatsOf[float32](rotations, quatmat.XYZW), quatmat.QuatsOf[float32](results, quatmat.XYZW)
	m := quatmat.MatsOf[float32](matrices, quatmat.RowMajor4x4)
	quatmat.CopyQuats(q, planes)

	var text strings.Builder
	noun := "rotations"
	if n == 1 {
		noun = "rotation"
	}
	fmt.Fprintf(&text, "%d %s, float32, %s back end\n", n, noun, quatmat.Backend())
	speed := func(title string, n int, library, loop func()) {
		samples := jobs.Time(rounds, n, library, loop)
		fmt.Fprintf(&text, "%-24s %5.2f ns per rotation; hand-written loop %5.2f ns (%.1fx)\n", title, samples[0].Median(), samples[1].Median(), samples[1].Over(samples[0]))
		library() // so that its results remain
	}
	speed("to matrices:", n, func() { quatmat.ToMats(m, q) }, func() { jobs.ToRowMajor4x4(matrices, rotations) })
	speed("to quaternions:", n, func() { quatmat.ToQuats(back, m) }, func() { jobs.FromRows(results, matrices) })
	skeleton := jobs.Float32.Named(jobs.Skeleton).Prepare(skeletonJoints)
	speed(fmt.Sprintf("skeletons of %d joints:", skeletonJoints), skeletonJoints, skeleton.Library, skeleton.Loop)
	pose := jobs.Float32.Named(jobs.Character).Prepare(skeletonJoints)
	speed("whole poses of those:", skeletonJoints, pose.Library, pose.Loop)
	fmt.Fprintf(&text, "peak round-trip error: %.2e degrees\n", peakError(q, back))
	if quatmat.CheckQuats(q, drift) != nil {
		quatmat.ToMatsNormalized(m, q)
		quatmat.ToQuats(back, m)
		fmt.Fprintf(&text, "the input is not quite unit; with ToMatsNormalized: %.2e degrees\n", peakError(q, back))
	}
	return text.String()
}

func peakError(a, b quatmat.PackedQuats[float32]) (degrees float64) {
	for i := range a.Len() {
		degrees = max(degrees, sample.Degrees(scalar.AngleBetween(a.At(i), b.At(i))))
	}
	return degrees
}
