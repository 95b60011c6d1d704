package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/quatmat/quatmat"
)

func command(args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = run(args, &out, &errs)
	return code, out.String(), errs.String()
}

func encode(floats ...float32) (data []byte) {
	for _, x := range floats {
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(x))
	}
	return data
}

func fileOf(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// wantReport returns the round-trip errors that a successful run printed.
func wantReport(t *testing.T, n int, args ...string) (degrees []float64) {
	t.Helper()
	code, out, errs := command(args...)
	speed := func(title, unit string) string {
		return title + `: +(\d+\.\d\d) ns per ` + unit + `; +hand-written loop +(\d+\.\d\d) ns \((\d+\.\d)x\)\n`
	}
	count := map[bool]string{true: "1 rotation", false: fmt.Sprint(n, " rotations")}[n == 1]
	form := fmt.Sprintf(`^%s, float32, %s back end\n`, count, quatmat.Backend())
	for _, title := range []string{
		"24 nodes as Pose", "64 nodes as Pose", "24 nodes as joint structs", "64 nodes as joint structs",
	} {
		form += speed(title, "character")
	}
	form += speed("skinned positions", "vertex") + speed("skinned with normals", "vertex")
	form += speed("to matrices", "rotation") + speed("to quaternions", "rotation") + "peak round-trip error: "
	match := regexp.MustCompile(form).FindStringSubmatch(out)
	if code != 0 || errs != "" || match == nil {
		t.Fatalf("exit %d, stdout %q, stderr %q", code, out, errs)
	}
	for line := range slices.Chunk(match[1:], 3) {
		ours, loop, ratio := number(t, line[0]), number(t, line[1]), number(t, line[2])
		if (loop+0.005)/(ours-0.005) < ratio-0.05 || (loop-0.005)/(ours+0.005) > ratio+0.05 {
			t.Errorf("%v ns against %v is not %v times as fast", ours, loop, ratio)
		}
	}
	for _, match := range regexp.MustCompile(`(\S+) degrees\n`).FindAllStringSubmatch(out, -1) {
		degrees = append(degrees, number(t, match[1]))
	}
	return degrees
}

func number(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestRandomRotations(t *testing.T) {
	if testing.Short() {
		t.Skip("a million rotations are slow under emulation")
	}
	if got := wantReport(t, 1_000_000); len(got) != 1 || got[0] < 5e-6 || got[0] > 2e-5 {
		t.Errorf("errors are %g degrees, want one from 5e-6 to 2e-5", got)
	}
}

func TestFiles(t *testing.T) {
	for _, n := range []int{1, 4096, 4097} {
		exact := bytes.Repeat(encode(0.5, -0.5, 0.5, 0.5), n)
		if got := wantReport(t, n, fileOf(t, exact)); !slices.Equal(got, []float64{0}) {
			t.Errorf("an exact rotation has errors of %g degrees", got)
		}
	}
	got := wantReport(t, 1, fileOf(t, encode(0.183, 0.365, 0.548, 0.730)))
	if len(got) != 2 || got[0] < 1e-3 || got[1] > 2e-5 {
		t.Errorf("three decimals give errors of %g degrees, want a large one and a small one", got)
	}
}

func TestRealAnimation(t *testing.T) {
	dir := os.Getenv("QUATMAT_DATA")
	if dir == "" {
		t.Skip("QUATMAT_DATA is not set")
	}
	if got := wantReport(t, 2520, filepath.Join(dir, "fox-keys.f32")); got[0] == 0 || got[0] >= 2e-5 {
		t.Errorf("the error is %g degrees, want under 2e-5", got[0])
	}
}

func TestBadInput(t *testing.T) {
	good := encode(0, 0, 0, 1)
	missing := filepath.Join(t.TempDir(), "missing")
	_, notFound := os.Open(missing)
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{missing}, 1, notFound.Error()},
		{[]string{t.TempDir()}, 1, t.Name()},
		{[]string{fileOf(t, nil)}, 1, "is empty"},
		{[]string{fileOf(t, good[:7])}, 1, "is cut off: its 7 bytes"},
		{[]string{fileOf(t, bytes.Repeat(good, 5000)[:79996])}, 1, "is cut off: its 79996 bytes"},
		{[]string{fileOf(t, []byte("0.0 0.0 0.0 1.0\n0 0 0 1\n"))},
			1, "does not hold near-unit float32 quaternions: element 0"},
		{[]string{fileOf(t, append(bytes.Repeat(good, 5000), encode(0, 0, 2, 0)...))},
			1, "element 5000, [0 0 2 0], is not of unit length"},
		{[]string{fileOf(t, encode(0, float32(math.NaN()), 0, 1))}, 1, "is not finite"},
		{[]string{"a", "b"}, 2, "got 2 arguments"},
		{[]string{"-x"}, 2, "unknown option -x"},
	} {
		code, out, errs := command(c.args...)
		if code != c.code || out != "" || !strings.HasPrefix(errs, "quatmat: ") || !strings.Contains(errs, c.want) {
			t.Errorf("%q: exit %d, stdout %q, stderr %q; want exit %d and %q", c.args, code, out, errs, c.code, c.want)
		}
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	q := []float64{0.1825742, 0.3651484, 0.5477226, 0.7302967, 0, 0, 0, 1}
	narrow := []float32{0.1825742, 0.3651484, 0.5477226, 0.7302967}
	encoded := func(data []byte, err error) []byte {
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	for _, c := range []struct {
		data []byte
		want string
	}{
		{[]byte("0.0 0.0 0.0 1.0\n0 0 0 1\n"), "text"},
		{[]byte("0,0,0,1\r\n"), "text"},
		{[]byte("\xef\xbb\xbfx;y;z;w\r\n0;0;0;1\r\n"), "text"},
		{[]byte("\xff\xfe0\x00 \x000\x00 \x000\x00 \x001\x00"), "text"},
		{encoded(binary.Append(nil, binary.LittleEndian, q)), "float64"},
		{encoded(binary.Append(nil, binary.BigEndian, q)), "big-endian float64"},
		{encoded(binary.Append(nil, binary.BigEndian, narrow)), "big-endian float32"},
		{append([]byte("\x93NUMPY\x01\x00v\x00{'descr': '<f4', "), encode(narrow...)...), "a NumPy .npy file"},
		{encode(0, 0, 2, 0), ""},
		{encode(0, 0, 0, 1, 0), ""},
	} {
		code, _, errs := command(fileOf(t, c.data))
		if _, guess, _ := strings.Cut(errs, "it looks like "); code != 1 || strings.Split(guess, ",")[0] != c.want {
			t.Errorf("%q: exit %d, stderr %q; want %q", c.data, code, errs, c.want)
		}
	}
}

func TestHelp(t *testing.T) {
	if code, out, _ := command("-h"); code != 0 || !strings.HasPrefix(out, "usage:") {
		t.Errorf("exit %d, stdout %q", code, out)
	}
}
