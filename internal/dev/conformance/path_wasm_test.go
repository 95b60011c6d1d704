//go:build go1.27 && !purego && countkernels

package conformance

import (
	"slices"
	"testing"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/internal/isa"
)

// These have staged kernels on real CPUs.
var mustHaveAWebKernel = map[string][]string{
	"Blend":       {"Pose Pose Pose"},
	"Blend:late":  {"Pose Pose Pose"},
	"AddPose":     {"Pose Pose Pose"},
	"PoseToWorld": {"RowMajor4x4+2 Pose"},
	"ToMats":      {"ColMajor4x4 XYZW+6"},
	"Decompose":   {"XYZ+7 XYZW+6 XYZ+7 ColMajor4x4"},
}

func TestCallsReachTheWebKernels(t *testing.T) {
	input := rotations[float32](sample.New(53, 0))
	for _, fn := range functions {
		named := fn.mixesNamed(slices.Concat(mustBeFused[fn.name], mustHaveAWebKernel[fn.name]))
		for _, mix := range append(fn.fusedMixes(), named...) {
			// A tree takes a kernel for its roots or pose, one for the children, and one for a root above it.
			// A mesh takes one for its batches, and one for its lone vertices.
			calls := map[string]uint{"LocalToWorld": 2, "PoseToWorld": 2, "PoseToWorldAt": 3, "SkinVertices": 2}
			want := max(1, calls[fn.exported()])
			run := bind(fn, arguments(mix, 24, misaligned[float32](0, 0), input)...)
			for set, want := range map[isa.ISA]uint{isa.SIMD128: want, isa.Generic: 0} {
				isa.WebKernelCalls = 0
				undo := use(set)
				err := run()
				undo()
				if err != nil || isa.WebKernelCalls != want {
					const format = "%s%v on %v calls %d kernels, want %d; %v"
					t.Errorf(format, fn.name, mix, set, isa.WebKernelCalls, want, err)
				}
			}
		}
	}
}
