//go:build linux || darwin

package conformance

import (
	"runtime/debug"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
)

func TestGuardPages(t *testing.T) { bothTypesAtOnce(t, guardPages[float32], guardPages[float64]) }

func guardPages[F float](t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	stretches := sample.GuardedPages[F](t, 27, 128<<10)
	r := sample.New(10, 0)
	input := repeated(troubled[F](r))
	try := func(fn function, mix []shape, n int) {
		for _, atEnd := range []bool{false, true} {
			free := stretches
			args := arguments(mix, n, func(floats int) (inner, outer []F) {
				inner, free = free[0], free[1:]
				if atEnd {
					inner = inner[len(inner)-floats:]
				}
				return inner[:floats], inner[:floats]
			}, input)
			if fault := panicOf(func() { matchEverywhere(t, fn, args) }); fault != "" {
				t.Fatalf("%s%v, n = %d: %s", fn.name, mix, n, fault)
			}
		}
	}
	some := newSweep()
	for _, fn := range functions {
		for _, mix := range fn.mainMixes() {
			for n := range some.upTo(36) {
				try(fn, mix, n)
			}
			try(fn, mix, 401)
		}
		for _, mix := range some.over(fn.mixes()) {
			try(fn, mix, 16+r.IntN(20))
			try(fn, withGap(mix, 1+r.IntN(4)), 16+r.IntN(20))
		}
	}
	// A load may take in part of a gap, but the last record has none.
	for _, name := range []string{
		"CopyVecs", "CopyQuats", "CopyMats", "Compose", "DecomposeRigid", "Slerp", "MulAffine", "LocalToWorld",
		"CheckTransforms", "TransformPoints", "Lerp", "PoseToWorld", "ToPalette", "SkinVertices",
	} {
		fn := functionNamed(name)
		mixes := fn.mixes()
		if len(fn.params) > 2 {
			mixes = fn.mainMixes()
		}
		for gap := 1; gap <= 17; gap++ {
			for _, mix := range some.over(mixes) {
				try(fn, withGap(mix, gap), []int{16, 17 + r.IntN(16), 1 + r.IntN(15)}[r.IntN(3)])
			}
		}
	}
}
