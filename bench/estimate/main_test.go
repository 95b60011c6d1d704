package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAMissingToolIsNamed(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	for _, missing := range [][2]string{{"qemu-aarch64", "qemu-user"}, {llvmMCA, "llvm-19"}} {
		_, err := arm64.traceRaces(nil)
		if got := fmt.Sprint(err); !strings.HasPrefix(got, missing[0]) || !strings.HasSuffix(got, missing[1]) {
			t.Fatalf("got %q, want it to name %q", got, missing)
		}
		if err := os.WriteFile(filepath.Join(dir, missing[0]), nil, 0o755); err != nil {
			t.Fatal(err)
		}
	}
}

func TestBadFlagsAreErrors(t *testing.T) {
	for want, flags := range map[string][2]string{
		"-only: ": {"(", "24"}, `-sizes has "0"`: {"", "24,0"}, `-sizes has "x"`: {"", "x"}, "no race": {"^$", "24"},
	} {
		if _, err := pickRaces(flags[0], flags[1], false); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestATraceHoldsOnlyTheCall(t *testing.T) {
	code := parseListing(`
10 <main.begin>:
10: ret
20 <main.end>:
20: ret
30 <main.caller>:
30: mov x0, #0x1 // =1
34: bl 0x40 <github.com/a.toMats_F32_NEON.abi0>
40 <github.com/a.toMats_F32_NEON.abi0>:
40: ret
50 <runtime.morestack>:
50: ret
`)
	log := "IN:\n0x30: mov\n0x34: bl\nIN:\n0x40: ret\n"
	for _, block := range [][2]int{{0, 0x30}, {0, 0x10}, {0, 0x30}, {1, 0x30}, {0, 0x50}, {0, 0x40}, {0, 0x20}} {
		log += fmt.Sprintf("Trace %d: 0x7f [0/%x/0/0]\n", block[0], block[1])
	}
	traces, err := follow(strings.NewReader(log), code)
	if err != nil || len(traces) != 1 {
		t.Fatalf("got %d traces and %v", len(traces), err)
	}
	const want = "// main.caller\nmov x0, #0x1\nb start\n// github.com/a.toMats_F32_NEON.abi0\nret\n"
	if got := traces[0].annotated(); got != want || traces[0].inKernels() != 1 {
		t.Errorf("got %q with %d in kernels, want %q with 1", got, traces[0].inKernels(), want)
	}
}
