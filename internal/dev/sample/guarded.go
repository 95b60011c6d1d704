//go:build linux || darwin

package sample

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A Test is a *testing.T. Naming that type would link package testing into the command.
type Test interface {
	Fatal(args ...any)
	Cleanup(func())
}

// Unreadable returns memory that faults on any access.
func Unreadable[F float32 | float64](t Test, floats int) []F {
	return asFloats[F](reserve(t, floats*int(unsafe.Sizeof(F(0)))))
}

// GuardedPages returns stretches of memory with an unreadable page on each side.
func GuardedPages[F float32 | float64](t Test, count, bytes int) (stretches [][]F) {
	page := os.Getpagesize()
	bytes = (bytes + page - 1) / page * page
	memory := reserve(t, count*(bytes+page)+page)
	for i := range count {
		open := memory[page+i*(bytes+page):][:bytes]
		if err := unix.Mprotect(open, unix.PROT_READ|unix.PROT_WRITE); err != nil {
			t.Fatal(err)
		}
		stretches = append(stretches, asFloats[F](open))
	}
	return stretches
}

func reserve(t Test, bytes int) []byte { return mapped(t, bytes, unix.PROT_NONE) }

func mapped(t Test, bytes, access int) []byte {
	memory, err := unix.Mmap(-1, 0, bytes, access, unix.MAP_ANON|unix.MAP_PRIVATE|unix.MAP_NORESERVE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := unix.Munmap(memory); err != nil {
			t.Fatal(err)
		}
	})
	return memory
}

func asFloats[F float32 | float64](b []byte) []F {
	return unsafe.Slice((*F)(unsafe.Pointer(&b[0])), len(b)/int(unsafe.Sizeof(F(0))))
}

// Sparse returns memory that takes room only where it is touched.
func Sparse[F float32 | float64](t Test, floats int) []F {
	bytes := floats * int(unsafe.Sizeof(F(0)))
	return asFloats[F](mapped(t, bytes, unix.PROT_READ|unix.PROT_WRITE))
}
