package x86

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
)

// prefetchBytes is how far ahead to ask for a line. It is no multiple of a page, so that
// the line does not compete with the one in use for a set of the cache.
const prefetchBytes = 6 << 10

// takesManyLines reports whether a turn takes so many whole lines of a form at once that the
// CPU's own prefetcher falls behind.
func (e *emitter) takesManyLines(form layout.Form) bool {
	return e.Machine.VectorBytes == layout.CacheLine && form.Size() > layout.XYZW.Size()
}

func (e *emitter) mayPrefetch() bool {
	wideStages := e.StageUses() != nil && e.Machine.VectorBytes == layout.CacheLine
	return slices.ContainsFunc(e.Forms[:], e.takesManyLines) || wideStages
}

// setAhead takes the length in scratch. A short call would ask mostly for lines past its end,
// and where their page is not mapped, each request costs a walk of the page tables.
func (e *emitter) setAhead() {
	if e.mayPrefetch() {
		e.CMPQ(scratch, operand.U32(plan.ShortCall+1))
		e.SBBQ(ahead, ahead)
		e.NOTQ(ahead)
		e.ANDQ(operand.U32(prefetchBytes), ahead)
	}
}

// prefetched returns the address of a whole vector of records, and asks for a later line. That
// only slows a kernel that streams, and stores that have no planes to compete with.
func (e *emitter) prefetched(s vec.Step) operand.Mem {
	address := e.recordAddress(s.Place)
	_, planes := e.PlanesToAlign()
	if e.takesManyLines(e.Forms[s.Place.Arg]) && !e.Streaming() && (planes || !s.Op.IsStore()) {
		e.PREFETCHT0(address.Idx(ahead, 1))
	}
	return address
}

// touchPageAhead prefetches one line of a page that the destination will soon reach,
// or else each page's first streaming store would stall on its lookup. Planes gain
// nothing, as their lookups overlap.
func (e *emitter) touchPageAhead() {
	e.LEAQ(e.recordAddress(vec.Place{}).Offset(4*layout.PageBytes), scratch)
	e.ANDQ(operand.I32(-layout.PageBytes), scratch)
	e.PREFETCHT2(operand.Mem{Base: scratch})
}

// loadPlane asks, in a kernel on poses, for the next line of the plane. A crowd's keys are
// not in the cache, and their planes are too short for the CPU's own prefetcher.
func (e *emitter) loadPlane(at vec.Place, out operand.Op) {
	address := e.planeAddress(at)
	e.VMOVUPS(address, out)
	if e.Padded() {
		e.PREFETCHT0(address.Offset(layout.CacheLine))
	}
}
