package conformance

import (
	"math"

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

func compose[F float](unscaled func(scalar.Quat[F]) scalar.Mat[F], scaled func(scalar.Quat[F], scalar.Vec[F]) scalar.Mat[F]) func(*step[F]) {
	return func(s *step[F]) {
		if r := s.args[2].quat(); s.absent[3] {
			s.args[0] = fromMat(unscaled(r))
		} else {
			s.args[0] = fromMat(scaled(r, s.args[3].vec()))
		}
		copy(s.args[0].translation(), s.args[1][:])
	}
}

func decompose[F float](s *step[F]) {
	rotation, scale := scalar.Decompose(s.args[3].mat())
	copy(s.args[0][:], s.args[3].translation())
	s.args[1], s.args[2] = fromQuat(rotation), fromVec(scale)
}

func copyElement[F float](s *step[F]) {
	s.args[0] = s.args[1]
	copy(s.args[0][positions["0"]:], []F{0, 1})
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

func within[F float](deviation, tol F) bool { return -tol <= deviation && deviation <= tol }

func goodQuat[F float](q element[F], tol F) bool { return within(sqrt(dot(q, q))-1, tol) }

// columnDot is the dot product of two columns of a matrix.
func (e *element[F]) columnDot(i, j int) F {
	return F(e[i]*e[j]) + F(e[3+i]*e[3+j]) + F(e[6+i]*e[6+j])
}

func goodMat[F float](m element[F], tol F) bool {
	for i := range 3 {
		if !within(m.columnDot(i, i)-1, tol) || !within(m.columnDot(i, (i+1)%3), tol) {
			return false
		}
	}
	term := func(i, j, k int) F { return F(m[3*i] * (F(m[3*j+1]*m[3*k+2]) - F(m[3*k+1]*m[3*j+2]))) }
	det := term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)
	squaredLengths := F(F(m.columnDot(0, 0)*m.columnDot(1, 1)) * m.columnDot(2, 2))
	doubt := F(squaredLengths*F(byType[F](0x1p-42, 0x1p-100))) + F(byType[F](0x1p-126, 0x1p-1022))
	return det > 0 && doubt < F(det*det)
}
