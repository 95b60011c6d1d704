package scalar

import (
	"math"
	"unsafe"

	"github.com/quatmat/quatmat/internal/numeric"
)

// byType picks a constant for the float type, at compile time.
func byType[F Float](for32, for64 float64) F {
	if unsafe.Sizeof(F(0)) == 4 {
		return F(for32)
	}
	return F(for64)
}

func is32[F Float]() bool { return unsafe.Sizeof(F(0)) == 4 }

func roundings[F Float](count float64) F {
	return byType[F](count*numeric.Rounding32, count*numeric.Rounding64)
}

func smallestNormal[F Float]() F { return byType[F](0x1p-126, 0x1p-1022) }

// sqrt is correctly rounded for float32 too: float64 has over twice its digits.
func sqrt[F Float](x F) F { return F(math.Sqrt(float64(x))) }

func abs[F Float](x F) F {
	if unsafe.Sizeof(x) == 4 {
		return F(math.Float32frombits(math.Float32bits(float32(x)) &^ (1 << 31)))
	}
	return F(math.Abs(float64(x)))
}

// signBit is 1 for negative numbers and −0, else 0.
func signBit[F Float](x F) uint {
	if unsafe.Sizeof(x) == 4 {
		return uint(math.Float32bits(float32(x)) >> 31)
	}
	return uint(math.Float64bits(float64(x)) >> 63)
}

// flipSign negates x if bit is 1, without a branch.
func flipSign[F Float](x F, bit uint) F {
	if unsafe.Sizeof(x) == 4 {
		return F(math.Float32frombits(math.Float32bits(float32(x)) ^ uint32(bit)<<31))
	}
	return F(math.Float64frombits(math.Float64bits(float64(x)) ^ uint64(bit)<<63))
}

// negateIfNegative compares s with zero rather than reading its sign bit,
// because the sign of a NaN differs between platforms.
func negateIfNegative[F Float](x, s F) F {
	if s < 0 {
		return -x
	}
	return x
}

// binade returns the power of two p with p ≤ |x| < 2p, and 2/p. Scaling by
// either is exact, and keeps later squares from overflowing or vanishing.
func binade[F Float](x F) (p, twoOverP F) {
	if unsafe.Sizeof(x) == 4 {
		const exponent = 0xff << 23
		e := math.Float32bits(float32(x)) & exponent
		return F(math.Float32frombits(e)), F(math.Float32frombits(e ^ exponent))
	}
	const exponent = 0x7ff << 52
	e := math.Float64bits(float64(x)) & exponent
	return F(math.Float64frombits(e)), F(math.Float64frombits(e ^ exponent))
}

// moderating returns a power of two that brings numbers of the given total size near 1. The
// size may be 0, or have overflowed.
func moderating[F Float](size F) F {
	if limit := byType[F](0x1p126, 0x1p1022); limit < size {
		size = limit
	}
	_, s := binade(size + smallestNormal[F]())
	return s
}
