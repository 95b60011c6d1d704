//go:build !race

package call

import "github.com/quatmat/quatmat/internal/layout"

// tellRaceDetector does nothing in this build.
func tellRaceDetector(*Signature, *layout.Args, int, int) {}

// TellRaceDetectorOfRecords does nothing in this build.
func TellRaceDetectorOfRecords(*layout.Operand, []int32, int) {}
