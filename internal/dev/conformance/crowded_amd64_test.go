//go:build !purego

package conformance

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
)

func TestPlanesFromPlainMake(t *testing.T) {
	bothTypes(t, planesFromPlainMake[float32], planesFromPlainMake[float64])
}

// Planes that all start at one offset in a page are written a whole line at a time.
func planesFromPlainMake[F float](t *testing.T) {
	const page = layout.PageBytes
	input := repeated(troubled[F](sample.New(22, 0)))
	for _, fn := range functions {
		if fn.params[0].kind != mats || fn.mixes()[0][0].packed() {
			continue
		}
		lengths := []int{plan.ShortCall + 1, plan.ShortCall + 10}
		if fn.name == "ToMats" {
			lengths = append(lengths, 3*1024, 3*1024+1, 3*1024+9, plan.Chunk+1, 12000)
		}
		for offset, n := range lengths {
			crowding := func(floats int) (inner, outer []F) {
				outer = make([]F, floats+page/sizeOf[F]()+offset)
				return outer[int(-uintptr(unsafe.Pointer(&outer[0]))%page)/sizeOf[F]()+offset:][:floats], outer
			}
			// The first mix is all planes, and the middle one has records.
			mixes := slices.DeleteFunc(fn.mixes(), func(mix []shape) bool { return mix[0].packed() })
			matchEverywhere(t, fn, arguments(mixes[0], n, crowding, input))
			matchEverywhere(t, fn, arguments(withGap(mixes[len(mixes)/2], offset), n, crowding, input))
		}
	}
}
