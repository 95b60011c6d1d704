package portable

import (
	"fmt"
	"strings"
	"testing"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/op"
)

func TestNoSilentDefault(t *testing.T) {
	// The last has a kernel, but none for the zero form.
	for _, o := range []op.Op{0, 255, op.ToMats} {
		for _, floatBytes := range []int{4, 8} {
			func() {
				defer func() {
					if got := fmt.Sprint(recover()); !strings.Contains(got, "no kernel for operation") {
						t.Errorf("operation %d: got panic %q", o, got)
					}
				}()
				Run(o, &layout.Args{}, 1, floatBytes)
			}()
		}
	}
}
