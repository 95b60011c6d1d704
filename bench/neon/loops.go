package main

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	listed      = regexp.MustCompile(`(?m)^ *([0-9a-f]+):\s+(.+?)\s*(?://.*)?$`)
	branch      = regexp.MustCompile(`^(?:b\.\w+|cbn?z)\s.*0x([0-9a-f]+) <`)
	totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)
	scalarStore = regexp.MustCompile(`^st(u?r|p)\s+([qdxsw])`)
	vectorStore = regexp.MustCompile(`^st[1-4]\s+\{(.*?)\.(\d*)([bsd]) \}`)
	sizes       = map[string]int{"q": 16, "d": 8, "x": 8, "s": 4, "w": 4, "b": 1}
)

// cyclesPerElement returns the estimate for a function's fastest loop. How many
// elements a loop handles follows from the bytes that it stores.
func cyclesPerElement(file, symbol, cpu string, bytesPerElement int) (float64, error) {
	const iterations = 500
	listing, err := output("", "llvm-objdump-19", "--no-show-raw-insn", "--disassemble-symbols="+symbol, file)
	if err != nil {
		return 0, err
	}
	best := math.Inf(1)
	for _, loop := range loops(listing) {
		bytes := 0
		for _, instruction := range loop {
			bytes += bytesStored(instruction)
		}
		if bytes == 0 || bytes%bytesPerElement != 0 {
			const format = "%s: a loop stores %d bytes, which is no multiple of %d"
			return 0, fmt.Errorf(format, symbol, bytes, bytesPerElement)
		}
		count := fmt.Sprint("-iterations=", iterations)
		report, err := output(strings.Join(loop, "\n"), "llvm-mca-19", "-mtriple=aarch64", "-mcpu="+cpu, count)
		if err != nil {
			return 0, err
		}
		match := totalCycles.FindStringSubmatch(report)
		if match == nil {
			return 0, fmt.Errorf("%s: llvm-mca gave no total", symbol)
		}
		cycles, _ := strconv.ParseFloat(match[1], 64)
		best = min(best, cycles/iterations/float64(bytes/bytesPerElement))
	}
	if math.IsInf(best, 1) {
		return 0, fmt.Errorf("%s has no loop", symbol)
	}
	return best, nil
}

// loops returns each run of instructions that ends in a conditional branch to its
// start, and has no other branch.
func loops(listing string) (found [][]string) {
	var addresses, instructions []string
	for _, line := range listed.FindAllStringSubmatch(listing, -1) {
		addresses, instructions = append(addresses, line[1]), append(instructions, line[2])
		target := branch.FindStringSubmatch(line[2])
		if target == nil {
			continue
		}
		if start := slices.Index(addresses, target[1]); start >= 0 {
			found = append(found, append(instructions[start:len(instructions)-1], "b.ne ."))
		}
		addresses, instructions = nil, nil
	}
	return found
}

func bytesStored(instruction string) int {
	if strings.Contains(instruction, "[sp") {
		return 0
	}
	if m := scalarStore.FindStringSubmatch(instruction); m != nil {
		return sizes[m[2]] * (1 + strings.Count(m[1], "p"))
	}
	if m := vectorStore.FindStringSubmatch(instruction); m != nil {
		lanes, _ := strconv.Atoi(m[2])
		return (1 + strings.Count(m[1], ",")) * max(lanes, 1) * sizes[m[3]]
	}
	return 0
}
