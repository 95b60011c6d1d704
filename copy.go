package quatmat

import "github.com/quatmat/quatmat/internal/layout"

// CopyQuats copies quaternions from one form, order or stride to another.
//
// It panics if dst and src differ in length, overlap or are malformed.
func CopyQuats[F Float, D, S QuatArray[F]](dst D, src S) {
	opCopyQuats[F]().run(&layout.Args{quatsOperand[F](&dst), quatsOperand[F](&src)})
}

// CopyMats copies matrices from one form, layout or stride to another. The
// translation is kept if both layouts have one, and is 0 if only dst's does. A
// last row is always written as 0 0 0 1.
//
// It panics if dst and src differ in length, overlap or are malformed.
func CopyMats[F Float, D, S MatArray[F]](dst D, src S) {
	args := &layout.Args{matsOperand[F](&dst), matsOperand[F](&src)}
	copier(opCopyMats[F](), opCopyTransforms[F](), args).run(args)
}

func copier(rotationOnly, whole *operation, args *layout.Args) *operation {
	if args[0].Form.HasTranslation() && args[1].Form.HasTranslation() {
		return whole
	}
	return rotationOnly
}

// CopyVecs copies vectors from one form or stride to another.
//
// It panics if dst and src differ in length, overlap or are malformed.
func CopyVecs[F Float, D, S VecArray[F]](dst D, src S) {
	opCopyVecs[F]().run(&layout.Args{vecsOperand[F](&dst), vecsOperand[F](&src)})
}
