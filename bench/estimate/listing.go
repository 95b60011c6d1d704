package main

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// An instruction is one of the guest's, as llvm-mca takes it.
type instruction struct {
	text string
	next uint64 // the address after it
	of   *function
}

type function struct {
	name     string
	isKernel bool
	// interrupts marks the runtime's own work, which breaks into a call that is slow to trace.
	interrupts bool
}

// A listing is the guest's code.
type listing struct {
	instructions map[uint64]*instruction
	starts       map[string]uint64
}

var (
	kernelName  = regexp.MustCompile(`_F(32|64)_[A-Za-z0-9]+`)
	partOfACall = regexp.MustCompile(`^(main\.|math\.|github\.com/|runtime\.(mem|duff))`)
	jumpTarget  = regexp.MustCompile(`0x[0-9a-f]+ <.*>$`)
	// llvm-mca charges 100 cycles for a call, whose callee is in the trace anyway.
	asJumps = map[string]string{"bl": "b", "blr": "br", "callq": "jmp", "retq": "jmp ."}
)

// parseListing takes what llvm-objdump prints.
func parseListing(text string) listing {
	l := listing{map[uint64]*instruction{}, map[string]uint64{}}
	previous, current := new(instruction), new(function)
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) < 2 {
			continue
		}
		address, err := strconv.ParseUint(strings.TrimSuffix(fields[0], ":"), 16, 64)
		if err != nil {
			continue
		}
		if fields[1][0] == '<' {
			name := strings.Trim(fields[1], "<>:")
			current = &function{name, kernelName.MatchString(name), !partOfACall.MatchString(name)}
			l.starts[name] = address
			continue
		}
		previous.next = address
		previous = &instruction{text: forPricing(fields[1:]), of: current}
		l.instructions[address] = previous
	}
	return l
}

// forPricing drops the comment, and sends every jump to one label.
func forPricing(fields []string) string {
	fields[0] = cmp.Or(asJumps[fields[0]], fields[0])
	text, _, _ := strings.Cut(strings.Join(fields, " "), " # ")
	text, _, _ = strings.Cut(text, " //")
	if strings.HasSuffix(text, ">") {
		return jumpTarget.ReplaceAllString(text, "start")
	}
	return text
}
