package call

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
)

// planesApart is for the planes that plain make scatters. It takes arguments whose lengths the quick
// check has passed, and reports whether it can tell that no destination overlaps anything.
func planesApart(sig *Signature, args *layout.Args, floatBytes int) bool {
	for slot := range sig.Params {
		dst := &args[slot]
		if !sig.Params[slot].Written || dst.Form == layout.Absent {
			continue
		}
		if dst.Form == layout.PosePlanes || overlapsItself(dst, floatBytes) {
			return false
		}
		for i := range sig.Params {
			other := &args[i]
			isDst := i == slot || sig.Params[i].MayBeFirst && same(other, dst)
			if !isDst && other.Form != layout.Absent && mayOverlap(dst, other, floatBytes) {
				return false
			}
		}
	}
	return true
}

// Loops of a few turns would take longer than a short call's kernel, so these go by threes. Like a
// quick check, they make no call that could move the stack while they hold an address.

func overlapsItself(o *layout.Operand, floatBytes int) bool {
	bytes := uintptr(o.Slices.Len * floatBytes)
	g := gauge{bytes - 1, 2*bytes - 1}
	switch planeCounts[o.Form] {
	case 3:
		return g.within(threeFrom(o, 0))
	case 4:
		return g.within(threeFrom(o, 0)) || g.meets(uintptr(header(o, 3).Data), threeFrom(o, 0))
	case 9:
		a, b, c := threeFrom(o, 0), threeFrom(o, 3), threeFrom(o, 6)
		return g.within(a) || g.within(b) || g.within(c) || g.between(a, b) || g.between(a, c) || g.between(b, c)
	}
	return false
}

// mayOverlap takes an array of records as one slice, gaps and all.
func mayOverlap(a, b *layout.Operand, floatBytes int) bool {
	if planeCounts[a.Form] > planeCounts[b.Form] {
		a, b = b, a
	}
	if a.Form == layout.PosePlanes || b.Form == layout.PosePlanes {
		return true
	}
	bytes := uintptr(a.Slices.Len * floatBytes)
	g := gauge{bytes - 1, bytes + uintptr(b.Slices.Len*floatBytes) - 1}
	firsts := max(int(planeCounts[a.Form]), 1)
	switch count := int(planeCounts[b.Form]); count {
	case 0:
		areFields := beside(a, b, floatBytes) || beside(b, a, floatBytes)
		return g.near(uintptr(a.Slices.Data), uintptr(b.Slices.Data)) && !areFields
	case 9:
		top, middle, bottom := threeFrom(b, 0), threeFrom(b, 3), threeFrom(b, 6)
		for i := range firsts {
			first := uintptr(header(a, i).Data)
			if g.meets(first, top) || g.meets(first, middle) || g.meets(first, bottom) {
				return true
			}
		}
	default:
		three, last := threeFrom(b, 0), uintptr(header(b, count-1).Data)
		for i := range firsts {
			first := uintptr(header(a, i).Data)
			if g.meets(first, three) || g.near(first, last) {
				return true
			}
		}
	}
	return false
}

// starts holds those of three planes.
type starts struct{ a, b, c uintptr }

//go:nosplit
//go:nocheckptr
func threeFrom(o *layout.Operand, i int) starts {
	all := (*[3]layout.Slice)(unsafe.Pointer(header(o, i)))
	return starts{uintptr(all[0].Data), uintptr(all[1].Data), uintptr(all[2].Data)}
}

// A gauge tells by one comparison whether two slices of known lengths share a byte.
type gauge struct {
	last  uintptr // the offset of the first slice's last byte
	reach uintptr // their two lengths, less one
}

//go:nosplit
func (g gauge) near(first, second uintptr) bool { return first+g.last-second < g.reach }

//go:nosplit
func (g gauge) meets(first uintptr, s starts) bool {
	return g.near(first, s.a) || g.near(first, s.b) || g.near(first, s.c)
}

//go:nosplit
func (g gauge) within(s starts) bool { return g.near(s.a, s.b) || g.near(s.a, s.c) || g.near(s.b, s.c) }

//go:nosplit
func (g gauge) between(s, t starts) bool {
	return g.meets(s.a, t) || g.meets(s.b, t) || g.meets(s.c, t)
}
