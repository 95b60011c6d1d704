//go:build linux || darwin

// Package guarded gives tests memory that faults on any access beyond its ends.
package guarded

import (
	"os"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Unreadable returns memory that faults on any access.
func Unreadable[F float32 | float64](t *testing.T, floats int) []F {
	return asFloats[F](reserve(t, floats*int(unsafe.Sizeof(F(0)))))
}

// Pages returns stretches of memory with an unreadable page on each side.
func Pages[F float32 | float64](t *testing.T, count, bytes int) (stretches [][]F) {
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

func reserve(t *testing.T, bytes int) []byte {
	memory, err := unix.Mmap(-1, 0, bytes, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := unix.Munmap(memory); err != nil {
			t.Error(err)
		}
	})
	return memory
}

func asFloats[F float32 | float64](b []byte) []F {
	return unsafe.Slice((*F)(unsafe.Pointer(&b[0])), len(b)/int(unsafe.Sizeof(F(0))))
}
