package jobs

import (
	"math"
	"runtime"

	"github.com/quatmat/quatmat"
)

// These are our rivals: the structs that users have, and the loops that a competent user
// writes over them. Each is the textbook formula, written out, storing through a pointer.

// Float is either float type.
type Float = quatmat.Float

// A Joint is one bone of a skeleton.
type Joint[F Float] struct {
	Translation [3]F
	Rotation    [4]F // x y z w
	Scale       [3]F
}

// An Entity has one scale, and fields that are not floats.
type Entity[F Float] struct {
	Name     string
	Parent   *Entity[F]
	Position [3]F
	Rotation [4]F // x y z w
	Size     F
	ID       uint32
}

// An Instance is Vulkan's, for an acceleration structure.
type Instance[F Float] struct {
	Transform            [12]F // row-major
	IndexAndMask, Offset uint32
	Reference            uint64
}

// A Pose has no scale.
type Pose[F Float] struct {
	Rotation    [4]F // x y z w
	Translation [3]F
}

// A Node of a scene keeps its matrix among much else, 64 floats in all.
type Node[F Float] struct {
	Joint[F]
	Local [16]F // column-major
	Rest  [38]F
}

// A Splat is a Gaussian as in a PLY file.
type Splat[F Float] struct {
	Position, Colour [3]F
	Opacity          F
	Scale            [3]F
	Rotation         [4]F // w x y z, of any length
}

// ComposeJoints writes column-major matrices. Reslicing measures faster than indexing, except on
// WebAssembly.
func ComposeJoints[F Float](dst [][16]F, src []Joint[F]) {
	if runtime.GOARCH == "wasm" {
		composeJointsByIndex(dst, src)
		return
	}
	for len(dst) > 0 && len(src) > 0 {
		m, j := &dst[0], &src[0]
		dst, src = dst[1:], src[1:]
		x, y, z, w := j.Rotation[0], j.Rotation[1], j.Rotation[2], j.Rotation[3]
		sx, sy, sz := j.Scale[0], j.Scale[1], j.Scale[2]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = (1-y2*y-z2*z)*sx, (x2*y+z2*w)*sx, (x2*z-y2*w)*sx, 0
		m[4], m[5], m[6], m[7] = (x2*y-z2*w)*sy, (1-x2*x-z2*z)*sy, (y2*z+x2*w)*sy, 0
		m[8], m[9], m[10], m[11] = (x2*z+y2*w)*sz, (y2*z-x2*w)*sz, (1-x2*x-y2*y)*sz, 0
		m[12], m[13], m[14], m[15] = j.Translation[0], j.Translation[1], j.Translation[2], 1
	}
}

func composeJointsByIndex[F Float](dst [][16]F, src []Joint[F]) {
	dst = dst[:len(src)]
	for i := range src {
		m, j := &dst[i], &src[i]
		x, y, z, w := j.Rotation[0], j.Rotation[1], j.Rotation[2], j.Rotation[3]
		sx, sy, sz := j.Scale[0], j.Scale[1], j.Scale[2]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = (1-y2*y-z2*z)*sx, (x2*y+z2*w)*sx, (x2*z-y2*w)*sx, 0
		m[4], m[5], m[6], m[7] = (x2*y-z2*w)*sy, (1-x2*x-z2*z)*sy, (y2*z+x2*w)*sy, 0
		m[8], m[9], m[10], m[11] = (x2*z+y2*w)*sz, (y2*z-x2*w)*sz, (1-x2*x-y2*y)*sz, 0
		m[12], m[13], m[14], m[15] = j.Translation[0], j.Translation[1], j.Translation[2], 1
	}
}

// ComposeEntities writes column-major matrices.
func ComposeEntities[F Float](dst [][16]F, src []Entity[F]) {
	dst = dst[:len(src)]
	for i := range src {
		m, e := &dst[i], &src[i]
		x, y, z, w, s := e.Rotation[0], e.Rotation[1], e.Rotation[2], e.Rotation[3], e.Size
		x2, y2, z2 := x*(s+s), y*(s+s), z*(s+s)
		m[0], m[1], m[2], m[3] = s-y2*y-z2*z, x2*y+z2*w, x2*z-y2*w, 0
		m[4], m[5], m[6], m[7] = x2*y-z2*w, s-x2*x-z2*z, y2*z+x2*w, 0
		m[8], m[9], m[10], m[11] = x2*z+y2*w, y2*z-x2*w, s-x2*x-y2*y, 0
		m[12], m[13], m[14], m[15] = e.Position[0], e.Position[1], e.Position[2], 1
	}
}

// ComposeInstances writes only the transforms.
func ComposeInstances[F Float](dst []Instance[F], src []Joint[F]) {
	dst = dst[:len(src)]
	for i := range src {
		m, j := &dst[i].Transform, &src[i]
		x, y, z, w := j.Rotation[0], j.Rotation[1], j.Rotation[2], j.Rotation[3]
		sx, sy, sz := j.Scale[0], j.Scale[1], j.Scale[2]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = (1-y2*y-z2*z)*sx, (x2*y-z2*w)*sy, (x2*z+y2*w)*sz, j.Translation[0]
		m[4], m[5], m[6], m[7] = (x2*y+z2*w)*sx, (1-x2*x-z2*z)*sy, (y2*z-x2*w)*sz, j.Translation[1]
		m[8], m[9], m[10], m[11] = (x2*z-y2*w)*sx, (y2*z+x2*w)*sy, (1-x2*x-y2*y)*sz, j.Translation[2]
	}
}

// ComposeNodes writes each node's own matrix.
func ComposeNodes[F Float](nodes []Node[F]) {
	for i := range nodes {
		m, j := &nodes[i].Local, &nodes[i].Joint
		x, y, z, w := j.Rotation[0], j.Rotation[1], j.Rotation[2], j.Rotation[3]
		sx, sy, sz := j.Scale[0], j.Scale[1], j.Scale[2]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = (1-y2*y-z2*z)*sx, (x2*y+z2*w)*sx, (x2*z-y2*w)*sx, 0
		m[4], m[5], m[6], m[7] = (x2*y-z2*w)*sy, (1-x2*x-z2*z)*sy, (y2*z+x2*w)*sy, 0
		m[8], m[9], m[10], m[11] = (x2*z+y2*w)*sz, (y2*z-x2*w)*sz, (1-x2*x-y2*y)*sz, 0
		m[12], m[13], m[14], m[15] = j.Translation[0], j.Translation[1], j.Translation[2], 1
	}
}

// ComposePlanes writes column-major matrices.
func ComposePlanes[F Float](dst [][16]F, t *quatmat.Vecs[F], r *quatmat.Quats[F], s *quatmat.Vecs[F]) {
	n := len(dst)
	tx, ty, tz := t.X[:n], t.Y[:n], t.Z[:n]
	rx, ry, rz, rw := r.X[:n], r.Y[:n], r.Z[:n], r.W[:n]
	scaleX, scaleY, scaleZ := s.X[:n], s.Y[:n], s.Z[:n]
	for i := range dst {
		m, x, y, z, w, sx, sy, sz := &dst[i], rx[i], ry[i], rz[i], rw[i], scaleX[i], scaleY[i], scaleZ[i]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = (1-y2*y-z2*z)*sx, (x2*y+z2*w)*sx, (x2*z-y2*w)*sx, 0
		m[4], m[5], m[6], m[7] = (x2*y-z2*w)*sy, (1-x2*x-z2*z)*sy, (y2*z+x2*w)*sy, 0
		m[8], m[9], m[10], m[11] = (x2*z+y2*w)*sz, (y2*z-x2*w)*sz, (1-x2*x-y2*y)*sz, 0
		m[12], m[13], m[14], m[15] = tx[i], ty[i], tz[i], 1
	}
}

// ComposePoses writes row-major matrices.
func ComposePoses[F Float](dst [][12]F, src []Pose[F]) {
	dst = dst[:len(src)]
	for i := range src {
		m, p := &dst[i], &src[i]
		x, y, z, w := p.Rotation[0], p.Rotation[1], p.Rotation[2], p.Rotation[3]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = 1-y2*y-z2*z, x2*y-z2*w, x2*z+y2*w, p.Translation[0]
		m[4], m[5], m[6], m[7] = x2*y+z2*w, 1-x2*x-z2*z, y2*z-x2*w, p.Translation[1]
		m[8], m[9], m[10], m[11] = x2*z-y2*w, y2*z+x2*w, 1-x2*x-y2*y, p.Translation[2]
	}
}

// ToRowMajor4x4 takes x y z w.
func ToRowMajor4x4[F Float](dst [][16]F, src [][4]F) {
	dst = dst[:len(src)]
	for i := range src {
		m, x, y, z, w := &dst[i], src[i][0], src[i][1], src[i][2], src[i][3]
		x2, y2, z2 := x+x, y+y, z+z
		m[0], m[1], m[2], m[3] = 1-y2*y-z2*z, x2*y-z2*w, x2*z+y2*w, 0
		m[4], m[5], m[6], m[7] = x2*y+z2*w, 1-x2*x-z2*z, y2*z-x2*w, 0
		m[8], m[9], m[10], m[11] = x2*z-y2*w, y2*z+x2*w, 1-x2*x-y2*y, 0
		m[12], m[13], m[14], m[15] = 0, 0, 0, 1
	}
}

// SplatRotations writes row-major matrices.
func SplatRotations[F Float](dst [][9]F, src []Splat[F]) {
	dst = dst[:len(src)]
	for i := range src {
		m, q := &dst[i], &src[i].Rotation
		w, x, y, z := q[0], q[1], q[2], q[3]
		s := 2 / (x*x + y*y + z*z + w*w)
		x2, y2, z2 := x*s, y*s, z*s
		m[0], m[1], m[2] = 1-y2*y-z2*z, x2*y-z2*w, x2*z+y2*w
		m[3], m[4], m[5] = x2*y+z2*w, 1-x2*x-z2*z, y2*z-x2*w
		m[6], m[7], m[8] = x2*z-y2*w, y2*z+x2*w, 1-x2*x-y2*y
	}
}

// FromRows is Shepperd's method on row-major 3x3, 3x4 or 4x4 matrices.
func FromRows[F Float, M [9]F | [12]F | [16]F](dst [][4]F, src []M) {
	dst = dst[:len(src)]
	var zero M
	width := min(len(zero)/3, 4) // the compiler folds this into each index
	for i := range src {
		m := &src[i]
		m00, m11, m22 := (*m)[0], (*m)[width+1], (*m)[2*width+2]
		m01, m02, m10 := &(*m)[1], &(*m)[2], &(*m)[width]
		m12, m20, m21 := &(*m)[width+2], &(*m)[2*width], &(*m)[2*width+1]
		var x, y, z, w, e F
		switch {
		case m00+m11+m22 > 0:
			e = 1 + m00 + m11 + m22
			x, y, z, w = *m21-*m12, *m02-*m20, *m10-*m01, e
		case m00 > m11 && m00 > m22:
			e = 1 + m00 - m11 - m22
			x, y, z, w = e, *m10+*m01, *m02+*m20, *m21-*m12
		case m11 > m22:
			e = 1 - m00 + m11 - m22
			x, y, z, w = *m10+*m01, e, *m21+*m12, *m02-*m20
		default:
			e = 1 - m00 - m11 + m22
			x, y, z, w = *m02+*m20, *m21+*m12, e, *m10-*m01
		}
		s, q := 0.5/sqrt(e), &dst[i]
		q[0], q[1], q[2], q[3] = x*s, y*s, z*s, w*s
	}
}

// FromNodes sets each node's rotation from its matrix.
func FromNodes[F Float](nodes []Node[F]) {
	for i := range nodes {
		m, q := &nodes[i].Local, &nodes[i].Rotation
		var x, y, z, w, e F
		m00, m11, m22 := m[0], m[5], m[10]
		switch {
		case m00+m11+m22 > 0:
			e = 1 + m00 + m11 + m22
			x, y, z, w = m[6]-m[9], m[8]-m[2], m[1]-m[4], e
		case m00 > m11 && m00 > m22:
			e = 1 + m00 - m11 - m22
			x, y, z, w = e, m[1]+m[4], m[8]+m[2], m[6]-m[9]
		case m11 > m22:
			e = 1 - m00 + m11 - m22
			x, y, z, w = m[1]+m[4], e, m[6]+m[9], m[8]-m[2]
		default:
			e = 1 - m00 - m11 + m22
			x, y, z, w = m[8]+m[2], m[6]+m[9], e, m[1]-m[4]
		}
		s := 0.5 / sqrt(e)
		q[0], q[1], q[2], q[3] = x*s, y*s, z*s, w*s
	}
}

// DecomposePoses reads row-major matrices.
func DecomposePoses[F Float](dst []Pose[F], src [][12]F) {
	dst = dst[:len(src)]
	for i := range src {
		m, p := &src[i], &dst[i]
		var x, y, z, w, e F
		m00, m11, m22 := m[0], m[5], m[10]
		switch {
		case m00+m11+m22 > 0:
			e = 1 + m00 + m11 + m22
			x, y, z, w = m[9]-m[6], m[2]-m[8], m[4]-m[1], e
		case m00 > m11 && m00 > m22:
			e = 1 + m00 - m11 - m22
			x, y, z, w = e, m[4]+m[1], m[2]+m[8], m[9]-m[6]
		case m11 > m22:
			e = 1 - m00 + m11 - m22
			x, y, z, w = m[4]+m[1], e, m[9]+m[6], m[2]-m[8]
		default:
			e = 1 - m00 - m11 + m22
			x, y, z, w = m[2]+m[8], m[9]+m[6], e, m[4]-m[1]
		}
		s := 0.5 / sqrt(e)
		p.Rotation[0], p.Rotation[1], p.Rotation[2], p.Rotation[3] = x*s, y*s, z*s, w*s
		p.Translation[0], p.Translation[1], p.Translation[2] = m[3], m[7], m[11]
	}
}

// DecomposeJoints reads column-major matrices. Like most such code, it fails on a zero
// scale and gives no rotation for a shear.
func DecomposeJoints[F Float](dst []Joint[F], src [][16]F) {
	dst = dst[:len(src)]
	for i := range src {
		j, m := &dst[i], &src[i]
		sx := sqrt(m[0]*m[0] + m[1]*m[1] + m[2]*m[2])
		sy := sqrt(m[4]*m[4] + m[5]*m[5] + m[6]*m[6])
		sz := sqrt(m[8]*m[8] + m[9]*m[9] + m[10]*m[10])
		if m[0]*(m[5]*m[10]-m[6]*m[9])+m[1]*(m[6]*m[8]-m[4]*m[10])+m[2]*(m[4]*m[9]-m[5]*m[8]) < 0 {
			sx = -sx
		}
		ix, iy, iz := 1/sx, 1/sy, 1/sz
		m00, m10, m20 := m[0]*ix, m[1]*ix, m[2]*ix
		m01, m11, m21 := m[4]*iy, m[5]*iy, m[6]*iy
		m02, m12, m22 := m[8]*iz, m[9]*iz, m[10]*iz
		var x, y, z, w, e F
		switch {
		case m00+m11+m22 > 0:
			e = 1 + m00 + m11 + m22
			x, y, z, w = m21-m12, m02-m20, m10-m01, e
		case m00 > m11 && m00 > m22:
			e = 1 + m00 - m11 - m22
			x, y, z, w = e, m10+m01, m02+m20, m21-m12
		case m11 > m22:
			e = 1 - m00 + m11 - m22
			x, y, z, w = m10+m01, e, m21+m12, m02-m20
		default:
			e = 1 - m00 - m11 + m22
			x, y, z, w = m02+m20, m21+m12, e, m10-m01
		}
		s := 0.5 / sqrt(e)
		j.Translation[0], j.Translation[1], j.Translation[2] = m[12], m[13], m[14]
		j.Rotation[0], j.Rotation[1], j.Rotation[2], j.Rotation[3] = x*s, y*s, z*s, w*s
		j.Scale[0], j.Scale[1], j.Scale[2] = sx, sy, sz
	}
}

func sqrt[F Float](x F) F { return F(math.Sqrt(float64(x))) }
