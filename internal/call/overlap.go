package call

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
)

// A footprint is the memory that one slice of an argument uses: size bytes out of every
// stride. It holds a pointer, not an address, so that it follows a stack that moves.
type footprint struct {
	first               unsafe.Pointer
	bytes, size, stride uintptr
	slot, slice         int
}

// maxSlices is the most slices in one call: three sets of matrix planes.
const maxSlices = 3 * layout.MaxPlanes

// checkOverlap panics if a destination shares a float with anything else.
func checkOverlap(sig *Signature, args *layout.Args, n, floatBytes int) {
	if n == 0 {
		return
	}
	var prints [maxSlices]footprint
	count := 0
	for slot := range sig.Params {
		o := &args[slot]
		if sig.Params[slot].MayBeFirst && same(o, &args[0]) {
			continue
		}
		size := uintptr(max(o.Form.Size(), 1) * floatBytes)
		stride, bytes := size, size
		if n > 1 && !o.Repeats() { // a lone record's stride may be vast
			stride = uintptr(o.Step(floatBytes))
			bytes += uintptr(n-1) * stride
		}
		for i, s := range o.Headers() {
			prints[count] = footprint{s.Data, bytes, size, stride, slot, i}
			count++
		}
	}
	for i := range count {
		a := &prints[i]
		for j := range i {
			b := &prints[j]
			// Each verdict rests on this one subtraction, during which no stack can move.
			ahead := uintptr(a.first) - uintptr(b.first)
			if ahead >= b.bytes && -ahead >= a.bytes || !sig.Params[a.slot].Written && !sig.Params[b.slot].Written {
				continue
			}
			var inA, inB uintptr
			var shared bool
			if ahead < b.bytes {
				inB, inA, shared = firstShared(b, a, ahead)
			} else {
				inA, inB, shared = firstShared(a, b, -ahead)
			}
			if shared {
				Misuse(sig.Function, "element %d of %s overlaps element %d of %s",
					inB, sliceOf(sig.Params[b.slot], args[b.slot].Form, b.slice), inA, sliceOf(sig.Params[a.slot], args[a.slot].Form, a.slice))
			}
		}
	}
}

// firstShared returns the first element of each footprint that the other touches. b starts
// the given number of bytes after a.
func firstShared(a, b *footprint, distance uintptr) (inA, inB uintptr, shared bool) {
	// Fields of the same records keep their distance, so one pair tells.
	if a.stride == b.stride && a.size <= distance%a.stride && distance%a.stride+b.size <= a.stride {
		return 0, 0, false
	}
	for x, y := uintptr(0), distance; x < a.bytes && y < distance+b.bytes; {
		switch {
		case x+a.size <= y:
			x += a.stride
		case y+b.size <= x:
			y += b.stride
		default:
			return x / a.stride, (y - distance) / b.stride, true
		}
	}
	return 0, 0, false
}
