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

// Word returns the i-th little-endian word of 64 bits.
func (b Bits) Word(i int) uint64 { return uint64(b[2*i]) | uint64(b[2*i+1])<<32 }
