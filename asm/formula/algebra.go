// Package formula holds the arithmetic of every kernel, once for all float types
// and instruction sets. Each formula repeats its reference in package scalar step for
// step, with selects for branches; the reasons for the steps are given there.
package formula

import (
	"math"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/numeric"
)

type (
	value = *vec.Value
	// A tuple is a vector or a quaternion, in the order x, y, z, w.
	tuple []value
	// A matrix is its nine elements, row by row.
	matrix []value
)

func (a tuple) each(f func(i int, v value) value) tuple {
	out := make(tuple, len(a))
	for i, v := range a {
		out[i] = f(i, v)
	}
	return out
}

func (a tuple) add(b tuple) tuple   { return a.each(func(i int, v value) value { return v.Add(b[i]) }) }
func (a tuple) sub(b tuple) tuple   { return a.each(func(i int, v value) value { return v.Sub(b[i]) }) }
func (a tuple) scale(s value) tuple { return a.each(func(_ int, v value) value { return v.Mul(s) }) }
func (a tuple) flip(s value) tuple  { return a.each(func(_ int, v value) value { return v.Xor(s) }) }
func (a tuple) times(b tuple) tuple { return a.each(func(i int, v value) value { return v.Mul(b[i]) }) }
func (a tuple) abs() tuple          { return a.each(func(_ int, v value) value { return v.Abs() }) }
func (a tuple) sum() value          { return a[0].Add(a[1]).Add(a[2]) }
func (a tuple) sumAbs() value       { return a[0].Abs().Add(a[1].Abs()).Add(a[2].Abs()) }

func (a tuple) dot(b tuple) value {
	first := a[0].Mul(b[0]).Add(a[1].Mul(b[1]))
	if len(a) == 3 {
		return first.Add(a[2].Mul(b[2]))
	}
	return first.Add(a[2].Mul(b[2]).Add(a[3].Mul(b[3])))
}

func (a tuple) cross(b tuple) tuple {
	return a.each(func(i int, _ value) value {
		j, k := (i+1)%3, (i+2)%3
		return a[j].Mul(b[k]).Sub(a[k].Mul(b[j]))
	})
}

// unit multiplies a vector and divides a quaternion, as in package scalar.
func (a tuple) unit() tuple {
	length := a.dot(a).Sqrt()
	if len(a) == 3 {
		return a.scale(length.Const(1).Div(length))
	}
	return a.each(func(_ int, v value) value { return v.Div(length) })
}

func choose(mask value, then, otherwise tuple) tuple {
	return then.each(func(i int, v value) value { return mask.Select(v, otherwise[i]) })
}

func smaller(a, b value) value { return b.Less(a).Select(b, a) }
func larger(a, b value) value  { return b.Less(a).Select(a, b) }

func (m matrix) column(c int) tuple       { return tuple{m[c], m[3+c], m[6+c]} }
func (m matrix) columns() (x, y, z tuple) { return m.column(0), m.column(1), m.column(2) }
func fromColumns(x, y, z tuple) matrix {
	return matrix{x[0], y[0], z[0], x[1], y[1], z[1], x[2], y[2], z[2]}
}

func (m matrix) elements() (m00, m01, m02, m10, m11, m12, m20, m21, m22 value) {
	return m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]
}

// signIf is the sign bit where the mask is set.
func signIf(mask value) value { return mask.Select(mask.Const(math.Copysign(0, -1)), mask.Const(0)) }

// signIfNegative is the sign bit where s < 0, which excludes −0 and NaN.
func signIfNegative(s value) value { return signIf(s.Less(s.Const(0))) }

func roundings(like value, count float64) value {
	return like.ByType(count*numeric.Rounding32, count*numeric.Rounding64)
}

func smallestNormal(like value) value { return like.ByType(0x1p-126, 0x1p-1022) }

// binade returns the power of two p with p ≤ |x| < 2p, and 2/p.
func binade(x value) (p, twoOverP value) {
	exponent := x.Const(math.Inf(1))
	p = x.And(exponent)
	return p, p.Xor(exponent)
}

// moderating is a power of two near 1/size, even if size is 0 or has overflowed.
func moderating(size value) value {
	_, s := binade(smaller(size, size.ByType(0x1p126, 0x1p1022)).Add(smallestNormal(size)))
	return s
}

// convert makes a formula of a function from one array's elements to another's.
func convert[In, Out tuple | matrix](p *vec.Program, to, from layout.Part, f func(In) Out) {
	dst, src := p.Arg("dst", to), p.Arg("src", from)
	dst.Store(f(src.Load())...)
}

// widened applies f in float64 to float32 values.
func widened[In, Out tuple | matrix](p *vec.Program, f func(In) Out) func(In) Out {
	return func(in In) Out { return p.Widened(in, func(wide []value) []value { return f(wide) }) }
}

// Copy changes only the form.
func Copy(part layout.Part) func(*vec.Program) {
	return func(p *vec.Program) { convert(p, part, part, func(same tuple) tuple { return same }) }
}
