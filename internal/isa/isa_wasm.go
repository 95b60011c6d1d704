//go:build go1.27 && !purego

package isa

// Nothing can be detected: an engine without SIMD128 refuses the whole module.
func best() ISA { return SIMD128 }
