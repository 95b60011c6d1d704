// Package call checks the arguments of a call before anything is written. It knows no
// formula and no CPU.
package call

import "github.com/quatmat/quatmat/internal/layout"

// A Signature describes a function's arrays, in the order of its layout.Args.
type Signature struct {
	Function string
	Params   []Param

	// arrays counts the params before any that are Shared.
	arrays uint
	// writesLater is set if an array other than the first is written.
	writesLater bool
	// conflicts lists the pairs of slots that must not overlap.
	conflicts [][2]uint8
	// translation is the slot of t, or 0. If it is given, matrices must have room for it.
	translation, matrices uint8
}

// A Param is one array of a function.
type Param struct {
	Name          string
	Part          layout.Part
	Read, Written bool
}

// NewSignature works out what to check. The first array gives the length, so it cannot be
// one that may be left out.
func NewSignature(function string, params ...Param) Signature {
	if params[0].Part.Optional() {
		panic("quatmat: internal error: the first argument of " + function + " is optional")
	}
	sig := Signature{Function: function, Params: params}
	for slot, param := range params {
		switch param.Part {
		case layout.Shared:
			continue
		case layout.Translation:
			sig.translation = uint8(slot)
		case layout.Affine:
			sig.matrices = uint8(slot)
		}
		sig.arrays++
		sig.writesLater = sig.writesLater || slot > 0 && param.Written
		for other := range slot {
			if param.Written || params[other].Written {
				sig.conflicts = append(sig.conflicts, [2]uint8{uint8(other), uint8(slot)})
			}
		}
	}
	return sig
}

// lacksRoom reports whether a translation is given for matrices that have none.
func (sig *Signature) lacksRoom(args *layout.Args) bool {
	return sig.translation != 0 && args[sig.translation%layout.MaxArgs].Form != layout.Absent &&
		!args[sig.matrices%layout.MaxArgs].Form.HasTranslation()
}
