package conformance

import (
	"math"
	"slices"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/numeric"
)

// reversed is a weight for which (1 − t) + t is not 1, in either float type.
const reversed = -0.17

func layers[F float](rest *others[F]) []entry[F] {
	dst, a, b := rest.poses[0], rest.poses[1], rest.poses[2]
	add := func(name string, t F) []entry[F] {
		return ofTwoNamed(name, poses, "base", "delta", [3]func(){
			func() { quatmat.AddPose(dst, a, b, t) },
			func() { quatmat.AddPose(dst, dst, a, t) },
			func() { quatmat.AddPose(dst, a, dst, t) },
		}, blender[F](addLayer[F]).at(t))
	}
	subtract := ofTwoNamed("SubPose", poses, "pose", "ref", [3]func(){
		func() { quatmat.SubPose(dst, a, b) },
		func() { quatmat.SubPose(dst, dst, a) },
		func() { quatmat.SubPose(dst, a, dst) },
	}, productOf(layerBetween[F]))
	return slices.Concat(add("AddPose", early), add("AddPose:reversed", reversed)[:1], subtract)
}

func layerBetween[F float](pose, ref element[F]) element[F] {
	r, t, s := splitPose(pose)
	refR, refT, refS := splitPose(ref)
	for i := range 3 {
		t[i] -= refT[i]
		if s[i] == refS[i] {
			s[i] = 1
		} else {
			s[i] /= refS[i]
		}
	}
	return joinPose(quatProduct(element[F]{-refR[0], -refR[1], -refR[2], refR[3]}, r), t, s)
}

// addLayer leaves the identity exact, which (1 − t) + t is not for every t.
func addLayer[F float](base, delta element[F], weight F) element[F] {
	r, t, s := splitPose(base)
	turn, move, growth := splitPose(delta)
	for i := range 3 {
		t[i] += F(weight * move[i])
		if growth[i] != 1 {
			s[i] = F(s[i] * ((1 - weight) + F(weight*growth[i])))
		}
	}
	return joinPose(quatProduct(r, partOfATurn(turn, weight)), t, s)
}

// partOfATurn is Slerp from the identity, without the terms that are 0.
func partOfATurn[F float](turn element[F], weight F) element[F] {
	ofIdentity, ofTurn := numeric.SlerpWeights(abs(turn[3]), weight)
	if math.Signbit(float64(turn[3])) {
		ofTurn = -ofTurn
	}
	w := ofIdentity + F(turn[3]*ofTurn)
	if abs(turn[3]) == 1 {
		w = 1
	}
	return element[F]{F(turn[0] * ofTurn), F(turn[1] * ofTurn), F(turn[2] * ofTurn), w}
}
