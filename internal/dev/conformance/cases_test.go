package conformance

import (
	"math"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// Inputs that other libraries get wrong, against answers that do not come from
// package scalar.

const h = math.Sqrt2 / 2

// results runs a function on enough copies of src to fill vectors, and returns the
// last element of each other argument.
func results[F float](name string, src element[F]) (out []element[F]) {
	fn := functionNamed(name)
	mix := fn.mixes()[0]
	args := arguments(mix, 19, misaligned[F](0, 0), func(kind) element[F] { return src })
	if err := bind(fn, args...)(); err != nil {
		panic(err)
	}
	for _, a := range args {
		out = append(out, a.get(18))
	}
	return out
}

func near[F float](got, want element[F]) bool {
	return slices.EqualFunc(got[:9], want[:9], func(a, b F) bool { return math.Abs(float64(a-b)) <= 2.5e-7 })
}

func sameRotation[F float](got, want element[F]) bool {
	return near(got, want) || near(got, element[F]{-want[0], -want[1], -want[2], -want[3]})
}

func TestHardCases(t *testing.T) { everywhere(t, hardCases[float32], hardCases[float64]) }

func hardCases[F float](t *testing.T) {
	type e = element[F]
	for _, c := range []struct {
		name, function string
		src, want      e
	}{
		{"half turn", "ToQuats", e{1, 0, 0, 0, -1, 0, 0, 0, -1}, e{1, 0, 0, 0}},
		{"half turn, mixed signs", "ToQuats", e{0, 0, -1, 0, -1, 0, -1, 0, 0}, e{h, 0, -h, 0}},
		{"half turn, mixed signs", "ToQuatsPrecise", e{0, 0, -1, 0, -1, 0, -1, 0, 0}, e{h, 0, -h, 0}},
		{"uniform scale", "ToQuatsNearest", e{5, 0, 0, 0, 0, -5, 0, 5, 0}, e{h, 0, 0, h}},
		{"shear", "ToQuatsNearest", e{1, 1, 0, 0, 1, 0, 0, 0, 1}, e{0, 0, -0.22975292, 0.97324899}},
		{"points in a plane", "ToQuatsBestFit", e{3, 1, 0, 0, 1, 0, 0, 0, 0}, e{0, 0, -0.12218326, 0.99250756}},
		{"noise turns the determinant negative", "ToQuatsBestFit", e{3, 0, 0, 0, 2, 0, 0, 0, -0.001}, e{0, 0, 0, 1}},
		{"a true mirror", "ToQuatsBestFit", e{0, -2, 0, 3, 0, 0, 0, 0, -0.5}, e{0, 0, h, h}},
		{"no information", "ToQuatsBestFit", e{}, e{0, 0, 0, 1}},
	} {
		if got := results(c.function, c.src)[0]; !sameRotation(got, c.want) {
			t.Errorf("%s, %s: got %v, want %v", c.name, c.function, got[:4], c.want[:4])
		}
	}
	noise := F(byType[F](-4.37e-8, -6.12e-17)) // the cosine of a quarter turn
	for _, c := range []struct {
		name      string
		src, r, s e
	}{
		{"scale per axis", e{0, -7, 0, 2, 0, 0, 0, 0, 0.5}, e{0, 0, h, h}, e{2, 7, 0.5}},
		{"mirror", e{1, 0, 0, 0, -1, 0, 0, 0, 1}, e{0, 0, 1, 0}, e{-1, 1, 1}},
		{"one zero scale", e{0, 0, 0, 2, 0, 0, 0, 0, 3}, e{0, 0, h, h}, e{2, 0, 3}},
		{"tiny mirror", e{0x1p-40, 0, 0, 0, -0x1p-30, 0, 0, 0, 5}, e{0, 0, 1, 0}, e{-0x1p-40, 0x1p-30, 5}},
		{"a column of rounding noise", e{0, 0, 0, 1, noise, 0, 0, 0, 1}, e{0, 0, h, h}, e{1, -noise, 1}},
		{"hidden object", e{}, e{0, 0, 0, 1}, e{}},
	} {
		if got := results("Decompose", c.src); !sameRotation(got[1], c.r) || got[2] != c.s {
			t.Errorf("%s: got %v and %v, want %v and %v", c.name, got[1][:4], got[2][:3], c.r[:4], c.s[:3])
		}
	}
	flat := results("Decompose", e{1, 2, 3, 0, 1, 1, 1, 0, 1})
	wantFlat := e{-0.49693053, -0.16107573, -0.47976046, 0.70494294}
	if !sameRotation(flat[1], wantFlat) || !near(flat[2], e{sqrt[F](2), sqrt[F](5), sqrt[F](11)}) {
		t.Errorf("flat, with no zero column: got %v and %v", flat[1][:4], flat[2][:3])
	}
	blend := func(k kind) e { return map[kind]e{quats: {0, 0, 2, 2}, vecs: {1, 2, 3}}[k] }
	blended := arguments(mixNamed("Mats none Quats Vecs"), 19, misaligned[F](0, 0), blend)
	wantBlended := e{0, -2, 0, 1, 0, 0, 0, 0, 3}
	composeNormalized := functionNamed("ComposeNormalized")
	if err := bind(composeNormalized, blended...)(); err != nil || !near(blended[0].get(18), wantBlended) {
		t.Errorf("blended keys: got %v, %v", blended[0].get(18), err)
	}
	if got := results("ToMatsNormalized", e{0, 3, 0, 3})[0]; !near(got, e{0, 0, 1, 0, 1, 0, -1, 0, 0}) {
		t.Errorf("not unit: got %v", got[:9])
	}
	isNumber := func(x F) bool { return x == x }
	if got := results("ToMatsNormalized", e{})[0]; slices.ContainsFunc(got[:9], isNumber) {
		t.Errorf("zero quaternion: got %v, want NaN", got[:9])
	}
	if got := results("ToQuatsNearest", e{1, 0, 0, 0, -1, 0, 0, 0, 1})[0]; slices.ContainsFunc(got[:4], isNumber) {
		t.Errorf("mirror: got %v, want NaN", got[:4])
	}
}

func TestConventions(t *testing.T) {
	for _, c := range []struct {
		order     quatmat.Order
		src, want element[float32]
	}{
		{quatmat.XYZW, element[float32]{0, 0, h, h}, element[float32]{0, 1, 0, -1, 0, 0, 0, 0, 1}},
		{quatmat.WXYZ, element[float32]{1, 0, 0, 0}, element[float32]{1, 0, 0, 0, 1, 0, 0, 0, 1}},
		{quatmat.XYZW, element[float32]{1, 0, 0, 0}, element[float32]{1, 0, 0, 0, -1, 0, 0, 0, -1}},
	} {
		var got element[float32]
		dst := quatmat.PackedMats[float32]{Data: got[:9], Layout: quatmat.ColMajor3x3}
		quatmat.ToMats(dst, quatmat.PackedQuats[float32]{Data: c.src[:4], Order: c.order})
		if !near(got, c.want) {
			t.Errorf("%v as %v gives memory %v, want %v", c.src[:4], c.order, got[:9], c.want[:9])
		}
	}
}

func TestHalfTurnsAboutAnyAxis(t *testing.T) {
	everywhere(t, halfTurnsAboutAnyAxis[float32], halfTurnsAboutAnyAxis[float64])
}

func halfTurnsAboutAnyAxis[F float](t *testing.T) {
	for i := 1; i < 125; i++ {
		axis := [3]float64{float64((i+2)%5 - 2), float64((i/5+2)%5 - 2), float64((i/25+2)%5 - 2)}
		squared := axis[0]*axis[0] + axis[1]*axis[1] + axis[2]*axis[2]
		var m, want element[F]
		for j := range 9 { // 2 u uᵀ − I
			m[j], want[j%3] = F(2*axis[j/3]*axis[j%3]/squared), F(axis[j%3]/math.Sqrt(squared))
		}
		m[0], m[4], m[8] = m[0]-1, m[4]-1, m[8]-1
		for _, name := range []string{"ToQuats", "ToQuatsPrecise", "ToQuatsNearest", "ToQuatsBestFit"} {
			if got := results(name, m)[0]; !sameRotation(got, want) {
				t.Fatalf("%s about %v: got %v", name, axis, got[:4])
			}
		}
	}
}

func TestCubeRotationsWithEitherZero(t *testing.T) {
	everywhere(t, cubeRotationsWithEitherZero[float32], cubeRotationsWithEitherZero[float64])
}

func cubeRotationsWithEitherZero[F float](t *testing.T) {
	var cube []element[F]
	for p, columns := range [][3]int{{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {1, 0, 2}, {2, 1, 0}} {
		for signs := range 1 << 9 {
			var m element[F]
			det := F(1 - p/3*2)
			for i := range 9 {
				sign := F(1 - signs>>i&1*2)
				m[i] = sign * F(0)
				if columns[i/3] == i%3 {
					m[i], det = sign, det*sign
				}
			}
			if det > 0 {
				cube = append(cube, m)
			}
		}
	}
	if len(cube) != 24<<6 {
		t.Fatalf("%d matrices, want 24 with 64 choices of zeros", len(cube))
	}
	src := arrayOf(shapeNamed("Mats"), cube...)
	for _, name := range []string{"ToQuatsPrecise", "ToQuatsNearest", "ToQuatsBestFit", "ToQuats"} {
		dst := newArray(shapeNamed("Quats"), len(cube), misaligned[F](0, 0))
		matchReference(t, functionNamed(name), []*array[F]{dst, src})
		for i, m := range cube {
			q := dst.get(i)
			if !near(fromMat(scalar.ToMatPrecise(q.quat())), m) {
				t.Fatalf("%s of %v is %v", name, m[:9], q[:4])
			}
			day := fromQuat(scalar.ToQuatDay(m.mat()))
			if name == "ToQuats" && !slices.EqualFunc(day[:], q[:], sameBits) {
				t.Fatalf("%v: the branching form gives %v, and the branch-free one %v", m[:9], day[:4], q[:4])
			}
		}
	}
}

func TestSigns(t *testing.T) { everywhere(t, signs[float32], signs[float64]) }

func signs[F float](t *testing.T) {
	type e = element[F]
	for src, want := range map[e]e{
		{1, 2, 3, -4}: {-1, -2, -3, 4}, {-1, 2, 3, 4}: {-1, 2, 3, 4}, {-1, 2, 3, 0}: {1, -2, -3, 0},
		{0, -2, 3, 0}: {0, 2, -3, 0}, {0, 2, -3, 0}: {0, 2, -3, 0}, {0, 0, -3, 0}: {0, 0, 3, 0},
	} {
		if got := results("Canonicalize", src)[0]; got != want {
			t.Errorf("Canonicalize(%v) = %v, want %v", src[:4], got[:4], want[:4])
		}
	}

	// A steady spin through many turns, with its signs scrambled.
	const n = 1000
	track, r := quatmat.MakeQuats[F](n), sample.New(15, 0)
	scrambled := [2]quatmat.Quats[F]{quatmat.MakeQuats[F](n), quatmat.MakeQuats[F](n)}
	for i := range n {
		sin, cos := math.Sincos(float64(i) / 10)
		sign := F(1 - 2*r.IntN(2)*min(i, 1))
		track.Y[i], track.W[i] = F(sin), F(cos)
		for _, q := range scrambled {
			q.Y[i], q.W[i] = sign*F(sin), sign*F(cos)
		}
	}
	quatmat.Unwrap(scrambled[0])
	quatmat.AlignTo(scrambled[1], track)
	for i := range n {
		if want := track.At(i); scrambled[0].At(i) != want || scrambled[1].At(i) != want {
			const format = "element %d: Unwrap gives %v and AlignTo %v, want %v"
			t.Fatalf(format, i, scrambled[0].At(i), scrambled[1].At(i), want)
		}
	}
}
