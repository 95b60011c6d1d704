//go:build (linux || darwin) && (amd64 || arm64)

package conformance

import (
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

func TestRecordsBeyondFourGiB(t *testing.T) {
	bothTypes(t, recordsBeyondFourGiB[float32], recordsBeyondFourGiB[float64])
}

// An index times a stride does not fit 32 bits here, for a third of the records.
func recordsBeyondFourGiB[F float](t *testing.T) {
	const n = 24
	gap := 1 << 28 / sizeOf[F]()
	var memory [4][]F
	for i := range memory {
		memory[i] = sample.Sparse[F](t, n*(gap+16))
	}
	input := rotations[F](sample.New(45, 0))
	for _, fn := range functions {
		for _, mix := range append(fn.fusedMixes(), fn.packedMix()) {
			near := arguments(mix, n, misaligned[F](0, 0), input)
			far := slices.Clone(near)
			for i, a := range near {
				if a.withGap(gap).gap == gap {
					sparse := func(floats int) (inner, outer []F) { return memory[i][:floats], nil }
					far[i] = newArray(a.withGap(gap), n, sparse)
				}
			}
			matchElsewhere(t, fn, near, far)
		}
	}
}

// matchElsewhere holds a call on far, which may be too large to copy, to the reference on near.
func matchElsewhere[F float](t *testing.T, fn function, near, far []*array[F]) {
	transfer := func(to, from []*array[F]) {
		for arg, a := range from {
			for i := range a.n {
				to[arg].set(i, a.get(i))
			}
		}
	}
	before := snapshot(near...)
	applyReference(bindEntry(fn, near), near)
	want := snapshot(near...)
	for _, set := range available {
		restore(before, near...)
		transfer(far, near)
		undo := use(set)
		err := bind(fn, far...)()
		undo()
		transfer(near, far)
		if text := differences(want, near...); text != "" || err != nil {
			t.Fatalf("%s%v on %v: %s %v", fn.name, shapesOf(far), set, text, err)
		}
	}
}
