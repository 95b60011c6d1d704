package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// Canonicalize makes the first non-zero of w, x, y, z positive, in place.
func Canonicalize(p *vec.Program) {
	arg := p.Arg("q", layout.Quat)
	q := tuple(arg.Load())
	first := q[2]
	for _, v := range []value{q[1], q[0], q[3]} {
		first = v.Equal(p.Const(0)).Select(first, v)
	}
	arg.Store(q.flip(signIfNegative(first))...)
}

// AlignTo negates q, in place, where it points away from ref.
func AlignTo(p *vec.Program) {
	arg, ref := p.Arg("q", layout.Quat), p.Arg("ref", layout.Quat)
	q := tuple(arg.Load())
	arg.Store(q.flip(signIfNegative(q.dot(ref.Load())))...)
}

// AlignScales negates two scales or none, in place, and turns r to make up for it.
func AlignScales(p *vec.Program) {
	r, s, ref := p.Arg("r", layout.Quat), p.Arg("s", layout.Vector), p.Arg("ref", layout.Vector)
	scale := tuple(s.Load())
	a, b := leastNearOne(scale), leastNearOne(ref.Load())
	negate := evened(a.times(b))
	s.Store(scale.each(func(i int, v value) value { return v.Xor(negate[i]) })...)

	q := tuple(r.Load())
	x, y, z, w := q[0], q[1], q[2], q[3]
	timesI := tuple{w, z, y.Neg(), x.Neg()}
	timesJ := tuple{z.Neg(), w, x, y.Neg()}
	timesK := tuple{y, x.Neg(), w, z.Neg()}
	withX := choose(negate[1].Negative(), timesK, timesJ)
	withoutX := choose(negate[1].Negative(), timesI, q)
	r.Store(choose(negate[0].Negative(), withX, withoutX)...)
}

// leastNearOne scales v exactly, so that the smallest product of two such vectors'
// components neither vanishes nor overflows.
func leastNearOne(v tuple) tuple {
	return v.scale(moderating(v.abs().least()))
}

// evened returns a sign bit for each product below zero. If their number is odd, it toggles
// that of the smallest product, and in a tie one that is set.
func evened(products tuple) tuple {
	zero := products[0].Const(0)
	signs := products.each(func(_ int, v value) value { return signIfNegative(v) })
	weights := products.each(func(_ int, v value) value { return v.Equal(v).Select(v.Abs(), zero) })
	odd := signs[0].Xor(signs[1]).Xor(signs[2])
	beats := func(i int, least value) value {
		return weights[i].Less(least).Select(odd, weights[i].Equal(least).Select(odd.And(signs[i]), zero))
	}
	z := beats(2, smaller(weights[0], weights[1]))
	y := beats(1, weights[0]).And(odd.Xor(z))
	return tuple{signs[0].Xor(odd.Xor(y).Xor(z)), signs[1].Xor(y), signs[2].Xor(z)}
}

// UnwrapDots is the first step of Unwrap: the dot product of each quaternion and its neighbour.
func UnwrapDots(p *vec.Program) {
	dst, a, b := p.Arg("dst", layout.Number), p.Arg("a", layout.Quat), p.Arg("b", layout.Quat)
	dst.Store(tuple(a.Load()).dot(b.Load()))
}

// UnwrapFlip is the last step of Unwrap. It negates the quaternions whose key is below zero.
func UnwrapFlip(p *vec.Program) {
	dst, src, key := p.Arg("dst", layout.Quat), p.Arg("src", layout.Quat), p.Arg("key", layout.Number)
	dst.Store(tuple(src.Load()).flip(signIfNegative(key.Load()[0]))...)
}
