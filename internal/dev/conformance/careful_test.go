package conformance

import (
	"math"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/isa"
)

// A careful way changes no bit of the usual lanes, but it saves the registers in slots of its own.
// So the stack that a call leaves behind tells whether it was taken. In plain Go the bits do.

func TestTheCarefulWayIsOnlyForTheLanesThatNeedIt(t *testing.T) {
	everywhere(t, theCarefulWay[float32], theCarefulWay[float64])
}

func theCarefulWay[F float](t *testing.T) {
	// The other formulas use those slots again. The generator checks that their masks are right.
	fn, rare := functionNamed("InvertAffine"), element[F]{1501, 1500, 1500, 1500, 1501, 1500, 1500, 1500, 1501}
	if isa.Host.Set == isa.Generic || isa.Host.Set == isa.SIMD128 {
		t.Skip("it runs in plain Go")
	}
	written := func(m element[F]) int {
		same := func(kind) element[F] { return m }
		return fewestWordsWritten(bind(fn, arguments(fn.packedMix(), 64, misaligned[F](0, 0), same)...))
	}
	if usual, careful := written(element[F]{0: 1, 4: 1, 8: 1}), written(rare); usual >= careful {
		t.Errorf("it writes %d words of stack for the identity, and %d for %v", usual, careful, rare[:9])
	}
}

const (
	paintedWords = 4 << 10
	paint        = 0x5ca1ab1e
)

// fewestWordsWritten tries several times, since the runtime may use or move the stack meanwhile.
//
//go:nocheckptr
//go:norace
func fewestWordsWritten(run call) (fewest int) {
	fewest = math.MaxInt
	for range 20 {
		painted := paintStack()
		_ = run()
		written := 0
		for _, word := range (*[paintedWords]uint32)(unsafe.Add(nil, painted)) {
			if word != paint {
				written++
			}
		}
		fewest = min(fewest, written)
	}
	return fewest
}

//go:noinline
//go:nocheckptr
//go:norace
func paintStack() (address uintptr) {
	var words [paintedWords]uint32
	for i := range words {
		words[i] = paint
	}
	return uintptr(unsafe.Pointer(&words))
}
