//go:build linux || darwin

package conformance

import (
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

func TestAFaultCanBeRecovered(t *testing.T) {
	everywhere(t, aFaultCanBeRecovered[float32], aFaultCanBeRecovered[float64])
}

// As when a mapped file has shrunk. The collector scans the kernel's frame while the panic
// is under way, and the runtime dies if that has no stack map.
func aFaultCanBeRecovered[F float](t *testing.T) {
	const n = 40
	input, unreadable := rotations[F](sample.New(27, 0)), sample.Unreadable[F](t, 1<<12)
	for _, fn := range functions {
		for _, mix := range fn.mainMixes()[:2] {
			args, last := arguments(mix, n, misaligned[F](0, 0), input), len(mix)-1
			args[last].slices[0] = unreadable[:len(args[last].slices[0])]
			if !faults(bind(fn, args...), runtime.GC) {
				t.Fatalf("%s%v did not touch its last argument", fn.name, mix)
			}
		}
	}
}

// faults reports whether run touched forbidden memory. It calls during on top of the stack
// that did.
func faults(run call, during func()) (faulted bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		during()
		_, faulted = recover().(interface{ Addr() uintptr })
	}()
	_ = run()
	return false
}
