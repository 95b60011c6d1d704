package scalar_test

import (
	"iter"
	"math"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func bothTypes(t *testing.T, for32, for64 func(*testing.T)) {
	t.Run("float32", for32)
	t.Run("float64", for64)
}

func byType[F scalar.Float](for32, for64 float64) float64 {
	if unsafe.Sizeof(F(0)) == 4 {
		return for32
	}
	return for64
}

// epsilon is the ulp of 1.
func epsilon[F scalar.Float]() float64 { return byType[F](0x1p-23, 0x1p-52) }

// draws cuts a count down for emulators, which run with -short.
func draws(n int) int {
	if testing.Short() {
		return n / 16
	}
	return n
}

// rotations yields uniform and crowded rotations in turn.
func rotations[F scalar.Float](n int) iter.Seq[scalar.Quat[F]] {
	return func(yield func(scalar.Quat[F]) bool) {
		r := sample.New(1, 0)
		for range draws(n) / 2 {
			if !yield(sample.Uniform[F](r)) || !yield(sample.Crowded[F](r)) {
				return
			}
		}
	}
}

func scaled[F scalar.Float](q scalar.Quat[F], s F) scalar.Quat[F] {
	return scalar.Quat[F]{X: q.X * s, Y: q.Y * s, Z: q.Z * s, W: q.W * s}
}

func fromUnit[F scalar.Float](q scalar.Quat[F]) float64 {
	return math.Abs(math.Hypot(math.Hypot(float64(q.X), float64(q.Y)), math.Hypot(float64(q.Z), float64(q.W))) - 1)
}

func matDistance[F scalar.Float](a, b scalar.Mat[F]) (largest float64) {
	x, y := sample.Elements(a), sample.Elements(b)
	for i := range x {
		largest = max(largest, math.Abs(float64(x[i])-float64(y[i])))
	}
	return largest
}
