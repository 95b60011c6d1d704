// Command quatmat animates and skins a character, and converts rotations to matrices and back. It
// reports the back end, the speed beside hand-written loops, and the error that it measured.
//
//	quatmat [file]
//
// The file holds raw little-endian float32 quaternions, x y z w. Without one, the
// command makes a million random rotations.
package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/quatmat/quatmat"
)

const usage = `usage: quatmat [file]

Times a character from two keys to a skinning palette, and the skinning of
10,000 vertices, beside hand-written loops. Then converts rotations to 4x4
matrices and back, and reports the speed and the error.
The file holds raw little-endian float32 quaternions, x y z w. Without one,
a million random rotations are used.
`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) (exitCode int) {
	var rotations quatmat.Quats[float32]
	switch {
	case len(args) == 0:
		rotations = random(1_000_000)
	case len(args) > 1:
		fmt.Fprintf(stderr, "quatmat: got %d arguments, want at most one file\n%s", len(args), usage)
		return 2
	case args[0] == "-h" || args[0] == "-help" || args[0] == "--help":
		fmt.Fprint(stdout, usage)
		return 0
	case strings.HasPrefix(args[0], "-"):
		fmt.Fprintf(stderr, "quatmat: unknown option %s\n%s", args[0], usage)
		return 2
	default:
		var err error
		rotations, err = readFile(args[0])
		if err != nil {
			fmt.Fprintln(stderr, "quatmat:", err)
			return 1
		}
	}
	if _, err := io.WriteString(stdout, report(rotations)); err != nil {
		fmt.Fprintln(stderr, "quatmat:", err)
		return 1
	}
	return 0
}
