package jobs

import "testing"

// A rival that computed something else would make every ratio meaningless.
func TestLoopsAgreeWithTheLibrary(t *testing.T) {
	t.Run("float32", func(t *testing.T) { agree[float32](t, 2e-6) })
	t.Run("float64", func(t *testing.T) { agree[float64](t, 1e-14) })
}

func agree[F float32 | float64](t *testing.T, bound float64) {
	for _, job := range All[F]() {
		if d := job.Prepare(100).Difference(); !(d <= bound) {
			t.Errorf("%s: the loop is %g from the library", job.Name, d)
		}
	}
}
