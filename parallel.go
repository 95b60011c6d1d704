package quatmat

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/quatmat/quatmat/internal/call"
	"github.com/quatmat/quatmat/internal/plan"
)

// shareAlignment keeps two goroutines from writing one cache line.
const shareAlignment = 64

// Parallel calls f on consecutive ranges that together cover 0 to n-1, at most
// GOMAXPROCS of them and all at once, and waits for the calls to return. Below
// 131,072 elements that gains nothing, and f(0, n) runs on the caller's goroutine. If n is 0,
// f is not called.
//
// It is for one long array. For a crowd, give each goroutine of your own some of the characters,
// and a pose and world matrices to work in. They may share the keys, the [Tree] and the [Skin].
//
// If f panics, Parallel panics with the same value once every call has ended.
// Failing that, if f calls [runtime.Goexit], as t.Fatal does, so does Parallel. It
// also panics if n is negative.
func Parallel(n int, f func(lo, hi int)) {
	if n < 0 {
		call.Misuse("Parallel", "n is %d, want 0 or more", n)
	}
	if n >= 2*plan.MinShare {
		spread(n, min(runtime.GOMAXPROCS(0), n/plan.MinShare), f)
	} else if n > 0 {
		f(0, n)
	}
}

func spread(n, shares int, f func(lo, hi int)) {
	boundary := func(i int) int {
		if i == shares {
			return n
		}
		return n / shares * i &^ (shareAlignment - 1)
	}
	var others sync.WaitGroup
	panics := make(chan any, shares)
	var returned atomic.Int64
	for i := 1; i < shares; i++ {
		others.Add(1)
		go func() {
			defer others.Done()
			defer func() {
				if value := recover(); value != nil {
					panics <- value
				}
			}()
			f(boundary(i), boundary(i+1))
			returned.Add(1)
		}()
	}
	func() {
		defer func() {
			others.Wait()
			if len(panics) > 0 {
				panic(<-panics)
			}
		}()
		f(0, boundary(1))
	}()
	if int(returned.Load()) < shares-1 {
		runtime.Goexit()
	}
}
