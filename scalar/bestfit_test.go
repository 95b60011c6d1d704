package scalar_test

import (
	"math"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// The comparison with an SVD is in the bench module, which may import gonum.

func TestBestFitLosesOnlyRoundings(t *testing.T) {
	bothTypes(t, bestFitLosesOnlyRoundings[float32], bestFitLosesOnlyRoundings[float64])
}

// The matrices are made from their singular values, whose sum is the best trace.
func bestFitLosesOnlyRoundings[F scalar.Float](t *testing.T) {
	r := sample.New(8, 0)
	for range draws(100000) {
		scale, s := math.Pow(10, (2*r.Float64()-1)*byType[F](30, 300)), sample.SingularValues(r)
		m := sample.Stretched[F](r, scalar.Vec[float64]{X: scale, Y: scale * s.Y, Z: scale * s.Z})
		q := scalar.ToQuatBestFit(m)
		wide := scalar.Quat[float64]{X: float64(q.X), Y: float64(q.Y), Z: float64(q.Z), W: float64(q.W)}
		loss := s.X + s.Y + s.Z
		for i, x := range sample.Elements(scalar.ToMatNormalized(wide)) {
			loss -= x * (float64(sample.Elements(m)[i]) / scale)
		}
		if !(loss <= 16*epsilon[F]() && fromUnit(q) <= 2*epsilon[F]()) {
			t.Fatalf("ToQuatBestFit(%v) = %v, which loses %g", m, q, loss)
		}
	}
}

func TestBestFitOfAnyMatrix(t *testing.T) {
	bothTypes(t, bestFitOfAnyMatrix[float32], bestFitOfAnyMatrix[float64])
}

func bestFitOfAnyMatrix[F scalar.Float](t *testing.T) {
	r := sample.New(9, 0)
	largest, smallest := F(byType[F](math.MaxFloat32, math.MaxFloat64)), F(byType[F](0x1p-149, 0x1p-1074))
	for range draws(40000) {
		var ties, huge, tiny, wild [9]F
		for i := range ties {
			ties[i] = F(r.IntN(3) - 1)
			huge[i], tiny[i] = ties[i]*largest, ties[i]*smallest
			wild[i] = F(math.Ldexp(r.Float64()-0.5, int(byType[F](128, 1024))-r.IntN(int(byType[F](280, 2100)))))
		}
		for _, m := range [][9]F{ties, huge, tiny, wild} {
			if q := scalar.ToQuatBestFit(sample.Mat(m)); !(fromUnit(q) <= 2*epsilon[F]()) {
				t.Fatalf("ToQuatBestFit(%v) = %v, want a unit quaternion", m, q)
			}
			m[r.IntN(9)] = F([]float64{math.NaN(), math.Inf(1), math.Inf(-1)}[r.IntN(3)])
			if q := scalar.ToQuatBestFit(sample.Mat(m)); q.X == q.X || q.Y == q.Y || q.Z == q.Z || q.W == q.W {
				t.Fatalf("ToQuatBestFit(%v) = %v, want NaN", m, q)
			}
		}
	}
}
