package conformance

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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

func TestAProgramLinksOnlyWhatItCalls(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command")
	}
	for _, target := range []string{"linux/amd64", "linux/arm64", "js/wasm"} {
		without := build(t, target, fmt.Sprintf(program, "", ""))
		with := build(t, target, fmt.Sprintf(program, `"github.com/quatmat/quatmat"`,
			"quatmat.ToMats(quatmat.MatsOf[float32](m, quatmat.ColMajor4x4), quatmat.QuatsOf[float32](q, quatmat.XYZW))"))
		added := len(with) - len(without)
		if t.Logf("%s: %d kB", target, added/1000); added >= 250_000 {
			t.Errorf("%s: ToMats adds %d bytes, want under 250 kB", target, added)
		}
		// A stripped program still has the names of its functions, for stack traces.
		own := 0
		for _, match := range regexp.MustCompile(`\.(?:each_)?([a-zA-Z]+)\w*_F(32|64)_(Go|AVX2|AVX512|NEON)\x00`).FindAllStringSubmatch(with, -1) {
			switch name := match[1]; {
			case match[2] == "32" && name == "toMats":
				own++
			case match[2] == "64" || !strings.HasPrefix(name, "load") && !strings.HasPrefix(name, "store"):
				t.Errorf("%s: the program holds %q", target, match[0])
			}
		}
		if own == 0 {
			t.Errorf("%s: found no kernel of ToMats", target)
		}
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
