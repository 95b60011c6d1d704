package jobs

import "math"

// SlerpJoints sets only the rotations.
func SlerpJoints[F Float](dst, a, b []Joint[F], t F) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		p, q, r := &a[i].Rotation, &b[i].Rotation, &dst[i].Rotation
		d := p[0]*q[0] + p[1]*q[1] + p[2]*q[2] + p[3]*q[3]
		ofP, ofQ := 1-t, t
		if cos := math.Abs(float64(d)); cos < 1-1e-6 {
			angle, s := math.Acos(cos), 1/math.Sqrt(1-cos*cos)
			ofP, ofQ = F(math.Sin(float64(ofP)*angle)*s), F(math.Sin(float64(ofQ)*angle)*s)
		}
		if d < 0 {
			ofQ = -ofQ
		}
		r[0], r[1], r[2], r[3] = ofP*p[0]+ofQ*q[0], ofP*p[1]+ofQ*q[1], ofP*p[2]+ofQ*q[2], ofP*p[3]+ofQ*q[3]
	}
}

// LerpAndSlerpJoints blends whole joints.
func LerpAndSlerpJoints[F Float](dst, a, b []Joint[F], t F) {
	LerpJoints(dst, a, b, t)
	SlerpJoints(dst, a, b, t)
}

// NlerpJoints blends whole joints by the usual shortcut, whose speed along the arc is not constant.
// One pass that reslices measures faster here than two that index.
func NlerpJoints[F Float](dst, a, b []Joint[F], t F) {
	for len(dst) > 0 && len(a) > 0 && len(b) > 0 {
		d, from, to := &dst[0], &a[0], &b[0]
		dst, a, b = dst[1:], a[1:], b[1:]
		d.Translation[0] = from.Translation[0] + t*(to.Translation[0]-from.Translation[0])
		d.Translation[1] = from.Translation[1] + t*(to.Translation[1]-from.Translation[1])
		d.Translation[2] = from.Translation[2] + t*(to.Translation[2]-from.Translation[2])
		d.Scale[0] = from.Scale[0] + t*(to.Scale[0]-from.Scale[0])
		d.Scale[1] = from.Scale[1] + t*(to.Scale[1]-from.Scale[1])
		d.Scale[2] = from.Scale[2] + t*(to.Scale[2]-from.Scale[2])

		p, q, r := &from.Rotation, &to.Rotation, &d.Rotation
		ofP, ofQ := 1-t, t
		if p[0]*q[0]+p[1]*q[1]+p[2]*q[2]+p[3]*q[3] < 0 {
			ofQ = -ofQ
		}
		x, y, z, w := ofP*p[0]+ofQ*q[0], ofP*p[1]+ofQ*q[1], ofP*p[2]+ofQ*q[2], ofP*p[3]+ofQ*q[3]
		s := 1 / sqrt(x*x+y*y+z*z+w*w)
		r[0], r[1], r[2], r[3] = x*s, y*s, z*s, w*s
	}
}

// AddJoints adds the fraction t of a layer, by the same shortcut.
func AddJoints[F Float](dst, base, layer []Joint[F], t F) {
	for len(dst) > 0 && len(base) > 0 && len(layer) > 0 {
		d, b, l := &dst[0], &base[0], &layer[0]
		dst, base, layer = dst[1:], base[1:], layer[1:]
		d.Translation[0] = b.Translation[0] + t*l.Translation[0]
		d.Translation[1] = b.Translation[1] + t*l.Translation[1]
		d.Translation[2] = b.Translation[2] + t*l.Translation[2]
		rest := 1 - t
		d.Scale[0] = b.Scale[0] * (rest + t*l.Scale[0])
		d.Scale[1] = b.Scale[1] * (rest + t*l.Scale[1])
		d.Scale[2] = b.Scale[2] * (rest + t*l.Scale[2])

		p, q, r, ofQ := &b.Rotation, &l.Rotation, &d.Rotation, t
		if q[3] < 0 {
			ofQ = -t
		}
		x, y, z, w := ofQ*q[0], ofQ*q[1], ofQ*q[2], rest+ofQ*q[3]
		s := 1 / sqrt(x*x+y*y+z*z+w*w)
		px, py, pz, pw := p[0]*s, p[1]*s, p[2]*s, p[3]*s
		r[0], r[1], r[2], r[3] = pw*x+px*w+py*z-pz*y, pw*y+py*w+pz*x-px*z, pw*z+pz*w+px*y-py*x, pw*w-px*x-py*y-pz*z
	}
}

// SubtractJoints makes the layer that AddJoints takes.
func SubtractJoints[F Float](dst, pose, ref []Joint[F]) {
	for len(dst) > 0 && len(pose) > 0 && len(ref) > 0 {
		d, a, b := &dst[0], &pose[0], &ref[0]
		dst, pose, ref = dst[1:], pose[1:], ref[1:]
		d.Translation[0] = a.Translation[0] - b.Translation[0]
		d.Translation[1] = a.Translation[1] - b.Translation[1]
		d.Translation[2] = a.Translation[2] - b.Translation[2]
		d.Scale[0] = a.Scale[0] / b.Scale[0]
		d.Scale[1] = a.Scale[1] / b.Scale[1]
		d.Scale[2] = a.Scale[2] / b.Scale[2]

		p, q, r := &b.Rotation, &a.Rotation, &d.Rotation
		px, py, pz, pw, x, y, z, w := p[0], p[1], p[2], p[3], q[0], q[1], q[2], q[3]
		r[0], r[1], r[2], r[3] = pw*x-px*w-py*z+pz*y, pw*y-py*w-pz*x+px*z, pw*z-pz*w-px*y+py*x, pw*w+px*x+py*y+pz*z
	}
}

// LerpJoints sets only the translations and scales.
func LerpJoints[F Float](dst, a, b []Joint[F], t F) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		d, p, q := &dst[i], &a[i], &b[i]
		d.Translation[0] = p.Translation[0] + t*(q.Translation[0]-p.Translation[0])
		d.Translation[1] = p.Translation[1] + t*(q.Translation[1]-p.Translation[1])
		d.Translation[2] = p.Translation[2] + t*(q.Translation[2]-p.Translation[2])
		d.Scale[0] = p.Scale[0] + t*(q.Scale[0]-p.Scale[0])
		d.Scale[1] = p.Scale[1] + t*(q.Scale[1]-p.Scale[1])
		d.Scale[2] = p.Scale[2] + t*(q.Scale[2]-p.Scale[2])
	}
}

// mulColumns multiplies affine column-major matrices. m may be a or b.
func mulColumns[F Float](m, a, b *[16]F) {
	a0, a1, a2, a4, a5, a6, a8, a9, a10 := a[0], a[1], a[2], a[4], a[5], a[6], a[8], a[9], a[10]
	x, y, z := b[0], b[1], b[2]
	m[0], m[1], m[2], m[3] = a0*x+a4*y+a8*z, a1*x+a5*y+a9*z, a2*x+a6*y+a10*z, 0
	x, y, z = b[4], b[5], b[6]
	m[4], m[5], m[6], m[7] = a0*x+a4*y+a8*z, a1*x+a5*y+a9*z, a2*x+a6*y+a10*z, 0
	x, y, z = b[8], b[9], b[10]
	m[8], m[9], m[10], m[11] = a0*x+a4*y+a8*z, a1*x+a5*y+a9*z, a2*x+a6*y+a10*z, 0
	x, y, z = b[12], b[13], b[14]
	m[12], m[13], m[14], m[15] = a0*x+a4*y+a8*z+a[12], a1*x+a5*y+a9*z+a[13], a2*x+a6*y+a10*z+a[14], 1
}

// MulColumns takes column-major matrices.
func MulColumns[F Float](dst, a, b [][16]F) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		mulColumns(&dst[i], &a[i], &b[i])
	}
}

// MulColumnsByOne has one left factor.
func MulColumnsByOne[F Float](dst [][16]F, a *[16]F, b [][16]F) {
	b = b[:len(dst)]
	for i := range dst {
		mulColumns(&dst[i], a, &b[i])
	}
}

// MulRows takes row-major 3x4 matrices.
func MulRows[F Float](dst, left, right [][12]F) {
	left, right = left[:len(dst)], right[:len(dst)]
	for i := range dst {
		m, a, b := &dst[i], &left[i], &right[i]
		x, y, z := a[0], a[1], a[2]
		m[0], m[1], m[2], m[3] = x*b[0]+y*b[4]+z*b[8], x*b[1]+y*b[5]+z*b[9],
			x*b[2]+y*b[6]+z*b[10], x*b[3]+y*b[7]+z*b[11]+a[3]
		x, y, z = a[4], a[5], a[6]
		m[4], m[5], m[6], m[7] = x*b[0]+y*b[4]+z*b[8], x*b[1]+y*b[5]+z*b[9],
			x*b[2]+y*b[6]+z*b[10], x*b[3]+y*b[7]+z*b[11]+a[7]
		x, y, z = a[8], a[9], a[10]
		m[8], m[9], m[10], m[11] = x*b[0]+y*b[4]+z*b[8], x*b[1]+y*b[5]+z*b[9],
			x*b[2]+y*b[6]+z*b[10], x*b[3]+y*b[7]+z*b[11]+a[11]
	}
}

// ToWorld needs each parent before its children. world may be local.
func ToWorld[F Float](world, local [][16]F, parents []int32) {
	world, local = world[:len(parents)], local[:len(parents)]
	for i, parent := range parents {
		if parent < 0 {
			world[i] = local[i]
		} else {
			mulColumns(&world[i], &world[parent], &local[i])
		}
	}
}

// ToWorldAt works in place, with a matrix above the roots.
func ToWorldAt[F Float](world [][16]F, parents []int32, root *[16]F) {
	world = world[:len(parents)]
	for i, parent := range parents {
		above := root
		if parent >= 0 {
			above = &world[parent]
		}
		mulColumns(&world[i], above, &world[i])
	}
}
