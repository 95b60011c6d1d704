//go:build !purego

package quatmat

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
)

// take carries out one step of a plan. It may change args.
func (op *operation) take(step plan.Step, args *layout.Args) {
	switch step.Route {
	case plan.Streamed:
		args[0].Form |= layout.Streaming
		op.entry(step.Set, args, step.Count)
		storeFence()
	case plan.Tiled:
		op.throughTiles(step, args)
	default:
		op.entry(step.Set, args, step.Count)
	}
}

// storeFence makes streaming stores visible before any later store.
func storeFence()

// throughTiles has the kernel write planes on the stack, and copies them out one by one.
func (op *operation) throughTiles(step plan.Step, args *layout.Args) {
	var memory [layout.MaxPlanes*plan.TileBytes + layout.CacheLine]byte
	var tile [layout.MaxPlanes]layout.Slice
	first := int(-uintptr(unsafe.Pointer(&memory)) % layout.CacheLine)
	for i := range tile {
		tile[i].Data = unsafe.Pointer(&memory[first+i*plan.TileBytes])
	}
	var window layout.Window
	floatBytes := op.traits.FloatBytes
	count := min(plan.TileBytes/floatBytes, step.Count)
	for done := 0; done < step.Count; done += count {
		start := min(done, step.Count-count)
		rest := window.Skip(args, start, floatBytes)
		planes := rest[0].Headers()
		rest[0].Slices = (*layout.Slice)(layout.Hide(unsafe.Pointer(&tile)))
		op.entry(step.Set, rest, count)
		for i, plane := range planes {
			copy(unsafe.Slice((*byte)(plane.Data), count*floatBytes), memory[first+i*plan.TileBytes:])
		}
	}
}
