package layout

import "unsafe"

// Repeat marks a source of length 1, whose element serves for all.
func (o *Operand) Repeat() {
	o.Form |= Gapped
	o.Stride = 0
}

// Repeats reports whether the operand is so marked.
func (o *Operand) Repeats() bool { return o.Form.HasGaps() && o.Stride == 0 }

// An Element is room for one record of any form and float type.
type Element struct {
	header Slice
	floats [Padding]uint64
}

// MoveTo copies the operand's one element to a zeroed room, in a packed form or as Repeated, and
// makes the operand that copy. It must not outlive the room.
func (o *Operand) MoveTo(room *Element, form Form, part Part, floatBytes int) {
	_, count := part.Components()
	keepsTranslation := o.Form.HasTranslation() && (form == Repeated || form.HasTranslation())
	if part == Affine && !keepsTranslation {
		count = TX
	}
	room.header.Data = unsafe.Pointer(&room.floats)
	if floatBytes == 4 {
		copyComponents[uint32](room.header.Data, form.Places()[:count], o)
	} else {
		copyComponents[uint64](room.header.Data, form.Places()[:count], o)
	}
	*o = Operand{Slices: &room.header, Form: form}
	if form.Packed() {
		o.Repeat()
	}
}

func copyComponents[Bits uint32 | uint64](record unsafe.Pointer, places []uint8, from *Operand) {
	to := (*[Padding]Bits)(record)
	if from.Form.Planar() {
		for c, plane := range from.Headers() {
			to[places[c]%Padding] = *(*Bits)(plane.Data)
		}
		return
	}
	first, fromPlaces := from.Slices.Data, from.Form.Places()[:len(places)]
	for c, at := range places {
		to[at%Padding] = *(*Bits)(unsafe.Add(first, uintptr(fromPlaces[c])*unsafe.Sizeof(to[0])))
	}
}
