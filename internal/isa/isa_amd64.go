//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func best() ISA {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
		// AVX-512 hands short arrays to the AVX2 kernels, so it needs them too.
		return Generic
	case x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512VL:
		return AVX512
	}
	return AVX2
}

// cacheWays asks Intel's leaf of CPUID, then AMD's. Each lists the L1 data cache first.
func cacheWays() int {
	const extended, kindMask, dataCache = 1 << 31, 0x1f, 1
	for _, leaf := range []uint32{4, extended + 0x1d} {
		if highest, _ := cpuid(leaf & extended); highest < leaf {
			continue
		}
		if kind, shape := cpuid(leaf); kind&kindMask == dataCache {
			return int(shape>>22) + 1
		}
	}
	return 8 // a virtual machine may hide both
}

// cpuid returns two registers of the first subleaf.
func cpuid(leaf uint32) (eax, ebx uint32)
