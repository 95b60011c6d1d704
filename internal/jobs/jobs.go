// Package jobs pairs calls to the library with the hand-written loops that they replace,
// for the benchmarks and the command.
package jobs

import (
	"math"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/handloop"
	"github.com/quatmat/quatmat/internal/sample"
	"github.com/quatmat/quatmat/scalar"
)

// A Job is something that users do to n rotations.
type Job[F quatmat.Float] struct {
	Name    string
	Prepare func(n int) Run[F]
}

// A Run is a job with its data. Library and Loop write the same memory.
type Run[F quatmat.Float] struct {
	Library, Loop func()
	// Output returns what the last of them wrote for some of the elements.
	Output func() []F
	// Dst and Src are the floats of the arrays, where these hold nothing else.
	Dst, Src []F
}

// The names that other packages pick jobs by.
const (
	Skeleton      = "joints to ColMajor4x4"
	SkeletonViews = "joints to ColMajor4x4, views made each call"
)

// Sizes run from a small skeleton to more than any cache holds.
var Sizes = []int{8, 24, 64, 4096, 1 << 22}

// All lists the jobs.
func All[F quatmat.Float]() []Job[F] {
	return []Job[F]{
		{Skeleton, Skeletons[F]},
		{SkeletonViews, skeletonsWithViews[F]},
		{"entities to ColMajor4x4", entities[F]},
		{"joints to strided RowMajor3x4", instances[F]},
		{"quaternions to RowMajor4x4", toRowMajor4x4[F]},
		{"splats to 3x3", splats[F]},
		{"RowMajor3x4 to quaternions", func(n int) Run[F] { return fromRows[F, [12]F](n, quatmat.RowMajor3x4) }},
		{"RowMajor4x4 to quaternions", func(n int) Run[F] { return fromRows[F, [16]F](n, quatmat.RowMajor4x4) }},
		{"Decompose to joints", decompose[F]},
	}
}

// Difference is how far the loop's answer lies from the library's.
func (r Run[F]) Difference() (largest float64) {
	r.Loop()
	want := r.Output()
	r.Library()
	for i, x := range r.Output() {
		largest = max(largest, math.Abs(float64(x-want[i])))
	}
	return largest
}

// randomJoints repeats after more joints than a branch predictor can learn.
func randomJoints[F quatmat.Float](n int) []handloop.Joint[F] {
	const distinct = 1 << 17
	joints, r := make([]handloop.Joint[F], n), sample.New(1, 0)
	number := func() F { return F(0.5 + r.Float64()) }
	for i := range min(n, distinct) {
		q := sample.Uniform[F](r)
		joints[i] = handloop.Joint[F]{
			Translation: [3]F{number(), number(), number()},
			Rotation:    [4]F{q.X, q.Y, q.Z, q.W},
			Scale:       [3]F{number(), number(), number()},
		}
	}
	for filled := distinct; filled < n; filled *= 2 {
		copy(joints[filled:], joints[:filled])
	}
	return joints
}

func jointFields[F quatmat.Float](joints []handloop.Joint[F]) (t quatmat.PackedVecs[F], r quatmat.PackedQuats[F], s quatmat.PackedVecs[F]) {
	return quatmat.VecField[F](joints, func(j *handloop.Joint[F]) *[3]F { return &j.Translation }),
		quatmat.QuatField[F](joints, func(j *handloop.Joint[F]) *[4]F { return &j.Rotation }, quatmat.XYZW),
		quatmat.VecField[F](joints, func(j *handloop.Joint[F]) *[3]F { return &j.Scale })
}

// probe takes the floats of about a thousand elements, the last among them, and clears
// those so that the next run has to write them again.
func probe[F quatmat.Float](n int, floats func(i int) []F) func() []F {
	return func() (all []F) {
		for i := n - 1; i >= 0; i -= 1 + n/1000 {
			all = append(all, floats(i)...)
			clear(floats(i))
		}
		return all
	}
}

// canonical settles the sign of a quaternion, in which methods differ.
func canonical[F quatmat.Float](q *[4]F) []F {
	if q[3] < 0 {
		*q = [4]F{-q[0], -q[1], -q[2], -q[3]}
	}
	return q[:]
}

// Skeletons prepares the first job.
func Skeletons[F quatmat.Float](n int) Run[F] {
	joints, palette := randomJoints[F](n), make([][16]F, n)
	t, r, s := jointFields(joints)
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { handloop.ComposeJoints(palette, joints) },
		Output:  probe(n, func(i int) []F { return palette[i][:] }),
		Dst:     m.Data, Src: quatmat.Floats[F](joints),
	}
}

func skeletonsWithViews[F quatmat.Float](n int) Run[F] {
	joints, palette := randomJoints[F](n), make([][16]F, n)
	return Run[F]{
		Library: func() {
			quatmat.Compose(
				quatmat.MatsOf[F](palette, quatmat.ColMajor4x4),
				quatmat.VecField[F](joints, func(j *handloop.Joint[F]) *[3]F { return &j.Translation }),
				quatmat.QuatField[F](joints, func(j *handloop.Joint[F]) *[4]F { return &j.Rotation }, quatmat.XYZW),
				quatmat.VecField[F](joints, func(j *handloop.Joint[F]) *[3]F { return &j.Scale }),
			)
		},
		Loop:   func() { handloop.ComposeJoints(palette, joints) },
		Output: probe(n, func(i int) []F { return palette[i][:] }),
	}
}

func entities[F quatmat.Float](n int) Run[F] {
	list, palette := make([]handloop.Entity[F], n), make([][16]F, n)
	for i, j := range randomJoints[F](n) {
		list[i] = handloop.Entity[F]{Position: j.Translation, Rotation: j.Rotation, Size: j.Scale[0]}
	}
	t := quatmat.VecField[F](list, func(e *handloop.Entity[F]) *[3]F { return &e.Position })
	r := quatmat.QuatField[F](list, func(e *handloop.Entity[F]) *[4]F { return &e.Rotation }, quatmat.XYZW)
	s := quatmat.ScaleField(list, func(e *handloop.Entity[F]) *F { return &e.Size })
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { handloop.ComposeEntities(palette, list) },
		Output:  probe(n, func(i int) []F { return palette[i][:] }),
	}
}

func instances[F quatmat.Float](n int) Run[F] {
	joints, list := randomJoints[F](n), make([]handloop.Instance[F], n)
	t, r, s := jointFields(joints)
	m := quatmat.MatField[F](list, func(i *handloop.Instance[F]) *[12]F { return &i.Transform }, quatmat.RowMajor3x4)
	return Run[F]{
		Library: func() { quatmat.Compose(m, t, r, s) },
		Loop:    func() { handloop.ComposeInstances(list, joints) },
		Output:  probe(n, func(i int) []F { return list[i].Transform[:] }),
	}
}

func randomRotations[F quatmat.Float](n int) [][4]F {
	rotations := make([][4]F, n)
	for i, j := range randomJoints[F](n) {
		rotations[i] = j.Rotation
	}
	return rotations
}

func toRowMajor4x4[F quatmat.Float](n int) Run[F] {
	rotations, matrices := randomRotations[F](n), make([][16]F, n)
	q, m := quatmat.QuatsOf[F](rotations, quatmat.XYZW), quatmat.MatsOf[F](matrices, quatmat.RowMajor4x4)
	return Run[F]{
		Library: func() { quatmat.ToMats(m, q) },
		Loop:    func() { handloop.ToRowMajor4x4(matrices, rotations) },
		Output:  probe(n, func(i int) []F { return matrices[i][:] }),
	}
}

func splats[F quatmat.Float](n int) Run[F] {
	list, matrices := make([]handloop.Splat[F], n), make([][9]F, n)
	q := quatmat.QuatField[F](list, func(s *handloop.Splat[F]) *[4]F { return &s.Rotation }, quatmat.WXYZ)
	for i, j := range randomJoints[F](n) {
		r, length := j.Rotation, j.Scale[0]
		q.Set(i, scalar.Quat[F]{X: r[0] * length, Y: r[1] * length, Z: r[2] * length, W: r[3] * length})
	}
	m := quatmat.MatsOf[F](matrices, quatmat.RowMajor3x3)
	return Run[F]{
		Library: func() { quatmat.ToMatsNormalized(m, q) },
		Loop:    func() { handloop.SplatRotations(matrices, list) },
		Output:  probe(n, func(i int) []F { return matrices[i][:] }),
	}
}

func fromRows[F quatmat.Float, M [12]F | [16]F](n int, l quatmat.Layout) Run[F] {
	rotations, matrices := randomRotations[F](n), make([]M, n)
	q, m := quatmat.QuatsOf[F](rotations, quatmat.XYZW), quatmat.MatsOf[F](matrices, l)
	quatmat.ToMats(m, q)
	return Run[F]{
		Library: func() { quatmat.ToQuats(q, m) },
		Loop:    func() { handloop.FromRows(rotations, matrices) },
		Output:  probe(n, func(i int) []F { return canonical(&rotations[i]) }),
	}
}

func decompose[F quatmat.Float](n int) Run[F] {
	joints, palette := randomJoints[F](n), make([][16]F, n)
	handloop.ComposeJoints(palette, joints)
	t, r, s := jointFields(joints)
	m := quatmat.MatsOf[F](palette, quatmat.ColMajor4x4)
	return Run[F]{
		Library: func() { quatmat.Decompose(t, r, s, m) },
		Loop:    func() { handloop.DecomposeJoints(joints, palette) },
		Output: probe(n, func(i int) []F {
			canonical(&joints[i].Rotation)
			return quatmat.Floats[F](joints[i : i+1])
		}),
	}
}
