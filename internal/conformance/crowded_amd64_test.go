//go:build !purego

package conformance

import (
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
	"github.com/quatmat/quatmat/internal/sample"
)

func TestPlanesFromPlainMake(t *testing.T) {
	defer func(ways int) { isa.Host.CacheWays = ways }(isa.Host.CacheWays)
	for _, isa.Host.CacheWays = range []int{2, 64} {
		everywhere(t, planesFromPlainMake[float32], planesFromPlainMake[float64])
	}
}

// Planes that all start at one offset in a page go through tiles, if the cache has few ways.
func planesFromPlainMake[F float](t *testing.T) {
	const page = layout.PageBytes
	input, tiles := repeated(troubled[F](sample.New(22, 0))), plan.ShortCall+plan.TileBytes-plan.ShortCall%plan.TileBytes
	for _, fn := range functions {
		lengths := []int{plan.ShortCall + 1}
		if fn.name == "ToMats" {
			lengths = append(lengths, tiles, tiles+1, tiles+9, plan.Chunk+1, 12000)
		}
		for offset, n := range lengths {
			matchReference(t, fn, arguments(fn.mixes()[0], n, func(floats int) (inner, outer []F) {
				outer = make([]F, floats+page/sizeOf[F]()+offset)
				return outer[int(-uintptr(unsafe.Pointer(&outer[0]))%page)/sizeOf[F]()+offset:][:floats], outer
			}, input))
		}
	}
}
