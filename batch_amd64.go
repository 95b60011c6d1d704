//go:build !purego

package quatmat

import (
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
)

// take carries out one step of a plan. It may change args.
func (op *operation) take(step plan.Step, args *layout.Args) {
	switch step.Route {
	case plan.Streamed:
		args[0].Form |= layout.Streaming
		defer fence()
	case plan.ByLines:
		args[0].Form |= layout.Crowded
	}
	op.entry(step.Set, args, step.Count)
}

// fence is a variable so that a test can see it called, which no result shows.
var fence = storeFence

// storeFence makes streaming stores visible before any later store.
func storeFence()
