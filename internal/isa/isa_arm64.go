//go:build !purego

package isa

// Go requires NEON on arm64, and x/sys/cpu does not report it on every system.
func best() ISA { return NEON }
