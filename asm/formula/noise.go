package formula

import (
	"slices"

	"github.com/quatmat/quatmat/asm/vec"
	"github.com/quatmat/quatmat/internal/numeric"
)

// A frame is the columns of a matrix. Its verdicts are sign bits.
type frame struct {
	directions [3]tuple
	lengths    tuple
}

func (a tuple) least() value    { return smaller(smaller(a[0], a[1]), a[2]) }
func (a tuple) greatest() value { return larger(larger(a[0], a[1]), a[2]) }

func (f frame) shares() tuple {
	return f.lengths.each(func(_ int, v value) value { return v.Div(f.lengths.greatest()) })
}

// cosines has that of each column and the next.
func (f frame) cosines() tuple {
	return f.lengths.each(func(i int, _ value) value { return f.directions[i].dot(f.directions[(i+1)%3]) })
}

// withoutNoise returns the directions, their determinant and the sign of a mirror. Noise does no
// harm where the columns are at right angles, which is quicker to see than whether there is any.
func (f frame) withoutNoise(p *vec.Program, det value) (x, y, z tuple, cleanDet, mirror value) {
	square := f.cosines().abs().greatest().LessEqual(roundings(det, numeric.Harmless))
	directions := slices.Concat(f.directions[:]...)
	usual := slices.Concat(directions, tuple{det, signIfNegative(det)})
	out := p.Usually(square, usual, slices.Concat(directions, f.lengths, tuple{det}), cureNoise)
	return out[0:3], out[3:6], out[6:9], out[9], out[10]
}

// cureNoise takes and gives the values of withoutNoise.
func cureNoise(p *vec.Program, in []value) []value {
	f := frame{[3]tuple{in[0:3], in[3:6], in[6:9]}, in[9:12]}
	det := in[12]
	noisy := f.noisy()
	mirror := signIfNegative(det)
	mirror = mirror.Xor(mirror.And(noisy).And(f.shortestIsNoise()))
	x, y, z := f.straightened(noisy)
	return slices.Concat(x, y, z, tuple{noisy.Negative().Select(p.Const(0), det), mirror})
}

func (f frame) noisy() value {
	shares, cosines := f.shares(), f.cosines()
	weighted := func(pick func(a, b value) value) tuple {
		return cosines.each(func(i int, cos value) value { return cos.Abs().Mul(pick(shares[i], shares[(i+1)%3])) })
	}
	pull := weighted(larger).greatest()
	verdict := signIf(roundings(pull, numeric.Harmless).Less(pull))
	for _, shear := range weighted(smaller) {
		verdict = shear.LessEqual(roundings(shear, numeric.Noise)).Select(verdict, shear.Const(0))
	}
	return verdict
}

func (f frame) shortestIsNoise() value {
	share := f.shares().least()
	tiny := signIf(share.LessEqual(roundings(share, numeric.Noise)))
	normal := signIf(smallestNormal(share).LessEqual(f.lengths.least()))
	return tiny.And(normal)
}

// straightened changes only the noisy matrices.
func (f frame) straightened(noisy value) (x, y, z tuple) {
	lengths, d, cosines, zero := f.lengths, f.directions, f.cosines(), noisy.Const(0)
	// In a tie the earlier column counts as the longer.
	over := func(i, j int) value { return signIf(lengths[j].Less(lengths[i])) }
	yOverX, zOverY, zOverX := over(1, 0), over(2, 1), over(2, 0)
	longest := tuple{yOverX.Neg().And(zOverX.Neg()), yOverX.And(zOverY.Neg()), zOverX.And(zOverY)}
	shortest := tuple{yOverX.And(zOverX), yOverX.Neg().And(zOverY), zOverX.Neg().And(zOverY.Neg())}

	cos := shortest[0].Negative().Select(cosines[1], shortest[1].Negative().Select(cosines[2], cosines[0]))
	along := choose(longest[0].Negative(), d[0], choose(longest[1].Negative(), d[1], d[2])).scale(cos)
	enough := signIf(cos.Abs().Less(cos.Const(31.0 / 32)))
	for i, v := range d {
		rest := choose(shortest[i].Neg().And(enough).Negative(), v.sub(along), tuple{zero, zero, zero})
		d[i] = choose(longest[i].Neg().And(noisy).Negative(), rest, v)
	}
	return d[0], d[1], d[2]
}
