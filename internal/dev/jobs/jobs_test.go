package jobs

import (
	"runtime"
	"slices"
	"testing"
)

// A rival that computed something else would make every ratio meaningless.
func TestLoopsAgreeWithTheLibrary(t *testing.T) {
	t.Run("float32", func(t *testing.T) { agree(t, slices.Concat(Float32.Products, Float32.Conversions), 2e-6) })
	t.Run("float64", func(t *testing.T) { agree(t, slices.Concat(Float64.Products, Float64.Conversions), 1e-14) })
	t.Run("skinning, float32", func(t *testing.T) { agree(t, Float32.Skinning, 2e-6) })
	t.Run("skinning, float64", func(t *testing.T) { agree(t, Float64.Skinning, 1e-14) })
	// Errors add up along a dozen joints, to translations of about 10.
	t.Run("poses, float32", func(t *testing.T) { agree(t, slices.Concat(Float32.Characters, Float32.Poses), 5e-5) })
	t.Run("poses, float64", func(t *testing.T) {
		if runtime.GOARCH == "s390x" {
			t.Skip("package math has its own Acos and Sin here, so the loop rounds differently")
		}
		agree(t, slices.Concat(Float64.Characters, Float64.Poses), 1e-13)
	})
}

func agree[F Float](t *testing.T, all []Job[F], bound float64) {
	for _, job := range all {
		if d := job.Prepare(200).Difference(); !(d <= bound) {
			t.Errorf("%s: the loop is %g from the library", job.Name, d)
		}
	}
}
