//go:build !purego

package quatmat

import (
	"reflect"
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
)

func TestALargeOutputIsStreamedToItsEndAndFenced(t *testing.T) {
	if reflect.ValueOf(fence).Pointer() != reflect.ValueOf(storeFence).Pointer() {
		t.Error("fence is not storeFence")
	}
	const n = 3 * plan.Chunk
	defer func(cpu isa.CPU) { isa.Host, fence = cpu, storeFence }(isa.Host)
	isa.Host = isa.CPU{Set: isa.AVX2, StreamingBytes: 16 * n}

	var got []string
	fence = func() { got = append(got, "fence") }
	op := *opCopyQuats[float32]()
	op.entry = func(_ isa.ISA, args *layout.Args, _ int) {
		got = append(got, map[bool]string{true: "stream", false: "store"}[args[0].Form.Streams()])
	}
	dst, src := align(make([]float32, 4*n+16), layout.CacheLine)[:4*n], make([]float32, 4*n)
	op.run(&layout.Args{sliceOperand(&dst, layout.XYZW), sliceOperand(&src, layout.XYZW)})
	if want := slices.Repeat([]string{"stream", "fence"}, 3); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
