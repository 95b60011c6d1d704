package conformance

import (
	"math"
	"slices"

	"github.com/quatmat/quatmat/scalar"
)

// The references are package scalar's functions where it has them.

func toMat[F float](f func(scalar.Quat[F]) scalar.Mat[F]) func(*step[F]) {
	return func(s *step[F]) { s.args[0] = fromMat(f(s.args[1].quat())) }
}

func toQuat[F float](f func(scalar.Mat[F]) scalar.Quat[F]) func(*step[F]) {
	return func(s *step[F]) { s.args[0] = fromQuat(f(s.args[1].mat())) }
}

func toAxis[F float](axis scalar.Axis) func(*step[F]) {
	return func(s *step[F]) { s.args[0] = fromVec(scalar.ToAxis(s.args[1].quat(), axis)) }
}

func compose[F float](
	unscaled func(scalar.Quat[F]) scalar.Mat[F], scaled func(scalar.Quat[F], scalar.Vec[F]) scalar.Mat[F],
) func(*step[F]) {
	return func(s *step[F]) {
		if r := s.args[2].quat(); s.absent[3] {
			s.args[0] = fromMat(unscaled(r))
		} else {
			s.args[0] = fromMat(scaled(r, s.args[3].vec()))
		}
		copy(s.args[0].translation(), s.args[1][:])
	}
}

func composeNormalized[F float](r scalar.Quat[F], s scalar.Vec[F]) scalar.Mat[F] {
	m, scale := fromMat(scalar.ToMatNormalized(r)), fromVec(s)
	for i := range 9 {
		m[i] = F(m[i] * scale[i%3])
	}
	return m.mat()
}

func decomposeRigid[F float](s *step[F]) {
	copy(s.args[0][:], s.args[2].translation())
	s.args[1] = fromQuat(scalar.ToQuat(s.args[2].mat()))
}

func alignScales[F float](s *step[F]) {
	q, scale, ref := s.args[0], &s.args[1], s.args[2]
	moderated := func(v element[F], i int) F {
		least := abs(v[0])
		for _, x := range v[1:3] {
			if abs(x) < least {
				least = abs(x)
			}
		}
		return F(v[i] * moderating(least))
	}
	var negate [3]bool
	var weights [3]F
	odd, weakest := false, 0
	for i := range 3 {
		if product := F(moderated(*scale, i) * moderated(ref, i)); product == product {
			negate[i], weights[i] = product < 0, abs(product)
		}
		odd = odd != negate[i]
		if weights[i] < weights[weakest] || weights[i] == weights[weakest] && negate[i] {
			weakest = i
		}
	}
	negate[weakest] = negate[weakest] != odd
	for i := range 3 {
		if negate[i] {
			scale[i] = -scale[i]
		}
	}
	x, y, z, w := q[0], q[1], q[2], q[3]
	switch negate {
	case [3]bool{false, true, true}:
		s.args[0] = element[F]{w, z, -y, -x}
	case [3]bool{true, false, true}:
		s.args[0] = element[F]{-z, w, x, -y}
	case [3]bool{true, true, false}:
		s.args[0] = element[F]{y, -x, w, -z}
	}
}

// moderating is the power of two that brings size to between 2 and 4, as far as one can.
// It is 0 for a NaN.
func moderating[F float](size F) F {
	if size != size {
		return 0
	}
	_, exponent := math.Frexp(float64(min(size, F(byType[F](0x1p126, 0x1p1022))) + F(byType[F](0x1p-126, 0x1p-1022))))
	return F(math.Ldexp(4, -exponent))
}

func decompose[F float](f func(scalar.Mat[F]) (scalar.Quat[F], scalar.Vec[F])) func(*step[F]) {
	return func(s *step[F]) {
		rotation, scale := f(s.args[3].mat())
		copy(s.args[0][:], s.args[3].translation())
		s.args[1], s.args[2] = fromQuat(rotation), fromVec(scale)
	}
}

func decomposeUnsheared[F float](given scalar.Mat[F]) (scalar.Quat[F], scalar.Vec[F]) {
	m, scale := fromMat(given), element[F]{}
	for c := range 3 {
		scale[c] = sqrt(m.columnDot(c, c))
	}
	if m.determinant() < 0 {
		scale[0] = -scale[0]
	}
	for i := range 9 {
		m[i] = F(m[i] * (1 / scale[i%3]))
	}
	return scalar.ToQuat(m.mat()), scale.vec()
}

func copyElement[F float](s *step[F]) {
	s.args[0] = s.args[1]
	copy(s.args[0][positions["m30"]:], []F{0, 0, 0, 1, 0})
}

func canonicalize[F float](s *step[F]) {
	q := s.args[0].quat()
	s.negateIf(q.W < 0 || q.W == 0 && (q.X < 0 || q.X == 0 && (q.Y < 0 || q.Y == 0 && q.Z < 0)))
}

func unwrap[F float](s *step[F])  { s.negateIf(dot(s.args[0], s.previous) < 0) }
func alignTo[F float](s *step[F]) { s.negateIf(dot(s.args[0], s.args[1]) < 0) }

func (s *step[F]) negateIf(negate bool) {
	if q := s.args[0]; negate {
		s.args[0] = element[F]{-q[0], -q[1], -q[2], -q[3]}
	}
}

func dot[F float](a, b element[F]) F {
	return (F(a[0]*b[0]) + F(a[1]*b[1])) + (F(a[2]*b[2]) + F(a[3]*b[3]))
}

func sqrt[F float](x F) F { return F(math.Sqrt(float64(x))) }

func abs[F float](x F) F { return F(math.Abs(float64(x))) }

func within[F float](deviation, tol F) bool { return -tol <= deviation && deviation <= tol }

func goodQuat[F float](q element[F], tol F) bool { return within(sqrt(dot(q, q))-1, tol) }

// columnDot is the dot product of two columns of a matrix.
func (e *element[F]) columnDot(i, j int) F {
	return F(e[i]*e[j]) + F(e[3+i]*e[3+j]) + F(e[6+i]*e[6+j])
}

// cofactorTerms returns the two products whose difference is the cofactor of row r, column c.
func (e *element[F]) cofactorTerms(r, c int) (plus, minus F) {
	at := func(down, right int) F { return e[3*((r+down)%3)+(c+right)%3] }
	return F(at(1, 1) * at(2, 2)), F(at(2, 1) * at(1, 2))
}

func (e *element[F]) cofactor(r, c int) F {
	plus, minus := e.cofactorTerms(r, c)
	return plus - minus
}

func (e *element[F]) determinant() F {
	return F(e[0]*e.cofactor(0, 0)) + F(e[3]*e.cofactor(1, 0)) + F(e[6]*e.cofactor(2, 0))
}

func goodMat[F float](m element[F], tol F) bool {
	for i := range 3 {
		if !within(m.columnDot(i, i)-1, tol) || !within(m.columnDot(i, (i+1)%3), tol) {
			return false
		}
	}
	det := m.determinant()
	squaredLengths := F(F(m.columnDot(0, 0)*m.columnDot(1, 1)) * m.columnDot(2, 2))
	doubt := F(squaredLengths*F(byType[F](0x1p-42, 0x1p-100))) + F(byType[F](0x1p-126, 0x1p-1022))
	return det > 0 && doubt < F(det*det)
}

func goodTransform[F float](m element[F], tol F) bool {
	if slices.ContainsFunc(m[:m33+1], func(x F) bool { return x-x != 0 }) {
		return false
	}
	for c := range 3 {
		s := moderating(abs(m[c]) + abs(m[3+c]) + abs(m[6+c]))
		m[c], m[3+c], m[6+c] = F(m[c]*s), F(m[3+c]*s), F(m[6+c]*s)
	}
	for i := range 3 {
		j := (i + 1) % 3
		lengths := sqrt(F(m.columnDot(i, i) * m.columnDot(j, j)))
		if !within(m.lastRow()[i], tol) || !within(m.columnDot(i, j), F(tol*lengths)) {
			return false
		}
	}
	return within(m[m33]-1, tol)
}
