package conformance

import "math"

// affineInverse is the reference of InvertAffine.
func affineInverse[F float](m element[F]) element[F] {
	var sizes [3]F
	for r := range sizes {
		plus, minus := m.cofactorTerms(r, 0)
		sizes[r] = F(abs(m[3*r]) * (abs(plus) + abs(minus)))
	}
	det := m.determinant()
	var cofactors [9]F // row by row
	for i := range cofactors {
		cofactors[i] = m.cofactor(i/3, i%3)
	}
	if !(F((sizes[0]+sizes[1]+sizes[2])/16) < abs(det)) {
		det, cofactors = exactCofactors(m)
		for c := range sizes {
			sizes[c] = abs(F(m[c]*cofactors[c])) + abs(F(m[3+c]*cofactors[3+c])) + abs(F(m[6+c]*cofactors[6+c]))
		}
		if !(F((sizes[0]+sizes[1]+sizes[2])*F(byType[F](0x10p-24, 0x10p-53))) < abs(det)) {
			det = 0
		}
	}
	inverse, t := element[F]{m33: 1}, m.translation()
	for r := range 3 {
		row := inverse[3*r:]
		for c := range 3 {
			row[c] = F(cofactors[3*c+r] * (1 / det))
		}
		inverse.translation()[r] = 0 - (F(row[0]*t[0]) + F(row[1]*t[1]) + F(row[2]*t[2]))
	}
	return inverse
}

// exactCofactors works in float64 for float32, and in twofolds for float64.
func exactCofactors[F float](m element[F]) (det F, cofactors [9]F) {
	var wide element[float64]
	for i, x := range m {
		wide[i] = float64(x)
	}
	if sizeOf[F]() == 4 {
		for i := range cofactors {
			cofactors[i] = F(wide.cofactor(i/3, i%3))
		}
		return F(wide.determinant()), cofactors
	}
	var terms [3]twofold
	for i := range cofactors {
		r, c := i/3, i%3
		at := func(down, right int) float64 { return wide[3*((r+down)%3)+(c+right)%3] }
		plus, minus := exactProduct(at(1, 1), at(2, 2)), exactProduct(at(2, 1), at(1, 2))
		cofactors[i] = F((plus.value - minus.value) - (plus.excess - minus.excess))
		if c == 0 {
			rough := exactDifference(plus.value, minus.value)
			cofactor := exactDifference(rough.value, rough.excess+(plus.excess-minus.excess))
			terms[r] = exactProduct(cofactor.value, wide[i])
			terms[r].excess += float64(cofactor.excess * wide[i])
		}
	}
	sum := terms[0].add(terms[1]).add(terms[2])
	return F(sum.value - sum.excess), cofactors
}

// A twofold is the number value − excess.
type twofold struct{ value, excess float64 }

func exactProduct(a, b float64) twofold {
	p := float64(a * b)
	return twofold{p, math.FMA(-a, b, p)}
}

func exactDifference(a, b float64) twofold {
	s := a - b
	t := s - a
	return twofold{s, ((s - t) - a) + (t + b)}
}

func (a twofold) add(b twofold) twofold {
	s := exactDifference(a.value, -b.value)
	return twofold{s.value, s.excess + (a.excess + b.excess)}
}
