package conformance

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// These read the generated code for what no result can show.

func amd64Functions(t *testing.T) map[string]string {
	file, err := os.ReadFile("../../../batch_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	bodies := map[string]string{}
	for _, function := range strings.Split(string(file), "\nTEXT ·")[1:] {
		name, body, _ := strings.Cut(function, "(SB)")
		bodies[name] = body
	}
	return bodies
}

// Go's own float code is slow on some CPUs while the registers' upper halves are in use.
func TestEveryKernelClearsTheUpperHalves(t *testing.T) {
	kernel, kernels := regexp.MustCompile(`_AVX(2|512)$`), 0
	for name, body := range amd64Functions(t) {
		if !kernel.MatchString(name) {
			continue
		}
		kernels++
		returns := strings.Count(body, "\tRET\n")
		if returns == 0 || strings.Count(body, "\tVZEROUPPER\n\tRET\n") != returns {
			t.Errorf("%s returns without VZEROUPPER", name)
		}
	}
	if kernels == 0 {
		t.Error("found no kernel")
	}
}

func TestTheStoreFenceFences(t *testing.T) {
	if body := amd64Functions(t)["storeFence"]; !strings.Contains(body, "\tSFENCE\n\tRET\n") {
		t.Errorf("storeFence is %q", body)
	}
}

// TestTheCarefulWayIsOnlyForTheLanesThatNeedIt cannot see this in WebAssembly.
func TestTheWebTakesACarefulWayOnlyIfALaneNeedsIt(t *testing.T) {
	file, err := os.ReadFile("../../../batch_wasm.s")
	if err != nil {
		t.Fatal(err)
	}
	guarded := regexp.MustCompile(`\tv\d+; I32x4AllTrue; I32Eqz; If\n\t// rare lanes\n`).FindAll(file, -1)
	if all := strings.Count(string(file), "// rare lanes"); all == 0 || len(guarded) != all {
		t.Errorf("%d of %d careful ways are behind a test of every lane", len(guarded), all)
	}
}
