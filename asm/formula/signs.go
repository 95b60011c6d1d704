package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// A loop may visit an element twice, so a formula that works in place must leave
// its own output unchanged.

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

// Dot is the dot product of two quaternions.
func Dot(p *vec.Program) {
	dst, a, b := p.Arg("dst", layout.Number), p.Arg("a", layout.Quat), p.Arg("b", layout.Quat)
	dst.Store(tuple(a.Load()).dot(b.Load()))
}

// Flip negates the quaternions whose key is below zero.
func Flip(p *vec.Program) {
	dst, src, key := p.Arg("dst", layout.Quat), p.Arg("src", layout.Quat), p.Arg("key", layout.Number)
	dst.Store(tuple(src.Load()).flip(signIfNegative(key.Load()[0]))...)
}
