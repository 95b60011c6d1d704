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

// maxFootprints is the most in one call: three poses and their weights.
const maxFootprints = 3*layout.PoseComponents + 1

// checkOverlap panics if a destination shares a float with anything else.
func checkOverlap(sig *Signature, args *layout.Args, lengths *[layout.MaxArgs]int, floatBytes int) {
	var prints [maxFootprints]footprint
	count := 0
	for slot, param := range sig.Params {
		o, n := &args[slot], lengths[slot]
		if n == 0 || param.MayBeFirst && same(o, &args[0]) {
			continue
		}
		size := uintptr(max(o.Form.Size(), 1) * floatBytes)
		stride := size
		if n > 1 { // a lone record's stride may be vast
			stride = uintptr(o.Step(floatBytes))
		}
		for i := range o.Form.Planes() {
			prints[count] = footprint{o.Start(i, floatBytes), uintptr(n-1)*stride + size, size, stride, slot, i}
			count++
		}
	}
	for i := range count {
		a := &prints[i]
		for j := range i {
			b := &prints[j]
			// Each verdict rests on this one subtraction, during which no stack can move.
			ahead := uintptr(a.first) - uintptr(b.first)
			apart := ahead >= b.bytes && -ahead >= a.bytes
			if !apart && (sig.Params[a.slot].Written || sig.Params[b.slot].Written) {
				checkPair(sig, args, a, b, ahead)
			}
		}
	}
}

// checkPair takes footprints whose spans meet. a starts ahead bytes after b, or before it if that
// has wrapped round.
func checkPair(sig *Signature, args *layout.Args, a, b *footprint, ahead uintptr) {
	var inA, inB uintptr
	var shared bool
	if ahead < b.bytes {
		inB, inA, shared = firstShared(b, a, ahead)
	} else {
		inA, inB, shared = firstShared(a, b, -ahead)
	}
	if shared {
		name := func(f *footprint) string { return sliceOf(sig.Params[f.slot], args[f.slot].Form, f.slice) }
		Misuse(sig.Function, "element %d of %s overlaps element %d of %s", inB, name(b), inA, name(a))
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
