package vec

import "slices"

// A Pool numbers the distinct constants of an assembly file.
type Pool []Bits

// Index returns the position of b, adding it if it is new.
func (p *Pool) Index(b Bits) int {
	if !slices.Contains(*p, b) {
		*p = append(*p, b)
	}
	return slices.Index(*p, b)
}

// Halves returns the block as two little-endian words.
func (b Bits) Halves() [2]uint64 {
	return [2]uint64{uint64(b[0]) | uint64(b[1])<<32, uint64(b[2]) | uint64(b[3])<<32}
}
