//go:build !purego

package quatmat

import (
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/op"
	"github.com/quatmat/quatmat/internal/portable"
)

const shortCall = chunk

func executeLong(o op.Op, args layout.Args, n, floatBytes int) {
	if isa.Active != isa.Generic && streams(&args[0], n, floatBytes) {
		for ; n >= chunk && streamKernel(o, &args, chunk, floatBytes); n -= chunk {
			args.Advance(chunk)
		}
	}
	executeInChunks(o, &args, n, floatBytes)
}

func streams(dst *layout.Operand, n, floatBytes int) bool {
	var bytes int
	for _, s := range dst.Headers() {
		if (int(uintptr(s.Data))+dst.Start*max(dst.Stride, 1)*floatBytes)%layout.CacheLine != 0 {
			return false
		}
		bytes += n * max(dst.Stride, 1) * floatBytes
	}
	return bytes >= isa.StreamingBytes
}

func runKernel(o op.Op, args *layout.Args, n, floatBytes int) {
	switch set := isa.Active.Fitting(n * floatBytes); {
	case set == isa.AVX512 && floatBytes == 4:
		run_F32_AVX512(o, args, n)
	case set == isa.AVX2 && floatBytes == 4:
		run_F32_AVX2(o, args, n)
	case set == isa.AVX512:
		run_F64_AVX512(o, args, n)
	case set == isa.AVX2:
		run_F64_AVX2(o, args, n)
	default:
		portable.Run(o, args, n, floatBytes)
	}
}

func streamKernel(o op.Op, args *layout.Args, n, floatBytes int) (done bool) {
	switch {
	case isa.Active == isa.AVX512 && floatBytes == 4:
		return stream_F32_AVX512(o, args, n)
	case floatBytes == 4:
		return stream_F32_AVX2(o, args, n)
	case isa.Active == isa.AVX512:
		return stream_F64_AVX512(o, args, n)
	}
	return stream_F64_AVX2(o, args, n)
}
