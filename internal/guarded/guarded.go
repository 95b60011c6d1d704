//go:build linux || darwin

// Package guarded gives tests memory that faults on any access beyond its ends.
package guarded

import (
	"os"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Pages returns stretches of memory with an unreadable page on each side.
func Pages[F float32 | float64](t *testing.T, count, bytes int) (stretches [][]F) {
	page := os.Getpagesize()
	bytes = (bytes + page - 1) / page * page
	memory, err := unix.Mmap(-1, 0, count*(bytes+page)+page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := unix.Munmap(memory); err != nil {
			t.Error(err)
		}
	})
	for i := range count {
		open := memory[page+i*(bytes+page):][:bytes]
		if err := unix.Mprotect(open, unix.PROT_READ|unix.PROT_WRITE); err != nil {
			t.Fatal(err)
		}
		stretches = append(stretches, unsafe.Slice((*F)(unsafe.Pointer(&open[0])), bytes/int(unsafe.Sizeof(F(0)))))
	}
	return stretches
}
