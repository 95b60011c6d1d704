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
		case param.Gathered:
			continue // TellRaceDetectorOfRecords does it, once they are known to exist
		case o.Form.IsSingle():
			floats = max(o.Form.Size(), 1)
		case o.Form.HasGaps():
			runs, floats = n, o.Form.Size() // the gaps may be another goroutine's
		case o.Form.Packed():
			floats *= o.Form.Size()
		}
		for plane := range o.Form.Planes() {
			for i := range runs {
				first := unsafe.Add(o.Start(plane, floatBytes), i*o.Stride*floatBytes)
				if param.Written {
					runtime.RaceWriteRange(first, floats*floatBytes)
				} else {
					runtime.RaceReadRange(first, floats*floatBytes)
				}
			}
		}
	}
}

// TellRaceDetectorOfRecords reports a read of the listed records. The others may be another
// goroutine's.
func TellRaceDetectorOfRecords(o *layout.Operand, list []int32, floatBytes int) {
	for _, i := range list {
		record := unsafe.Add(o.Slices.Data, int(i)*o.Stride*floatBytes)
		runtime.RaceReadRange(record, o.Form.Size()*floatBytes)
	}
}
