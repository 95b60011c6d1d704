package conformance

import (
	"math"
	"math/rand/v2"

	"github.com/quatmat/quatmat/internal/dev/sample"
	"github.com/quatmat/quatmat/scalar"
)

// A source makes up the input of a test.
type source[F float] func(kind) element[F]

func rotations[F float](r *rand.Rand) source[F] {
	return withPoses(func(k kind) element[F] {
		switch k {
		case quats:
			return fromQuat(sample.Uniform[F](r))
		case mats:
			m := fromMat(scalar.ToMat(sample.Uniform[F](r)))
			m[9], m[10], m[11] = F(r.NormFloat64()), F(r.NormFloat64()), F(r.NormFloat64())
			return m
		}
		return element[F]{F(r.NormFloat64()), F(r.NormFloat64()), F(r.NormFloat64())}
	})
}

// withPoses makes each pose of a quaternion and two vectors.
func withPoses[F float](input source[F]) source[F] {
	return func(k kind) element[F] {
		if k != poses {
			return input(k)
		}
		return joinPose(input(quats), input(vecs), input(vecs))
	}
}

func fromBits[F float](bits uint64) F {
	if sizeOf[F]() == 4 {
		return F(math.Float32frombits(uint32(bits)))
	}
	return F(math.Float64frombits(bits))
}

// oddValue returns a zero, subnormal, extreme, infinity, NaN or tie, of either sign.
func oddValue[F float](pick uint64) F {
	values := [...]float64{
		0, 0, 0, 1, 1, 0.5, math.Inf(1), math.NaN(),
		byType[F](0x1p-149, 0x1p-1074), byType[F](0x3p-130, 0x3p-1030), byType[F](0x1p-126, 0x1p-1022),
		byType[F](math.MaxFloat32, math.MaxFloat64), byType[F](0x1p64, 0x1p512), byType[F](0x1p-70, 0x1p-530),
	}
	x := F(values[pick/2%uint64(len(values))])
	if pick%2 == 1 {
		return -x
	}
	return x
}

// troubled mixes clean rotations with damaged ones, ties and random bits.
func troubled[F float](r *rand.Rand) source[F] {
	clean := rotations[F](r)
	return func(k kind) element[F] {
		e, damage, column := clean(k), r.IntN(8), r.IntN(3)
		for i := range e {
			switch {
			case damage == 0 && r.IntN(4) == 0, damage == 1:
				e[i] = oddValue[F](r.Uint64())
			case damage == 2:
				e[i] = fromBits[F](r.Uint64())
			case damage == 3:
				e[i] = F(math.Copysign(float64(r.IntN(2)), r.NormFloat64()))
			case damage == 4:
				e[i] += F(r.NormFloat64() / 4)
			case damage == 5 && i%3 <= column:
				e[i] *= 0
			}
		}
		return e
	}
}

// repeated cycles through a prime number of draws, which is much faster.
func repeated[F float](input source[F]) source[F] {
	const period = 1009
	var pool [poses + 1][]element[F]
	next := 0
	return func(k kind) element[F] {
		for len(pool[k]) < period {
			pool[k] = append(pool[k], input(k))
		}
		next++
		return pool[k][next%period]
	}
}

func arguments[F float](mix []shape, n int, allocate allocator[F], input source[F]) (args []*array[F]) {
	for _, s := range mix {
		a := newArray(s, n, allocate)
		for i := range a.n {
			a.set(i, input(s.kind))
		}
		args = append(args, a)
	}
	return args
}
