//go:build !purego

package conformance

import (
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/sample"
)

func TestPlanesFromPlainMake(t *testing.T) {
	defer func(few bool) { isa.FewCacheWays = few }(isa.FewCacheWays)
	for _, isa.FewCacheWays = range []bool{true, false} {
		everywhere(t, planesFromPlainMake[float32], planesFromPlainMake[float64])
	}
}

// Planes that all start at one offset in a page are written in another order on some CPUs.
func planesFromPlainMake[F float](t *testing.T) {
	const page = 4096
	input, fn := repeated(troubled[F](sample.New(22, 0))), functionNamed("ToMats")
	for offset, n := range []int{shortCall + 1, 3 * 1024, 3*1024 + 1, 3*1024 + 9, 12000} {
		matchReference(t, fn, arguments(fn.mixes()[0], n, func(floats int) (inner, outer []F) {
			outer = make([]F, floats+page)
			return outer[int(-uintptr(unsafe.Pointer(&outer[0]))%page)/sizeOf[F]()+offset:][:floats], outer
		}, input))
	}
}
