// Package x86 spells kernels in AVX2 and AVX-512, through avo.
package x86

import (
	"bytes"
	"go/types"
	"regexp"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"

	"github.com/quatmat/quatmat/asm/vec"
)

// The two machines. K0 cannot serve as a mask, which leaves seven.
var (
	AVX2 = &vec.Machine{
		Name: "AVX2", VectorBytes: 32, Registers: 16, SelectsBySign: true, Blends: true,
		MovesHalves: true, Interleaves: true, Streams: true,
		Overwrites: overwrites, FromMemory: fromMemory(true),
	}
	AVX512 = &vec.Machine{
		Name: "AVX512", VectorBytes: 64, Registers: 32, MaskRegisters: 7, PinnedConstants: 18, Permutes: true,
		MovesHalves: true, Interleaves: true, Streams: true, Pipelines: true,
		Overwrites: overwrites, FromMemory: fromMemory(false),
	}
)

func overwrites(v *vec.Value) []int {
	return map[vec.Op][]int{vec.SubProduct: {0}, vec.Permute: {1, 0}}[v.Op]
}

// fromMemory refuses constants on AVX-512, for which the pool's entries are too narrow.
func fromMemory(constants bool) func(*vec.Value, int, vec.Kind) bool {
	return func(v *vec.Value, operand int, storage vec.Kind) bool {
		_, plain := binaryOps[v.Op]
		_, comparison := predicates[v.Op]
		takesMemory := plain || comparison || v.Op == vec.Select || v.Op == vec.JoinBlocks || v.Op == vec.Blend
		return operand == 1 && (constants || storage == vec.Stack) && (takesMemory)
	}
}

// constantBytes is the size of a pool entry: a whole AVX2 operand. The linker aligns it to that.
const constantBytes = 32

// File returns the assembly file that holds the kernels and what they call.
func File(generator string, kernels []*vec.Program, libraries []*vec.Library) ([]byte, error) {
	ctx := build.NewContext()
	ctx.ConstraintExpr("!purego")
	pool := vec.Pool{}
	for _, k := range kernels {
		ctx.Function(k.Name)
		ctx.Signature(signature())
		(&emitter{Context: ctx, Code: k.Compile(), pool: pool}).kernel()
	}
	for _, l := range libraries {
		for _, r := range l.Routines {
			ctx.Function(r.Name + "<>")
			ctx.Attributes(attr.NOSPLIT)
			(&emitter{Context: ctx, Code: r.Compile(), pool: pool}).routine()
		}
	}
	ctx.Function("storeFence")
	ctx.Attributes(attr.NOSPLIT)
	ctx.SignatureExpr("func()")
	ctx.SFENCE()
	ctx.RET()

	file, err := ctx.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return nil, err
	}
	file.Includes = append(file.Includes, "funcdata.h")
	text, err := printer.NewGoAsm(printer.Config{Name: generator}).Print(file)
	// avo pads each mnemonic, heads each function, and leaves a blank line above each comment.
	// That would be an eighth of the file.
	text = regexp.MustCompile(`(?m)^// (func|Requires:) .*\n`).ReplaceAll(text, nil)
	text = regexp.MustCompile(`(?m)^(\t\w+) +`).ReplaceAll(text, []byte("$1 "))
	text = bytes.ReplaceAll(text, []byte("\n\n\t//"), []byte("\n\t//"))
	return slices.Concat(text, pool.Data(constantBytes), vec.StageTables(libraries)), err
}

// signature is built by hand because avo would load the root package to parse it.
func signature() *gotypes.Signature {
	args := types.NewNamed(types.NewTypeName(0, nil, "layout.Args", nil), types.NewStruct(nil, nil), nil)
	params := types.NewTuple(
		types.NewParam(0, nil, "args", types.NewPointer(args)),
		types.NewParam(0, nil, "n", types.Typ[types.Int]),
	)
	return gotypes.NewSignature(nil, types.NewSignatureType(nil, nil, nil, params, nil, false))
}
