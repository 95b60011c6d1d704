// Command neon estimates the cycles of the main NEON loops with llvm-mca, beside
// those that clang -O3 makes of the same formulas. These are a model's figures for
// data in the L1 cache, not measurements. It needs Debian's clang-19 and
// llvm-19, and no arm64 CPU.
//
//	go run -C bench ./neon
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/quatmat/quatmat/bench/internal/figure"
	"github.com/quatmat/quatmat/bench/internal/formulas"
)

const module = "github.com/quatmat/quatmat"

var (
	cpus    = []string{"neoverse-v2", "cortex-a72"}
	kernels = []struct {
		title, ours, clangs string
		floatsStored        int
	}{
		{"ToMats, planes", "toMats_MatPlanes_QuatPlanes", "to_planes", 9},
		{"ToQuats, planes", "toQuats_QuatPlanes_MatPlanes", "from_planes", 4},
		{"ToMats, packed 4x4", "toMats_ColMajor4x4_XYZW", "to_mat4", 16},
		{"ToQuats, packed 4x4", "toQuats_XYZW_ColMajor4x4", "from_mat4", 4},
		{"Compose, planes to 4x4", "compose_ColMajor4x4_QuatPlanes_VecPlanes_VecPlanes", "compose_planes", 16},
		{"Compose, joints to 4x4", "compose_ColMajor4x4_GappedXYZW_GappedXYZ_GappedXYZ", "compose_joints", 16},
	}
)

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("neon: ", err)
	}
}

func run() error {
	dir, err := os.MkdirTemp("", "neon")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	ours := filepath.Join(dir, "quatmat.test")
	if _, err := output("", "env", "GOOS=linux", "GOARCH=arm64", "go", "test", "-c", "-o", ours, module); err != nil {
		return err
	}

	table := figure.Table{{"Estimated cycles per rotation"}}
	for _, cpu := range cpus {
		table[0] = append(table[0], cpu+": ours", "clang", "ratio")
	}
	for _, bits := range []int{32, 64} {
		for _, k := range kernels {
			row := []string{fmt.Sprintf("%s, float%d", k.title, bits)}
			for _, cpu := range cpus {
				clangs := filepath.Join(dir, "formulas.o")
				_, err := output(formulas.Source, "clang-19", "--target=aarch64-linux-gnu", "-mcpu="+cpu+"+nosve",
					"-O3", "-fno-math-errno", "-ffp-contract=off", fmt.Sprint("-DF", bits),
					"-c", "-o", clangs, "-x", "c", "-")
				if err != nil {
					return err
				}
				symbol := fmt.Sprintf("%s.%s_F%d_NEON.abi0", module, k.ours, bits)
				a, err := cyclesPerElement(ours, symbol, cpu, k.floatsStored*bits/8)
				if err != nil {
					return err
				}
				b, err := cyclesPerElement(clangs, k.clangs, cpu, k.floatsStored*bits/8)
				if err != nil {
					return err
				}
				row = append(row, fmt.Sprintf("%.2f", a), fmt.Sprintf("%.2f", b), fmt.Sprintf("%.2f", a/b))
			}
			table = append(table, row)
		}
	}
	fmt.Print(table)
	return nil
}

func output(input, name string, args ...string) (string, error) {
	var stderr bytes.Buffer
	command := exec.Command(name, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), &stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", name, err, &stderr)
	}
	return string(out), nil
}
