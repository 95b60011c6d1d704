//go:build race

package call

import (
	"runtime"
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
)

// tellRaceDetector reports what a checked call is about to read and write, because the
// detector cannot see assembly.
func tellRaceDetector(sig *Signature, args *layout.Args, n, floatBytes int) {
	for slot, param := range sig.Params {
		o := &args[slot]
		runs, floats := min(n, 1), n
		switch {
		case o.Repeats():
			floats = max(o.Form.Size(), 1)
		case o.Form.HasGaps():
			runs, floats = n, o.Form.Size() // the gaps may be another goroutine's
		case o.Form.Packed():
			floats *= o.Form.Size()
		}
		for _, s := range o.Headers() {
			for i := range runs {
				// The detector keeps no pointer, but passing one plainly would escape.
				address := uintptr(s.Data) + uintptr(i*o.Stride*floatBytes)
				if first := *(*unsafe.Pointer)(unsafe.Pointer(&address)); param.Written {
					runtime.RaceWriteRange(first, floats*floatBytes)
				} else {
					runtime.RaceReadRange(first, floats*floatBytes)
				}
			}
		}
	}
}
