package quatmat

import (
	"strconv"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/layout"
)

// Order is the order of a packed quaternion's components. The zero value is
// invalid, so that nobody gets a convention by accident.
type Order int

// The orders.
const (
	XYZW Order = iota + 1 // real part last: glTF, g3n, raylib
	WXYZ                  // real part first: mathgl, gonum
)

// Layout is the order of a packed matrix's elements. The zero value is invalid,
// so that nobody gets a convention by accident.
type Layout int

// The layouts, each with its floats as they lie in memory. rc is row r, column c,
// and x, y, z are the translation.
const (
	ColMajor3x3 Layout = iota + 1 // 00 10 20    01 11 21    02 12 22
	RowMajor3x3                   // 00 01 02    10 11 12    20 21 22
	ColMajor4x4                   // 00 10 20 0  01 11 21 0  02 12 22 0  x y z 1
	RowMajor4x4                   // 00 01 02 x  10 11 12 y  20 21 22 z  0 0 0 1
	RowMajor3x4                   // 00 01 02 x  10 11 12 y  20 21 22 z
	Std140Mat3                    // 00 10 20 0  01 11 21 0  02 12 22 0
)

// Package layout lists the forms in the order of these constants.
const (
	orders, beforeOrders   = uint(WXYZ), layout.XYZW - 1
	layouts, beforeLayouts = uint(Std140Mat3), layout.ColMajor3x3 - 1
)

func (o Order) form() layout.Form {
	if uint(o-XYZW) < orders {
		return layout.Form(o) + beforeOrders
	}
	return layout.Invalid
}

func (l Layout) form() layout.Form {
	if uint(l-ColMajor3x3) < layouts {
		return layout.Form(l) + beforeLayouts
	}
	return layout.Invalid
}

// String returns the name of the constant.
func (o Order) String() string {
	if o.form() == layout.Invalid {
		return "Order(" + strconv.Itoa(int(o)) + ")"
	}
	return o.form().String()
}

// String returns the name of the constant.
func (l Layout) String() string {
	if l.form() == layout.Invalid {
		return "Layout(" + strconv.Itoa(int(l)) + ")"
	}
	return l.form().String()
}

// check returns the form, and panics if there is none.
func (o Order) check(function string) layout.Form {
	if o.form() == layout.Invalid {
		call.BadOrder(function, "", int(o))
	}
	return o.form()
}

func (l Layout) check(function string) layout.Form {
	if l.form() == layout.Invalid {
		call.BadLayout(function, "", int(l))
	}
	return l.form()
}
