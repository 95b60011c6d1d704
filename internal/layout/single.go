package layout

import "unsafe"

// MarkSingle marks a source of length 1, whose element serves for all.
func (o *Operand) MarkSingle() {
	o.Form = o.Form.Plain() | Single
	o.Stride = 0
}

// FactorFor returns the form for a single matrix in a product: dst's, if that lets it go by record.
func FactorFor(dst Form) Form {
	if dst.InBlocks() {
		return dst.Plain()
	}
	return ColMajor4x4
}

// An Element is room for one record of any form and float type.
type Element struct {
	header Slice
	floats [Padding]uint64
}

// Hidden is Hide for a room.
func (room *Element) Hidden() *Element { return (*Element)(Hide(unsafe.Pointer(room))) }

// CopyTo copies the operand's first element to a zeroed room, in a packed form. It returns that copy,
// marked Single, which must not outlive the room.
func (o *Operand) CopyTo(room *Element, form Form, floatBytes int) Operand {
	count := min(form.Size(), TX)
	if o.Form.HasTranslation() && form.HasTranslation() {
		count = TZ + 1
	}
	record := unsafe.Pointer(&room.floats)
	if floatBytes == 4 {
		copyComponents((*[Padding]uint32)(record), form, o, count)
	} else {
		copyComponents(&room.floats, form, o, count)
	}
	room.header.Data = record
	return Operand{Slices: &room.header, Form: form | Single}
}

func copyComponents[Bits uint32 | uint64](to *[Padding]Bits, form Form, from *Operand, count int) {
	toPlaces, fromPlaces := form.Places(), from.Form.Places()
	if from.Form.Planar() {
		for c, plane := range from.Headers() {
			to[toPlaces[c]%Padding] = *(*Bits)(plane.Data)
		}
		return
	}
	first := from.Slices.Data
	if from.Form.Plain() == form {
		copy(to[:], unsafe.Slice((*Bits)(first), form.Size()))
		return
	}
	move := func(c int) {
		to[toPlaces[c]%Padding] = *(*Bits)(unsafe.Add(first, uintptr(fromPlaces[c])*unsafe.Sizeof(to[0])))
	}
	// A short call would notice a loop of single moves.
	for c := 0; c+3 <= count && c <= TX; c += 3 {
		move(c)
		move(c + 1)
		move(c + 2)
	}
	if count == XYZW.Size() {
		move(3)
	}
}
