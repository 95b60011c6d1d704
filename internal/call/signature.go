// Package call checks the arguments of a call before anything is written, and marks them for
// the kernels. It knows no formula and no CPU.
package call

import "github.com/quatmat/quatmat/internal/layout"

// A Signature describes a function's arguments, in the order of its layout.Args. The
// generator writes one for each operation.
type Signature struct {
	Function string
	// Params lists the caller's arrays, which come before any other argument. The first gives
	// the length.
	Params []Param

	// quickCheckAndMark is the exact check for the usual case, written out without loops. It returns
	// 0 unless the lengths are right, and false unless it sees at a glance that nothing overlaps.
	// Its parts are in quick.go.
	quickCheckAndMark func(args *layout.Args, floatBytes int) (n int, apart bool)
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
	// Gathered marks a source of any length, of which a list names the elements to read.
	Gathered bool
}

// Named returns the signature of another function with the same arguments.
func (sig Signature) Named(function string) *Signature {
	sig.Function = function
	return &sig
}
