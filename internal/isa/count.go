//go:build countkernels

package isa

// WebKernelCalls is for a test. Elsewhere it reads the stack at a fault, which WebAssembly does not
// survive. There is only one thread.
var WebKernelCalls uint

// CountWebKernel notes a call.
func CountWebKernel() { WebKernelCalls++ }
