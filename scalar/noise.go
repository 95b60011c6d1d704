package scalar

import "github.com/quatmat/quatmat/internal/numeric"

// Decompose gives each column's direction an equal vote. That is wrong for a matrix whose
// only shear is rounding noise the size of its longest column's, because the shorter a
// column is, the further such noise turns it.

// A column has a direction of length 1 or 0.
type column[F Float] struct {
	direction Vec[F]
	length    F
}

type frame[F Float] [3]column[F]

// share is column i's length over the longest's.
func (f *frame[F]) share(i int) F {
	return f[i].length / max(f[0].length, f[1].length, f[2].length)
}

// noisy reports whether all the shear is noise, and some of it would do harm.
func (f *frame[F]) noisy() (harmful bool) {
	for i := range f {
		j := (i + 1) % 3
		cos, a, b := abs(f[i].direction.dot(f[j].direction)), f.share(i), f.share(j)
		if !(F(cos*min(a, b)) <= roundings[F](numeric.Noise)) {
			return false
		}
		harmful = harmful || roundings[F](numeric.Harmless) < F(cos*max(a, b))
	}
	return harmful
}

// shortestIsNoise reports whether the shortest column is too short to tell a mirror. A
// subnormal one is bent by its own rounding, which keeps its signs.
func (f *frame[F]) shortestIsNoise() bool {
	return min(f.share(0), f.share(1), f.share(2)) <= roundings[F](numeric.Noise) &&
		smallestNormal[F]() <= min(f[0].length, f[1].length, f[2].length)
}

// straightened keeps the longest column, the part of the next that is at a right angle to
// it if there is enough of that, and nothing of the shortest.
func (f *frame[F]) straightened() (x, y, z Vec[F]) {
	longest, shortest := 0, 2
	for i := 1; i < 3; i++ {
		if f[longest].length < f[i].length {
			longest = i
		}
		if f[2-i].length < f[shortest].length {
			shortest = 2 - i
		}
	}
	var kept [3]Vec[F]
	middle := 3 - longest - shortest
	kept[longest] = f[longest].direction
	if cos := f[middle].direction.dot(kept[longest]); abs(cos) < 31.0/32 {
		kept[middle] = f[middle].direction.sub(kept[longest].scale(cos))
	}
	return kept[0], kept[1], kept[2]
}
