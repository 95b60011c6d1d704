//go:build !purego

package conformance

import (
	"testing"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/sample"
)

func TestStreamingStores(t *testing.T) {
	defer func(bytes int) { isa.StreamingBytes = bytes }(isa.StreamingBytes)
	isa.StreamingBytes = 0
	everywhere(t, streamingStores[float32], streamingStores[float64])
}

// A streaming store faults unless it is aligned, so the destination is tried on and
// off a cache line, and the sources always off one.
func streamingStores[F float](t *testing.T) {
	input := repeated(troubled[F](sample.New(12, 0)))
	for _, name := range []string{"ToMats", "ToQuats", "Compose"} {
		fn := functionNamed(name)
		for _, mix := range fn.mainMixes() {
			const n = chunk + 16 + 5
			sources := arguments(mix[1:], n, misaligned[F](3, 1), input)
			for _, dst := range []allocator[F]{misaligned[F](0, 0), misaligned[F](0, 1), misaligned[F](2, 0)} {
				matchReference(t, fn, append([]*array[F]{newArray(mix[0], n, dst)}, sources...))
			}
		}
	}
}
