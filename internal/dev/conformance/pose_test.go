package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// The steps of a pose, against answers that do not come from their references.

// copies returns enough of an element to fill vectors.
func copies[F float](shape string, e element[F]) *array[F] {
	return arrayOf(shapeNamed(shape), slices.Repeat([]element[F]{e}, 19)...)
}

func affine[F float](rows ...F) element[F] {
	return element[F]{
		rows[0], rows[1], rows[2], rows[4], rows[5], rows[6], rows[8], rows[9], rows[10],
		rows[3], rows[7], rows[11], m33: 1,
	}
}

func TestPoseCases(t *testing.T) { everywhere(t, poseCases[float32], poseCases[float64]) }

func poseCases[F float](t *testing.T) {
	type e = element[F]
	want := func(name string, got, want e) {
		t.Helper()
		if !near(got, want) || !slices.Equal(got.translation(), want.translation()) {
			t.Errorf("%s: got %v, want %v", name, got[:12], want[:12])
		}
	}

	q := copies("XYZW", e{0, 0, 0, 1})
	quatmat.Slerp(q.packedQuats(), q.packedQuats(), copies("Quats", e{0, 0, -h, -h}).quats(), 0.25)
	sin, cos := math.Sincos(22.5 / 2 * math.Pi / 180)
	want("the long way round", q.get(18), e{0, 0, F(sin), F(cos)})

	key := fromQuat(sample.Uniform[F](sample.New(31, 0)))
	for _, other := range []e{key, {-key[0], -key[1], -key[2], -key[3]}} {
		for _, fraction := range []F{-0.5, 0, 0.3, 0.5, 1, 1.5} {
			quatmat.Slerp(q.packedQuats(), copies("Quats", key).quats(), copies("Quats", other).quats(), fraction)
			want("equal or opposite keys", q.get(18), key)
		}
	}

	tree, err := quatmat.NewTree([]int{1, 2, -1})
	chain := arrayOf(shapeNamed("ColMajor4x4"), slices.Repeat([]e{affine[F](1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0)}, 3)...)
	if err != nil {
		t.Fatal(err)
	}
	quatmat.LocalToWorld(chain.packedMats(), chain.packedMats(), tree)
	for i := range 3 {
		want("a child before its parent", chain.get(i), affine(1, 0, 0, F(3-i), 0, 1, 0, 0, 0, 0, 1, 0))
	}

	view := copies("RowMajor3x4", affine[F](0, -1, 0, 1, 1, 0, 0, 2, 0, 0, 1, 5))
	quatmat.InvertAffine(view.packedMats(), view.packedMats())
	want("a view matrix", view.get(18), affine[F](0, 1, 0, -2, -1, 0, 0, 1, 0, 0, 1, -5))

	m := copies("RowMajor3x3", e{})
	quatmat.InvertAffine(m.packedMats(), copies("ColMajor4x4", e{0, -4, 0, 2, 0, 0, 0, 0, 0.5, 7, 8, 9}).packedMats())
	transposed := quatmat.PackedMats[F]{Data: m.slices[0], Layout: quatmat.ColMajor3x3}
	want("a normal matrix", fromMat(transposed.At(18)), e{0, -0.25, 0, 0.5, 0, 0, 0, 0, 2})

	turn := copies("ColMajor4x4", e{0, -1, 0, 1, 0, 0, 0, 0, 1})
	up := arrayOf(shapeNamed("RowMajor3x3"), e{1, 0, 0, 0, 0, 1, 0, -1, 0}).packedMats()
	quatmat.MulAffine(turn.packedMats(), up, turn.packedMats())
	quatmat.InvertAffine(up, up)
	quatmat.MulAffine(turn.packedMats(), turn.packedMats(), up)
	want("z up to y up", turn.get(18), e{0, 0, 1, 0, 1, 0, -1, 0, 0})

	for i := range m.n {
		m.set(i, e{0, -2, 0, 3, 0, 0, 0, 0, 0.5})
	}
	covariance := copies("ColMajor3x3", e{})
	quatmat.MulAffine(covariance.packedMats(), m.packedMats(), transposed)
	want("a splat's covariance", covariance.get(18), e{4, 0, 0, 0, 9, 0, 0, 0, 0.25})

	short := max(F(int16(23170))/32767, -1)
	want("keys as int16", results("ToMatsNormalized", e{0, 0, short, short})[0], e{0, -1, 0, 1, 0, 0, 0, 0, 1})
}

// wideScale is of either sign, and anywhere in the range that the functions state.
func wideScale[F float](r *rand.Rand) scalar.Vec[F] {
	largest := byType[F](12, 100)
	one := func() F {
		share := []float64{-1, 1, 0, 2*r.Float64() - 1}[r.IntN(4)]
		return F(math.Copysign(math.Pow(10, largest*share), r.NormFloat64()))
	}
	return scalar.Vec[F]{X: one(), Y: one(), Z: one()}
}

func TestDecomposeUnshearedUndoesCompose(t *testing.T) {
	everywhere(t, decomposeUnshearedUndoesCompose[float32], decomposeUnshearedUndoesCompose[float64])
}

func decomposeUnshearedUndoesCompose[F float](t *testing.T) {
	const n = 5000
	r, none := sample.New(32, 0), quatmat.Vecs[F]{}
	m, rotations, scales := quatmat.MakeMats[F](n), quatmat.MakeQuats[F](n), quatmat.MakeVecs[F](n)
	q, s := quatmat.MakeQuats[F](n), quatmat.MakeVecs[F](n)
	for i := range n {
		rotations.Set(i, []func(*rand.Rand) scalar.Quat[F]{sample.Uniform[F], sample.Crowded[F]}[i%2](r))
		scale := wideScale[F](r)
		scales.Set(i, scalar.Vec[F]{X: scale.X, Y: abs(scale.Y), Z: abs(scale.Z)})
	}
	quatmat.Compose(m, none, rotations, scales)
	quatmat.DecomposeUnsheared(none, q, s, m)
	for i := range n {
		got, want := fromVec(s.At(i)), fromVec(scales.At(i))
		d := sample.Degrees(scalar.AngleBetween(q.At(i), rotations.At(i)))
		closeTo := func(a, b F) bool { return abs(a-b) <= F(byType[F](5e-7, 1e-15))*abs(b) }
		if !(d <= byType[F](5e-5, 1e-13)) ||
			!slices.EqualFunc(got[:], want[:], closeTo) {
			t.Fatalf("%v and %v come back %g degrees off, with scale %v", rotations.At(i), scales.At(i), d, s.At(i))
		}
	}
	for axis := range 3 {
		flat := element[F]{0: 1, 4: 1, 8: 1}
		flat[4*axis] = 0
		got := results("DecomposeUnsheared", flat)
		if slices.ContainsFunc(got[1][:4], func(x F) bool { return x == x }) || got[2][axis] != 0 {
			t.Errorf("a zero scale on axis %d gives %v and %v", axis, got[1][:4], got[2][:3])
		}
	}
}

func TestProductsKeepANegativeZero(t *testing.T) {
	everywhere(t, productsKeepANegativeZero[float32], productsKeepANegativeZero[float64])
}

func productsKeepANegativeZero[F float](t *testing.T) {
	fn := functionNamed("MulAffine")
	for _, mix := range fn.mainMixes() {
		minusOnes := affine(slices.Repeat([]F{-1}, 12)...)
		zero := element[F]{}
		args := []*array[F]{copies(mix[0].name, zero), copies(mix[1].name, minusOnes), copies(mix[2].name, zero)}
		matchReference(t, fn, args)
		if !math.Signbit(float64(args[0].get(18)[4])) {
			t.Errorf("%v: −1 times 0 has lost its sign", mix)
		}
	}
}

func TestOnlyTheVerySameArrayWorksInPlace(t *testing.T) {
	data, planes := make([]float32, 16*9), quatmat.MakeQuats[float32](9)
	mats := func(first, n, stride int, l quatmat.Layout) quatmat.PackedMats[float32] {
		return quatmat.PackedMats[float32]{Data: data[first:], Layout: l, Stride: stride}.Slice(0, n)
	}
	dst, tree := mats(0, 4, 16, quatmat.ColMajor4x4), forestOf(4).tree
	quatmat.MulAffine(dst, mats(0, 4, 0, quatmat.ColMajor4x4), dst) // a stride of 0 is the same
	for _, src := range []quatmat.PackedMats[float32]{
		mats(0, 4, 16, quatmat.RowMajor4x4), mats(0, 4, 16, quatmat.RowMajor3x4),
		mats(0, 4, 32, quatmat.ColMajor4x4), mats(16, 4, 16, quatmat.ColMajor4x4),
	} {
		wantPanic(t, func() { quatmat.MulAffine(dst, dst, src) }, "MulAffine: ", "dst.Data overlaps", "b.Data")
		wantPanic(t, func() { quatmat.InvertAffine(dst, src) }, "InvertAffine: ", "overlaps")
		wantPanic(t, func() { quatmat.LocalToWorld(dst, src, tree) }, "LocalToWorld: ", "overlaps")
	}
	for i := range 4 {
		want := fmt.Sprint("element ", i, " of dst.Data overlaps element 0 of a.Data")
		wantPanic(t, func() { quatmat.MulAffine(dst, dst.Slice(i, i+1), dst) }, want)
	}
	swapped := planes
	swapped.Z, swapped.W = planes.W, planes.Z
	wantPanic(t, func() { quatmat.Slerp(planes, swapped, planes, 0) }, "Slerp: ", "overlaps")
	const inWeights = "element 0 of dst.W overlaps element 0 of t"
	wantPanic(t, func() { quatmat.SlerpEach(planes, planes, planes, planes.W) }, inWeights)
	wantPanic(t, func() { quatmat.Slerp(planes, planes, quatmat.MakeQuats[float32](1), 0) }, "b has length 1")
	single := quatmat.MakeMats[float32](1)
	wantPanic(t, func() { quatmat.MulAffine(single, dst, dst) }, "dst has length 1, but a has length 4")
	wantPanic(t, func() { quatmat.CopyMats(dst, dst) }, "CopyMats: ", "overlaps")
}

func TestEveryPlaneMustBeTheSameToWorkInPlace(t *testing.T) {
	for _, name := range []string{"Slerp", "MulAffine"} {
		fn := functionNamed(name)
		args := arguments(fn.mixes()[0], 20, misaligned[float32](0, 0), rotations[float32](sample.New(43, 0)))
		for k := range args[0].slices {
			nearlyDst := *args[0]
			nearlyDst.slices = slices.Clone(nearlyDst.slices)
			nearlyDst.slices[k] = args[1].slices[k]
			wantPanic(t, func() { _ = bind(fn, args[0], &nearlyDst, args[2])() }, name+": ", "overlaps")
		}
	}
}
