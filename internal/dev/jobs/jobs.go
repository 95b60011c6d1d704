// Package jobs races the library against the hand-written loops that it replaces. It holds
// the loops, the races and the one timer, for the command and every benchmark.
package jobs

import (
	"math"
	"slices"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

// A Job is something that users do to n rotations.
type Job[F Float] struct {
	Name    string
	Sizes   []int
	Prepare func(n int) Run[F]
}

// A Run is a job with its data. Library and Loop write the same memory.
type Run[F Float] struct {
	Library, Loop func()
	// Output returns what the last of them wrote for some of the elements.
	Output func() []F
	// LoopOutput is set where the loop writes memory of its own, as beside a Pose.
	LoopOutput func() []F
	// These are the floats of the arrays, where they hold nothing else, for a rival in C.
	Dst, Src, Factors []F
}

// The names that other packages pick jobs by.
const (
	Skeleton      = "joints to ColMajor4x4"
	SkeletonViews = "joints to ColMajor4x4, views made each call"
)

// Sizes run from a small skeleton to more than any cache holds. The small ones fill no whole
// number of vectors.
var Sizes = []int{10, 27, 61, 4096, 1 << 22}

// A Catalogue lists the jobs for one float type.
type Catalogue[F Float] struct{ Characters, Skinning, Poses, Products, Conversions []Job[F] }

// These are not generic functions, which would be compiled in the caller's package. A loop
// would be half as fast there unless it imported math.
var (
	Float32 = catalogue[float32]()
	Float64 = catalogue[float64]()
)

func catalogue[F Float]() Catalogue[F] {
	return Catalogue[F]{characters[F](), skinning[F](), poses[F](), products[F](), conversions[F]()}
}

// All lists the jobs of every kind.
func (c Catalogue[F]) All() []Job[F] {
	return slices.Concat(c.Characters, c.Skinning, c.Poses, c.Products, c.Conversions)
}

// Named returns one job.
func (c Catalogue[F]) Named(name string) Job[F] {
	return c.All()[slices.IndexFunc(c.All(), func(j Job[F]) bool { return j.Name == name })]
}

// Difference is how far the loop's answer lies from the library's.
func (r Run[F]) Difference() (largest float64) {
	r.Loop()
	if r.LoopOutput == nil {
		r.LoopOutput = r.Output
	}
	want := r.LoopOutput()
	r.Library()
	for i, x := range r.Output() {
		largest = max(largest, math.Abs(float64(x-want[i])))
	}
	return largest
}

// randomJoints repeats after more joints than a branch predictor can learn.
func randomJoints[F Float](n int) []Joint[F] {
	const distinct = 1 << 17
	joints, r := make([]Joint[F], n), sample.New(1, 0)
	number := func() F { return F(0.5 + r.Float64()) }
	for i := range min(n, distinct) {
		q := sample.Uniform[F](r)
		joints[i] = Joint[F]{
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

func jointFields[F Float](joints []Joint[F]) (quatmat.PackedVecs[F], quatmat.PackedQuats[F], quatmat.PackedVecs[F]) {
	return quatmat.VecField[F](joints, func(j *Joint[F]) *[3]F { return &j.Translation }),
		quatmat.QuatField[F](joints, func(j *Joint[F]) *[4]F { return &j.Rotation }, quatmat.XYZW),
		quatmat.VecField[F](joints, func(j *Joint[F]) *[3]F { return &j.Scale })
}

// probe takes the floats of about a thousand elements, the last among them, and clears
// those so that the next run has to write them again.
func probe[F Float](n int, floats func(i int) []F) func() []F {
	return func() (all []F) {
		for i := n - 1; i >= 0; i -= 1 + n/1000 {
			all = append(all, floats(i)...)
			clear(floats(i))
		}
		return all
	}
}

// canonical settles the sign of a quaternion, in which methods differ.
func canonical[F Float](q *[4]F) []F {
	if q[3] < 0 {
		*q = [4]F{-q[0], -q[1], -q[2], -q[3]}
	}
	return q[:]
}
