package quatmat

import (
	"unsafe"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/scalar"
)

// Float is float32 or float64.
type Float = scalar.Float

// QuatArray is either form of an array of quaternions.
type QuatArray[F Float] interface {
	Quats[F] | PackedQuats[F]
	Len() int
	At(i int) scalar.Quat[F]
	Set(i int, value scalar.Quat[F])
	holds(F)
}

// MatArray is either form of an array of matrices.
type MatArray[F Float] interface {
	Mats[F] | PackedMats[F]
	Len() int
	At(i int) scalar.Mat[F]
	Set(i int, value scalar.Mat[F])
	holds(F)
}

// VecArray is either form of an array of vectors.
type VecArray[F Float] interface {
	Vecs[F] | PackedVecs[F]
	Len() int
	At(i int) scalar.Vec[F]
	Set(i int, value scalar.Vec[F])
	holds(F)
}

// ScaleArray is a [VecArray], or one scale for all three axes.
type ScaleArray[F Float] interface {
	Vecs[F] | PackedVecs[F] | UniformScales[F]
	Len() int
	holds(F)
}

// The compiler infers F from these methods; it cannot from a union.

func (Quats[F]) holds(F)         {}
func (Mats[F]) holds(F)          {}
func (Vecs[F]) holds(F)          {}
func (PackedQuats[F]) holds(F)   {}
func (PackedMats[F]) holds(F)    {}
func (PackedVecs[F]) holds(F)    {}
func (UniformScales[F]) holds(F) {}

// The functions below describe an array to the kernels. They tell its type by its size,
// which the compiler knows; calling a method of a type parameter would cost time and move
// the caller's slices to the heap. They call nothing, because generic code is compiled in the
// caller's package, which may not be able to inline it. For that reason too, an exported
// function leaves all else to code that is not generic.

// These divide by zero if two sizes ever coincide.
const (
	_ = 1 / (unsafe.Sizeof(Quats[float32]{}) ^ unsafe.Sizeof(PackedQuats[float32]{}))
	_ = 1 / (unsafe.Sizeof(Mats[float32]{}) ^ unsafe.Sizeof(PackedMats[float32]{}))
	_ = 1 / (unsafe.Sizeof(Vecs[float32]{}) ^ unsafe.Sizeof(PackedVecs[float32]{}))
)

// These fail if an Order or Layout is not where layout.Operand.Convention reads it.
var (
	_ [layout.SliceBytes]struct{} = [unsafe.Offsetof(PackedQuats[float32]{}.Order)]struct{}{}
	_ [layout.SliceBytes]struct{} = [unsafe.Offsetof(PackedMats[float32]{}.Layout)]struct{}{}
)

// This fails if UniformScales stops having the fields of PackedVecs.
var _ = PackedVecs[float32](UniformScales[float32]{})

func quatsOperand[F Float, A QuatArray[F]](a *A) layout.Operand {
	o := layout.Operand{Slices: (*layout.Slice)(unsafe.Pointer(a)), Form: layout.QuatPlanes}
	if p := (*PackedQuats[F])(unsafe.Pointer(a)); unsafe.Sizeof(*a) == unsafe.Sizeof(*p) {
		o.Form, o.Stride = layout.Invalid, p.Stride
		if uint(p.Order-XYZW) < orders {
			o.Form = layout.Form(p.Order) + beforeOrders
		}
	}
	return o
}

func matsOperand[F Float, A MatArray[F]](a *A) layout.Operand {
	o := layout.Operand{Slices: (*layout.Slice)(unsafe.Pointer(a)), Form: layout.MatPlanes}
	if p := (*PackedMats[F])(unsafe.Pointer(a)); unsafe.Sizeof(*a) == unsafe.Sizeof(*p) {
		o.Form, o.Stride = layout.Invalid, p.Stride
		if uint(p.Layout-ColMajor3x3) < layouts {
			o.Form = layout.Form(p.Layout) + beforeLayouts
		}
	}
	return o
}

func vecsOperand[F Float, A ScaleArray[F]](a *A) layout.Operand {
	if p := (*PackedVecs[F])(unsafe.Pointer(a)); unsafe.Sizeof(*a) == unsafe.Sizeof(*p) {
		return layout.Operand{Slices: (*layout.Slice)(unsafe.Pointer(a)), Stride: p.Stride, Form: layout.XYZ}
	}
	return layout.Operand{Slices: (*layout.Slice)(unsafe.Pointer(a)), Form: layout.VecPlanes}
}

// scaleOperand needs a type assertion, as UniformScales has the fields of PackedVecs.
func scaleOperand[F Float, A ScaleArray[F]](a *A) layout.Operand {
	o := vecsOperand[F](a)
	if _, uniform := any(a).(*UniformScales[F]); uniform {
		o.Form = layout.Numbers
	}
	return o
}

// sliceOperand describes a bare slice, or the first of several planes.
func sliceOperand[F Float](first *[]F, form layout.Form) layout.Operand {
	return layout.Operand{Slices: (*layout.Slice)(unsafe.Pointer(first)), Stride: form.Size(), Form: form}
}

func sizeOf[F Float]() int { return int(unsafe.Sizeof(F(0))) }
