//go:build go1.27 && !purego

package isa

// Nothing can be detected: an engine without SIMD128 refuses the whole module.
func best() ISA { return SIMD128 }

// WebKernelCalls counts the calls of kernels, for a test. Elsewhere it reads the stack at a fault,
// which WebAssembly does not survive. There is only one thread.
var WebKernelCalls uint
