package conformance

import (
	"slices"
	"unsafe"

	"github.com/quatmat/quatmat"
)

// The library's own types over the array's memory.

func (a *array[F]) vecs() quatmat.Vecs[F] {
	if a == nil || a.isAbsent() {
		return quatmat.Vecs[F]{}
	}
	return quatmat.Vecs[F]{X: a.slices[0], Y: a.slices[1], Z: a.slices[2]}
}

func (a *array[F]) quats() quatmat.Quats[F] {
	if a == nil {
		return quatmat.Quats[F]{}
	}
	return quatmat.Quats[F]{X: a.slices[0], Y: a.slices[1], Z: a.slices[2], W: a.slices[3]}
}

func (a *array[F]) mats() quatmat.Mats[F] {
	if a == nil {
		return quatmat.Mats[F]{}
	}
	s := a.slices
	return quatmat.Mats[F]{
		M00: s[0], M01: s[1], M02: s[2],
		M10: s[3], M11: s[4], M12: s[5],
		M20: s[6], M21: s[7], M22: s[8],
	}
}

func (a *array[F]) strideField() int {
	if a.gap == 0 {
		return 0
	}
	return a.stride()
}

func (a *array[F]) packedVecs() quatmat.PackedVecs[F] {
	return quatmat.PackedVecs[F]{Data: a.slices[0], Stride: a.strideField()}
}

func (a *array[F]) uniformScales() quatmat.UniformScales[F] {
	return quatmat.UniformScales[F](a.packedVecs())
}

func (a *array[F]) packedQuats() quatmat.PackedQuats[F] {
	return quatmat.PackedQuats[F]{Data: a.slices[0], Order: a.order, Stride: a.strideField()}
}

func (a *array[F]) packedMats() quatmat.PackedMats[F] {
	return quatmat.PackedMats[F]{Data: a.slices[0], Layout: a.layout, Stride: a.strideField()}
}

// A pose is built here from its fields, so that it can lie against a guard page. Its planes
// are as far apart as those from MakePose.

// memoryOf returns all ten planes, with their padding.
func memoryOf[F float](p quatmat.Pose[F]) []F {
	first := *(*[]F)(unsafe.Pointer(&p))
	return unsafe.Slice(unsafe.SliceData(first), int(poses)*cap(first))
}

var poseSizes [2]bySize[int] // for each float type

func poseFloats[F float](n int) int {
	return *poseSizes[sizeOf[F]()/8].get(n, func(n int) *int {
		floats := len(memoryOf(quatmat.MakePose[F](n)))
		return &floats
	})
}

func (a *array[F]) pose() (p quatmat.Pose[F]) {
	fields := (*struct {
		first []F
		parts *[poses][]F
	})(unsafe.Pointer(&p))
	fields.first, fields.parts = a.slices[0][:a.n:a.pitch()], new([poses][]F)
	for i := range fields.parts {
		fields.parts[i] = a.slices[0][i*a.pitch():][:a.n:a.n]
	}
	return p
}

func (a *array[F]) pitch() int { return len(a.slices[0]) / int(poses) }

func (a *array[F]) isPadding(i int) bool {
	return a.kind == poses && 0 <= i && i < len(a.slices[0]) && i%a.pitch() >= a.n
}

// floats returns those of every slice, without the padding, which differs between CPUs.
func (a *array[F]) floats() (all []F) {
	for i, x := range slices.Concat(a.slices...) {
		if !a.isPadding(i) {
			all = append(all, x)
		}
	}
	return all
}
