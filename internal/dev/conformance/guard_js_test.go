package conformance

import (
	"runtime"
	"syscall/js"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

// A load past the end of linear memory traps, which ends the program with the kernel's name.
func TestArraysAtTheEndOfMemory(t *testing.T) {
	bothTypes(t, arraysAtTheEndOfMemory[float32], arraysAtTheEndOfMemory[float64])
}

// endOfMemory returns its last floats, which Go does not use.
func endOfMemory[F float](t *testing.T) []F {
	memory := js.Global().Get("linearMemory")
	if memory.IsUndefined() {
		t.Skip("run it with -exec .ci/wasm")
	}
	const bytes = 1 << 20
	size := func() int { return memory.Get("buffer").Get("byteLength").Int() }
	end := size()
	last := unsafe.Slice((*F)(unsafe.Add(nil, end-bytes)), bytes/sizeOf[F]())
	t.Cleanup(func() {
		clear(last)
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		if size() != end || int(stats.Sys) > end-64*bytes {
			t.Errorf("memory went from %d to %d bytes, of which Go has %d", end, size(), stats.Sys)
		}
	})
	return last
}

func arraysAtTheEndOfMemory[F float](t *testing.T) {
	last, input := endOfMemory[F](t), repeated(troubled[F](sample.New(56, 0)))
	// There is only one end, so each slice of the arguments has it in turn.
	try := func(fn function, mix []shape, n int) {
		for turn, made := 0, 1; turn < made; turn++ {
			made = 0
			matchEverywhere(t, fn, arguments(mix, n, func(floats int) (inner, outer []F) {
				made++
				if made-1 != turn {
					return misaligned[F](0, 0)(floats)
				}
				return last[len(last)-floats:], last[len(last)-floats:]
			}, input))
		}
	}
	some := newSweep()
	for _, fn := range functions {
		for _, mix := range some.over(fn.mainMixes()) {
			for _, n := range []int{1, 4, 7} {
				try(fn, mix, n)
				try(fn, withGap(mix, n%3), n+4)
			}
		}
	}
}
