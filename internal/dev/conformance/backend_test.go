package conformance

import (
	"os"
	"testing"

	"github.com/quatmat/quatmat"
)

// CI names the back end that each of its configurations must pick.
func TestExpectedBackend(t *testing.T) {
	want := os.Getenv("QUATMAT_WANT_BACKEND")
	if want == "" {
		t.Skip("QUATMAT_WANT_BACKEND is not set")
	}
	if got := quatmat.Backend(); got != want {
		t.Errorf("Backend() = %q, want %q", got, want)
	}
}
