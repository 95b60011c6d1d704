package conformance

import (
	"math"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
)

func TestFloatsSharesMemory(t *testing.T) {
	type metres float32
	type record struct {
		_ struct{}
		a metres
		b [2]struct{ c, d float32 }
	}
	records := make([]record, 2, 9)
	floats := quatmat.Floats[float32](records)
	floats[5], floats[8] = 1, 2
	if len(floats) != 10 || cap(floats) != 10 || records[1].a != 1 || records[1].b[1].c != 2 {
		t.Errorf("%v views %v", floats, records)
	}
	if got := quatmat.Floats[float64]([][3]float64(nil)); got != nil {
		t.Errorf("nil gives %v", got)
	}
}

func TestFloatsRefusesOtherTypes(t *testing.T) {
	quatmat.Floats[float64]([][2]float64{}) // passing for one float type must not count for the other
	wantPanic(t, func() { quatmat.Floats[float32]([][2]float64{}) }, "Floats: [2]float64 holds float64, want only float32")
	wantPanic(t, func() { quatmat.Floats[float64]([][2]float32{{}}) }, "holds float32, want only float64")
	wantPanic(t, func() { quatmat.Floats[float32]([]struct{ a [2]*float32 }{}) }, "holds *float32")
	wantPanic(t, func() { quatmat.Floats[float32]([][]float32{}) }, "holds []float32")
	wantPanic(t, func() { quatmat.Floats[float32]([]complex64{}) }, "holds complex64")
	wantPanic(t, func() { quatmat.Floats[float32]([]struct{}{}) }, "has 0 bytes of float32")
	type withInteger struct {
		X  float32
		ID int32
	}
	wantPanic(t, func() { quatmat.Floats[float32]([]withInteger(nil)) }, "withInteger holds int32")
	type padded struct {
		X float32
		_ struct{}
	}
	wantPanic(t, func() { quatmat.Floats[float32]([]padded{}) }, "has 4 bytes of float32 in 8 bytes")
}

type mathglQuat[F float] struct {
	W F
	V [3]F
}

// Look-alikes of other libraries' types get a quarter turn about z and a
// translation of (5, 6, 7). Each is then read as its own library would read it.
func TestOtherLibrariesTypes(t *testing.T) {
	type xyzw struct{ X, Y, Z, W float32 }
	type raylibMatrix struct{ M0, M4, M8, M12, M1, M5, M9, M13, M2, M6, M10, M14, M3, M7, M11, M15 float32 }
	type gonumQuat struct{ Real, Imag, Jmag, Kmag float64 }
	q32, q64 := quatmat.Floats[float32]([]xyzw{{Z: h, W: h}}), quatmat.Floats[float64]([]gonumQuat{{Real: h, Kmag: h}})

	mgl32, mgl64, g3n := make([][16]float32, 1), make([][16]float64, 1), make([][16]float32, 1)
	quarterTurn(t, "mgl32", quatmat.Floats[float32]([]mathglQuat[float32]{{h, [3]float32{2: h}}}), quatmat.WXYZ,
		quatmat.Floats[float32](mgl32), quatmat.ColMajor4x4, func(r, c int) float32 { return mgl32[0][4*c+r] })
	quarterTurn(t, "mgl64", quatmat.Floats[float64]([]mathglQuat[float64]{{h, [3]float64{2: h}}}), quatmat.WXYZ,
		quatmat.Floats[float64](mgl64), quatmat.ColMajor4x4, func(r, c int) float64 { return mgl64[0][4*c+r] })
	quarterTurn(t, "g3n, Cogent Core and glTF", q32, quatmat.XYZW,
		quatmat.Floats[float32](g3n), quatmat.ColMajor4x4, func(r, c int) float32 { return g3n[0][4*c+r] })

	raylib := make([]raylibMatrix, 1)
	quarterTurn(t, "raylib-go", q32, quatmat.XYZW, quatmat.Floats[float32](raylib), quatmat.RowMajor4x4, func(r, c int) float32 {
		m := raylib[0]
		return [...]float32{m.M0, m.M1, m.M2, m.M3, m.M4, m.M5, m.M6, m.M7, m.M8, m.M9, m.M10, m.M11, m.M12, m.M13, m.M14, m.M15}[4*c+r]
	})

	go3d, gltf := make([][4][4]float32, 1), make([][4][4]float32, 1)
	quarterTurn(t, "go3d", quatmat.Floats[float32]([][4]float32{{0, 0, h, h}}), quatmat.XYZW,
		quatmat.Floats[float32](go3d), quatmat.ColMajor4x4, func(r, c int) float32 { return go3d[0][c][r] })
	quarterTurn(t, "qmuntal/gltf", q32, quatmat.XYZW,
		quatmat.Floats[float32](gltf), quatmat.RowMajor4x4, func(r, c int) float32 { return gltf[0][r][c] })

	gonum, mat3, mat4 := make([][9]float64, 1), make([][9]float32, 1), make([][16]float32, 1)
	quarterTurn(t, "gonum", q64, quatmat.WXYZ,
		quatmat.Floats[float64](gonum), quatmat.RowMajor3x3, func(r, c int) float64 { return gonum[0][3*r+c] })
	quarterTurn(t, "f32.Mat3", q32, quatmat.XYZW,
		quatmat.Floats[float32](mat3), quatmat.RowMajor3x3, func(r, c int) float32 { return mat3[0][3*r+c] })
	quarterTurn(t, "f32.Mat4", q32, quatmat.XYZW,
		quatmat.Floats[float32](mat4), quatmat.RowMajor4x4, func(r, c int) float32 { return mat4[0][4*r+c] })
}

func quarterTurn[F float](t *testing.T, library string, q []F, order quatmat.Order, m []F, l quatmat.Layout, at func(row, column int) F) {
	size, translation := 3, quatmat.PackedVecs[F]{}
	if len(m) == 16 {
		size, translation.Data = 4, []F{5, 6, 7}
	}
	matrices, back := quatmat.PackedMats[F]{Data: m, Layout: l}, make([]F, 4)
	quatmat.Compose(matrices, translation, quatmat.PackedQuats[F]{Data: q, Order: order}, quatmat.Vecs[F]{})
	quatmat.ToQuats(quatmat.PackedQuats[F]{Data: back, Order: order}, matrices)
	near := func(a, b F) bool { return math.Abs(float64(a-b)) < 2e-7 }
	want := [4][4]F{{0, -1, 0, 5}, {1, 0, 0, 6}, {0, 0, 1, 7}, {0, 0, 0, 1}}
	for i := range size * size {
		if r, c := i/size, i%size; !near(at(r, c), want[r][c]) {
			t.Errorf("%s: row %d, column %d is %v, want %v", library, r, c, at(r, c), want[r][c])
		}
	}
	if !slices.EqualFunc(back, q, near) {
		t.Errorf("%s: %v comes back as %v", library, q, back)
	}
}
