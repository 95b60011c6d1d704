package formula

import (
	"slices"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/numeric"
)

// InvertAffine is the cofactors over the determinant. Where the determinant's terms cancel, both
// come from exact products.
func InvertAffine(p *vec.Program) {
	dst := p.Arg("dst", layout.Affine)
	m := matrix(p.Arg("src", layout.Affine).OrFirst().Load())
	x, y, z := m.columns()
	det := x.dot(y.cross(z))
	sizes := x.each(func(i int, v value) value {
		j, k := (i+1)%3, (i+2)%3
		return v.Abs().Mul(y[j].Mul(z[k]).Abs().Add(y[k].Mul(z[j]).Abs()))
	})
	sound := sizes.sum().Mul(p.Const(1.0 / numeric.Cancellation)).Less(det.Abs())
	c := tuple(p.Usually(sound, cofactors(m), m[:layout.TX], exactCofactors))

	reciprocal := p.Const(1).Div(c[determinant])
	var inverse, t tuple
	for row := range slices.Chunk(c[:determinant], 3) {
		row = row.scale(reciprocal)
		inverse = append(inverse, row...)
		t = append(t, p.Const(0).Sub(row.dot(tuple(m[layout.TX:]))))
	}
	dst.Store(append(inverse, t...)...)
}

// determinant is its place after the nine cofactors.
const determinant = 9

// cofactors returns them column by column, and then the determinant.
func cofactors(m matrix) tuple {
	x, y, z := m.columns()
	return slices.Concat(y.cross(z), z.cross(x), x.cross(y), tuple{x.dot(y.cross(z))})
}

// exactCofactors gives a determinant of 0 if rounding each element of m could.
func exactCofactors(p *vec.Program, m []value) []value {
	var c tuple
	if p.Type == vec.F32 {
		c = widened(p, cofactors)(m)
	} else {
		c = twofoldCofactors(m)
	}
	sizes := make(tuple, 3)
	for i := range sizes {
		sizes[i] = matrix(m).column(i).times(c[3*i:]).sumAbs()
	}
	det := c[determinant]
	doubt := sizes.sum().Mul(roundings(det, numeric.Determinant))
	c[determinant] = doubt.Less(det.Abs()).Select(det, p.Const(0))
	return c
}

func twofoldCofactors(m matrix) (c tuple) {
	var terms []twofold
	for column := range 3 {
		a, b := m.column((column+1)%3), m.column((column+2)%3)
		for row := range 3 {
			j, k := (row+1)%3, (row+2)%3
			plus, minus := exactProduct(a[j], b[k]), exactProduct(a[k], b[j])
			// The first difference is exact wherever it cancels.
			c = append(c, plus.value.Sub(minus.value).Sub(plus.excess.Sub(minus.excess)))
			if column == 0 {
				// Until it is renormalised, the excess may be as large as the value.
				cofactor := plus.sub(minus)
				terms = append(terms, exactDifference(cofactor.value, cofactor.excess).scale(m[3*row]))
			}
		}
	}
	return append(c, terms[0].add(terms[1]).add(terms[2]).round())
}
