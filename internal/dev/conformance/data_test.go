package conformance

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/scalar"
)

// Real animation and robot data, against SciPy's answers.

// load reads a raw little-endian file of the float type that its name ends in.
func load[F float](t *testing.T, name string, floats int) []F {
	dir := os.Getenv("QUATMAT_DATA")
	if dir == "" {
		t.Skip("QUATMAT_DATA is not set")
	}
	raw, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(name) == ".f32" {
		return decode[F, float32](t, raw, floats)
	}
	return decode[F, float64](t, raw, floats)
}

func decode[F, Stored float](t *testing.T, raw []byte, floats int) (out []F) {
	stored, reader := make([]Stored, floats), bytes.NewReader(raw)
	if err := binary.Read(reader, binary.LittleEndian, stored); err != nil || reader.Len() > 0 {
		t.Fatalf("%d bytes are not %d floats: %v", len(raw), floats, err)
	}
	for _, x := range stored {
		out = append(out, F(x))
	}
	return out
}

func wantClose[F float](t *testing.T, what string, got []F, want []float64, bound float64) {
	t.Helper()
	for i := range want {
		if d := math.Abs(float64(got[i]) - want[i]); !(d <= bound) {
			t.Fatalf("%s: float %d is %g from the answer, want at most %g", what, i, d, bound)
		}
	}
}

func wantRotations[F float](t *testing.T, what string, got quatmat.PackedQuats[F], want []float64, bound float64) {
	t.Helper()
	quatmat.AlignTo(got, quatmat.PackedQuats[F]{Data: convert[F](want), Order: quatmat.XYZW})
	wantClose(t, what, got.Data, want, bound)
}

func convert[F float](from []float64) (to []F) {
	for _, x := range from {
		to = append(to, F(x))
	}
	return to
}

func TestFoxKeys(t *testing.T) { everywhere(t, foxKeys[float32], foxKeys[float64]) }

func foxKeys[F float](t *testing.T) {
	const n = 2520
	q := quatmat.PackedQuats[F]{Data: load[F](t, "fox-keys.f32", 4*n), Order: quatmat.XYZW}
	want := load[float64](t, "fox-keys.want.f64", 9*n)
	m := quatmat.PackedMats[F]{Data: make([]F, 9*n), Layout: quatmat.RowMajor3x3}
	quatmat.ToMats(m, q)
	wantClose(t, "ToMats", m.Data, want, 4e-7)
	quatmat.ToMatsPrecise(m, q)
	wantClose(t, "ToMatsPrecise", m.Data, want, 4e-7)
}

func TestTUMTrack(t *testing.T) { everywhere(t, tumTrack[float32], tumTrack[float64]) }

func tumTrack[F float](t *testing.T) {
	const n = 3000
	q := quatmat.PackedQuats[F]{Data: load[F](t, "tum-track.f32", 4*n), Order: quatmat.XYZW}
	m := quatmat.PackedMats[F]{Data: make([]F, 9*n), Layout: quatmat.RowMajor3x3}
	quatmat.ToMatsNormalized(m, q)
	wantClose(t, "ToMatsNormalized", m.Data, load[float64](t, "tum-track.want.f64", 9*n), byType[F](5e-7, 2e-15))
	if err := quatmat.CheckMats(m, 1e-6); err != nil {
		t.Error(err)
	}
	for i := range n {
		m.Set(i, scalar.ToMatStandard(q.At(i)))
	}
	if quatmat.CheckMats(m, 1e-4) == nil {
		t.Error("the usual formula is orthonormal to 1e-4, so these data test nothing")
	}
}

func TestFoxBind(t *testing.T) { everywhere(t, foxBind[float32], foxBind[float64]) }

func foxBind[F float](t *testing.T) {
	const n = 24
	m := quatmat.PackedMats[F]{Data: load[F](t, "fox-bind.f32", 16*n), Layout: quatmat.ColMajor4x4}
	want := load[float64](t, "fox-bind.want.f64", 4*n)
	q := quatmat.PackedQuats[F]{Data: make([]F, 4*n), Order: quatmat.XYZW}
	quatmat.ToQuatsNearest(q, m)
	wantRotations(t, "ToQuatsNearest", q, want, byType[F](2e-7, 2e-15))
	quatmat.ToQuatsBestFit(q, m)
	wantRotations(t, "ToQuatsBestFit", q, want, byType[F](2e-7, 2e-15))
	quatmat.ToQuats(q, m)
	wantRotations(t, "ToQuats", q, want, 1e-6)
	if err := quatmat.CheckTransforms(m, 1e-5); err != nil {
		t.Error(err)
	}

	translation, scale := quatmat.MakeVecs[F](n), quatmat.MakeVecs[F](n)
	quatmat.Decompose(translation, q, scale, m)
	wantRotations(t, "Decompose", q, want, 2e-7)
	back := quatmat.PackedMats[F]{Data: make([]F, 16*n), Layout: m.Layout}
	quatmat.Compose(back, translation, q, scale)
	wantClose(t, "Compose", back.Data, load[float64](t, "fox-bind.f32", 16*n), 2e-6)
}

func TestBoreasPoses(t *testing.T) { everywhere(t, boreasPoses[float32], boreasPoses[float64]) }

func boreasPoses[F float](t *testing.T) {
	const n = 4300
	m := quatmat.PackedMats[F]{Data: load[F](t, "boreas-poses.f64", 12*n), Layout: quatmat.RowMajor3x4}
	want := load[float64](t, "boreas-poses.want.f64", 4*n)
	q := quatmat.PackedQuats[F]{Data: make([]F, 4*n), Order: quatmat.XYZW}
	quatmat.ToQuatsNearest(q, m)
	wantRotations(t, "ToQuatsNearest", q, want, byType[F](2e-7, 2e-15))

	flips := func() (count int) {
		for i := 1; i < n; i++ {
			if dot(fromQuat(q.At(i-1)), fromQuat(q.At(i))) < 0 {
				count++
			}
		}
		return count
	}
	quatmat.ToQuats(q, m)
	before := flips()
	quatmat.Unwrap(q)
	if before == 0 || flips() != 0 {
		t.Errorf("%d sign flips before Unwrap and %d after; want some and none", before, flips())
	}
	wantRotations(t, "ToQuats", q, want, 1e-6)
}
