// Command gltf animates a skinned glTF model with quatmat. It prints the time of a frame beside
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
	"path/filepath"
	"runtime"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/jobs"
)

func main() {
	animation := flag.String("animation", "", "its `name` or number; by default the first that moves a joint")
	picture := flag.String("png", "", "draw a strip of poses to this `file`")
	flag.Parse()
	if err := run(os.Stdout, flag.Args(), *animation, *picture); err != nil {
		fmt.Fprintln(os.Stderr, "gltf:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, files []string, animation, picture string) error {
	switch {
	case len(files) > 1:
		return errors.New("want the options first, and then at most one file")
	case len(files) == 0 && animation != "":
		return errors.New("-animation needs a file")
	case len(files) == 0:
		m, err := tentacle()
		if err != nil {
			return err
		}
		return show(out, m, picture)
	}
	m, err := load(files[0], animation)
	if err == nil {
		err = show(out, m, picture)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", files[0], err)
	}
	return nil
}

func show(out io.Writer, m *model, picture string) error {
	before := liveBytes()
	a, err := m.animator()
	if err != nil {
		return err
	}
	kept := liveBytes() - before
	for _, note := range m.notes {
		fmt.Fprintln(out, "note:", note)
	}
	fmt.Fprintf(out, "%s: %d nodes, %.2f s, baked into %d poses; the animator keeps %.0f kB\n",
		m.name, len(m.nodes), a.clip.duration(), len(a.clip.keys), kept/1000)
	race(out, a, newPlainLoops(m, a.clip))
	if picture == "" {
		return nil
	}
	path, err := filepath.Abs(picture)
	if err != nil {
		return err
	}
	if err := drawStrip(path, m, a); err != nil {
		return err
	}
	fmt.Fprintln(out, "the picture is in", path)
	return nil
}

// liveBytes counts what the heap holds, with all padding. What a sync.Pool held takes two collections to go.
func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// race times the two in turns, so that load on the machine hits both.
func race(out io.Writer, a *animator, plain *plainLoops) {
	const rounds, frames = 51, 101
	play := func(frame func(time float32)) func() {
		return func() {
			for i := range frames {
				frame(a.clip.duration() * float32(i) / frames)
			}
		}
	}
	samples := jobs.Time(rounds, frames, play(a.frame), play(plain.frame))
	ours, loops := jobs.TypicalRound(samples[0], samples[1])
	fmt.Fprintf(out, "a frame takes %.0f ns with quatmat (%s) and %.0f ns with plain loops: %.2f of their time\n",
		ours, quatmat.Backend(), loops, ours/loops)
}
