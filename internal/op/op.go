// Package op names the operations that every back end has. Its table comes from the
// generator's.
package op

import (
	"strconv"

	"github.com/quatmat/quatmat/internal/call"
)

// An Op is a formula.
type Op uint8

// Signature describes the operation's arguments.
func (o Op) Signature() *call.Signature { return &signatures[o] }

// Unknown is the panic of a back end that has no kernel for a call.
func (o Op) Unknown() string {
	return "quatmat: internal error: no kernel for operation " + strconv.Itoa(int(o))
}
