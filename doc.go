// Package quatmat converts arrays of rotations between quaternions and
// matrices, with AVX-512, AVX2 or NEON where the CPU has them.
//
//	quatmat.ToMats(
//		quatmat.MatsOf[float32](palette, quatmat.ColMajor4x4),
//		quatmat.QuatField[float32](joints, func(j *Joint) *Quat { return &j.Rotation }, quatmat.XYZW),
//	)
//
// # Conventions
//
// Quaternions are Hamilton's, with W the real part. Frames are right-handed.
// Matrices act on column vectors, v' = M v, and Mrc is row r, column c. The
// destination comes first, as in copy.
//
// # Arrays
//
// Every argument takes any of these, in any mix, without copying:
//
//   - A view of your own slice. [QuatsOf], [MatsOf] and [VecsOf] take each element
//     as one record. [QuatField], [MatField], [VecField] and [ScaleField] take one
//     field of each struct, whatever else it holds.
//   - Raw floats, one record after another: fill in a [PackedQuats], [PackedMats],
//     [PackedVecs] or [UniformScales], which is also what a view returns.
//     [BytesAsFloats] gets the floats from a mapped buffer or a file.
//   - One slice, or plane, per component: [Quats], [Mats] and [Vecs]. These are the
//     fastest for long arrays.
//
// # Misuse
//
// A function panics before it writes anything if:
//
//   - its arguments, or the planes of one argument, differ in length;
//   - a packed argument is malformed: it has no valid Order or Layout, has a
//     Stride below its record size, or has no Stride and ends in part of a record;
//   - a destination overlaps itself or another argument. Different fields of the
//     same records do not overlap.
//
// The message starts with "quatmat:" and names the argument. Length 0 is fine.
//
// Bad values are not misuse. A NaN, or a matrix that is no rotation, spoils its
// own result and no other. The conversions do not look for bad values;
// [CheckQuats], [CheckMats] and [CheckTransforms] do.
//
// # Guarantees
//
// Results have the bits of their references in package [scalar] on every CPU, for
// every layout, length and alignment, except for the sign and payload of a NaN.
// That assumes the default floating-point mode: a C library that turns on
// flush-to-zero on the thread changes them.
//
// Nothing outside the given slices is touched. The gaps between records are never
// written, and what they hold has no effect, though a load may take in part of one
// and drop it. So concurrent calls are safe if none writes a record that another
// uses, and another goroutine may write the gaps.
//
// Only the Make functions, [Parallel] and a returned error allocate. A long call
// does not hold up the garbage collector.
//
// The race detector sees what the assembly reads and writes. The memory sanitizer
// does not, and reports false errors: build with -tags purego when you use -msan.
package quatmat

//go:generate go run -C asm .
