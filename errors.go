package quatmat

import (
	"errors"
	"fmt"
)

// The causes that an [ElementError] wraps.
var (
	ErrNotFinite      = errors.New("not finite")
	ErrNotUnit        = errors.New("not of unit length")
	ErrSingular       = errors.New("singular")
	ErrMirrored       = errors.New("mirrored")
	ErrNotOrthonormal = errors.New("not orthonormal")
	ErrNotAffine      = errors.New("not affine")
	ErrSheared        = errors.New("sheared")
)

// ElementError is the first bad element that [CheckQuats], [CheckMats] or
// [CheckTransforms] found.
type ElementError struct {
	Index int
	Err   error // one of this package's Err variables

	// Deviation is how far the element is from what was wanted:
	//
	//	ErrNotUnit                the distance of the length from 1
	//	ErrNotOrthonormal         the largest element of |MᵀM − I|
	//	ErrSingular, ErrMirrored  the distance of the determinant from 1
	//	ErrNotAffine              the largest element of |last row − (0 0 0 1)|
	//	ErrSheared                the largest |cosine| between two columns
	//	ErrNotFinite              +Inf
	Deviation float64
}

// Error gives the index, the cause and the deviation.
func (e *ElementError) Error() string {
	text := fmt.Sprintf("quatmat: element %d is %v", e.Index, e.Err)
	switch e.Err {
	case ErrNotUnit:
		return fmt.Sprintf("%s: the length is %.3g from 1", text, e.Deviation)
	case ErrNotOrthonormal:
		return fmt.Sprintf("%s: MᵀM is %.3g from the identity", text, e.Deviation)
	case ErrSingular, ErrMirrored:
		return fmt.Sprintf("%s: the determinant is %.3g from 1", text, e.Deviation)
	case ErrNotAffine:
		return fmt.Sprintf("%s: the last row is %.3g from 0 0 0 1; if it is no projection, try the other layout of ColMajor4x4 and RowMajor4x4", text, e.Deviation)
	case ErrSheared:
		return fmt.Sprintf("%s: the cosine between two columns is %.3g", text, e.Deviation)
	}
	return text
}

// Unwrap returns the cause, for [errors.Is].
func (e *ElementError) Unwrap() error { return e.Err }
