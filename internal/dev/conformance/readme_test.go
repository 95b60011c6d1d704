package conformance

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A Go block of the README is a program, whose output is the next text block, or lines of the
// package's example.
func TestREADMEPrograms(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command")
	}
	file, err := os.ReadFile("../../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	readme := strings.ReplaceAll(string(file), "\r", "")
	programs := regexp.MustCompile("(?s)```go\n(package .*?)```.*?```text\n(.*?)```").FindAllStringSubmatch(readme, -1)
	excerpts := regexp.MustCompile("(?s)```go\n(quatmat\\..*?)\n```").FindAllStringSubmatch(readme, -1)
	if blocks := strings.Count(readme, "```go\n"); len(programs) == 0 || blocks != len(programs)+len(excerpts) {
		const format = "of %d blocks, %d are programs with their output and %d are excerpts"
		t.Fatalf(format, blocks, len(programs), len(excerpts))
	}
	example, err := os.ReadFile("../../../example_pose_test.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, excerpt := range excerpts {
		for _, line := range strings.Split(excerpt[1], "\n") {
			if code, _, _ := strings.Cut(line, " //"); !strings.Contains(string(example), strings.TrimSpace(code)) {
				t.Errorf("the example lacks %q", code)
			}
		}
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
