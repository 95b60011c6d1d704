package main

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/quatmat/quatmat/bench/internal/formulas"
	"github.com/quatmat/quatmat/internal/isa"
)

//go:embed peers
var peerSources embed.FS

// A kernel is a C function that converts a whole array.
type kernel func(*kernelArgs)

type kernelArgs struct {
	dst, src, t, s        []float32
	n, dstPitch, srcPitch int
}

// A build is one peer under one compiler setting.
type build struct {
	peer, source, setting string
	kernel                func(symbol string) kernel
}

var libraries = []struct{ name, source, pkg string }{
	{"Eigen", "eigen.cpp", "libeigen3-dev"},
	{"GLM", "glm.cpp", "libglm-dev"},
	{"cglm", "cglm.c", "libcglm-dev"},
}

func autoVectorised(set isa.ISA) string { return "C " + set.String() }

func plannedBuilds(clang string) (builds []*build) {
	for _, library := range libraries {
		for _, setting := range []string{
			"gcc -O2",
			"gcc -O3 -march=native",
			"gcc -O3 -march=native -ffast-math",
			clang + " -O3 -march=native",
			clang + " -O3 -march=native -ffast-math",
		} {
			builds = append(builds, &build{peer: library.name, source: library.source, setting: setting})
		}
	}
	for _, set := range vectorSets() {
		width := map[isa.ISA]string{isa.AVX512: " -mprefer-vector-width=512", isa.AVX2: " -mno-avx512f"}[set]
		for _, fusion := range []string{"off", "fast"} {
			setting := clang + " -O3 -march=native -fno-math-errno -ffp-contract=" + fusion + width
			builds = append(builds, &build{peer: autoVectorised(set), source: "formulas.c", setting: setting})
		}
	}
	return builds
}

// buildPeers compiles and loads every peer under every setting.
func buildPeers(clang string) ([]*build, error) {
	dir, err := os.MkdirTemp("", "peers")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := os.CopyFS(dir, peerSources); err != nil {
		return nil, err
	}
	dir = filepath.Join(dir, "peers")
	if err := os.WriteFile(filepath.Join(dir, "formulas.c"), []byte(formulas.Source), 0o644); err != nil {
		return nil, err
	}

	builds := plannedBuilds(clang)
	errs, cores := make([]error, len(builds)), make(chan struct{}, runtime.NumCPU())
	var all sync.WaitGroup
	for i, b := range builds {
		all.Go(func() {
			cores <- struct{}{}
			errs[i] = b.compile(dir, fmt.Sprint(i))
			<-cores
		})
	}
	all.Wait()
	for _, err := range errs {
		if err != nil {
			const packages = "g++, clang-19, libeigen3-dev, libglm-dev and libcglm-dev"
			return nil, fmt.Errorf("%w\nThe peers need Debian's %s", err, packages)
		}
	}
	return builds, nil
}

func (b *build) compile(dir, name string) (err error) {
	compiler, flags, _ := strings.Cut(b.setting, " ")
	// Linking with -ffast-math would turn on flush-to-zero for the whole process.
	for _, step := range []string{
		flags + " -DNDEBUG -fPIC -I/usr/include/eigen3 -c " + b.source + " -o " + name + ".o",
		"-shared " + name + ".o -lstdc++ -lm -o " + name + ".so",
	} {
		command := exec.Command(compiler, strings.Fields(step)...)
		command.Dir = dir
		if out, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%s %s: %w\n%s", compiler, step, err, out)
		}
	}
	b.kernel, err = load(filepath.Join(dir, name+".so"))
	return err
}
