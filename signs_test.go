//go:build linux || darwin

package quatmat

import (
	"runtime/debug"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
	"github.com/quatmat/quatmat/internal/layout"
)

// Unwrap's own arguments cannot show an overrun of the buffer for its dot products.
func TestGuardPagesAroundDots(t *testing.T) {
	defer func(set isa.ISA) { isa.Host.Set = set }(isa.Host.Set)
	for _, isa.Host.Set = range isa.Available() {
		t.Run(isa.Host.Set.String()+"/float32", guardPagesAroundDots[float32])
		t.Run(isa.Host.Set.String()+"/float64", guardPagesAroundDots[float64])
	}
}

func guardPagesAroundDots[F Float](t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	stretches := sample.GuardedPages[F](t, 2, 1<<10)
	var n, start int
	defer func() {
		if fault := recover(); fault != nil {
			t.Fatalf("n = %d, from float %d of a page: %v", n, start, fault)
		}
	}()
	for n = range 70 {
		for _, start = range []int{0, len(stretches[0]) - n} {
			dst, plane := stretches[0][start:][:n], stretches[1][start:][:n]
			q := Quats[F]{X: plane, Y: plane, Z: plane, W: plane}
			args := layout.Args{sliceOperand(&dst, layout.Numbers), quatsOperand[F](&q), quatsOperand[F](&q)}
			opUnwrapDots[F]().execute(args.Hidden(), n)
		}
	}
}
