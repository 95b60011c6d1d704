package numeric

import (
	"math"
	"math/big"
	"slices"
	"testing"
)

func number(x float64) *big.Float { return new(big.Float).SetPrec(256).SetFloat64(x) }

func rounded(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// series sums a power series, given its first term and the ratio of term k to the one before.
func series(first *big.Float, ratio func(k float64) (above, below float64)) func(x float64) *big.Float {
	return func(x float64) *big.Float {
		sum, term := number(0), number(0).Set(first)
		for k := 1.0; k < 150; k++ {
			sum.Add(sum, term)
			above, below := ratio(k)
			term.Mul(term, number(x))
			term.Mul(term, number(above))
			term.Quo(term, number(below))
		}
		return sum
	}
}

var (
	angle = series(number(2), func(k float64) (above, below float64) { return k * k, (k + 1) * (2*k + 1) })
	sinc  = series(number(0).Quo(number(-1), number(6)), func(k float64) (above, below float64) {
		return -1, (2*k + 2) * (2*k + 3)
	})
)

func TestTheSeriesAreTheFunctions(t *testing.T) {
	// acos ½ = π/3, and sin π/2 = 1.
	const v = math.Pi * math.Pi / 4
	a, s := rounded(angle(0.5)), rounded(sinc(v))
	if math.Abs(a-2*math.Pi*math.Pi/9) > 1e-15 || math.Abs(s-(2/math.Pi-1)/v) > 1e-16 {
		t.Errorf("got %v and %v", a, s)
	}
}

// interpolate returns the polynomial through f at n Chebyshev nodes, by Newton's divided differences.
func interpolate(f func(float64) *big.Float, width float64, n int) []*big.Float {
	nodes, differences := make([]*big.Float, n), make([]*big.Float, n)
	for k := range n {
		x := width * (1 + math.Cos((float64(k)+0.5)*math.Pi/float64(n))) / 2
		nodes[k], differences[k] = number(x), f(x)
	}
	for order := 1; order < n; order++ {
		for k := n - 1; k >= order; k-- {
			differences[k].Sub(differences[k], differences[k-1])
			differences[k].Quo(differences[k], number(0).Sub(nodes[k], nodes[k-order]))
		}
	}
	// Each difference, in turn, gives up its node's share to the one before.
	for k := n - 2; k >= 0; k-- {
		for i := k; i < n-1; i++ {
			differences[i].Sub(differences[i], number(0).Mul(nodes[k], differences[i+1]))
		}
	}
	return differences
}

func TestPolynomials(t *testing.T) {
	for _, c := range []struct {
		name         string
		coefficients []float64
		f            func(float64) *big.Float
		width, bound float64
	}{
		{"Angle32", Angle32, angle, 1, 1e-6},
		{"Angle64", Angle64, angle, 1, 1e-16},
		{"Sinc32", Sinc32, sinc, math.Pi * math.Pi / 4, 1e-8},
		{"Sinc64", Sinc64, sinc, math.Pi * math.Pi / 4, 2e-17},
	} {
		for i, derived := range interpolate(c.f, c.width, len(c.coefficients)) {
			// The nodes here are rounded to float64, which moves the last digit or two.
			if want := rounded(derived); math.Abs(c.coefficients[i]-want) > 1e-14*math.Abs(want) {
				t.Errorf("%s[%d] is %v, but the method gives %v", c.name, i, c.coefficients[i], want)
			}
		}
		peak := 0.0
		for step := range 201 {
			x, sum := c.width*float64(step)/200, number(0)
			for _, coefficient := range slices.Backward(c.coefficients) {
				sum.Mul(sum, number(x))
				sum.Add(sum, number(coefficient))
			}
			peak = max(peak, math.Abs(rounded(sum.Sub(sum, c.f(x)))))
		}
		t.Logf("%s errs by %.3g", c.name, peak)
		if peak > c.bound {
			t.Errorf("%s errs by %g, want at most %g", c.name, peak, c.bound)
		}
	}
}
