package conformance

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each Go block of the README is a program, and the next text block is its output.
func TestREADMEPrograms(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command")
	}
	file, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	readme := strings.ReplaceAll(string(file), "\r", "")
	programs := regexp.MustCompile("(?s)```go\n(.*?)```.*?```text\n(.*?)```").FindAllStringSubmatch(readme, -1)
	if blocks := strings.Count(readme, "```go\n"); blocks == 0 || blocks != len(programs) {
		t.Fatalf("%d of %d programs are followed by their output", len(programs), blocks)
	}
	for _, p := range programs {
		path := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(path, []byte(p[1]), 0o644); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.Command("go", "run", path).CombinedOutput(); err != nil || string(out) != p[2] {
			t.Errorf("got %q, %v; want %q", out, err, p[2])
		}
	}
}
