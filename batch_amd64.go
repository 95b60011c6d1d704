//go:build !purego

package quatmat

import (
	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/op"
	"github.com/quatmat/quatmat/internal/portable"
)

func executeLong(o op.Op, args *layout.Args, n, floatBytes int) {
	switch head, streams := streamable(o.Signature().Params[0], &args[0], n, floatBytes); {
	case isa.Active == isa.Generic:
		executeInChunks(o, args, n, floatBytes)
	case streams:
		body := (n - head) &^ (layout.MaxLanes - 1)
		executeInChunks(o, args, head, floatBytes)
		args[0].Form |= layout.Streaming
		executeInChunks(o, args, body, floatBytes)
		args[0].Form &^= layout.Streaming
		storeFence()
		executeInChunks(o, args, n-head-body, floatBytes)
	case o == op.ToMats && isa.FewCacheWays && crowded(args):
		toMatsByColumns(args, n, floatBytes)
	default:
		executeInChunks(o, args, n, floatBytes)
	}
}

// streamable returns how many elements lie before one that starts a line in every slice.
// Lines that also hold gaps, or that have just been read, gain nothing.
func streamable(param call.Param, dst *layout.Operand, n, floatBytes int) (head int, ok bool) {
	step := max(dst.Stride, 1) * floatBytes
	if param.Read || dst.Form.HasGaps() || n*step*dst.Form.Slices() < isa.StreamingBytes {
		return 0, false
	}
	for head := range layout.MaxLanes {
		aligned := true
		for _, s := range dst.Headers() {
			aligned = aligned && (uintptr(s.Data)+uintptr((dst.Start+head)*step))%layout.CacheLine == 0
		}
		if aligned {
			return head, true
		}
	}
	return 0, false
}

// storeFence makes streaming stores visible before any later store.
func storeFence()

// crowded reports whether planes go to matrix planes that all start at one offset in a page,
// as long slices from make do. Those compete for one set of the first cache. With
// twelve ways, that costs less than going over them three times.
func crowded(args *layout.Args) bool {
	if args[0].Form != layout.MatPlanes || args[1].Form != layout.QuatPlanes {
		return false
	}
	for _, s := range args[0].Headers() {
		if (uintptr(s.Data)-uintptr(args[0].Slices.Data))%layout.PageBytes != 0 {
			return false
		}
	}
	return true
}

// toMatsByColumns touches seven planes at a time, and takes so few quaternions that they
// stay in the first cache for all three passes.
func toMatsByColumns(args *layout.Args, n, floatBytes int) {
	m, block := args[0].Headers(), layout.PageBytes/floatBytes
	for ; n > 0; n -= block {
		for c, o := range axisOps {
			column := [...]layout.Slice{m[c], m[3+c], m[6+c]}
			runKernel(o, &layout.Args{{Slices: &column[0], Start: args[0].Start, Form: layout.VecPlanes}, args[1]}, min(n, block), floatBytes)
		}
		args.Advance(block)
	}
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
