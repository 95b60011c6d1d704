package wasm

import (
	"os"
	"testing"
)

func TestImmediatesThatWouldBeDroppedAreRefused(t *testing.T) {
	for _, line := range []string{
		"v1; F32x4ExtractLane $2; F32Store $0",
		"I16x8ExtractLaneU $1",
		"#define LANE(n) F64x2ReplaceLane $n",
		"AT(R4); v1; V128Store $16",
		"AT(R4); v1; V128Store $08",
		"v1; v2; I8x16Shuffle",
		"AT(R4); V128Load32Splat $4",
		"AT(R4); v1; V128Store64Lane $0",
	} {
		if checkImmediates([]byte(macros+"\t"+line+"\n")) == nil {
			t.Errorf("%q is accepted", line)
		}
	}
}

func TestTheGeneratedFileHasNone(t *testing.T) {
	file, err := os.ReadFile("../../batch_wasm.s")
	if err != nil {
		t.Fatal(err)
	}
	if err := checkImmediates(file); err != nil {
		t.Error(err)
	}
}
