package conformance

import (
	"errors"
	"math"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/plan"
)

type fault[F float] struct {
	kind      kind
	element   element[F]
	cause     error
	deviation float64
}

func knownFaults[F float]() []fault[F] {
	inf, nan, huge, tiny := F(math.Inf(1)), F(math.NaN()), F(byType[F](1e30, 1e200)), F(byType[F](1e-30, 1e-200))
	list := []fault[F]{
		{quats, element[F]{}, quatmat.ErrNotUnit, 1},
		{quats, element[F]{0, 3, 0, 4}, quatmat.ErrNotUnit, 4},
		{quats, element[F]{0, 0, 1 + 0x1p-13, 0}, quatmat.ErrNotUnit, 0x1p-13},
		{quats, element[F]{1 - 0x1p-13}, quatmat.ErrNotUnit, 0x1p-13},
		{quats, element[F]{0, 0, 0, -huge}, quatmat.ErrNotUnit, float64(huge)},
		{mats, element[F]{}, quatmat.ErrSingular, 1},
		{mats, element[F]{1, 0, 0, 0, 1, 0, 0, 0, 0}, quatmat.ErrSingular, 1},
		{mats, element[F]{1, 2, 3, 4, 5, 6, 7, 8, 9}, quatmat.ErrSingular, 1},
		{mats, element[F]{1, 0, 0, 0, -1, 0, 0, 0, 1}, quatmat.ErrMirrored, 2},
		{mats, element[F]{0, 2, 0, 2, 0, 0, 0, 0, 2}, quatmat.ErrMirrored, 9},
		{mats, element[F]{-tiny, 0, 0, 0, tiny, 0, 0, 0, tiny}, quatmat.ErrMirrored, 1},
		{mats, element[F]{tiny, 0, 0, 0, tiny, 0, 0, 0, tiny}, quatmat.ErrNotOrthonormal, 1},
		{mats, element[F]{5, 0, 0, 0, 0, -5, 0, 5, 0}, quatmat.ErrNotOrthonormal, 24},
	}
	identity := element[F]{1, 0, 0, 0, 1, 0, 0, 0, 1}
	for i := range 9 {
		for _, x := range []F{nan, inf, -inf} {
			m, q := identity, element[F]{0.5, 0.5, 0.5, 0.5}
			m[i], q[i%4] = x, x
			list = append(list, fault[F]{mats, m, quatmat.ErrNotFinite, math.Inf(1)},
				fault[F]{quats, q, quatmat.ErrNotFinite, math.Inf(1)})
		}
		m, deviation := identity, 0x1p-12
		m[i] += 0x1p-12
		if i%4 == 0 {
			deviation = 0x1p-11 + 0x1p-24
		}
		list = append(list, fault[F]{mats, m, quatmat.ErrNotOrthonormal, deviation})
	}
	return list
}

func checker(k kind) function {
	return functionNamed(map[kind]string{quats: "CheckQuats", mats: "CheckMats"}[k])
}

func (f fault[F]) expect(t *testing.T, fn function, a *array[F], index int) {
	t.Helper()
	good := a.get(index)
	a.set(index, f.element)
	defer a.set(index, good)
	err := bind(fn, a)()
	var e *quatmat.ElementError
	if !errors.As(err, &e) || !errors.Is(err, f.cause) || e.Err != f.cause || e.Index != index ||
		e.Deviation != f.deviation && !(math.Abs(e.Deviation/f.deviation-1) < 1e-9) {
		t.Fatalf("%v at %d of %d in %v: got %#v, want %v and %g",
			f.element[:f.kind], index, a.n, a.shape, err, f.cause, f.deviation)
	}
}

func TestChecksNameTheFirstFault(t *testing.T) {
	everywhere(t, checksNameTheFirstFault[float32], checksNameTheFirstFault[float64])
}

func checksNameTheFirstFault[F float](t *testing.T) {
	r := sample.New(5, 0)
	for _, k := range []kind{quats, mats} {
		var own []fault[F]
		for _, f := range knownFaults[F]() {
			if f.kind == k {
				own = append(own, f)
			}
		}
		for i, mix := range checker(k).mixes() {
			for _, n := range []int{1, 7, 53, plan.CheckBlock + 2, 2*plan.CheckBlock + 53} {
				a := arguments(withGap(mix, n%3), n, misaligned[F](i, 1), rotations[F](r))[0]
				if err := bind(checker(k), a)(); err != nil {
					t.Fatalf("%d rotations in %v: %v", n, a.shape, err)
				}
				own[i].expect(t, checker(k), a, n-1)
				a.set(n-1, element[F]{}) // a later fault must not be the one named
				for j := range min(n-1, 64) {
					own[j%len(own)].expect(t, checker(k), a, j)
					if j < 6 {
						own[r.IntN(len(own))].expect(t, checker(k), a, r.IntN(n-1))
					}
				}
			}
		}
	}
}

func TestToleranceIsInclusive(t *testing.T) {
	everywhere(t, toleranceIsInclusive[float32], toleranceIsInclusive[float64])
}

func toleranceIsInclusive[F float](t *testing.T) {
	q, m := quatmat.MakeQuats[F](40), quatmat.MakeMats[F](40)
	for i := range 40 {
		q.W[i], m.M00[i], m.M11[i], m.M22[i] = 1, 1, 1, 1
	}
	check := func(tol F, wantErr bool) {
		t.Helper()
		a, b := quatmat.CheckQuats(q, tol), quatmat.CheckMats(m, tol)
		if (a != nil) != wantErr || (b != nil) != wantErr {
			t.Errorf("tol %g: got %v and %v", tol, a, b)
		}
	}
	check(0, false)
	q.W[21], m.M01[21] = 1.25, -0.25
	check(0.25, false)
	check(0.25-F(byType[F](0x1p-26, 0x1p-55)), true)
	check(F(math.Inf(1)), false)
	q.W[21], m.M01[21] = F(math.Inf(1)), F(math.Inf(1))
	check(F(math.Inf(1)), true)

	m.M01[21], m.M11[21] = 0, 0
	if err := quatmat.CheckMats(m, 100); !errors.Is(err, quatmat.ErrSingular) {
		t.Errorf("a wide tolerance turns a singular matrix into %v", err)
	}
}

func TestErrorText(t *testing.T) {
	for want, err := range map[string]quatmat.ElementError{
		"quatmat: element 1 is not finite": {Index: 1, Err: quatmat.ErrNotFinite, Deviation: math.Inf(1)},
		"quatmat: element 2 is not of unit length: its length differs from 1 by 0.25": {
			Index: 2, Err: quatmat.ErrNotUnit, Deviation: 0.25},
		"quatmat: element 3 is singular: its determinant differs from 1 by 1": {
			Index: 3, Err: quatmat.ErrSingular, Deviation: 1},
		"quatmat: element 4 is mirrored: its determinant differs from 1 by 2": {
			Index: 4, Err: quatmat.ErrMirrored, Deviation: 2},
		"quatmat: element 5 is not orthonormal: MᵀM is 24 from the identity": {
			Index: 5, Err: quatmat.ErrNotOrthonormal, Deviation: 24},
		"quatmat: element 6 is sheared: the cosine between two columns is 0.6": {
			Index: 6, Err: quatmat.ErrSheared, Deviation: 0.6},
	} {
		if got := err.Error(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
