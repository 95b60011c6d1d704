package scalar_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// rotatedBasis is the matrix whose columns are q p q* for each basis vector p.
func rotatedBasis[F scalar.Float](q scalar.Quat[F]) (m [9]*big.Float) {
	x, y, z, w := float64(q.X), float64(q.Y), float64(q.Z), float64(q.W)
	for column := range 3 {
		p := [4]*big.Float{exact(0), exact(0), exact(0), exact(0)}
		p[column] = exact(1)
		qp := hamilton([4]*big.Float{exact(x), exact(y), exact(z), exact(w)}, p)
		v := hamilton(qp, [4]*big.Float{exact(-x), exact(-y), exact(-z), exact(w)})
		m[column], m[3+column], m[6+column] = v[0], v[1], v[2]
	}
	return m
}

func TestMatricesRotateAsQuaternionsDo(t *testing.T) {
	bothTypes(t, matricesRotateAsQuaternionsDo[float32], matricesRotateAsQuaternionsDo[float64])
}

func matricesRotateAsQuaternionsDo[F scalar.Float](t *testing.T) {
	for q := range rotations[F](3000) {
		want := rotatedBasis(q)
		var rounded [9]F
		for i := range rounded {
			x, _ := want[i].Float64()
			rounded[i] = F(x)
		}
		for name, m := range map[string]scalar.Mat[F]{
			"ToMat": scalar.ToMat(q), "ToMatStandard": scalar.ToMatStandard(q),
			"ToMatNormalized": scalar.ToMatNormalized(q),
		} {
			if d := matDistance(m, sample.Mat(rounded)); !(d <= 4*epsilon[F]()) {
				t.Fatalf("%s(%v) is %g from q p q*", name, q, d)
			}
		}
		if d := scalar.AngleBetween(scalar.ToQuat(sample.Mat(rounded)), q); !(d <= 3*epsilon[F]()) {
			t.Fatalf("ToQuat of q p q* is %g from %v", d, q)
		}
	}
}

func TestToMatPreciseRoundsOnce(t *testing.T) {
	bothTypes(t, toMatPreciseRoundsOnce[float32], toMatPreciseRoundsOnce[float64])
}

func toMatPreciseRoundsOnce[F scalar.Float](t *testing.T) {
	for q := range rotations[F](6000) {
		want := rotatedBasis(q)
		for i, got := range sample.Elements(scalar.ToMatPrecise(q)) {
			if d := distance(got, want[i]); d > halfUlp[F](want[i])+byType[F](0x1p-50, 0x1p-100) {
				t.Fatalf("ToMatPrecise(%v): element %d is off by %g", q, i, d)
			}
		}
	}
}

func TestLengthOfTheQuaternion(t *testing.T) {
	bothTypes(t, lengthOfTheQuaternion[float32], lengthOfTheQuaternion[float64])
}

func lengthOfTheQuaternion[F scalar.Float](t *testing.T) {
	limit := byType[F](1e15, 1e150)
	for q := range rotations[F](2000) {
		want := scalar.ToMat(q)
		for _, length := range []float64{1 / limit, 1e-7, 0.999, 3, 1e7, limit} {
			if d := matDistance(scalar.ToMatNormalized(scaled(q, F(length))), want); !(d <= 5*epsilon[F]()) {
				t.Fatalf("ToMatNormalized(%g × %v) is off by %g", length, q, d)
			}
		}
		if got := scalar.ToMat(scaled(q, 2)); got != scalar.Compose(q, scalar.Vec[F]{X: 4, Y: 4, Z: 4}) {
			t.Fatalf("ToMat(2 × %v) = %v, want 4 × %v", q, got, want)
		}
	}
}

func TestToAxisIsAColumn(t *testing.T) {
	for q := range rotations[float32](100) {
		m := sample.Elements(scalar.ToMat(q))
		for column, axis := range []scalar.Axis{scalar.AxisX, scalar.AxisY, scalar.AxisZ} {
			got := scalar.ToAxis(q, axis)
			if got != (scalar.Vec[float32]{X: m[column], Y: m[3+column], Z: m[6+column]}) {
				t.Fatalf("ToAxis(%v, %d) = %v, but the matrix is %v", q, axis, got, m)
			}
		}
	}
	defer func() {
		const want = "quatmat: scalar.ToAxis: axis is 3, want AxisX, AxisY or AxisZ"
		if got := fmt.Sprint(recover()); got != want {
			t.Errorf("got panic %q, want %q", got, want)
		}
	}()
	scalar.ToAxis(scalar.Quat[float32]{W: 1}, 3)
}

func TestProductsAreNotFused(t *testing.T) {
	for _, q := range []scalar.Quat[float32]{{Z: 0.70710677, W: 0.70710677}} { // a loop, so that nothing is folded
		if got := scalar.ToMatStandard(q).M00; got != 5.9604645e-08 {
			t.Errorf("M00 = %g, want 5.9604645e-08; fused code gives 3.4228542e-08", got)
		}
	}
}
