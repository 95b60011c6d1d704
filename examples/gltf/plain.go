package main

import "math"

// plainLoops is pose as one would write it without quatmat, to compare with.
type plainLoops struct {
	*animator
	order []int // parents first
}

func newPlainLoops(a *animator) plainLoops {
	var order []int
	for i := -1; i < len(order); i++ {
		for node, parent := range a.parents {
			if i < 0 && parent < 0 || i >= 0 && parent == order[i] {
				order = append(order, node)
			}
		}
	}
	return plainLoops{a, order}
}

func (p plainLoops) pose() {
	for _, i := range p.order {
		j, m := &p.joints[i], &p.world[i]
		x, y, z, w := slerp(&j.from, &j.to, p.fractions[i])
		sx, sy, sz := j.scale[0], j.scale[1], j.scale[2]
		m[0], m[1], m[2], m[3] = (1-2*(y*y+z*z))*sx, 2*(x*y+z*w)*sx, 2*(x*z-y*w)*sx, 0
		m[4], m[5], m[6], m[7] = 2*(x*y-z*w)*sy, (1-2*(x*x+z*z))*sy, 2*(y*z+x*w)*sy, 0
		m[8], m[9], m[10], m[11] = 2*(x*z+y*w)*sz, 2*(y*z-x*w)*sz, (1-2*(x*x+y*y))*sz, 0
		m[12], m[13], m[14], m[15] = j.translation[0], j.translation[1], j.translation[2], 1
		if parent := p.parents[i]; parent >= 0 {
			multiply(m, &p.world[parent], m)
		}
	}
	for i := range p.palette {
		multiply(&p.palette[i], &p.world[i], &p.inverseBinds[i])
	}
}

func slerp(a, b *[4]float32, t float32) (x, y, z, w float32) {
	dot, ofA, ofB := a[0]*b[0]+a[1]*b[1]+a[2]*b[2]+a[3]*b[3], 1-t, t
	if cos := math.Abs(float64(dot)); cos < 1-1e-6 {
		angle, s := math.Acos(cos), 1/math.Sqrt(1-cos*cos)
		ofA, ofB = float32(math.Sin(float64(ofA)*angle)*s), float32(math.Sin(float64(ofB)*angle)*s)
	}
	if dot < 0 {
		ofB = -ofB
	}
	return ofA*a[0] + ofB*b[0], ofA*a[1] + ofB*b[1], ofA*a[2] + ofB*b[2], ofA*a[3] + ofB*b[3]
}

// multiply takes affine matrices. m may be b.
func multiply(m, a, b *[16]float32) {
	for c := 0; c < 13; c += 4 {
		x, y, z := b[c], b[c+1], b[c+2]
		m[c], m[c+1], m[c+2], m[c+3] = a[0]*x+a[4]*y+a[8]*z, a[1]*x+a[5]*y+a[9]*z, a[2]*x+a[6]*y+a[10]*z, 0
	}
	m[12], m[13], m[14], m[15] = m[12]+a[12], m[13]+a[13], m[14]+a[14], 1
}
