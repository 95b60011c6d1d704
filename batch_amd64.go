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
		defer storeFence()
	case plan.ByLines:
		args[0].Form |= layout.Crowded
	}
	op.entry(step.Set, args, step.Count)
}

// storeFence makes streaming stores visible before any later store.
func storeFence()
