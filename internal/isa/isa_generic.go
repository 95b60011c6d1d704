//go:build purego || !(amd64 || arm64)

package isa

func best() ISA { return Generic }
