package jobs

import "github.com/quatmat/quatmat"

// A Vertex is as in a typical vertex buffer.
type Vertex[F Float] struct {
	Position, Normal [3]F
	UV               [2]F
}

// MovePoints keeps its column-major matrix in registers.
func MovePoints[F Float](dst [][3]F, m *[16]F, src [][3]F) {
	m0, m1, m2, m4, m5, m6, m8, m9, m10 := m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]
	tx, ty, tz := m[12], m[13], m[14]
	src = src[:len(dst)]
	for i := range dst {
		d, p := &dst[i], &src[i]
		x, y, z := p[0], p[1], p[2]
		d[0], d[1], d[2] = m0*x+m4*y+m8*z+tx, m1*x+m5*y+m9*z+ty, m2*x+m6*y+m10*z+tz
	}
}

// MoveVertices is MovePoints on their positions.
func MoveVertices[F Float](dst []Vertex[F], m *[16]F, src []Vertex[F]) {
	m0, m1, m2, m4, m5, m6, m8, m9, m10 := m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]
	tx, ty, tz := m[12], m[13], m[14]
	src = src[:len(dst)]
	for i := range dst {
		d, p := &dst[i].Position, &src[i].Position
		x, y, z := p[0], p[1], p[2]
		d[0], d[1], d[2] = m0*x+m4*y+m8*z+tx, m1*x+m5*y+m9*z+ty, m2*x+m6*y+m10*z+tz
	}
}

// MovePlanes is MovePoints on one slice for each component.
func MovePlanes[F Float](dst *quatmat.Vecs[F], m *[16]F, src *quatmat.Vecs[F]) {
	m0, m1, m2, m4, m5, m6, m8, m9, m10 := m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]
	tx, ty, tz := m[12], m[13], m[14]
	n := len(dst.X)
	toX, toY, toZ, fromX, fromY, fromZ := dst.X, dst.Y[:n], dst.Z[:n], src.X[:n], src.Y[:n], src.Z[:n]
	for i := range toX {
		x, y, z := fromX[i], fromY[i], fromZ[i]
		toX[i], toY[i], toZ[i] = m0*x+m4*y+m8*z+tx, m1*x+m5*y+m9*z+ty, m2*x+m6*y+m10*z+tz
	}
}

// MoveEach has a matrix for each point.
func MoveEach[F Float](dst [][3]F, matrices [][16]F, src [][3]F) {
	matrices, src = matrices[:len(dst)], src[:len(dst)]
	for i := range dst {
		d, m, p := &dst[i], &matrices[i], &src[i]
		x, y, z := p[0], p[1], p[2]
		d[0], d[1], d[2] = m[0]*x+m[4]*y+m[8]*z+m[12], m[1]*x+m[5]*y+m[9]*z+m[13], m[2]*x+m[6]*y+m[10]*z+m[14]
	}
}

// MulQuats takes x, y, z, w.
func MulQuats[F Float](dst, a, b [][4]F) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		d, p, q := &dst[i], &a[i], &b[i]
		px, py, pz, pw := p[0], p[1], p[2], p[3]
		x, y, z, w := q[0], q[1], q[2], q[3]
		d[0], d[1], d[2], d[3] = pw*x+px*w+py*z-pz*y, pw*y+py*w+pz*x-px*z, pw*z+pz*w+px*y-py*x, pw*w-px*x-py*y-pz*z
	}
}

// MulQuatsByOne has one left factor.
func MulQuatsByOne[F Float](dst [][4]F, a *[4]F, b [][4]F) {
	px, py, pz, pw := a[0], a[1], a[2], a[3]
	b = b[:len(dst)]
	for i := range dst {
		d, q := &dst[i], &b[i]
		x, y, z, w := q[0], q[1], q[2], q[3]
		d[0], d[1], d[2], d[3] = pw*x+px*w+py*z-pz*y, pw*y+py*w+pz*x-px*z, pw*z+pz*w+px*y-py*x, pw*w-px*x-py*y-pz*z
	}
}

// Normalize divides once for each quaternion.
func Normalize[F Float](dst, src [][4]F) {
	src = src[:len(dst)]
	for i := range dst {
		d, q := &dst[i], &src[i]
		x, y, z, w := q[0], q[1], q[2], q[3]
		s := 1 / sqrt(x*x+y*y+z*z+w*w)
		d[0], d[1], d[2], d[3] = x*s, y*s, z*s, w*s
	}
}

// LerpTranslations sets only those.
func LerpTranslations[F Float](dst, a, b []Joint[F], t F) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		d, p, q := &dst[i].Translation, &a[i].Translation, &b[i].Translation
		d[0], d[1], d[2] = p[0]+t*(q[0]-p[0]), p[1]+t*(q[1]-p[1]), p[2]+t*(q[2]-p[2])
	}
}
