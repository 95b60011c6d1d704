// Package call checks the arguments of a call before anything is written. It knows no
// formula and no CPU.
package call

import "github.com/quatmat/quatmat/internal/layout"

// A Signature describes a function's arrays, in the order of its layout.Args.
type Signature struct {
	Function string
	Params   []Param
}

// A Param is one array of a function.
type Param struct {
	Name    string
	Part    layout.Part
	Written bool
}
