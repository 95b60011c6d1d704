//go:build !purego

package quatmat

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
)

// streamingKernel returns noKernel unless dst is large and aligned.
func streamingKernel[F Float](fn *function, args *operands[F], n int) kernel {
	dst := &args[layout.Dst]
	var bytes int
	for _, s := range dst.all() {
		if addressOf(s[dst.start*max(dst.stride, 1):])%layout.CacheLine != 0 {
			return noKernel
		}
		bytes += n * max(dst.stride, 1) * sizeOf[F]()
	}
	if bytes < isa.StreamingBytes {
		return noKernel
	}
	return kernelFor(fn.op, args.key()|keyStreaming)
}

// runKernel needs n to fill at least one vector.
func runKernel[F Float](set isa.ISA, k kernel, args *operands[F], n int) {
	switch p := unsafe.Pointer(args); {
	case sizeOf[F]() == 4 && set == isa.AVX512:
		runAVX512F32(k, (*operands[float32])(p), n)
	case sizeOf[F]() == 4:
		runAVX2F32(k, (*operands[float32])(p), n)
	case set == isa.AVX512:
		runAVX512F64(k, (*operands[float64])(p), n)
	default:
		runAVX2F64(k, (*operands[float64])(p), n)
	}
}
