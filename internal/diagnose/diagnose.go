// Package diagnose says why a kernel rejected an element, and by how much. It works in
// float64 and is slow.
package diagnose

import (
	"math"
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/numeric"
	"github.com/quatmat/quatmat/scalar"
)

// A Cause stands for one of the root package's errors.
type Cause int

// The causes.
const (
	NotFinite Cause = iota
	NotUnit
	Singular
	Mirrored
	NotOrthonormal
	NotAffine
	Sheared
)

// An Element holds components as package layout numbers them.
type Element [layout.Padding + 1]float64

// An Explainer says why an element fails at a tolerance, and by how much.
type Explainer[F scalar.Float] func(e Element, tol F) (cause Cause, deviation float64)

// Read returns element i of an array. What the form lacks is as in the identity.
func Read[F scalar.Float](o *layout.Operand, i int) Element {
	e := Element{layout.M33: 1}
	for c, s := range o.Headers() {
		floats := unsafe.Slice((*F)(s.Data), s.Len)
		if o.Form.Planar() {
			e[c] = float64(floats[i])
		}
		for at, c := range o.Form.Record() {
			e[c] = float64(floats[i*o.Stride+at])
		}
	}
	return e
}

// Quat explains an element that CheckQuats rejects.
func Quat[F scalar.Float](q Element, _ F) (cause Cause, deviation float64) {
	largest, length := normalize(q[:4])
	if !finite(largest) {
		return NotFinite, math.Inf(1)
	}
	return NotUnit, math.Abs(length - 1)
}

// Mat explains an element that CheckMats rejects.
func Mat[F scalar.Float](m Element, tol F) (cause Cause, deviation float64) {
	narrow, wide := basisOf[F](m), basisOf[float64](m)
	unit, volume := wide, 1.0
	for i := range unit {
		largest, length := normalize(unit[i][:])
		if !finite(largest) {
			return NotFinite, math.Inf(1)
		}
		volume *= length
	}
	flatness, det, doubt := unit.determinant(), 0.0, numeric.Flat64
	if flatness != 0 {
		det = float64(flatness * volume)
	}
	if unsafe.Sizeof(tol) == 4 {
		doubt = numeric.Flat32
	}
	switch {
	case flatness*flatness <= doubt:
	case flatness < 0:
		return Mirrored, 1 - det
	case narrow.skew() > float64(tol):
		return NotOrthonormal, wide.skew()
	}
	return Singular, math.Abs(1 - det)
}

// Transform explains an element that CheckTransforms rejects.
func Transform[F scalar.Float](m Element, tol F) (cause Cause, deviation float64) {
	for _, x := range m[:layout.Padding] {
		if !finite(x) {
			return NotFinite, math.Inf(1)
		}
	}
	// The kernel rounds this difference to F.
	off := max(math.Abs(m[layout.M30]), math.Abs(m[layout.M31]), math.Abs(m[layout.M32]), math.Abs(m[layout.M33]-1))
	if F(off) > tol {
		return NotAffine, off
	}
	unit := basisOf[float64](m)
	for i := range unit {
		normalize(unit[i][:])
	}
	return Sheared, max(math.Abs(unit.dot(0, 1)), math.Abs(unit.dot(0, 2)), math.Abs(unit.dot(1, 2)))
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
