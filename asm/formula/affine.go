package formula

import (
	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
)

// MulAffine is a · b.
func MulAffine(p *vec.Program) {
	dst := p.Arg("dst", layout.Affine)
	a := p.Arg("a", layout.Affine).OrFirst().OrOne()
	b := p.Arg("b", layout.Affine).OrFirst().OrOne()
	dst.Store(product(a.Load(), b.Load())...)
}

// TransformPoints is the translation of a product.
func TransformPoints(p *vec.Program) {
	dst := p.Arg("dst", layout.Vector)
	m := p.Arg("m", layout.Affine).OrOne()
	src := p.Arg("src", layout.Vector).OrFirst()
	a, point := matrix(m.Load()), src.Load()
	dst.Store(a.moved(0, point), a.moved(1, point), a.moved(2, point))
}

// Roots copies the nodes that the links name.
func Roots(p *vec.Program) {
	dst := p.Arg("dst", layout.Affine)
	src := p.Arg("src", layout.Affine).OrFirst()
	links := p.Arg("links", layout.Visits)
	dst.AtNode(links).Store(src.AtNode(links).Load()...)
}

// Children multiplies each node that the links name by its parent, which is done before it.
// parents is dst over again.
func Children(p *vec.Program) {
	dst := p.Arg("dst", layout.Affine)
	src := p.Arg("src", layout.Affine).OrFirst()
	parents := p.Arg("parents", layout.Affine).Own()
	links := p.Arg("links", layout.Visits)
	dst.AtNode(links).Store(product(parents.AtParent(links).Load(), src.AtNode(links).Load())...)
}

// Palette multiplies each joint's inverse bind matrix by its node.
func Palette(p *vec.Program) {
	dst := p.Arg("dst", layout.Affine)
	world := p.Arg("world", layout.Affine)
	binds := p.Arg("binds", layout.Affine).Own()
	nodes := p.Arg("nodes", layout.Picks)
	dst.Store(product(world.At(nodes).Load(), binds.Load())...)
}

// product goes row by row, so that each row of a is soon done with.
func product(a, b matrix) matrix {
	c := make(matrix, len(a))
	for r := range 3 {
		for column := range 3 {
			c[3*r+column] = tuple(a[3*r:][:3]).dot(b.column(column))
		}
		c[layout.TX+r] = a.moved(r, tuple(b[layout.TX:]))
	}
	return c
}

// moved is component r of a point, after m and its translation.
func (m matrix) moved(r int, point tuple) value {
	row := m[3*r:]
	return row[0].Mul(point[0]).Add(row[1].Mul(point[1])).Add(row[2].Mul(point[2]).Add(m[layout.TX+r]))
}
