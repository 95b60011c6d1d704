//go:build !purego

package conformance

import (
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/plan"
)

func TestStreamingStores(t *testing.T) {
	usual := isa.Host.StreamingBytes
	t.Cleanup(func() { isa.Host.StreamingBytes = usual })
	isa.Host.StreamingBytes = 0
	bothTypesAtOnce(t, streamingStores[float32], streamingStores[float64])
}

// A streaming store faults unless it is aligned, so the destination is tried on a cache
// line, some records before one, and where it never meets one. The sources are always off.
func streamingStores[F float](t *testing.T) {
	r := sample.New(12, 0)
	input := repeated(troubled[F](r))
	try := func(fn function, mix []shape, n int, aligning allocator[F]) {
		args := arguments(mix, n, misaligned[F](3, 1), input)
		first := slices.IndexFunc(fn.params, func(p param) bool { return p.role == out })
		args[first] = arguments(mix[first:first+1], n, aligning, input)[0]
		matchEverywhere(t, fn, args)
	}
	some := newSweep()
	for _, name := range []string{"ToMats", "ToQuats", "Compose"} {
		fn := functionNamed(name)
		for _, mix := range some.over(fn.mainMixes()) {
			for _, dst := range []allocator[F]{misaligned[F](0, 0), misaligned[F](0, 1), misaligned[F](2, 0)} {
				try(fn, mix, plan.Chunk+16+5, dst)
			}
		}
	}
	for _, fn := range functions {
		first := slices.IndexFunc(fn.params, func(p param) bool { return p.role == out })
		tried := map[string]bool{}
		for _, mix := range some.over(fn.mixes()) {
			if first < 0 || tried[mix[first].name] && r.IntN(16) > 0 {
				continue
			}
			tried[mix[first].name] = true
			gapped := withGap(mix, 3)
			gapped[first] = mix[first]
			try(fn, mix, plan.ShortCall+1+r.IntN(32), misaligned[F](0, 0))
			try(fn, gapped, plan.ShortCall+1+r.IntN(32), misaligned[F](4*r.IntN(4), 0))
		}
	}
}
