//go:build !(amd64 || arm64) || purego

package quatmat

import (
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/op"
	"github.com/quatmat/quatmat/internal/portable"
)

func executeLong(o op.Op, args *layout.Args, n, floatBytes int) {
	executeInChunks(o, args, n, floatBytes)
}

func runKernel(o op.Op, args *layout.Args, n, floatBytes int) { portable.Run(o, args, n, floatBytes) }
