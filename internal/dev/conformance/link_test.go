package conformance

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
)

const program = `package main

import (
	"fmt"
	%s
)

func main() {
	m, q := make([][16]float32, 9), make([][4]float32, 9)
	%s
	fmt.Println(m, q)
}
`

// CI names other platforms, each of which takes a standard library of its own.
var linkFor = flag.String("linkfor", runtime.GOOS+"/"+runtime.GOARCH, "the `platform` whose programs are measured")

const (
	library = `"github.com/quatmat/quatmat"`
	toMats  = `dst := quatmat.MatsOf[float32](m, quatmat.ColMajor4x4)
	quatmat.ToMats(dst, quatmat.QuatsOf[float32](q, quatmat.XYZW))`
	frame = `pose, world := quatmat.MakePose[float32](9), quatmat.MatsOf[float32](m, quatmat.ColMajor4x4)
	tree, _ := quatmat.NewTree(make([]int, len(q)))
	skin, _ := quatmat.NewSkin([]int{0}, world)
	quatmat.Blend(pose, pose, pose, q[0][0])
	quatmat.PoseToWorld(world, pose, tree)
	quatmat.ToPalette(world, world, skin)`
	vertices = `v, none := quatmat.VecsOf[float32](make([][3]float32, 9)), quatmat.PackedVecs[float32]{}
	mesh, _ := quatmat.NewMesh(v, none, 1, func(i, _ int) (int, float32) { return i, q[i][0] })
	quatmat.SkinVertices(v, none, quatmat.MatsOf[float32](m, quatmat.ColMajor4x4), mesh)`
)

func TestAProgramLinksOnlyWhatItCalls(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command")
	}
	without := build(t, *linkFor, fmt.Sprintf(program, "", ""))
	with := build(t, *linkFor, fmt.Sprintf(program, library, toMats))
	added := len(with) - len(without)
	t.Logf("%s: ToMats adds %d kB", *linkFor, added/1000)
	if added >= 250_000 {
		t.Errorf("%s: ToMats adds %d bytes, want under 250 kB", *linkFor, added)
	}
	wantOperations(t, with, "toMats")

	with = build(t, *linkFor, fmt.Sprintf(program, library, frame))
	t.Logf("%s: a character adds %d kB", *linkFor, (len(with)-len(without))/1000)
	wantOperations(t, with, "blend", "blendFromB", "children", "composePose", "palette")
	if strings.Contains(with, "internal/mesh") {
		t.Errorf("%s: a program that never skins holds the builder of meshes", *linkFor)
	}

	with = build(t, *linkFor, fmt.Sprintf(program, library, vertices))
	t.Logf("%s: skinning adds %d kB", *linkFor, (len(with)-len(without))/1000)
	wantOperations(t, with, "skinVertices")
	if !strings.Contains(with, "internal/mesh") {
		t.Errorf("%s: the builder of meshes has another name", *linkFor)
	}
}

// A stripped program still has the names of its functions, for stack traces.
var kernelName = regexp.MustCompile(`\.(?:each_)?([a-zA-Z]+)\w*_F(32|64)_(Go|AVX2|AVX512|NEON|SIMD128)\x00`)

// wantOperations wants the float32 kernels of those, and no others but their stages.
func wantOperations(t *testing.T, binary string, want ...string) {
	t.Helper()
	found := map[string]bool{}
	for _, match := range kernelName.FindAllStringSubmatch(binary, -1) {
		name, isStage := match[1], strings.HasPrefix(match[1], "load") || strings.HasPrefix(match[1], "store")
		switch {
		case match[2] == "64":
			t.Errorf("%s: the program holds %q", *linkFor, match[0])
		case !isStage:
			found[name] = true
		}
	}
	if got := slices.Sorted(maps.Keys(found)); !slices.Equal(got, want) {
		t.Errorf("%s: the program holds %v, want %v", *linkFor, got, want)
	}
}

func build(t *testing.T, target, source string) (binary string) {
	dir := t.TempDir()
	main, out := filepath.Join(dir, "main.go"), filepath.Join(dir, "program")
	if err := os.WriteFile(main, []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	system, arch, _ := strings.Cut(target, "/")
	command := exec.Command("go", "build", "-ldflags=-s -w", "-o", out, main)
	command.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0")
	if text, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", target, err, text)
	}
	file, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}
