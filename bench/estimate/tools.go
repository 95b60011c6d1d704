package main

import (
	"bytes"
	"fmt"
	"os/exec"
)

// A target is an architecture, as the tools know it.
type target struct {
	goarch, triple string
	qemu, qemuCPU  string
	models         []model
}

// A model is one of LLVM's. Those limit the micro-operations in a cycle, but not the instructions.
type model struct {
	name  string
	width float64 // the most instructions in a cycle
}

var (
	arm64 = target{"arm64", "aarch64", "qemu-aarch64", "neoverse-n1",
		[]model{{"neoverse-n1", 4}, {"neoverse-v2", 8}, {"apple-m1", 8}}}
	amd64 = target{"amd64", "x86_64", "qemu-x86_64", "max", []model{{"native", 6}}}
)

// Earlier versions of LLVM have no model of the Neoverse V2.
const (
	llvmMCA     = "llvm-mca-19"
	llvmObjdump = "llvm-objdump-19"
)

func (t target) findTools() error {
	for _, tool := range [][2]string{{t.qemu, "qemu-user"}, {llvmMCA, "llvm-19"}, {llvmObjdump, "llvm-19"}} {
		if _, err := exec.LookPath(tool[0]); err != nil {
			return fmt.Errorf("%s is not on the PATH; on Debian, run: apt-get install %s", tool[0], tool[1])
		}
	}
	return nil
}

func output(command *exec.Cmd) (string, error) {
	var stderr bytes.Buffer
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%.2000s", command.Args[0], err, &stderr)
	}
	return string(out), nil
}
