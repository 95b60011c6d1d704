package conformance

import (
	"math"
	"slices"
	"testing"

	"github.com/quatmat/quatmat"
)

// These hold the doc comments to what they say of the edges.

func TestLerpsAreExactWhileTheDifferenceIsFinite(t *testing.T) {
	everywhere(t, lerpsAreExact[float32], lerpsAreExact[float64])
}

func lerpsAreExact[F float](t *testing.T) {
	largest, beyond := F(byType[F](1e38, 8e307)), F(byType[F](3e38, 1.7e308))
	nan, infinity := F(math.NaN()), F(math.Inf(1))
	for _, c := range []struct{ a, b, want F }{
		{largest, -largest, largest}, {beyond, -beyond, nan}, {1, infinity, nan}, {1, nan, nan},
	} {
		a, b := element[F]{c.a, c.a, c.a}, element[F]{c.b, c.b, c.b}
		from, to := copies("Pose", joinPose(a, a, a)).pose(), copies("Pose", joinPose(b, b, b)).pose()
		var poses [4]quatmat.Pose[F]
		for i := range poses {
			poses[i] = quatmat.MakePose[F](from.Len())
		}
		quatmat.Lerp(poses[0].Scales(), from.Scales(), to.Scales(), 0)
		quatmat.Blend(poses[1], from, to, 0)
		quatmat.Blend(poses[2], to, from, 1)
		quatmat.BlendEach(poses[3], from, to, make([]F, from.Len()))
		for i, p := range poses {
			if slices.ContainsFunc(p.Scales().X, func(x F) bool { return !sameBits(x, c.want) }) {
				t.Errorf("call %d gives %v at the end that is %v, beside %v", i, p.Scales().X, c.a, c.b)
			}
		}
	}
}

func TestAnElementMayPassOne(t *testing.T) {
	q, m := copies("XYZW", element[float32]{0, 0, 3, 3}).packedQuats(), quatmat.MakeMats[float32](19)
	quatmat.Normalize(q, q)
	quatmat.ToMats(m, q)
	if got := m.M22[18]; got != 1.0000001 {
		t.Errorf("m22 is %v, want 1.0000001", got)
	}
}
