//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func best() ISA {
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasFMA:
		// AVX-512 hands short arrays to the AVX2 kernels, so it needs them too.
		return Generic
	case x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512VL:
		return AVX512
	}
	return AVX2
}
