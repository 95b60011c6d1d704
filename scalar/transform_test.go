package scalar_test

import (
	"math"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestComposeUndoesDecompose(t *testing.T) {
	bothTypes(t, composeUndoesDecompose[float32], composeUndoesDecompose[float64])
}

func composeUndoesDecompose[F scalar.Float](t *testing.T) {
	huge := F(byType[F](1e30, 1e300))
	scales := []F{0, 1, -1, 1e-5, -1e-5, 3e4, -3e4, huge, 1 / huge}
	check := func(q scalar.Quat[F]) {
		for i := range 9 * 9 * 9 {
			given := [3]F{scales[i%9], scales[i/9%9], scales[i/81]}
			m := scalar.Compose(q, scalar.Vec[F]{X: given[0], Y: given[1], Z: given[2]})
			r, s := scalar.Decompose(m)
			if !(fromUnit(r) <= 2*epsilon[F]()) || s.Y < 0 || s.Z < 0 {
				t.Fatalf("scales %v, rotation %v: got %v, %v", given, q, r, s)
			}
			got, want := sample.Elements(scalar.Compose(r, s)), sample.Elements(m)
			for j := range got {
				d := math.Abs(float64(got[j] - want[j]))
				if !(d <= byType[F](2e-6, 4e-15)*math.Abs(float64(given[j%3]))) {
					const format = "scales %v, rotation %v: element %d comes back as %g, want %g"
					t.Fatalf(format, given, q, j, got[j], want[j])
				}
			}
		}
	}
	for q := range rotations[F](400) {
		check(q)
	}
	const h = math.Sqrt2 / 2
	exact := []scalar.Quat[F]{{W: 1}, {X: 1}, {Y: 1}, {Z: 1},
		{X: h, W: h}, {Y: h, Z: -h}, {X: 0.5, Y: 0.5, Z: 0.5, W: 0.5}}
	for _, q := range exact {
		check(q)
	}
}

func TestDecomposeOfAnyFiniteMatrix(t *testing.T) {
	bothTypes(t, decomposeOfAnyFiniteMatrix[float32], decomposeOfAnyFiniteMatrix[float64])
}

func decomposeOfAnyFiniteMatrix[F scalar.Float](t *testing.T) {
	r := sample.New(6, 0)
	exponents := int(byType[F](270, 2090))
	for range draws(40000) {
		var ties, wild [9]F
		for i := range ties {
			ties[i] = F(r.IntN(3) - 1)
			wild[i] = F(math.Ldexp(r.Float64()-0.5, int(byType[F](126, 1022))-r.IntN(exponents)))
		}
		flat := func() float64 { return math.Ldexp(r.NormFloat64(), -r.IntN(60)) }
		flattened := sample.Stretched[F](r, scalar.Vec[float64]{X: 1, Y: flat(), Z: flat()})
		for _, m := range []scalar.Mat[F]{sample.Mat(ties), sample.Mat(wild), flattened} {
			if q, s := scalar.Decompose(m); !(fromUnit(q) <= 2*epsilon[F]()) || (s.X-s.X)+(s.Y-s.Y)+(s.Z-s.Z) != 0 {
				t.Fatalf("Decompose(%v) = %v, %v; want a unit quaternion and finite scales", m, q, s)
			}
		}
	}
}

func TestDecomposeDropsShear(t *testing.T) {
	r := sample.New(7, 0)
	for range draws(2000) {
		m := sample.Stretched[float64](r, scalar.Vec[float64]{X: 1, Y: 2, Z: 5})
		q, s := scalar.Decompose(m)
		directions := sample.Elements(m)
		for i := range directions {
			directions[i] /= [3]float64{s.X, s.Y, s.Z}[i%3]
		}
		d := scalar.AngleBetween(q, scalar.ToQuatNearest(sample.Mat(directions)))
		length := math.Hypot(math.Hypot(m.M00, m.M10), m.M20)
		if !(d < 1e-14 && math.Abs(s.X-length) < 1e-14) {
			t.Fatalf("Decompose(%v) = %v, %v, which is %g from the nearest rotation", m, q, s, d)
		}
	}
}

func TestDecomposeIgnoresRoundingNoise(t *testing.T) {
	bothTypes(t, decomposeIgnoresRoundingNoise[float32], decomposeIgnoresRoundingNoise[float64])
}

func decomposeIgnoresRoundingNoise[F scalar.Float](t *testing.T) {
	check := func(m scalar.Mat[F]) {
		d := matDistance(scalar.Compose(scalar.Decompose(m)), m)
		if !(d <= byType[F](1e-5, 1e-13)*matDistance(m, scalar.Mat[F]{})) {
			t.Fatalf("%v comes back %g off", m, d)
		}
	}
	r := sample.New(9, 0)
	for range draws(400000) {
		check(sample.Noisy[F](r, float64(1+r.IntN(6))))
	}
	root := math.Sqrt(30)
	q := scalar.Quat[F]{X: F(1 / root), Y: F(2 / root), Z: F(3 / root), W: F(4 / root)}
	check(scalar.Compose(q, scalar.Vec[F]{X: F(byType[F](3e-45, 1e-323)), Y: 1, Z: 1}))
}

func TestOnlyTrueMirrorsAreMirrors(t *testing.T) {
	bothTypes(t, onlyTrueMirrorsAreMirrors[float32], onlyTrueMirrorsAreMirrors[float64])
}

func onlyTrueMirrorsAreMirrors[F scalar.Float](t *testing.T) {
	r := sample.New(10, 0)
	for q := range rotations[F](20000) {
		small := F(math.Ldexp(1, -r.IntN(int(byType[F](149, 1074)))))
		mirrors := []scalar.Vec[F]{{X: -small, Y: 1, Z: 1}, {X: 1, Y: small, Z: -1},
			{X: 1, Y: 2 * small, Z: -2 * small}}
		for _, given := range mirrors {
			if _, s := scalar.Decompose(scalar.Compose(q, given)); !(s.X < 0) {
				t.Fatalf("%v with scale %v comes back with scale %v", q, given, s)
			}
		}
		m, noise := scalar.Compose(q, scalar.Vec[F]{X: 1, Y: 2}), func() F { return F(r.NormFloat64() * epsilon[F]()) }
		m.M02, m.M12, m.M22 = noise(), noise(), noise()
		if got, s := scalar.Decompose(m); s.X < 0 || !(scalar.AngleBetween(got, q) < 8*epsilon[F]()) {
			t.Fatalf("%v with a column of noise comes back as %v with scale %v", q, got, s)
		}
	}
}
