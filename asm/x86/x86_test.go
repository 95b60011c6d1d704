package x86

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// BenchmarkStackDepth shows what a spill that straddles two pages costs.
func TestEverySpillIsAligned(t *testing.T) {
	file, err := os.ReadFile("../../batch_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	if line := regexp.MustCompile(`(?m)^\tV.*\(SP\).*`).Find(file); line != nil {
		t.Errorf("%q goes by the stack pointer", line)
	}
	spilling := 0
	for _, kernel := range strings.Split(string(file), "\nTEXT ")[1:] {
		name, _, _ := strings.Cut(kernel, "(")
		if !regexp.MustCompile(`LEAQ +\d+\(SP\), R15\r?\n`).MatchString(kernel) {
			continue
		}
		size := map[bool]string{false: "32", true: "64"}[strings.HasSuffix(name, "AVX512")]
		spilling++
		if !regexp.MustCompile(`\(SP\), R15\s+ANDQ +\$-` + size + `, R15`).MatchString(kernel) {
			t.Errorf("%s does not round its slots to %s bytes", name, size)
		}
	}
	if spilling == 0 {
		t.Error("no kernel has slots")
	}
}
