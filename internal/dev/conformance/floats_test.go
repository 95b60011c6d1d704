package conformance

import (
	"testing"

	"github.com/quatmat/quatmat"
)

func TestFloatsSharesMemory(t *testing.T) {
	type metres float32
	type record struct {
		_ struct{}
		a metres
		b [2]struct{ c, d float32 }
	}
	records := make([]record, 2, 9)
	floats := quatmat.Floats[float32](records)
	floats[5], floats[8] = 1, 2
	if len(floats) != 10 || cap(floats) != 10 || records[1].a != 1 || records[1].b[1].c != 2 {
		t.Errorf("%v views %v", floats, records)
	}
	if got := quatmat.Floats[float64]([][3]float64(nil)); got != nil {
		t.Errorf("nil gives %v", got)
	}
}

func TestFloatsRefusesOtherTypes(t *testing.T) {
	quatmat.Floats[float64]([][2]float64{}) // passing for one float type must not count for the other
	const want = "Floats: [2]float64 holds float64, want only float32"
	wantPanic(t, func() { quatmat.Floats[float32]([][2]float64{}) }, want)
	wantPanic(t, func() { quatmat.Floats[float64]([][2]float32{{}}) }, "holds float32, want only float64")
	wantPanic(t, func() { quatmat.Floats[float32]([]struct{ a [2]*float32 }{}) }, "holds *float32")
	wantPanic(t, func() { quatmat.Floats[float32]([][]float32{}) }, "holds []float32")
	wantPanic(t, func() { quatmat.Floats[float32]([]complex64{}) }, "holds complex64")
	wantPanic(t, func() { quatmat.Floats[float32]([]struct{}{}) }, "has 0 bytes of float32")
	type withInteger struct {
		X  float32
		ID int32
	}
	wantPanic(t, func() { quatmat.Floats[float32]([]withInteger(nil)) }, "withInteger holds int32")
	type padded struct {
		X float32
		_ struct{}
	}
	wantPanic(t, func() { quatmat.Floats[float32]([]padded{}) }, "has 4 bytes of float32 in 8 bytes")
}
