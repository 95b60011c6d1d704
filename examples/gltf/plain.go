package main

import (
	"math"

	"github.com/quatmat/quatmat"
)

// plainLoops is a frame as one would write it without quatmat, on the same baked keys.
type plainLoops struct {
	*model
	times                  []float32
	keys                   [][]joint
	order                  []int // parents first
	world                  [][16]float32
	inverseBinds, palettes [][][16]float32
}

type joint struct {
	t, s [3]float32
	r    [4]float32
}

func newPlainLoops(m *model, c clip) *plainLoops {
	p := &plainLoops{model: m, times: c.times, order: m.childrenOf(-1), world: make([][16]float32, len(m.nodes))}
	for i := 0; i < len(p.order); i++ {
		p.order = append(p.order, m.childrenOf(p.order[i])...)
	}
	for _, key := range c.keys {
		joints := make([]joint, key.Len())
		for i := range joints {
			t, r, s := key.At(i)
			joints[i] = joint{[3]float32{t.X, t.Y, t.Z}, [3]float32{s.X, s.Y, s.Z}, [4]float32{r.X, r.Y, r.Z, r.W}}
		}
		p.keys = append(p.keys, joints)
	}
	for _, s := range m.skins {
		binds := make([][16]float32, len(s.joints))
		quatmat.CopyMats(quatmat.MatsOf[float32](binds, quatmat.ColMajor4x4), s.inverseBinds)
		p.inverseBinds = append(p.inverseBinds, binds)
		p.palettes = append(p.palettes, make([][16]float32, len(binds)))
	}
	return p
}

func (m *model) childrenOf(parent int) (children []int) {
	for node := range m.parents {
		if m.parents[node] == parent {
			children = append(children, node)
		}
	}
	return children
}

func (p *plainLoops) frame(time float32) {
	from, to, f := around(p.times, time, false)
	before, after := p.keys[from], p.keys[to]
	for _, i := range p.order {
		a, b, m := &before[i], &after[i], &p.world[i]
		x, y, z, w := slerp(&a.r, &b.r, f)
		x2, y2, z2 := x+x, y+y, z+z
		sx, sy, sz := a.s[0]+f*(b.s[0]-a.s[0]), a.s[1]+f*(b.s[1]-a.s[1]), a.s[2]+f*(b.s[2]-a.s[2])
		m[0], m[1], m[2], m[3] = (1-y2*y-z2*z)*sx, (x2*y+z2*w)*sx, (x2*z-y2*w)*sx, 0
		m[4], m[5], m[6], m[7] = (x2*y-z2*w)*sy, (1-x2*x-z2*z)*sy, (y2*z+x2*w)*sy, 0
		m[8], m[9], m[10], m[11] = (x2*z+y2*w)*sz, (y2*z-x2*w)*sz, (1-x2*x-y2*y)*sz, 0
		m[12], m[13], m[14], m[15] = a.t[0]+f*(b.t[0]-a.t[0]), a.t[1]+f*(b.t[1]-a.t[1]), a.t[2]+f*(b.t[2]-a.t[2]), 1
		if parent := p.parents[i]; parent >= 0 {
			multiply(m, &p.world[parent], m)
		}
	}
	for i, s := range p.skins {
		palette, binds := p.palettes[i], p.inverseBinds[i]
		for j, node := range s.joints {
			multiply(&palette[j], &p.world[node], &binds[j])
		}
	}
}

// slerp skips the trigonometry for close keys, as engines do.
func slerp(a, b *[4]float32, t float32) (x, y, z, w float32) {
	dot := a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3]
	cos, ofA, ofB := math.Abs(float64(dot)), 1-t, t
	if cos < 0.9995 {
		angle := math.Acos(cos)
		ofA, ofB = float32(math.Sin(float64(ofA)*angle)), float32(math.Sin(float64(ofB)*angle))
	}
	if dot < 0 {
		ofB = -ofB
	}
	x, y, z, w = ofA*a[0]+ofB*b[0], ofA*a[1]+ofB*b[1], ofA*a[2]+ofB*b[2], ofA*a[3]+ofB*b[3]
	s := 1 / float32(math.Sqrt(float64(x*x+y*y+z*z+w*w)))
	return x * s, y * s, z * s, w * s
}

// multiply takes affine matrices. m may be b.
func multiply(m, a, b *[16]float32) {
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
