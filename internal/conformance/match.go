package conformance

import (
	"errors"
	"testing"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/isa"
)

// matchReference fails unless the function leaves every float in and around its
// arguments as its reference does, and finds the same first bad element.
func matchReference[F float](t *testing.T, fn function, args []*array[F]) {
	t.Helper()
	before, bound := snapshot(args...), bindEntry(fn, args)
	firstBad := applyReference(bound, args)
	want := snapshot(args...)
	restore(before, args...)
	err := bound.call()
	if text := differences(want, args...); text != "" {
		t.Fatalf("%s%v, n = %d: %s", fn.name, shapesOf(args), args[0].n, text)
	}
	if indexIn(err) != firstBad {
		t.Fatalf("%s%v, n = %d: got %v, but the reference stops at %d", fn.name, shapesOf(args), args[0].n, err, firstBad)
	}
	if err != nil {
		defer use(isa.Generic)()
		if want := bound.call(); want == nil || err.Error() != want.Error() {
			t.Fatalf("%s%v, n = %d: got %v, but the generic back end gives %v", fn.name, shapesOf(args), args[0].n, err, want)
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
	for i := range args[0].n {
		s.previous = s.args[0]
		for j, a := range args {
			s.args[j], s.absent[j] = a.get(i), a.isAbsent()
		}
		if fn.reference(&s); s.rejected {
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
