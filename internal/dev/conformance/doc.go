// Package conformance tests the public API against package scalar, on every back end,
// float type and layout. The harness reads and writes the arrays' memory by itself.
//
// An entry, which functions.go gathers, puts a function under the tests of bits, layouts, guard
// pages, faults, misuse and allocation, the digests, the fuzzers and the benchmarks.
package conformance
