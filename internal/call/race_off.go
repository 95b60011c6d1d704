//go:build !race

package call

import "github.com/quatmat/quatmat/internal/layout"

// TellRaceDetector does nothing in this build.
func TellRaceDetector(*Signature, *layout.Args, int, int) {}
