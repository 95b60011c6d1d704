//go:build purego || !(amd64 || arm64 || (wasm && go1.27))

package isa

func best() ISA { return Generic }
