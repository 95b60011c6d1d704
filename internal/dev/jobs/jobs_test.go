package jobs_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/jobs"
)

func TestLoopsAgreeWithTheLibrary(t *testing.T) {
	narrow, wide := jobs.Float32, jobs.Float64
	t.Run("float32", func(t *testing.T) {
		agree(t, slices.Concat(narrow.Skinning, narrow.Products, narrow.Conversions), 2e-6)
	})
	t.Run("float64", func(t *testing.T) {
		agree(t, slices.Concat(wide.Skinning, wide.Products, wide.Conversions), 1e-14)
	})
	// Errors add up along a dozen joints, to translations of about 10.
	t.Run("poses, float32", func(t *testing.T) { agree(t, slices.Concat(narrow.Characters, narrow.Poses), 5e-5) })
	t.Run("poses, float64", func(t *testing.T) {
		if runtime.GOARCH == "s390x" {
			t.Skip("package math has its own Acos and Sin here, so the loop rounds differently")
		}
		agree(t, slices.Concat(wide.Characters, wide.Poses), 1e-13)
	})
}

func agree[F jobs.Float](t *testing.T, all []jobs.Job[F], bound float64) {
	for _, job := range all {
		if d := job.Prepare(200).Difference(); !(d <= bound) {
			t.Errorf("%s: the loop is %g from the library", job.Name, d)
		}
	}
}
