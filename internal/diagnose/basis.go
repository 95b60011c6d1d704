package diagnose

import (
	"math"

	"github.com/quatmat/quatmat/scalar"
)

// normalize scales v to length 1, without overflow on the way. A zero v stays so.
func normalize(v []float64) (largest, length float64) {
	for _, x := range v {
		largest = max(largest, math.Abs(x))
	}
	if largest == 0 {
		return 0, 0
	}
	var squares float64
	for _, x := range v {
		squares += float64((x / largest) * (x / largest))
	}
	root := math.Sqrt(squares)
	for i := range v {
		v[i] = v[i] / largest / root
	}
	return largest, float64(largest * root)
}

// A basis is the columns of a matrix.
type basis[F scalar.Float] [3][3]F

func basisOf[F scalar.Float](m Element) (b basis[F]) {
	for i, x := range m[:9] {
		b[i%3][i/3] = F(x)
	}
	return b
}

func (b *basis[F]) dot(i, j int) F {
	return F(b[i][0]*b[j][0]) + F(b[i][1]*b[j][1]) + F(b[i][2]*b[j][2])
}

func (b *basis[F]) determinant() F {
	term := func(i, j, k int) F { return F(b[0][i] * (F(b[1][j]*b[2][k]) - F(b[1][k]*b[2][j]))) }
	return term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)
}

// skew is the largest element of |MᵀM − I|. If a product overflows, so does one on
// the diagonal, and that gives +Inf.
func (b *basis[F]) skew() (largest float64) {
	for _, d := range [...]F{b.dot(0, 0) - 1, b.dot(1, 1) - 1, b.dot(2, 2) - 1, b.dot(0, 1), b.dot(0, 2), b.dot(1, 2)} {
		if size := math.Abs(float64(d)); size > largest {
			largest = size
		}
	}
	return largest
}
