package conformance

import (
	"math"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// Transforms that are flat or mirrored, against answers that do not come from a reference.

func product[F float](a, b scalar.Mat[F]) scalar.Mat[F] {
	x, y := fromMat(a), fromMat(b)
	var p element[F]
	for i := range 9 {
		row, c := x[i/3*3:], i%3
		p[i] = row[0]*y[c] + row[1]*y[3+c] + row[2]*y[6+c]
	}
	return p.mat()
}

func TestFlatAnimationIsSmooth(t *testing.T) {
	everywhere(t, flatAnimationIsSmooth[float32], flatAnimationIsSmooth[float64])
}

// A child spins about the axis that its parent squashes to nothing.
func flatAnimationIsSmooth[F float](t *testing.T) {
	const frames, step = 400, 0.005
	r := sample.New(18, 0)
	m, q, s := quatmat.MakeMats[F](frames), quatmat.MakeQuats[F](frames), quatmat.MakeVecs[F](frames)
	for range 20 {
		parent := scalar.Compose(sample.Uniform[F](r), scalar.Vec[F]{X: 2, Y: 1.5})
		child := scalar.Compose(sample.Uniform[F](r), scalar.Vec[F]{X: 1, Y: 3, Z: 1e-3})
		for i := range frames {
			sin, cos := math.Sincos(float64(i) * step / 2)
			m.Set(i, product(parent, product(scalar.ToMat(scalar.Quat[F]{Z: F(sin), W: F(cos)}), child)))
		}
		quatmat.Decompose(quatmat.Vecs[F]{}, q, s, m)
		for i := 1; i < frames; i++ {
			if jump := scalar.AngleBetween(q.At(i-1), q.At(i)); !(jump < 2*step) || s.X[i] <= 0 {
				t.Fatalf("%v: the rotation jumps by %g, and the scale is %v", m.At(i), jump, s.At(i))
			}
		}
	}
}

func TestAlignScales(t *testing.T) {
	everywhere(t, alignScalesBest[float32], alignScalesBest[float64])
}

// agreement is exact for the scales below, even where their products would overflow F.
func agreement[F float](s, ref element[F], unit float64) (sum float64) {
	for i := range 3 {
		sum += float64(s[i]) / unit * (float64(ref[i]) / unit)
	}
	return sum
}

func changes[F float](a, b element[F]) (count int) {
	for i := range 3 {
		if !sameBits(a[i], b[i]) {
			count++
		}
	}
	return count
}

// Of a transform's four decompositions, it must pick the one that agrees best, and in a
// tie the one it was given.
func alignScalesBest[F float](t *testing.T) {
	const n = 3000
	r := sample.New(19, 0)
	for _, unit := range []float64{1, byType[F](0x1p-100, 0x1p-900), byType[F](0x1p100, 0x1p900)} {
		input := func(k kind) (e element[F]) {
			if k == quats {
				return fromQuat(sample.Uniform[F](r))
			}
			for i := range 3 {
				e[i] = F(unit * []float64{0, 1, 1, 2, 3, 6, 0x1p20}[r.IntN(7)] * float64(1-2*r.IntN(2)))
			}
			return e
		}
		args := arguments(mixNamed("Quats Vecs Vecs"), n, misaligned[F](0, 0), input)
		var given [n][2]element[F]
		for i := range n {
			given[i] = [2]element[F]{args[0].get(i), args[1].get(i)}
		}
		quatmat.AlignScales(args[0].quats(), args[1].vecs(), args[2].vecs())
		for i, was := range given {
			q, s, ref := args[0].get(i), args[1].get(i), args[2].get(i)
			if scalar.Compose(q.quat(), s.vec()) != scalar.Compose(was[0].quat(), was[1].vec()) {
				t.Fatalf("%v became %v and %v, another matrix", was, q[:4], s[:3])
			}
			for _, signs := range [][3]F{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}} {
				other := element[F]{was[1][0] * signs[0], was[1][1] * signs[1], was[1][2] * signs[2]}
				lead := agreement(other, ref, unit) - agreement(s, ref, unit)
				if lead > 0 || lead == 0 && changes(other, was[1]) < changes(s, was[1]) {
					t.Fatalf("%v aligned to %v is %v, but %v is better", was[1][:3], ref[:3], s[:3], other[:3])
				}
			}
		}
		once := snapshot(args...)
		quatmat.AlignScales(args[0].quats(), args[1].vecs(), args[2].vecs())
		if text := differences(once, args...); text != "" {
			t.Fatalf("a second call changed %s", text)
		}
	}
}

func TestAuthoredScalesComeBack(t *testing.T) {
	everywhere(t, authoredScalesComeBack[float32], authoredScalesComeBack[float64])
}

func authoredScalesComeBack[F float](t *testing.T) {
	const n = 200
	r := sample.New(20, 0)
	m, q, s := quatmat.MakeMats[F](n), quatmat.MakeQuats[F](n), quatmat.MakeVecs[F](n)
	authored, scales, rest := quatmat.MakeQuats[F](n), quatmat.MakeVecs[F](n), quatmat.MakeVecs[F](n)
	for i := range n {
		signs := scalar.Vec[F]{X: F(1 - i&1*2), Y: F(1 - i&2), Z: F(1 - i&4/2)}
		sizes := [][3]F{{2, 3, 4}, {1, 1, 1}, {1e-12, 1e-9, 5}, {1e10, 1e-6, 1}, {2, 0, 3}}[i%5]
		authored.Set(i, sample.Uniform[F](r))
		scales.Set(i, scalar.Vec[F]{X: signs.X * sizes[0], Y: signs.Y * sizes[1], Z: signs.Z * sizes[2]})
		rest.Set(i, signs)
	}
	// The two smallest cases, with no rotation.
	for i, scale := range []scalar.Vec[F]{{X: 1, Y: -1, Z: 1}, {X: -2, Y: -3, Z: 4}} {
		authored.Set(i, scalar.Quat[F]{W: 1})
		scales.Set(i, scale)
		rest.Set(i, scalar.Vec[F]{X: scale.X / abs(scale.X), Y: -1, Z: 1})
	}
	quatmat.Compose(m, quatmat.Vecs[F]{}, authored, scales)
	quatmat.Decompose(quatmat.Vecs[F]{}, q, s, m)
	quatmat.AlignScales(q, s, rest)
	for i := range n {
		got, want := fromVec(s.At(i)), fromVec(scales.At(i))
		closeTo := func(a, b F) bool { return abs(a-b) <= 5e-7*abs(b) }
		if !sameRotation(fromQuat(q.At(i)), fromQuat(authored.At(i))) || !slices.EqualFunc(got[:], want[:], closeTo) {
			t.Errorf("%v and %v come back as %v and %v", authored.At(i), scales.At(i), q.At(i), s.At(i))
		}
	}
}
