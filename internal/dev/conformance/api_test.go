package conformance

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryArrayFunctionHasAnEntry(t *testing.T) {
	files, err := filepath.Glob("../../../*.go")
	if err != nil {
		t.Fatal(err)
	}
	var listed, tested []string
	for _, name := range files {
		source, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`(?m)^func ([A-Z]\w*)\[(?:.*Array\[|F Float\]\(dst)`).FindAllSubmatch(source, -1) {
			listed = append(listed, string(match[1]))
		}
	}
	for _, fn := range functions {
		tested = append(tested, fn.exported())
	}
	slices.Sort(listed)
	slices.Sort(tested)
	if tested = slices.Compact(tested); !slices.Equal(listed, tested) {
		t.Errorf("the API has\n%s\nbut functions.go has\n%s", strings.Join(listed, " "), strings.Join(tested, " "))
	}
}
