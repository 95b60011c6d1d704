package conformance

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

func TestGapsHaveNoEffect(t *testing.T) {
	everywhere(t, gapsHaveNoEffect[float32], gapsHaveNoEffect[float64])
}

// A gap that was loaded and stored again as a number would lose its signalling NaN.
func gapsHaveNoEffect[F float](t *testing.T) {
	r := sample.New(23, 0)
	input := rotations[F](r)
	poisons := []uint64{0x7f800001, 0xffa00000, 1, 0x807fffff}
	if sizeOf[F]() == 8 {
		poisons = []uint64{0x7ff0000000000001, 0xfff4000000000000, 1, 0x800fffffffffffff}
	}
	some := newSweep()
	for _, fn := range functions {
		for _, mix := range some.over(slices.Concat(fn.mixes(), fn.mainMixes())) {
			args := arguments(withGap(mix, 1+r.IntN(4)), 17+r.IntN(16), misaligned[F](0, 1), input)
			poison := poisons[r.IntN(4)]
			for _, a := range args {
				a.eachGap(func(x *F) { setBits(x, poison) })
			}
			matchReference(t, fn, args)
			for _, a := range args {
				a.eachGap(func(x *F) {
					if bitsOf(x) != poison {
						const format = "%s%v: a gap of %v changed from %#x to %#x"
						t.Fatalf(format, fn.name, shapesOf(args), a.shape, poison, bitsOf(x))
					}
				})
			}
		}
	}
}

func (a *array[F]) eachGap(visit func(*F)) {
	for i := range max(a.n-1, 0) * a.gap {
		visit(&a.slices[0][i/a.gap*a.stride()+len(a.record)+i%a.gap])
	}
}

func setBits[F float](x *F, bits uint64) {
	if sizeOf[F]() == 4 {
		*(*uint32)(unsafe.Pointer(x)) = uint32(bits)
	} else {
		*(*uint64)(unsafe.Pointer(x)) = bits
	}
}

func bitsOf[F float](x *F) uint64 {
	if sizeOf[F]() == 4 {
		return uint64(*(*uint32)(unsafe.Pointer(x)))
	}
	return *(*uint64)(unsafe.Pointer(x))
}

func TestGapsMayBeWrittenMeanwhile(t *testing.T) {
	everywhere(t, gapsMayBeWrittenMeanwhile[float32], gapsMayBeWrittenMeanwhile[float64])
}

// The race detector must stay quiet, and no count may be lost to a store of an old gap.
func gapsMayBeWrittenMeanwhile[F float](t *testing.T) {
	const rounds = 20
	input := rotations[F](sample.New(24, 0))
	for _, fn := range functions {
		for i, mix := range fn.mainMixes()[1:] {
			args := arguments(withGap(mix, 1+i%3), 50, misaligned[F](0, 1), input)
			eachGap := func(visit func(*F)) {
				for _, a := range args {
					a.eachGap(visit)
				}
			}
			eachGap(func(x *F) { *x = 0 })
			run, done := bind(fn, args...), make(chan struct{})
			go func() {
				defer close(done)
				for range rounds {
					eachGap(func(x *F) { *x++ })
				}
			}()
			for range rounds {
				if err := run(); err != nil {
					t.Error(err)
				}
			}
			<-done
			eachGap(func(x *F) {
				if *x != rounds {
					t.Fatalf("%s%v: a gap counted to %v of %d", fn.name, shapesOf(args), *x, rounds)
				}
			})
		}
	}
}
