package portable

import (
	"fmt"
	"strings"
	"testing"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
)

func TestNoSilentDefault(t *testing.T) {
	for _, entry := range []func(isa.ISA, *layout.Args, int){ToMatsF32, ToMatsF64} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, "no kernel for operation ToMats") {
					t.Errorf("the zero form: got panic %q", got)
				}
			}()
			entry(isa.Generic, &layout.Args{}, 1)
		}()
	}
}
