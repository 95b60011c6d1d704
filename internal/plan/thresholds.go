package plan

// These count elements. They stand here so that the tests can aim at them.
const (
	// Chunk is the most in one stay in assembly, where the runtime cannot preempt.
	Chunk = 8192
	// ShortCall is the longest call that needs no thought about the cache.
	ShortCall = 500
	// CheckBlock is how many are checked before a bad one ends the search.
	CheckBlock = 2048
	// UnwrapBlock is how many Unwrap copies to the stack at a time.
	UnwrapBlock = 224
	// SmallTree is the most nodes that the cache holds well enough to take in any order.
	SmallTree = 2048
	// MinShare is the fewest whose conversion outlasts waking a thread.
	MinShare = 1 << 16
)
