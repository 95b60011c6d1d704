//go:build !race

package call

import "github.com/quatmat/quatmat/internal/layout"

// tellRaceDetector does nothing in this build.
func tellRaceDetector(*Signature, *layout.Args, int, int) {}

// TellRaceDetectorOfParents does nothing in this build.
func TellRaceDetectorOfParents(*layout.Operand, []layout.Link, int) {}
