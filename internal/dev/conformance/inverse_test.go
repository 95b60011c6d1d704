package conformance

import (
	"math"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestInvertAffine(t *testing.T) { everywhere(t, invertAffine[float32], invertAffine[float64]) }

func invertAffine[F float](t *testing.T) {
	const n = 2000
	r, input := sample.New(33, 0), rotations[F](sample.New(34, 0))
	src := arguments(mixNamed("RowMajor3x4"), n, misaligned[F](0, 0), input)[0]
	dst, scales := newArray(shapeNamed("ColMajor4x4"), n, misaligned[F](0, 0)), make([]element[F], n)
	rigid := snapshot(src)
	for i := range n {
		m := src.get(i)
		scales[i] = fromVec(wideScale[F](r))
		for j := range 9 {
			m[j] *= scales[i][j%3]
		}
		src.set(i, m)
	}
	quatmat.InvertAffine(dst.packedMats(), src.packedMats())
	restore(rigid, src)
	for i := range n {
		// The inverse of R S is S⁻¹ Rᵀ.
		m, got := src.get(i), dst.get(i)
		for row := range 3 {
			want := [4]F{m[row], m[3+row], m[6+row], -(m[row]*m[9] + m[3+row]*m[10] + m[6+row]*m[11])}
			for j, x := range [4]F{got[3*row], got[3*row+1], got[3*row+2], got[9+row]} {
				if !(abs(x*scales[i][row]-want[j]) <= F(byType[F](5e-6, 1e-14))) {
					t.Fatalf("%v times %v has the inverse %v", m[:12], scales[i][:3], got[:12])
				}
			}
		}
	}

	// Rounding leaves most of these a determinant that is not 0.
	for i := range n {
		m := input(mats)
		for k := range 3 {
			at := []func(line int) *F{func(c int) *F { return &m[3*k+c%3] }, func(r int) *F { return &m[r%3*3+k] }}[i%2]
			*at(i) = *at(i + 1) * F(i%5/2)
		}
		src.set(i, m)
	}
	quatmat.InvertAffine(dst.packedMats(), src.packedMats())
	for i := range n {
		if got := dst.get(i); slices.ContainsFunc(got[:12], func(x F) bool { return x-x == 0 }) {
			t.Fatalf("the singular %v has the inverse %v", src.get(i), got[:12])
		}
	}
}

// inverses holds the library to its reference, too.
func inverses[F float](t *testing.T, all ...element[F]) *array[F] {
	src := arrayOf(shapeNamed("RowMajor3x4"), all...)
	dst := newArray(shapeNamed("ColMajor4x4"), src.n, misaligned[F](0, 0))
	matchEverywhere(t, functionNamed("InvertAffine"), []*array[F]{dst, src})
	return dst
}

func TestInverseErrsWithTheConditionNumber(t *testing.T) {
	bothTypes(t, inverseErrsWithTheConditionNumber[float32], inverseErrsWithTheConditionNumber[float64])
}

func inverseErrsWithTheConditionNumber[F float](t *testing.T) {
	r := sample.New(40, 0)
	var all []element[F]
	var conditions []float64
	for range newSweep().upTo(6000) {
		// The powers are skewed to the largest, and mix careful lanes with usual ones.
		condition := math.Pow(byType[F](1e5, 1e12), min(1, 1.1*r.Float64()))
		conditions = append(conditions, condition)
		all = append(all, fromMat(sample.Conditioned[F](r, condition)))
	}
	dst := inverses(t, all...)
	for i, m := range all {
		got := dst.get(i)
		if off := sample.InverseError(got.mat(), m.mat()); !(off <= 4*conditions[i]) {
			t.Fatalf("the inverse of %v, of condition %g, is %g roundings off", m[:9], conditions[i], off)
		}
	}
}

func TestInverseCases(t *testing.T) {
	// About one rotation times a scale in a million errs by more than 4 roundings.
	rare := element[float32]{
		0.17662175, 0.07967775, -1.4196419, 1.4201794, -0.07974988, 0.17221265, -0.069440596, -1.428362, -0.08880649,
	}
	inverse := inverses(t, rare).get(0)
	if off := sample.InverseError(inverse.mat(), rare.mat()); !(4 < off && off <= 10) {
		t.Errorf("the inverse of %v is %g roundings off, want 4 to 10", rare[:9], off)
	}

	stretched := element[float32]{1501, 1500, 1500, 1500, 1501, 1500, 1500, 1500, 1501}
	const on, off = 3001.0 / 4501, -1500.0 / 4501
	got := inverses(t, slices.Repeat([]element[float32]{stretched}, 19)...).get(18)
	if !near(got, element[float32]{on, off, off, off, on, off, off, off, on}) {
		t.Errorf("a turned child of a stretched parent has the inverse %v", got[:9])
	}

	r := sample.New(41, 0)
	splats := make([]element[float32], 500)
	for i := range splats {
		m := fromMat(scalar.Compose(sample.Uniform[float32](r), scalar.Vec[float32]{X: 100, Y: 1, Z: 1}))
		transposed := element[float32]{m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]}
		splats[i] = affineProduct(m, transposed)
	}
	dst := inverses(t, splats...)
	for i, m := range splats {
		if got := dst.get(i); !allFinite(got[:12]) {
			t.Fatalf("the covariance %v has the inverse %v", m[:9], got[:9])
		}
	}
}

func allFinite[F float](s []F) bool {
	return !slices.ContainsFunc(s, func(x F) bool { return x-x != 0 })
}

func TestARotationTimesAScaleTakesThePlainCofactors(t *testing.T) {
	bothTypes(t, aRotationTimesAScale[float32], aRotationTimesAScale[float64])
}

// Their inverses were released with those bits.
func aRotationTimesAScale[F float](t *testing.T) {
	r := sample.New(42, 0)
	all := make([]element[F], 1000)
	for i := range all {
		all[i] = fromMat(scalar.Compose(sample.Crowded[F](r), wideScale[F](r)))
	}
	dst := inverses(t, all...)
	for i, m := range all {
		got := dst.get(i)
		for j, x := range got[:9] {
			if want := F(m.cofactor(j%3, j/3) * (1 / m.determinant())); !sameBits(x, want) {
				t.Fatalf("element %d of the inverse of %v is %x, want %x", j, m[:9], x, want)
			}
		}
	}
}

func TestTheEdgeOfSingular(t *testing.T) {
	everywhere(t, theEdgeOfSingular[float32], theEdgeOfSingular[float64])
}

// The determinant of these is the given number of roundings.
func theEdgeOfSingular[F float](t *testing.T) {
	rounding := F(byType[F](0x1p-24, 0x1p-53))
	// Σ |element · cofactor| is just over 4, so the edge is at 64.
	for roundings, want := range map[F]bool{62: false, 66: true} {
		m := element[F]{1, 1, 0, 1, 1 + roundings*rounding, 0, 0, 0, 1}
		got := inverses(t, slices.Repeat([]element[F]{m}, 19)...).get(18)
		if allFinite(got[:9]) != want {
			t.Errorf("InvertAffine at %v roundings gives %v", roundings, got[:9])
		}
	}
	// The columns are of length 1, so the edge is at 8.
	for roundings, want := range map[F]bool{7: false, 9: true} {
		m := element[F]{1, 0, 1, 0, 1, 0, 0, 0, roundings * rounding}
		if q := results("ToQuatsNearest", m)[0]; allFinite(q[:4]) != want {
			t.Errorf("ToQuatsNearest at %v roundings gives %v", roundings, q[:4])
		}
		m[8] = -m[8]
		if s := results("Decompose", m)[2]; (s[0] < 0) != want {
			t.Errorf("Decompose at −%v roundings gives the scale %v", roundings, s[:3])
		}
	}
}
