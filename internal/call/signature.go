// Package call checks the arguments of a call before anything is written, and marks them for
// the kernels. It knows no formula and no CPU.
package call

import "github.com/quatmat/quatmat/internal/layout"

// A Signature describes a function's arguments, in the order of its layout.Args. The
// generator writes out what NewSignature returns, so that the linker can drop it.
type Signature struct {
	Function string
	// Params lists the caller's arrays, which come before any other argument.
	Params []Param

	// Conflicts lists the pairs of slots that must not overlap.
	Conflicts [][2]uint8
	// WritesLater is set if an array other than the first is written.
	WritesLater bool
	// Translation is the slot of t, or 0. If it is given, Matrices must have room for it.
	Translation, Matrices uint8
}

// A Param is one array of a function.
type Param struct {
	Name    string
	Part    layout.Part
	Written bool
	// MayBeFirst lets a source be the very same array as the first argument.
	MayBeFirst bool
	// MayRepeat lets a source of length 1 serve every element.
	MayRepeat bool
}

// NewSignature works out what to check. The first array gives the length, so it must not be
// one that may be left out.
func NewSignature(function string, params ...Param) Signature {
	sig := Signature{Function: function, Params: params}
	for slot, param := range params {
		switch param.Part {
		case layout.Translation:
			sig.Translation = uint8(slot)
		case layout.Affine:
			sig.Matrices = uint8(slot)
		}
		sig.WritesLater = sig.WritesLater || slot > 0 && param.Written
		for other := range slot {
			if param.Written || params[other].Written {
				sig.Conflicts = append(sig.Conflicts, [2]uint8{uint8(other), uint8(slot)})
			}
		}
	}
	return sig
}

// lacksRoom reports whether a translation is given for matrices that have none.
func (sig *Signature) lacksRoom(args *layout.Args) bool {
	return sig.Translation != 0 && args[sig.Translation%layout.MaxArgs].Form != layout.Absent &&
		!args[sig.Matrices%layout.MaxArgs].Form.HasTranslation()
}
