package mesh

import (
	"encoding/binary"
	"hash/maphash"
	"maps"
	"slices"

	"github.com/quatmat/quatmat/internal/layout"
	"github.com/quatmat/quatmat/internal/plan"
	"github.com/quatmat/quatmat/scalar"
)

// A Source is a mesh as the caller has it.
type Source[F scalar.Float] struct {
	Vertices           int
	Positions, Normals Vectors[F] // Normals has no Data if there are none
	PerVertex          int
	Influence          func(vertex, k int) (joint int, weight F)
}

// Vectors are records of x, y and z.
type Vectors[F scalar.Float] struct {
	Data   []F
	Stride int
}

// Build makes batches of the given number of lanes. It sorts only within a window of neighbouring
// vertices. That bounds its own memory and each stay in a kernel, and keeps the output in the cache.
func Build[F scalar.Float](s Source[F], lanes int) (*Mesh[F], error) {
	b := builder[F]{
		Source: s, mesh: &Mesh[F]{Summary: Summary{Vertices: s.Vertices, HasNormals: s.Normals.Data != nil}},
		wide: chunk[F]{lanes: lanes}, lone: chunk[F]{lanes: 1},
		groupByHash: map[uint64]int{}, used: map[int32]bool{}, seed: maphash.MakeSeed(),
	}
	var pulls []pull
	for vertex := range s.Vertices {
		var err error
		pulls, err = readPulls(pulls, &s, vertex)
		if err != nil {
			return nil, err
		}
		b.add(pulls)
		if len(b.members) == plan.Chunk || len(b.weights) >= maxWindowPulls {
			b.packWindow()
		}
	}
	b.packWindow()
	b.mesh.Joints = slices.Sorted(maps.Keys(b.used))
	return b.mesh, nil
}

// maxWindowPulls keeps a window short where the vertices have many joints.
const maxWindowPulls = 8 * plan.Chunk

// maxLanes is those of AVX2, whose kernels AVX-512 uses too.
const maxLanes = 8

// This fails to compile unless a uint16 can number the members of a window.
const _ uint16 = plan.Chunk

type builder[F scalar.Float] struct {
	Source[F]
	mesh       *Mesh[F]
	used       map[int32]bool
	wide, lone chunk[F] // being filled

	// The window, which starts at vertex first.
	first       int
	members     []member
	weights     []F // vertex by vertex
	groups      []group
	joints      []uint32 // group by group
	groupByHash map[uint64]int
	seed        maphash.Seed
	key         []byte
}

// A member is a vertex of the window.
type member struct {
	group   int
	weights int // where they start
}

// A group is the members that have the same joints.
type group struct {
	joints []uint32
	left   int // how many members are still to be packed
	// These wait for a batch to fill.
	open  [maxLanes]uint16
	count int
}

func (b *builder[F]) add(pulls []pull) {
	i := b.groupOf(pulls)
	b.groups[i].left++
	b.members = append(b.members, member{i, len(b.weights)})
	for _, p := range pulls {
		b.weights = append(b.weights, F(p.weight))
	}
}

// groupOf makes a new group if there is none, or if its hash is another's.
func (b *builder[F]) groupOf(pulls []pull) int {
	has := func(i int) bool {
		return slices.EqualFunc(b.groups[i].joints, pulls, func(joint uint32, p pull) bool { return joint == p.joint })
	}
	if n := len(b.members); n > 0 && has(b.members[n-1].group) {
		return b.members[n-1].group
	}
	b.key = b.key[:0]
	for _, p := range pulls {
		b.key = binary.LittleEndian.AppendUint32(b.key, p.joint)
	}
	hash := maphash.Bytes(b.seed, b.key)
	if i, ok := b.groupByHash[hash]; ok && has(i) {
		return i
	}
	start := len(b.joints)
	for _, p := range pulls {
		b.joints = append(b.joints, p.joint)
		b.used[int32(p.joint)] = true
	}
	b.groupByHash[hash] = len(b.groups)
	b.groups = append(b.groups, group{joints: b.joints[start:]})
	return len(b.groups) - 1
}

// packWindow puts the batches in the order of their last vertices. A kernel then reaches the lines of
// its output nearly in order, and the CPU's own prefetcher keeps up.
func (b *builder[F]) packWindow() {
	for i, m := range b.members {
		g := &b.groups[m.group]
		g.open[g.count] = uint16(i)
		g.count++
		g.left--
		if g.count == b.wide.lanes || g.left == 0 {
			b.pack(g.joints, g.open[:g.count])
			g.count = 0
		}
	}
	b.flush(&b.wide)
	b.flush(&b.lone)
	b.first += len(b.members)
	b.members, b.weights, b.groups, b.joints = b.members[:0], b.weights[:0], b.groups[:0], b.joints[:0]
	clear(b.groupByHash)
}

// pack takes so few members singly that a batch would cost more time and memory.
func (b *builder[F]) pack(joints []uint32, members []uint16) {
	if len(members) > max(1, b.wide.lanes/4) {
		b.appendBatch(&b.wide, joints, members)
		return
	}
	for i := range members {
		b.appendBatch(&b.lone, joints, members[i:i+1])
	}
}

func (b *builder[F]) appendBatch(c *chunk[F], joints []uint32, members []uint16) {
	for len(members) < c.lanes {
		members = append(members, members[len(members)-1])
	}
	c.batches++
	c.numbers = append(c.numbers, uint32(len(joints)-1))
	c.numbers = append(c.numbers, joints...)
	for _, i := range members {
		c.numbers = append(c.numbers, uint32(b.first+int(i)))
	}
	for k := 0; k < len(joints) && len(joints) > 1; k++ {
		for _, i := range members {
			c.floats = append(c.floats, b.weights[b.members[i].weights+k])
		}
	}
	c.floats = b.appendVectors(c.floats, b.Positions, members)
	if b.mesh.HasNormals {
		c.normals = b.appendVectors(c.normals, b.Normals, members)
	}
}

func (b *builder[F]) appendVectors(to []F, from Vectors[F], members []uint16) []F {
	for component := range 3 {
		for _, i := range members {
			to = append(to, from.Data[(b.first+int(i))*from.Stride+component])
		}
	}
	return to
}

// flush gives the mesh a copy of just the right size, and keeps the room for the next window.
func (b *builder[F]) flush(c *chunk[F]) {
	if c.batches == 0 {
		return
	}
	done := chunk[F]{slices.Clone(c.numbers), alignedCopy(c.floats), alignedCopy(c.normals), c.lanes, c.batches}
	b.mesh.chunks = append(b.mesh.chunks, done)
	*c = chunk[F]{c.numbers[:0], c.floats[:0], c.normals[:0], c.lanes, 0}
}

func alignedCopy[F scalar.Float](s []F) []F {
	if len(s) == 0 {
		return nil
	}
	return append(layout.Align(make([]F, len(s)+layout.MaxLanes), layout.CacheLine)[:0], s...)
}
