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
	opCopyMats[F]().run(&layout.Args{matsOperand[F](&dst), matsOperand[F](&src)})
}

// keepsTranslation makes the entry of CopyMats hand a call over to CopyTransforms.
func keepsTranslation(args *layout.Args) bool {
	return args[copyMatsDst].Form.HasTranslation() && args[copyMatsSrc].Form.HasTranslation()
}

// CopyVecs copies vectors from one form or stride to another.
//
// It panics if dst and src differ in length, overlap or are malformed.
func CopyVecs[F Float, D, S VecArray[F]](dst D, src S) {
	opCopyVecs[F]().run(&layout.Args{vecsOperand[F](&dst), vecsOperand[F](&src)})
}
