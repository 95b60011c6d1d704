//go:build !purego

package quatmat

import (
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/op"
	"github.com/quatmat/quatmat/internal/portable"
)

// executeLong does nothing about the cache: that pays only where it is measured to, and
// no arm64 CPU has been.
func executeLong(o op.Op, args *layout.Args, n, floatBytes int) {
	executeInChunks(o, args, n, floatBytes)
}

func runKernel(o op.Op, args *layout.Args, n, floatBytes int) {
	switch {
	case isa.Active.Fitting(n*floatBytes) == isa.Generic:
		portable.Run(o, args, n, floatBytes)
	case floatBytes == 4:
		run_F32_NEON(o, args, n)
	default:
		run_F64_NEON(o, args, n)
	}
}
