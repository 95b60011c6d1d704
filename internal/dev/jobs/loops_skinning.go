package jobs

// A SkinnedVertex is as glTF has it.
type SkinnedVertex[F Float] struct {
	Position, Normal [3]F
	Weights          [4]F
	Joints           [4]uint16
}

// SkinPoints skips the joints that have no weight.
func SkinPoints[F Float](dst [][3]F, src []SkinnedVertex[F], palette [][16]F) {
	dst = dst[:len(src)]
	for i := range src {
		v := &src[i]
		px, py, pz := v.Position[0], v.Position[1], v.Position[2]
		var x, y, z F
		for k := range v.Weights {
			if w := v.Weights[k]; w != 0 {
				m := &palette[v.Joints[k]]
				x += w * (m[0]*px + m[4]*py + m[8]*pz + m[12])
				y += w * (m[1]*px + m[5]*py + m[9]*pz + m[13])
				z += w * (m[2]*px + m[6]*py + m[10]*pz + m[14])
			}
		}
		d := &dst[i]
		d[0], d[1], d[2] = x, y, z
	}
}

// SkinPointsAndNormals blends the matrices first, which is faster once there are two vectors to move.
func SkinPointsAndNormals[F Float](dst [][6]F, src []SkinnedVertex[F], palette [][16]F) {
	dst = dst[:len(src)]
	for i := range src {
		v := &src[i]
		m, w := &palette[v.Joints[0]], v.Weights[0]
		m0, m1, m2, m4, m5, m6 := w*m[0], w*m[1], w*m[2], w*m[4], w*m[5], w*m[6]
		m8, m9, m10, m12, m13, m14 := w*m[8], w*m[9], w*m[10], w*m[12], w*m[13], w*m[14]
		for k := 1; k < len(v.Weights); k++ {
			if w := v.Weights[k]; w != 0 {
				m := &palette[v.Joints[k]]
				m0, m1, m2 = m0+w*m[0], m1+w*m[1], m2+w*m[2]
				m4, m5, m6 = m4+w*m[4], m5+w*m[5], m6+w*m[6]
				m8, m9, m10 = m8+w*m[8], m9+w*m[9], m10+w*m[10]
				m12, m13, m14 = m12+w*m[12], m13+w*m[13], m14+w*m[14]
			}
		}
		d, p, n := &dst[i], &v.Position, &v.Normal
		d[0] = m0*p[0] + m4*p[1] + m8*p[2] + m12
		d[1] = m1*p[0] + m5*p[1] + m9*p[2] + m13
		d[2] = m2*p[0] + m6*p[1] + m10*p[2] + m14
		d[3] = m0*n[0] + m4*n[1] + m8*n[2]
		d[4] = m1*n[0] + m5*n[1] + m9*n[2]
		d[5] = m2*n[0] + m6*n[1] + m10*n[2]
	}
}
