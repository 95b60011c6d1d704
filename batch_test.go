package quatmat_test

import (
	"testing"

	"github.com/quatmat/quatmat/internal/conformance"
)

// These fuzz every kernel of every back end against package scalar. The other tests of
// the array functions are in internal/conformance.

func FuzzFloat32(f *testing.F) { conformance.Fuzz[float32](f) }
func FuzzFloat64(f *testing.F) { conformance.Fuzz[float64](f) }
