package conformance

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// exportedFunctions lists those of a package whose first lines are wanted.
func exportedFunctions(t *testing.T, dir string, wanted func(line string) bool) (names []string) {
	files, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		t.Fatal(err)
	}
	function := regexp.MustCompile(`(?m)^func ([A-Z]\w*).*`)
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range function.FindAllStringSubmatch(string(source), -1) {
			if !strings.HasSuffix(file, "_test.go") && wanted(match[0]) {
				names = append(names, match[1])
			}
		}
	}
	return names
}

func TestEveryArrayFunctionHasAnEntry(t *testing.T) {
	listed := exportedFunctions(t, "../../..", regexp.MustCompile(`Array\[|\((dst|positions)\b`).MatchString)
	var tested []string
	for _, fn := range functions {
		tested = append(tested, fn.exported())
	}
	slices.Sort(listed)
	slices.Sort(tested)
	tested = slices.Compact(tested)
	if !slices.Equal(listed, tested) {
		t.Errorf("the API has\n%s\nbut functions.go has\n%s", strings.Join(listed, " "), strings.Join(tested, " "))
	}
}
