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

// characterNodes are those of a small and of a typical skeleton.
var characterNodes = []int{24, 64}

// rounds is how often each race is run.
const rounds = 15

// race prints the times of one round, so that they agree with their ratio on a busy machine too.
func race(text *strings.Builder, title, unit string, n int, library, loop func()) {
	samples := jobs.Time(rounds, n, library, loop)
	ours, theirs := jobs.TypicalRound(samples[0], samples[1])
	const format = "%-27s %7.2f ns per %-10s hand-written loop %7.2f ns (%.1fx)\n"
	fmt.Fprintf(text, format, title, ours, unit+";", theirs, theirs/ours)
	library() // so that its results remain
}

// report gives the library and the loop the same structs.
func report(planes quatmat.Quats[float32]) string {
	var text strings.Builder
	n := planes.Len()
	noun := "rotations"
	if n == 1 {
		noun = "rotation"
	}
	fmt.Fprintf(&text, "%d %s, float32, %s back end\n", n, noun, quatmat.Backend())
	forms := []struct{ name, job string }{{"Pose", jobs.Character}, {"joint structs", jobs.StructsCharacter}}
	for _, form := range forms {
		for _, nodes := range characterNodes {
			run := jobs.Float32.Named(form.job).Prepare(nodes)
			race(&text, fmt.Sprintf("%d nodes as %s:", nodes, form.name), "character", 1, run.Library, run.Loop)
		}
	}
	for _, skin := range []struct{ title, job string }{
		{"skinned positions:", jobs.SkinPositions}, {"skinned with normals:", jobs.SkinNormals},
	} {
		run := jobs.Float32.Named(skin.job).Prepare(jobs.MeshVertices)
		race(&text, skin.title, "vertex", jobs.MeshVertices, run.Library, run.Loop)
	}

	rotations, matrices, results := make([][4]float32, n), make([][16]float32, n), make([][4]float32, n)
	q, back := quatmat.QuatsOf[float32](rotations, quatmat.XYZW), quatmat.QuatsOf[float32](results, quatmat.XYZW)
	m := quatmat.MatsOf[float32](matrices, quatmat.RowMajor4x4)
	quatmat.CopyQuats(q, planes)
	race(&text, "to matrices:", "rotation", n,
		func() { quatmat.ToMats(m, q) }, func() { jobs.ToRowMajor4x4(matrices, rotations) })
	race(&text, "to quaternions:", "rotation", n,
		func() { quatmat.ToQuats(back, m) }, func() { jobs.FromRows(results, matrices) })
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
