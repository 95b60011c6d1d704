// Package isa finds out which kernels this CPU can run.
package isa

// An ISA is an instruction set that has kernels.
type ISA uint8

// The instruction sets. Generic is plain Go.
const (
	Generic ISA = iota
	NEON
	AVX2
	AVX512
)

func (s ISA) String() string {
	return [...]string{Generic: "generic", NEON: "neon", AVX2: "avx2", AVX512: "avx512"}[s]
}

func (s ISA) vectorBytes() int { return 8 << s }

// Fitting returns s, or a narrower set that it implies, whose vector is at most
// the given size.
func (s ISA) Fitting(bytes int) ISA {
	switch {
	case bytes >= s.vectorBytes():
		return s
	case s == AVX512 && bytes >= AVX2.vectorBytes():
		return AVX2
	}
	return Generic
}

// Active is the instruction set in use. Only tests and benchmarks change it, and
// never during a call.
var Active = best()

// Supported reports whether this build and CPU can run s.
func (s ISA) Supported() bool {
	b := best()
	return s == Generic || s == b || s == AVX2 && b == AVX512
}

// StreamingBytes is the size of destination from which stores go past the cache. It
// would not stay there anyway, and this spares reading each line before it is written.
// Only tests change it.
var StreamingBytes = 32 << 20

// Available lists the supported sets, best first.
func Available() (sets []ISA) {
	for _, s := range []ISA{AVX512, AVX2, NEON, Generic} {
		if s.Supported() {
			sets = append(sets, s)
		}
	}
	return sets
}
