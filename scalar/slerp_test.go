package scalar_test

import (
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

func TestSlerp(t *testing.T) { bothTypes(t, slerp[float32], slerp[float64]) }

func slerp[F scalar.Float](t *testing.T) {
	r := sample.New(11, 0)
	for range draws(100000) {
		a, b := sample.Keys[F](r)
		if start, end := scalar.Slerp(a, b, 0), scalar.Slerp(a, b, 1); start != a || end != b && end != scaled(b, -1) {
			t.Fatalf("%v to %v runs from %v to %v", a, b, start, end)
		}
		between := byType[F](2.5e-5, 3e-13)
		bounds := map[F]float64{F(r.Float64()): between, F(-r.Float64() / 2): 0.1, -0.5: 0.1, 1.5: 0.1}
		for fraction, bound := range bounds {
			got := scalar.Slerp(a, b, fraction)
			d := sample.SlerpError(got, a, b, fraction)
			if !(d <= bound) || !(fromUnit(got) <= max(bound/50, 4*epsilon[F]())) {
				t.Fatalf("%v to %v at %v is %g degrees off, and %g from unit length", a, b, fraction, d, fromUnit(got))
			}
		}
		if got := scalar.Slerp(scaled(a, 1.01), scaled(b, 1.01), F(r.Float64())); !(fromUnit(got) < 0.02) {
			t.Fatalf("%v to %v, both 1%% too long, gives %v", a, b, got)
		}
	}
}
