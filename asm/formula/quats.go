package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// MulQuats is Hamilton's a · b, in pairs that make a quaternion times its conjugate exactly real.
func MulQuats(p *vec.Program) {
	dst := p.Arg("dst", layout.Quat)
	a := p.Arg("a", layout.Quat).OrFirst().OrOne()
	b := p.Arg("b", layout.Quat).OrFirst().OrOne()
	dst.Store(hamilton(a.Load(), b.Load())...)
}

func hamilton(a, b tuple) tuple {
	imaginary := a[:3].each(func(i int, _ value) value {
		j, k := (i+1)%3, (i+2)%3
		return a[3].Mul(b[i]).Add(a[i].Mul(b[3])).Add(a[j].Mul(b[k]).Sub(a[k].Mul(b[j])))
	})
	w := a[3].Mul(b[3]).Sub(a[0].Mul(b[0])).Sub(a[1].Mul(b[1]).Add(a[2].Mul(b[2])))
	return append(imaginary, w)
}

// Normalize divides by the length.
func Normalize(p *vec.Program) {
	dst := p.Arg("dst", layout.Quat)
	src := p.Arg("src", layout.Quat).OrFirst()
	dst.Store(tuple(src.Load()).unit()...)
}
