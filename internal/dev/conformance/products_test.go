package conformance

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// Points, quaternions and lerps, against answers that do not come from their references.

func TestBlendCases(t *testing.T) { everywhere(t, blendCases[float32], blendCases[float64]) }

func blendCases[F float](t *testing.T) {
	q, key := copies("XYZW", element[F]{0, 0, 0, 127}).packedQuats(), copies("Quats", element[F]{0, 0, 90, 90}).quats()
	quatmat.Normalize(q, q)
	quatmat.Normalize(key, key)
	quatmat.Slerp(q, q, key, 0.25)
	sin, cos := math.Sincos(22.5 / 2 * math.Pi / 180)
	if got := fromQuat(q.At(18)); !near(got, element[F]{0, 0, F(sin), F(cos)}) {
		t.Errorf("keys that were not unit give %v", got[:4])
	}

	minusZero := F(math.Copysign(0, -1))
	for _, c := range []struct{ a, b, t, want F }{
		{0.7, 0.7, -2, 0.7}, {0.7, 0.7, 0.3, 0.7}, {0.7, 0.7, 0.9, 0.7}, {0.7, 0.7, 7, 0.7},
		{1e9, 0.5, 1, 0.5}, {0.5, 1e9, 0, 0.5},
		{minusZero, minusZero, 0.3, minusZero}, {minusZero, minusZero, 1, minusZero},
		{2, 10, 0.25, 4}, {2, 10, 0.75, 8},
		{1e18, 1, 0.5, 5e17},
	} {
		a, b := element[F]{c.a, c.a, c.a}, element[F]{c.b, c.b, c.b}
		from, to := copies("Pose", joinPose(a, a, a)).pose(), copies("Pose", joinPose(b, b, b)).pose()
		dst, each := quatmat.MakePose[F](19), slices.Repeat([]F{c.t}, 19)
		for name, run := range map[string]func(){
			"Lerp":      func() { quatmat.Lerp(dst.Scales(), from.Scales(), to.Scales(), c.t) },
			"LerpEach":  func() { quatmat.LerpEach(dst.Scales(), from.Scales(), to.Scales(), each) },
			"Blend":     func() { quatmat.Blend(dst, from, to, c.t) },
			"BlendEach": func() { quatmat.BlendEach(dst, from, to, each) },
		} {
			dst.Scales().Z[18] = -1
			run()
			if got := dst.Scales().Z[18]; !sameBits(got, c.want) {
				t.Errorf("%s from %v to %v at %v gives %v, want %v", name, c.a, c.b, c.t, got, c.want)
			}
		}
	}
}

func TestHalfWayStartsFromB(t *testing.T) {
	everywhere(t, halfWayStartsFromB[float32], halfWayStartsFromB[float64])
}

func halfWayStartsFromB[F float](t *testing.T) {
	const n = 40
	input := rotations[F](sample.New(50, 0))
	a, b, each := randomPose(n, input), randomPose(n, input), slices.Repeat([]F{0.5}, n)
	blended, blendedEach := quatmat.MakePose[F](n), quatmat.MakePose[F](n)
	quatmat.Blend(blended, a, b, 0.5)
	quatmat.BlendEach(blendedEach, a, b, each)
	lerped, lerpedEach := quatmat.MakeVecs[F](n), quatmat.MakeVecs[F](n)
	quatmat.Lerp(lerped, a.Scales(), b.Scales(), 0.5)
	quatmat.LerpEach(lerpedEach, a.Scales(), b.Scales(), each)
	for i, to := range b.Scales().X {
		want := to - F(0.5*(to-a.Scales().X[i]))
		got := [4]F{blended.Scales().X[i], blendedEach.Scales().X[i], lerped.X[i], lerpedEach.X[i]}
		if got != [4]F{want, want, want, want} {
			t.Fatalf("got %x, want %x", got, want)
		}
	}
}

func TestProductCases(t *testing.T) { everywhere(t, productCases[float32], productCases[float64]) }

func productCases[F float](t *testing.T) {
	type e = element[F]
	pose := affine[F](0, -1, 0, 1, 1, 0, 0, 2, 0, 0, 1, 5)
	byLayout := map[string][2]e{"RowMajor3x4": {{1, 3, 5}, {0, 2, 5}}, "Std140Mat3": {{0, 1, 0}, {-1, 0, 0}}}
	for layout, want := range byLayout {
		scan := arrayOf(shapeNamed("XYZ"), slices.Repeat([]e{{1, 0, 0}, {0, 1, 0}}, 10)...)
		quatmat.TransformPoints(scan.packedVecs(), arrayOf(shapeNamed(layout), pose).packedMats(), scan.packedVecs())
		if got := [2]e{scan.get(18), scan.get(19)}; got != want {
			t.Errorf("by one %s the points go to %v and %v", layout, got[0][:3], got[1][:3])
		}
	}

	q := copies("WXYZ", e{h, 0, 0, h})
	quatmat.MulQuats(q.packedQuats(), arrayOf(shapeNamed("Quats"), e{0, 0, h, h}).quats(), q.packedQuats())
	if got := q.get(18); !near(got, e{0.5, 0.5, 0.5, 0.5}) {
		t.Errorf("a quarter turn about x and then z is %v", got[:4])
	}
}

func TestAQuaternionProductIsThatOfTheMatrices(t *testing.T) {
	r := sample.New(51, 0)
	for range 100 {
		a, b := sample.Uniform[float64](r), sample.Uniform[float64](r)
		product := quatProduct(fromQuat(a), fromQuat(b))
		got := fromMat(scalar.ToMat(product.quat()))
		want := affineProduct(fromMat(scalar.ToMat(a)), fromMat(scalar.ToMat(b)))
		if !near(got, want) {
			t.Fatalf("%v times %v gives %v, want %v", a, b, got[:9], want[:9])
		}
	}
}

func TestNormalizeTakesItsRange(t *testing.T) {
	everywhere(t, normalizeTakesItsRange[float32], normalizeTakesItsRange[float64])
}

func normalizeTakesItsRange[F float](t *testing.T) {
	for _, length := range []F{1e-15, 1, 1e15, 0} {
		q := copies("XYZW", element[F]{0.2 * length, 0.4 * length, -0.4 * length, 0.8 * length})
		quatmat.Normalize(q.packedQuats(), q.packedQuats())
		got := q.get(18)
		if length == 0 && slices.ContainsFunc(got[:4], func(x F) bool { return x == x }) {
			t.Errorf("zero gives %v", got[:4])
		}
		if length != 0 && !near(got, element[F]{0.2, 0.4, -0.4, 0.8}) {
			t.Errorf("length %v gives %v", length, got[:4])
		}
	}
}

func TestTranslation(t *testing.T) {
	input := rotations[float32](sample.New(52, 0))
	for _, s := range shapes {
		if s.kind != mats || !s.packed() {
			continue
		}
		a := arguments([]shape{s.withGap(2)}, 3, misaligned[float32](0, 0), input)[0]
		e, got := a.get(2), fromVec(a.packedMats().Translation(2))
		if !slices.Equal(got[:3], e.translation()) || (got[0] != 0) != s.hasTranslation() {
			t.Errorf("%v: got %v, want %v", s, got[:3], e.translation())
		}
		for _, i := range []int{-1, 3} {
			wantPanic(t, func() { a.packedMats().Translation(i) }, fmt.Sprint("PackedMats.Translation: index ", i))
		}
	}
}
