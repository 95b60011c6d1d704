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

// Unequal panics for two things that differ in length.
func Unequal(function, a string, lengthA int, b string, lengthB int) {
	Misuse(function, "%s has length %d, but %s has length %d", a, lengthA, b, lengthB)
}

// BadOrder panics for an Order that does not exist.
func BadOrder(function, argument string, order int) {
	Misuse(function, "%s is %d, want XYZW or WXYZ", Field(argument, "Order"), order)
}

// BadLayout panics for a Layout that does not exist.
func BadLayout(function, argument string, layout int) {
	Misuse(function, "%s is %d, want ColMajor4x4 or another Layout constant", Field(argument, "Layout"), layout)
}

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

// sliceOf names one slice of an argument. Numbers come as a bare slice.
func sliceOf(param Param, form layout.Form, i int) string {
	if param.Part == layout.Number {
		return param.Name
	}
	return Field(param.Name, sliceName(form, i))
}

func sliceName(form layout.Form, i int) string {
	switch {
	case form.Packed():
		return "Data"
	case form == layout.PosePlanes && i >= layout.PoseScale:
		return "Scales()." + sliceName(layout.VecPlanes, i-layout.PoseScale)
	case form == layout.PosePlanes && i >= layout.PoseTranslation:
		return "Translations()." + sliceName(layout.VecPlanes, i-layout.PoseTranslation)
	case form == layout.PosePlanes:
		return "Rotations()." + sliceName(layout.QuatPlanes, i)
	case form.Plain() == layout.MatPlanes:
		return fmt.Sprintf("M%d%d", i/3, i%3)
	}
	return "XYZW"[i : i+1]
}
