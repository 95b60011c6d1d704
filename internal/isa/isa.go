// Package isa finds out which kernels this CPU can run.
package isa

// An ISA is an instruction set that has kernels.
type ISA uint8

// The instruction sets, narrowest first. Generic is plain Go.
const (
	Generic ISA = iota
	SIMD128
	NEON
	AVX2
	AVX512
)

func (s ISA) String() string {
	return [...]string{Generic: "generic", SIMD128: "simd128", NEON: "neon", AVX2: "avx2", AVX512: "avx512"}[s]
}

// VectorBytes is the size of a vector register, or of the widest float in plain Go.
func (s ISA) VectorBytes() int { return int(vectorBytes[s%8]) }

var vectorBytes = [8]uint8{Generic: 8, SIMD128: 16, NEON: 16, AVX2: 32, AVX512: 64}

// A CPU is what the choice of a kernel depends on.
type CPU struct {
	Set ISA
	// StreamingBytes is the size of destination from which stores go past the cache. It
	// would not stay there anyway, and this spares reading each line before it is written.
	StreamingBytes int
}

// Widest is the best set that this build and CPU can run, whatever Host says.
var Widest = best()

// Host is this CPU. Only tests and benchmarks change it, and never during a call.
var Host = CPU{Set: Widest, StreamingBytes: 32 << 20}

// Supported reports whether this build and CPU can run s.
func (s ISA) Supported() bool {
	return s == Generic || s == Widest || s == AVX2 && Widest == AVX512
}

// Available lists the supported sets, best first.
func Available() (sets []ISA) {
	for _, s := range []ISA{AVX512, AVX2, NEON, SIMD128, Generic} {
		if s.Supported() {
			sets = append(sets, s)
		}
	}
	return sets
}
