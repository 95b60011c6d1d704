package quatmat

import (
	"math"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/layout"
)

// MakeQuats returns n zeroed quaternions in one allocation, with the planes
// aligned and spaced to suit the cache. It panics if n is negative.
func MakeQuats[F Float](n int) (q Quats[F]) {
	allocate("MakeQuats", q.planes(), n, quatsPhase)
	return q
}

// MakeMats returns n zeroed matrices in one allocation, with the planes aligned
// and spaced to suit the cache. It panics if n is negative.
func MakeMats[F Float](n int) (m Mats[F]) {
	allocate("MakeMats", m.planes(), n, matsPhase)
	return m
}

// MakeVecs returns n zeroed vectors in one allocation, with the planes aligned
// and spaced to suit the cache. It panics if n is negative.
func MakeVecs[F Float](n int) (v Vecs[F]) {
	allocate("MakeVecs", v.planes(), n, vecsPhase)
	return v
}

// A load waits for a recent store to the same offset in another page, so the long planes
// of each type start in their own part of a page. These count cache lines into it.
const (
	matsPhase  = 0
	vecsPhase  = 20
	quatsPhase = 34
)

// checkLength keeps the size of that many planes, with their padding, from overflowing.
func checkLength[F Float](function string, n, planes int) {
	switch {
	case n < 0:
		call.Misuse(function, "n is %d, want 0 or more", n)
	case n > (math.MaxInt/planes-4*layout.PageBytes)/sizeOf[F]():
		tooLong(function, n)
	}
}

func tooLong(function string, n int) { call.Misuse(function, "n is %d, more than memory can hold", n) }

// makeFloats rewords the panic of make, whose limit differs between platforms and is not published.
func makeFloats[F Float](function string, n, floats int) []F {
	defer func() {
		if recover() != nil {
			tooLong(function, n)
		}
	}()
	return make([]F, floats)
}

// allocate starts long planes phase cache lines into a page.
func allocate[F Float](function string, planes [][]F, n, phase int) {
	line, page := layout.CacheLine/sizeOf[F](), layout.PageBytes/sizeOf[F]()
	checkLength[F](function, n, len(planes))
	// Planes an odd number of lines apart all fall in different cache sets.
	unit, skip := line, 0
	pitch := ((n+line-1)/line | 1) * line
	if n >= 2*page {
		unit, skip = page, phase*line
		pitch = (n+page-1)/page*page + line
	}
	memory := layout.Align(makeFloats[F](function, n, unit+skip+len(planes)*pitch), unit*sizeOf[F]())[skip:]
	for i := range planes {
		planes[i] = memory[i*pitch:][:n:n]
	}
}
