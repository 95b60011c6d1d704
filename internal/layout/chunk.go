package layout

// A Chunk is the part of a mesh for one call of a kernel: a row of batches. A batch is Lanes vertices
// that have the same joints. Where there are too few, the last is repeated.
type Chunk struct {
	Slices         [ChunkSlices]Slice
	Lanes, Batches int
}

// The batches follow one another in each of these slices.
const (
	// ChunkNumbers holds uint32s: how many joints follow the first, the joints in rising order, and
	// then the number of each lane's vertex.
	ChunkNumbers = iota
	// ChunkFloats holds a float for each lane: of each joint's weight, unless there is only one joint,
	// and then of the position's x, y and z.
	ChunkFloats
	// ChunkNormals holds the normal's x, y and z likewise, if the mesh has them.
	ChunkNormals

	ChunkSlices
)

// NumberBytes is the size of each of the ChunkNumbers.
const NumberBytes = 4
