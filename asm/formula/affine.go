package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// MulAffine is a · b.
func MulAffine(p *vec.Program) {
	dst := p.Arg("dst", layout.Affine)
	a, b := p.Arg("a", layout.Affine).OrFirst().OrOne(), p.Arg("b", layout.Affine).OrFirst().OrOne()
	dst.Store(product(a.Load(), b.Load())...)
}

// Roots copies the nodes that the links name.
func Roots(p *vec.Program) {
	dst, src, links := p.Arg("dst", layout.Affine), p.Arg("src", layout.Affine).OrFirst(), p.Arg("links", layout.Visits)
	dst.AtNode(links).Store(src.AtNode(links).Load()...)
}

// Children multiplies each node that the links name by its parent, which is done before it.
// parents is dst over again.
func Children(p *vec.Program) {
	dst, src := p.Arg("dst", layout.Affine), p.Arg("src", layout.Affine).OrFirst()
	parents, links := p.Arg("parents", layout.Affine), p.Arg("links", layout.Visits)
	dst.AtNode(links).Store(product(parents.AtParent(links).Load(), src.AtNode(links).Load())...)
}

// product goes row by row, so that each row of a is soon done with.
func product(a, b matrix) matrix {
	c, t := make(matrix, len(a)), b[layout.TX:]
	for r := range 3 {
		row := tuple(a[3*r:][:3])
		for column := range 3 {
			c[3*r+column] = row.dot(b.column(column))
		}
		c[layout.TX+r] = row[0].Mul(t[0]).Add(row[1].Mul(t[1])).Add(row[2].Mul(t[2]).Add(a[layout.TX+r]))
	}
	return c
}
