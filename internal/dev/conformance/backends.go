package conformance

import (
	"testing"

	"github.com/quatmat/quatmat/internal/isa"
)

var backends = []isa.ISA{isa.AVX512, isa.AVX2, isa.NEON, isa.SIMD128, isa.Generic}

// use switches the back end, and returns the function that switches it back.
func use(set isa.ISA) (undo func()) {
	previous := isa.Host.Set
	isa.Host.Set = set
	return func() { isa.Host.Set = previous }
}

// everywhere runs a test for each back end and float type.
func everywhere(t *testing.T, for32, for64 func(*testing.T)) {
	eachBackend(t, func(t *testing.T) { bothTypes(t, for32, for64) })
}

func eachBackend(t *testing.T, test func(*testing.T)) {
	for _, set := range backends {
		t.Run(set.String(), func(t *testing.T) {
			if !set.Supported() {
				t.Skip("not in this build or on this CPU")
			}
			defer use(set)()
			test(t)
		})
	}
}

func bothTypes(t *testing.T, for32, for64 func(*testing.T)) {
	t.Run("float32", for32)
	t.Run("float64", for64)
}

// bothTypesAtOnce is for long sweeps that call the library only through matchEverywhere.
func bothTypesAtOnce(t *testing.T, for32, for64 func(*testing.T)) {
	inParallel := func(test func(*testing.T)) func(*testing.T) {
		return func(t *testing.T) {
			t.Parallel()
			test(t)
		}
	}
	bothTypes(t, inParallel(for32), inParallel(for64))
}

// narrow returns the set whose kernels run where a wide vector gains nothing.
func narrow(set isa.ISA) isa.ISA { return min(set, isa.AVX2) }
