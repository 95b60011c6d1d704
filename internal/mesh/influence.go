package mesh

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/quatmat/quatmat/scalar"
)

// A pull is one joint's part in a vertex.
type pull struct {
	joint  uint32
	weight float64
}

// readPulls returns those of a vertex in the given room: one for each joint that has any weight, in
// rising order, and with weights that add up to 1.
func readPulls[F scalar.Float](room []pull, s *Source[F], vertex int) (pulls []pull, err error) {
	pulls, firstJoint := room[:0], 0
	for k := range s.PerVertex {
		joint, weight := s.Influence(vertex, k)
		if k == 0 {
			firstJoint = joint
		}
		switch {
		case weight == 0:
			continue
		case !(weight > 0 && float64(weight) <= math.MaxFloat64):
			return nil, fmt.Errorf("quatmat: vertex %d has weight %v, want a finite one of 0 or more", vertex, weight)
		case !isJoint(joint):
			return nil, badJoint(vertex, joint)
		}
		pulls = append(pulls, pull{uint32(joint), float64(weight)})
	}
	if len(pulls) > 0 {
		return normalized(merged(pulls), vertex)
	}
	if !isJoint(firstJoint) {
		return nil, badJoint(vertex, firstJoint)
	}
	return append(pulls, pull{uint32(firstJoint), 1}), nil
}

func isJoint(joint int) bool { return 0 <= joint && joint < math.MaxInt32 }

func badJoint(vertex, joint int) error {
	return fmt.Errorf("quatmat: vertex %d has joint %d, want 0 to %d", vertex, joint, math.MaxInt32-1)
}

// merged adds up the weights of a joint in the order in which they were given.
func merged(pulls []pull) []pull {
	slices.SortStableFunc(pulls, func(a, b pull) int { return cmp.Compare(a.joint, b.joint) })
	kept := pulls[:1]
	for _, p := range pulls[1:] {
		if last := &kept[len(kept)-1]; last.joint == p.joint {
			last.weight += p.weight
		} else {
			kept = append(kept, p)
		}
	}
	return kept
}

func normalized(pulls []pull, vertex int) ([]pull, error) {
	total := 0.0
	for _, p := range pulls {
		total += p.weight
	}
	if total > math.MaxFloat64 {
		return nil, fmt.Errorf("quatmat: vertex %d has weights whose total is not finite", vertex)
	}
	for i := range pulls {
		pulls[i].weight /= total
	}
	return pulls, nil
}
