// Command web times the WebAssembly back end beside the Go loops, and each of its kernels beside
// plain Go. The script beside it builds it and runs it under Node.js:
//
//	bench/web/run
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"

	"github.com/quatmat/quatmat"
	"github.com/quatmat/quatmat/internal/dev/conformance"
	"github.com/quatmat/quatmat/internal/dev/jobs"
	"github.com/quatmat/quatmat/internal/isa"
)

const rounds = 31

var (
	sizes = []int{24, 64, 1024}
	races = []string{
		jobs.Character, jobs.StructsCharacter, "Slerp", "MulAffine", "LocalToWorld", jobs.Points,
		"RowMajor3x4 to quaternions", "RowMajor4x4 to quaternions", "quaternions to RowMajor4x4", jobs.Skeleton,
		"DecomposeUnsheared", "Decompose to joints", jobs.SkinPositions, jobs.SkinNormals,
	}
)

func main() {
	kernels := flag.Bool("kernels", false, "time each kernel over plain Go instead")
	flag.Parse()
	log.SetFlags(0)
	if isa.Widest != isa.SIMD128 {
		log.Fatalf("web: the back end is %s; run bench/web/run", quatmat.Backend())
	}
	fmt.Printf("%s, %s/%s, float32\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if *kernels {
		printKernels()
	} else {
		printRaces()
	}
}

func on(set isa.ISA, run func()) func() {
	return func() {
		isa.Host.Set = set
		run()
	}
}

func printRaces() {
	fmt.Print("| Time over the Go loop's, SIMD128/plain Go | 24 | 64 | 1024 |\n|---|---|---|---|\n")
	for _, name := range races {
		fmt.Print("| ", name)
		for _, n := range sizes {
			run := jobs.Float32.Named(name).Prepare(n)
			samples := jobs.Time(rounds, n, run.Loop, on(isa.SIMD128, run.Library), on(isa.Generic, run.Library))
			fmt.Printf(" | %.2f/%.2f", samples[1].Over(samples[0]), samples[2].Over(samples[0]))
		}
		fmt.Println(" |")
	}
}

func printKernels() {
	const short, long = 24, 1024
	fmt.Print("| Time over plain Go's | 24 | 1024 |\n|---|---|---|\n")
	longCalls := conformance.FusedCalls(long)
	for i, call := range conformance.FusedCalls(short) {
		fmt.Printf("| %s | %.2f | %.2f |\n", call.Name, overPlainGo(call), overPlainGo(longCalls[i]))
	}
}

func overPlainGo(call conformance.Call) float64 {
	run := func() { _ = call.Run() } // only the checks return an error, and they have no kernel here
	samples := jobs.Time(rounds/2, 1, on(isa.SIMD128, run), on(isa.Generic, run))
	return samples[0].Over(samples[1])
}
