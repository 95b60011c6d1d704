//go:build !countkernels

package isa

// CountWebKernel does nothing in this build.
func CountWebKernel() {}
