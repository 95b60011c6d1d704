package vec

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
)

// A Pool collects the constants of an assembly file. Each is a symbol named after its bits, so
// that a new one changes no other line, and the linker drops those that a program does not use.
type Pool map[string]Bits

// Symbol returns the name of b, and adds it to the pool.
func (p Pool) Symbol(b Bits) string {
	name := b.name()
	if other, taken := p[name]; taken && other != b {
		panic("vec: two constants are named " + name)
	}
	p[name] = b
	return name
}

func (b Bits) name() string {
	switch b {
	case repeated(b[0], b[0], b[0], b[0]):
		return fmt.Sprintf("x%08x", b[0])
	case repeated(b[0], b[1], b[0], b[1]):
		return fmt.Sprintf("x%016x", b.Word(0))
	}
	hash := sha256.Sum256(fmt.Append(nil, b))
	return fmt.Sprintf("mixed%x", hash[:3])
}

// Data returns the first bytes of each constant, in Go's assembly syntax.
func (p Pool) Data(bytes int) (text []byte) {
	for _, name := range slices.Sorted(maps.Keys(p)) {
		text = append(text, '\n')
		for i := range bytes / 8 {
			text = fmt.Appendf(text, "DATA %s<>+%d(SB)/8, $%#x\n", name, 8*i, p[name].Word(i))
		}
		text = fmt.Appendf(text, "GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", name, bytes)
	}
	return text
}

// Word returns the i-th little-endian word of 64 bits.
func (b Bits) Word(i int) uint64 { return uint64(b[2*i]) | uint64(b[2*i+1])<<32 }
