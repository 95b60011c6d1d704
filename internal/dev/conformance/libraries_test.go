package conformance

import (
	"encoding/binary"
	"math"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

type mathglQuat[F float] struct {
	W F
	V [3]F
}

// Look-alikes of the types in docs/layouts.md get a quarter turn about z and a
// translation of (5, 6, 7). Each is then read as its own library would read it.
func TestOtherLibrariesTypes(t *testing.T) {
	type xyzw struct{ X, Y, Z, W float32 }
	type raylibMatrix struct{ M0, M4, M8, M12, M1, M5, M9, M13, M2, M6, M10, M14, M3, M7, M11, M15 float32 }
	type gonumQuat struct{ Real, Imag, Jmag, Kmag float64 }
	const XYZW, WXYZ, columns, rows = quatmat.XYZW, quatmat.WXYZ, quatmat.ColMajor4x4, quatmat.RowMajor4x4
	turn, turnArray := xyzw{Z: h, W: h}, [4]float32{0, 0, h, h}

	quarterTurn(t, "mgl32", mathglQuat[float32]{h, [3]float32{2: h}}, WXYZ, columns,
		func(m [16]float32, r, c int) float32 { return m[4*c+r] })
	quarterTurn(t, "mgl64", mathglQuat[float64]{h, [3]float64{2: h}}, WXYZ, columns,
		func(m [16]float64, r, c int) float64 { return m[4*c+r] })
	quarterTurn(t, "g3n, Cogent Core, glTF and mat4", turn, XYZW, columns,
		func(m [16]float32, r, c int) float32 { return m[4*c+r] })
	quarterTurn(t, "raylib-go", turn, XYZW, rows, func(m raylibMatrix, r, c int) float32 {
		return [...]float32{
			m.M0, m.M1, m.M2, m.M3, m.M4, m.M5, m.M6, m.M7, m.M8, m.M9, m.M10, m.M11, m.M12, m.M13, m.M14, m.M15,
		}[4*c+r]
	})
	quarterTurn(t, "go3d, Eigen, GLM and cglm", turnArray, XYZW, columns,
		func(m [4][4]float32, r, c int) float32 { return m[c][r] })
	quarterTurn(t, "their 3x3", turnArray, XYZW, quatmat.ColMajor3x3,
		func(m [3][3]float32, r, c int) float32 { return m[c][r] })
	quarterTurn(t, "qmuntal/gltf", turnArray, XYZW, rows, func(m [4][4]float32, r, c int) float32 { return m[r][c] })
	quarterTurn(t, "gonum", gonumQuat{Real: h, Kmag: h}, WXYZ, quatmat.RowMajor3x3,
		func(m [9]float64, r, c int) float64 { return m[3*r+c] })
	wxyz := struct{ W, X, Y, Z float32 }{W: h, Z: h}
	quarterTurn(t, "mokiat/gomath", wxyz, WXYZ, rows, func(m [16]float32, r, c int) float32 { return m[4*r+c] })
	quarterTurn(t, "Kaiju and goworld", wxyz, WXYZ, columns, func(m [16]float32, r, c int) float32 { return m[4*c+r] })
	quarterTurn(t, "f32.Mat3", turn, XYZW, quatmat.RowMajor3x3,
		func(m [9]float32, r, c int) float32 { return m[3*r+c] })
	quarterTurn(t, "f32.Mat4", turn, XYZW, rows, func(m [16]float32, r, c int) float32 { return m[4*r+c] })
	quarterTurn(t, "std140 mat3", turn, XYZW, quatmat.Std140Mat3,
		func(m [3][4]float32, r, c int) float32 { return m[c][r] })
	quarterTurn(t, "Vulkan and robot poses", turn, XYZW, quatmat.RowMajor3x4,
		func(m [3][4]float32, r, c int) float32 { return m[r][c] })
}

// quarterTurn goes there through views of whole elements, and back through fields.
func quarterTurn[F float, Q, M any](
	t *testing.T, library string, q Q, order quatmat.Order, l quatmat.Layout, at func(m M, row, column int) F,
) {
	height, width, translation := 3, 3, quatmat.PackedVecs[F]{}
	if s := shapeNamed(l.String()); s.hasTranslation() {
		height, width, translation = len(s.record)/4, 4, quatmat.VecsOf[F]([][3]F{{5, 6, 7}})
	}
	m, rotation := make([]M, 1), quatmat.QuatsOf[F]([]Q{q}, order)
	quatmat.Compose(quatmat.MatsOf[F](m, l), translation, rotation, quatmat.Vecs[F]{})
	want := [4][4]F{{0, -1, 0, 5}, {1, 0, 0, 6}, {0, 0, 1, 7}, {0, 0, 0, 1}}
	for i := range height * width {
		if r, c := i/width, i%width; !(abs(at(m[0], r, c)-want[r][c]) < 2e-7) {
			t.Errorf("%s: row %d, column %d is %v, want %v", library, r, c, at(m[0], r, c), want[r][c])
		}
	}

	type node struct {
		name     string
		world    M
		rotation Q
	}
	nodes := []node{{name: library, world: m[0]}}
	back := quatmat.QuatField[F](nodes, func(n *node) *Q { return &n.rotation }, order)
	quatmat.ToQuats(back, quatmat.MatField[F](nodes, func(n *node) *M { return &n.world }, l))
	for i, x := range quatmat.Floats[F]([]Q{nodes[0].rotation}) {
		if !(abs(x-rotation.Data[i]) < 2e-7) {
			t.Errorf("%s: %v comes back as %v", nodes[0].name, q, nodes[0].rotation)
		}
	}
}

func TestBytesAreInTheCPUsOrder(t *testing.T) {
	bytes := make([]byte, 16)
	binary.NativeEndian.PutUint32(bytes[12:], math.Float32bits(1))
	q := quatmat.PackedQuats[float32]{Data: quatmat.BytesAsFloats[float32](bytes), Order: quatmat.XYZW}
	if q.At(0) != (scalar.Quat[float32]{W: 1}) {
		t.Errorf("got %v", q.At(0))
	}
}
