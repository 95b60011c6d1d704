package call

import (
	"fmt"

	"github.com/quatmat/quatmat/internal/layout"
)

// Misuse panics with a message that names the function.
func Misuse(function, format string, values ...any) {
	panic(prefix(function) + fmt.Sprintf(format, values...))
}

func prefix(function string) string { return "quatmat: " + function + ": " }

// OutOfRange returns the message for a bad index. A caller that panics by itself saves no
// registers for a return.
func OutOfRange(method string, i, n int) string {
	return prefix(method) + fmt.Sprintf("index %d is out of range for length %d", i, n)
}

// CheckRange panics unless 0 ≤ lo ≤ hi ≤ n.
func CheckRange(method string, lo, hi, n int) {
	if lo < 0 || hi < lo || n < hi {
		Misuse(method, "range [%d:%d] is out of bounds for length %d", lo, hi, n)
	}
}

// Field names a field of an argument, or of the receiver if argument is empty.
func Field(argument, name string) string {
	if argument == "" {
		return name
	}
	return argument + "." + name
}

func sliceName(form layout.Form, i int) string {
	switch {
	case form.Packed():
		return "Data"
	case form == layout.MatPlanes:
		return fmt.Sprintf("M%d%d", i/3, i%3)
	}
	return "XYZW"[i : i+1]
}
