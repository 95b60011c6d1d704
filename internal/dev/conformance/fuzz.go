package conformance

import (
	"encoding/binary"
	"math"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

// These are variables so that the suite's generic code is compiled here, and not again by the caller.
var (
	FuzzFloat32 = fuzz[float32]
	FuzzFloat64 = fuzz[float64]
)

// fuzz compares every back end with package scalar. The fuzzer picks the
// function, layouts, gap, length and alignment, and the bits of every float.
func fuzz[F float](f *testing.F) {
	var mixes [][][]shape
	seeds := troubled[F](sample.New(11, 0))
	for i, fn := range functions {
		mixes = append(mixes, fn.mixes())
		var data []byte
		for range 5 {
			e := seeds(fn.params[len(fn.params)-1].kind)
			for _, x := range e[:9] {
				if sizeOf[F]() == 4 {
					data = binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(x)))
				} else {
					data = binary.LittleEndian.AppendUint64(data, math.Float64bits(float64(x)))
				}
			}
		}
		f.Add(uint8(i), uint16(0), uint8(0), uint16(37), uint8(0), data)
		f.Add(uint8(i), uint16(len(mixes[i])-1), uint8(i%3), uint16(300), uint8(0x13), data)
	}

	f.Fuzz(func(t *testing.T, function uint8, mix uint16, gap uint8, n uint16, offsets uint8, data []byte) {
		i := int(function) % len(functions)
		data = append(data[:len(data):len(data)], make([]byte, 8)...)
		at := 0
		input := func(k kind) (e element[F]) {
			count := int(k)
			if k == mats {
				count = len(e) // with a translation and a last row
			}
			for j := range count {
				e[j] = fromBits[F](binary.LittleEndian.Uint64(data[at:]))
				at += sizeOf[F]()
				if at+8 > len(data) {
					at = 0
				}
			}
			return e
		}
		shapes := withGap(mixes[i][int(mix)%len(mixes[i])], int(gap%8))
		args := arguments(shapes, int(n%512), misaligned[F](int(offsets%16), int(offsets/16)), input)
		matchEverywhere(t, functions[i], args)
	})
}
