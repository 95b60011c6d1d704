package conformance

import (
	"testing"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/portable"
)

// This is not in package portable, whose every kernel would be compiled a second time for it.
func TestPlainGoHasNoSilentDefault(t *testing.T) {
	for _, entry := range []func(*layout.Args, int){portable.ToMatsF32, portable.ToMatsF64} {
		wantPanic(t, func() { entry(&layout.Args{}, 1) }, "no kernel for operation ToMats")
	}
}
