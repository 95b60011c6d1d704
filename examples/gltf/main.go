// Command gltf animates a skinned glTF model with quatmat. It prints the time per joint beside
// that of plain Go loops, and can draw a strip of poses.
//
//	go run . [-animation name] [-png strip.png] [model.gltf | model.glb]
//
// Without a file it animates a small model of its own. The part to copy is pose.go.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"testing"

	"github.com/quatmat/quatmat"
)

func main() {
	animation := flag.String("animation", "", "the animation's `name` or number; the first by default")
	picture := flag.String("png", "", "draw a strip of poses to this `file`")
	flag.Parse()
	if err := run(os.Stdout, flag.Args(), *animation, *picture); err != nil {
		fmt.Fprintln(os.Stderr, "gltf:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, files []string, animation, picture string) (err error) {
	var m *model
	switch {
	case len(files) > 1:
		return errors.New("want the options first, and then at most one file")
	case len(files) == 1:
		if m, err = load(files[0], animation); err != nil {
			return fmt.Errorf("%s: %w", files[0], err)
		}
	case animation != "":
		return errors.New("-animation needs a file")
	default:
		m = tentacle()
	}
	a, err := newAnimator(m)
	if err != nil {
		return fmt.Errorf("the nodes form no tree: %w", err)
	}
	for _, note := range m.notes {
		fmt.Fprintln(out, "note:", note)
	}
	if picture != "" {
		if err := drawStrip(picture, a); err != nil {
			return err
		}
	}

	perJoint := func(frame func(time float32)) float64 {
		result := testing.Benchmark(func(b *testing.B) {
			for i := range b.N {
				frame(m.duration * float32(i%64) / 64)
			}
		})
		return float64(result.T) / float64(result.N) / float64(len(m.inverseBinds))
	}
	plain := newPlainLoops(a)
	fmt.Fprintf(out, "%s: %d joints, %.2f s, %s back end\n", m.name, len(m.inverseBinds), m.duration, quatmat.Backend())
	fmt.Fprintf(out, "finding the keys alone: %6.1f ns per joint\n", perJoint(a.findKeys))
	fmt.Fprintf(out, "keys, then quatmat:     %6.1f ns per joint\n", perJoint(func(time float32) { a.findKeys(time); a.pose() }))
	fmt.Fprintf(out, "keys, then plain loops: %6.1f ns per joint\n", perJoint(func(time float32) { a.findKeys(time); plain.pose() }))
	return nil
}
