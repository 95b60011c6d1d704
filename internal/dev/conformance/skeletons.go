package conformance

import (
	"sync"
	"unsafe"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/sample"
)

// bySize makes each value once, so that a call which needs one allocates nothing.
type bySize[T int | forest | rig[float32] | rig[float64] | quatmat.Mesh[float32] | quatmat.Mesh[float64]] struct {
	sync.Mutex
	made map[int]*T
}

func (c *bySize[T]) get(n int, build func(n int) *T) *T {
	c.Lock()
	defer c.Unlock()
	if c.made == nil {
		c.made = map[int]*T{}
	}
	if c.made[n] == nil {
		c.made[n] = build(n)
	}
	return c.made[n]
}

var (
	forests bySize[forest]
	rigs32  bySize[rig[float32]]
	rigs64  bySize[rig[float64]]
)

type forest struct {
	parents []int
	tree    quatmat.Tree
}

// forestOf returns the same n nodes each time. A parent may come before or after its child, and
// the trees are shallow, so that a NaN does not reach most of the nodes.
func forestOf(n int) *forest { return forests.get(n, newForest) }

func newForest(n int) *forest {
	r := sample.New(30, uint64(n))
	order, parents := r.Perm(n), make([]int, n)
	for i, node := range order {
		parents[node] = -1 - r.IntN(3)
		if i > 0 && r.IntN(3) > 0 {
			parents[node] = order[r.IntN(i)]
		}
	}
	tree, err := quatmat.NewTree(parents)
	if err != nil {
		panic(err)
	}
	return &forest{parents, tree}
}

type rig[F float] struct {
	joints []int
	binds  *array[F]
	skin   quatmat.Skin[F]
}

// rigOf returns the same n joints each time. They name the last of n nodes, and others in any
// order and often twice.
func rigOf[F float](n int) *rig[F] {
	if sizeOf[F]() == 4 {
		return (*rig[F])(unsafe.Pointer(rigs32.get(n, newRig[float32])))
	}
	return (*rig[F])(unsafe.Pointer(rigs64.get(n, newRig[float64])))
}

func newRig[F float](n int) *rig[F] {
	r := sample.New(46, uint64(n))
	m := &rig[F]{joints: make([]int, n), binds: newArray(shapeNamed("RowMajor4x4"), n, misaligned[F](0, 0))}
	for i := range m.joints {
		m.joints[i] = r.IntN(n)
		var bind element[F]
		for c := range bind {
			bind[c] = F(r.IntN(41)-20) / 7 // the same on every platform, for the digests
		}
		m.binds.set(i, bind)
	}
	if n > 0 {
		m.joints[n/2] = n - 1
	}
	var err error
	m.skin, err = quatmat.NewSkin(m.joints, m.binds.packedMats())
	if err != nil {
		panic(err)
	}
	return m
}
