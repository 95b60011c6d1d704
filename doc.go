// Package quatmat converts arrays of rotations between quaternions and matrices, and does the
// steps around that which turn animation keys into a pose, and a pose into moved vertices. It
// uses SIMD instructions (AVX-512, AVX2, NEON or WebAssembly's SIMD128) where it can.
//
// A character takes three calls:
//
//	quatmat.Blend(pose, from, to, 0.25)     // blend two keys
//	quatmat.PoseToWorld(world, pose, tree)  // to matrices, times each parent's
//	quatmat.ToPalette(palette, world, skin) // times the inverse bind matrices
//
// On structs of your own, the same steps are [Lerp] and [Slerp], [Compose] and [LocalToWorld],
// and [MulAffine]. [AddPose] adds a layer to a pose, [PoseToWorldAt] places it in the world, and
// [SkinVertices] moves a mesh by the palette.
//
// # Conventions
//
// Quaternions are Hamilton's, with W the real part. Frames are right-handed.
// Matrices act on column vectors, v' = M v, and Mrc is row r, column c. The
// destination comes first, as in copy.
//
// # Arrays
//
// An array may be stored as an array of structures (AoS) or a structure of arrays (SoA). An
// argument takes any of these without copying, and the arguments of a call may differ:
//
//   - A view of your own slice (AoS). A view says where each record lies, and a record is the
//     floats of one quaternion, matrix or vector. [QuatsOf], [MatsOf] and [VecsOf] take each
//     element as one record. [QuatField], [MatField], [VecField] and [ScaleField] take one field
//     of each struct; the other fields are the gaps between the records.
//   - Raw floats, one record after another (AoS): fill in a [PackedQuats], [PackedMats],
//     [PackedVecs] or [UniformScales], which is also what a view returns.
//     [BytesAsFloats] gets the floats from a mapped buffer or a file.
//   - Planes (SoA): [Quats], [Mats] and [Vecs] hold one slice, or plane, per component. These
//     are the fastest to convert in long arrays. Mats has no translation, so whole transforms
//     need a PackedMats. The parts of a [Pose] are planes too.
//
// # Misuse
//
// A function panics before it writes anything if:
//
//   - its arguments, or the planes of one argument, differ in length;
//   - a packed argument is malformed: it has no valid Order or Layout, has a
//     Stride below its record size, or has no Stride and ends in part of a record;
//   - a destination overlaps itself or another argument. Different fields of the
//     same structs do not overlap. Where a function says so, its destination may be the
//     very same array as a source: the same memory, order or layout, stride and length.
//
// The message starts with "quatmat:" and names the argument. Length 0 is fine.
//
// Bad values are not misuse. A NaN, or a matrix that is no rotation, spoils only the results
// that depend on it: its own, those of its descendants in a [Tree], the vertices that a
// joint moves, and the signs of later elements in [Unwrap]. The conversions do not look for
// bad values; [CheckQuats], [CheckMats] and [CheckTransforms] do.
//
// # Guarantees
//
// Results have the same bits on every CPU, for every layout, length and alignment, except for
// the sign and payload of a NaN. Where a function names a reference in package [scalar], they
// are that function's bits. The others, such as [MulAffine] and [AlignTo], have none there.
// That assumes the default floating-point mode: a C library that turns on
// flush-to-zero on the thread changes them. A browser on 32-bit ARM may flush subnormals in
// SIMD code too; the purego build tag avoids that code.
//
// Later releases keep the API and those bits, unless a result was wrong. They may reword
// errors and panics.
//
// Nothing outside the given slices is touched. The gaps between records are never
// written, and what they hold has no effect, though a load may take in part of one
// and drop it. So concurrent calls are safe if none writes a record that another
// uses, and another goroutine may write the gaps.
//
// Your own arithmetic keeps the same bits on every CPU only if you write each product as
// float32(x*y), or float64(x*y). Otherwise Go fuses x*y + z on arm64 and some other CPUs.
//
// Only the Make and New functions, [Parallel], [Pose.String] and a returned error allocate.
// A long call does not hold up the garbage collector.
//
// The race detector sees what the assembly reads and writes. The memory sanitizer
// does not, and reports false errors: build with -tags purego when you use -msan.
package quatmat

//go:generate go run -C asm .
