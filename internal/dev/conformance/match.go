package conformance

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/isa"
)

// matchReference fails unless the function leaves every float in and around its
// arguments as its reference does, and finds the same first bad element.
func matchReference[F float](t *testing.T, fn function, args []*array[F]) {
	t.Helper()
	matchOn(t, []isa.ISA{isa.Host.Set}, fn, args)
}

// matchEverywhere does so on each back end. Making the input and its reference takes far
// longer than a kernel, so they share those.
func matchEverywhere[F float](t *testing.T, fn function, args []*array[F]) {
	t.Helper()
	matchOn(t, available, fn, args)
}

var available = isa.Available()

// switching is held while matchOn tries the back ends, so that two sweeps can run at once.
var switching sync.Mutex

func matchOn[F float](t *testing.T, sets []isa.ISA, fn function, args []*array[F]) {
	t.Helper()
	before, bound := snapshot(args...), bindEntry(fn, args)
	firstBad := applyReference(bound, args)
	want := snapshot(args...)
	switching.Lock()
	defer switching.Unlock()
	defer use(isa.Host.Set)()
	for _, set := range sets {
		restore(before, args...)
		isa.Host.Set = set
		err := bound.call()
		problem := differences(want, args...)
		if indexIn(err) != firstBad {
			problem = fmt.Sprintf("got %v, but the reference stops at %d", err, firstBad)
		} else if err != nil {
			isa.Host.Set = isa.Generic
			if want := bound.call(); want == nil || err.Error() != want.Error() {
				problem = fmt.Sprintf("got %v, but the generic back end gives %v", err, want)
			}
		}
		if problem != "" {
			t.Fatalf("%s%v on %v, n = %d: %s", fn.name, shapesOf(args), set, args[0].n, problem)
		}
	}
}

// applyReference returns the first element that the reference rejects, or −1.
func applyReference[F float](fn entry[F], args []*array[F]) (firstBad int) {
	if fn.whole != nil {
		fn.whole(args)
		return -1
	}
	var s step[F]
	for j, a := range args {
		s.absent[j] = a.isAbsent()
	}
	for i := range args[0].n {
		s.previous = s.args[0]
		for j, a := range args {
			s.args[j] = a.get(i)
		}
		fn.reference(&s)
		if s.rejected {
			return i
		}
		for j, a := range args {
			if fn.params[j].written() {
				a.set(i, s.args[j])
			}
		}
	}
	return -1
}

func indexIn(err error) int {
	var e *quatmat.ElementError
	if errors.As(err, &e) {
		return e.Index
	}
	return -1
}

func shapesOf[F float](args []*array[F]) (mix []shape) {
	for _, a := range args {
		mix = append(mix, a.shape)
	}
	return mix
}
