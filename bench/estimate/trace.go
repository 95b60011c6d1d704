package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A trace is the instructions that one call executes.
type trace []*instruction

func (t trace) inKernels() (count int) {
	for _, i := range t {
		if i.of.isKernel {
			count++
		}
	}
	return count
}

// annotated names each function where the trace enters it.
func (t trace) annotated() string {
	var text strings.Builder
	for at, i := range t {
		if at == 0 || i.of != t[at-1].of {
			text.WriteString("// " + i.of.name + "\n")
		}
		text.WriteString(i.text + "\n")
	}
	return text.String()
}

// traceRaces returns two traces for each race: ours, and then the loop's.
func (t target) traceRaces(races []race) (shortest []trace, err error) {
	if err := t.findTools(); err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "estimate")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	guest := filepath.Join(dir, "guest")
	build := exec.Command("go", "build", "-o", guest, "github.com/quatmat/quatmat/bench/estimate")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH="+t.goarch, "CGO_ENABLED=0")
	if _, err := output(build); err != nil {
		return nil, err
	}
	text, err := output(exec.Command(llvmObjdump, "-d", "--no-show-raw-insn", guest))
	if err != nil {
		return nil, err
	}
	traces, err := t.runGuest(guest, parseListing(text))
	if err != nil {
		return nil, err
	}
	if len(traces) != 2*repeats*len(races) {
		return nil, fmt.Errorf("qemu gave %d traces for %d races", len(traces), len(races))
	}
	for ofOneCall := range slices.Chunk(traces, repeats) {
		shortest = append(shortest, slices.MinFunc(ofOneCall, func(a, b trace) int { return len(a) - len(b) }))
	}
	return shortest, nil
}

func (t target) runGuest(guest string, code listing) ([]trace, error) {
	command := exec.Command(t.qemu, "-cpu", t.qemuCPU, "-d", "in_asm,exec,nochain",
		guest, "-guest", "-only", *only, "-sizes", *sizes, fmt.Sprint("-float64=", *wide))
	command.Env = append(os.Environ(), "GOGC=off", "GOMAXPROCS=1", "GODEBUG=asyncpreemptoff=1")
	log, err := command.StderrPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	traces, err := follow(log, code)
	if err != nil {
		err = errors.Join(err, command.Process.Kill())
	}
	return traces, errors.Join(err, command.Wait())
}

// A follower reads qemu's log, which lists each block of instructions when it is translated, and
// names it whenever it runs.
type follower struct {
	listing
	lastOf  map[uint64]uint64 // the last instruction of the block that starts here
	listed  uint64            // the block being listed
	thread  string            // the one that is between begin and end
	current trace
	traces  []trace
}

// follow returns what the guest executes between each begin and end.
func follow(log io.Reader, code listing) ([]trace, error) {
	f := follower{listing: code, lastOf: map[uint64]uint64{}}
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		var err error
		switch line := lines.Text(); {
		case strings.HasPrefix(line, "IN:"):
			f.listed = 0
		case strings.HasPrefix(line, "0x"):
			err = f.list(line)
		case strings.HasPrefix(line, "Trace "):
			err = f.run(line)
		}
		if err != nil {
			return nil, fmt.Errorf("qemu's log has %q: %w", lines.Text(), err)
		}
	}
	return f.traces, lines.Err()
}

// list takes a line such as "0x00010000:  d10043ff  sub sp, sp, #0x10".
func (f *follower) list(line string) error {
	digits, _, _ := strings.Cut(line, ":")
	address, err := strconv.ParseUint(digits, 0, 64)
	f.listed = cmp.Or(f.listed, address)
	if f.instructions[address] != nil { // a long instruction takes two lines
		f.lastOf[f.listed] = address
	}
	return err
}

// run takes a line such as "Trace 0: 0x7f00 [00000000/0000000000010000/00000001/00000200]".
func (f *follower) run(line string) error {
	thread, rest, _ := strings.Cut(line, ":")
	_, rest, _ = strings.Cut(rest, "/")
	digits, _, _ := strings.Cut(rest, "/")
	start, err := strconv.ParseUint(digits, 16, 64)
	switch {
	case err != nil:
		return err
	case start == f.starts["main.begin"]:
		f.thread, f.current = thread, nil
	case thread != f.thread:
	case start == f.starts["main.end"]:
		f.thread, f.traces = "", append(f.traces, f.current)
	case f.instructions[start] == nil || f.instructions[start].of.interrupts:
	case f.lastOf[start] == 0:
		return errors.New("that block was never listed")
	default:
		for at := start; at <= f.lastOf[start]; at = f.instructions[at].next {
			f.current = append(f.current, f.instructions[at])
		}
	}
	return nil
}
