//go:build !amd64 || purego

package quatmat

import (
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
)

// take carries out one step of a plan. Only amd64 has a choice of routes.
func (op *operation) take(step plan.Step, args *layout.Args) { op.entry(step.Set, args, step.Count) }
