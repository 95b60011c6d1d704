package vec

import (
	"slices"

	"github.com/quatmat/quatmat/internal/layout"
)

// A turn of a kernel on a mesh takes one batch: vertices that have the same joints. So a float of a
// matrix is the same in every lane, and nothing is gathered or transposed on the way in. A lone vertex
// goes by record.
//
// The loop over a batch's joints is marked in the body. Each back end spells the marks, and finds the
// places: in the mesh's slices, in the palette at the current joint, and in an output at the vertex
// that a place's Record numbers.

// Mesh returns the argument that holds the batches, and the palette that their joints index.
func (p *Program) Mesh() (mesh, palette int) {
	mesh = slices.IndexFunc(p.Args, func(a *Arg) bool { return a.Part == layout.Vertices })
	return mesh, slices.IndexFunc(p.Args, func(a *Arg) bool { return a.Gathered })
}

// OnAMesh reports whether there is one.
func (p *Program) OnAMesh() bool {
	mesh, _ := p.Mesh()
	return mesh >= 0
}

// BatchLanes is the number of vertices in a batch.
func (p *Program) BatchLanes() int {
	if p.ByRecord {
		return 1
	}
	return p.Lanes()
}

// WeightBytes is the size of one joint's weights in a batch.
func (p *Program) WeightBytes() int { return p.BatchLanes() * int(p.Stored) }

// BytesAfterJoints is how much a turn takes of one of the mesh's slices once its joints are done.
func (p *Program) BytesAfterJoints(slice int) int {
	switch {
	case slice == layout.ChunkNumbers:
		return p.BatchLanes() * layout.NumberBytes
	case slice == layout.ChunkNormals && slices.Contains(p.Forms[:], layout.Absent):
		return 0
	}
	return 3 * p.WeightBytes()
}

// AtVertex takes the element that each vertex of the mesh has the number of.
func (a *Arg) AtVertex(mesh *Arg) *Arg { return a.indexedBy(mesh, 0) }

// StoreWithAttached writes a vector and the one after it as one record, which halves the stores.
func (a *Arg) StoreWithAttached(own, attached []*Value) {
	defer a.program.during("store " + a.Name)()
	a.Written = true
	a.program.storeBlocks(a.slot, slices.Concat(own, attached))
}

// Positions returns those of the batch at rest. It must follow WeightedSum.
func (a *Arg) Positions() []*Value { return a.vectorsOf(layout.ChunkFloats) }

// Normals is Positions for the normals.
func (a *Arg) Normals() []*Value { return a.vectorsOf(layout.ChunkNormals) }

func (a *Arg) vectorsOf(slice int) []*Value {
	return []*Value{a.floatsOf(slice, 0, 0), a.floatsOf(slice, 0, 1), a.floatsOf(slice, 0, 2)}
}

// The loads for the first joint, for a later one and for what follows have the same offsets. These
// are the Records that tell them apart.
const firstJoint, laterJoint = 1, 2

// floatsOf returns the i-th float of each vertex, from where the turn has got to in a slice.
func (a *Arg) floatsOf(slice, record, i int) *Value {
	p := a.program
	at := Place{Arg: a.slot, Plane: slice, Record: record, Offset: i * p.BatchLanes()}
	if p.OneAtATime() {
		return p.value(node{Op: BroadcastFloat, Place: at})
	}
	return p.value(node{Op: LoadVector, Place: at})
}

// WeightedSum returns M0·w0 + M1·w1 + …, from left to right, or M0 if the batch has no other joint.
func (a *Arg) WeightedSum(palette *Arg) []*Value {
	p := a.program
	defer p.during("blend")()
	palette.At(a).Read = true
	groups := palette.blendedTogether()
	var sums []*Value
	mark := func(op Op) {
		n := node{Op: op}
		copy(n.args[:], sums)
		p.value(n)
	}
	update := func(op Op, sum, by *Value) *Value {
		return p.value(node{Op: op, Updates: true, args: operands{sum, by}})
	}

	for _, components := range groups {
		sums = append(sums, palette.ofJoint(firstJoint, components))
	}
	mark(IfBlended)
	for i := range sums {
		sums[i] = update(Mul, sums[i], a.floatsOf(layout.ChunkFloats, firstJoint, 0))
	}
	mark(EachJoint)
	for i, components := range groups {
		term := p.product(a.floatsOf(layout.ChunkFloats, laterJoint, 0), palette.ofJoint(laterJoint, components))
		sums[i] = update(Add, sums[i], term)
	}
	mark(EndBlend)

	matrix := slices.Repeat([]*Value{p.Const(0)}, components(palette.Part))
	for i, components := range groups {
		for lane, c := range components {
			matrix[c] = sums[i]
			if p.ByRecord {
				matrix[c] = p.value(node{Op: Lane, Block: lane, args: operands{sums[i]}})
			}
		}
	}
	return matrix
}

// blendedTogether lists the components that each vector of the sum holds: one, or by record a column.
func (a *Arg) blendedTogether() (groups [][]int) {
	columns := [][]int{{0, 3, 6}, {1, 4, 7}, {2, 5, 8}}
	if a.Form.HasTranslation() {
		columns = append(columns, []int{layout.TX, layout.TY, layout.TZ})
	}
	size := 1
	if a.program.ByRecord {
		size = a.program.Lanes()
	}
	for _, column := range columns {
		groups = slices.AppendSeq(groups, slices.Chunk(column, size))
	}
	return groups
}

// ofJoint returns those components of a joint's matrix. A batch has its one in every lane.
func (a *Arg) ofJoint(joint int, components []int) *Value {
	p := a.program
	lanes := make([]*Value, p.Lanes())
	for i, c := range components {
		at := Place{Arg: a.slot, Record: joint, Offset: int(a.Form.Places()[c])}
		lanes[i] = p.value(node{Op: LoadFloat, Place: at})
	}
	switch {
	case p.Machine.Scalar:
		return lanes[0]
	case p.ByRecord:
		return p.loadAcross(lanes)
	case !p.Machine.PinsBroadcasts: // they cost no more than a load
		return p.value(node{Op: BroadcastFloat, Place: lanes[0].Place})
	}
	return p.loadAcross(slices.Repeat(lanes[:1], p.Lanes()))
}

// storePairs is for a machine whose store of a third float is slow. Two float32 need only a zip, and
// either half of a block is one store. So it writes three as two pairs that overlap.
func (p *Program) storePairs(arg int, x, y, z *Value) {
	pairs := [2][2]*Value{
		{p.zip(ZipLow32, x, y), p.zip(ZipHigh32, x, y)},
		{p.zip(ZipLow32, y, z), p.zip(ZipHigh32, y, z)},
	}
	for record := range p.Lanes() {
		row, block := p.placeOf(record)
		for offset, zipped := range pairs {
			from := zipped[row/2]
			if block > 0 {
				from = p.value(node{Op: ExtractBlock, Block: block, args: operands{from}})
			}
			at := Place{Arg: arg, Record: record, Offset: offset, Floats: 2}
			p.value(node{Op: StoreLanes, Place: at, Block: row % 2, args: operands{from}})
		}
	}
}

// checkBlend refuses code in which skipping or repeating steps would leave a value elsewhere.
func (c *Code) checkBlend() {
	inside := false
	for _, s := range c.Body {
		inside = (inside || s.Op == IfBlended) && s.Op != EndBlend
		if inside && (s.Op == Move || s.Op == Spill || s.Op == Reload) {
			refuse("%s has too few registers for the loop over joints", c.Name)
		}
	}
}
