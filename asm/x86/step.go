package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/quatmat/quatmat/asm/vec"
)

// A spelling is an instruction's float32 and float64 forms.
type spelling [2]func(*build.Context, ...operand.Op)

// The zips are integer ones, which more of Intel's ports can run.
var binaryOps = map[vec.Op]spelling{
	vec.Add:       {(*build.Context).VADDPS, (*build.Context).VADDPD},
	vec.Sub:       {(*build.Context).VSUBPS, (*build.Context).VSUBPD},
	vec.Mul:       {(*build.Context).VMULPS, (*build.Context).VMULPD},
	vec.Div:       {(*build.Context).VDIVPS, (*build.Context).VDIVPD},
	vec.And:       {(*build.Context).VANDPS, (*build.Context).VANDPD},
	vec.Xor:       {(*build.Context).VXORPS, (*build.Context).VXORPD},
	vec.ZipLow32:  {(*build.Context).VPUNPCKLDQ, nil},
	vec.ZipHigh32: {(*build.Context).VPUNPCKHDQ, nil},
	vec.ZipLow64:  {(*build.Context).VPUNPCKLQDQ, (*build.Context).VPUNPCKLQDQ},
	vec.ZipHigh64: {(*build.Context).VPUNPCKHQDQ, (*build.Context).VPUNPCKHQDQ},
}

// The predicates are ordered, so false for NaN, as in Go.
var predicates = map[vec.Op]operand.U8{vec.Equal: 0x00, vec.Less: 0x11, vec.LessEqual: 0x12}

// An instruction is a method of avo's.
type instruction interface {
	func(...operand.Op) | func(a, b operand.Op) | func(a, b, c, d operand.Op) | func(*build.Context, ...operand.Op)
}

func byType[T instruction](s vec.Step, for32, for64 T) T {
	if s.Type == vec.F32 {
		return for32
	}
	return for64
}

func (e *emitter) step(s vec.Step) {
	out := e.operand(s.Out)
	var in []operand.Op
	for _, at := range s.In {
		in = append(in, e.operand(at))
	}
	switch s.Op {
	case vec.Sqrt:
		byType(s, e.VSQRTPS, e.VSQRTPD)(in[0], out)
	case vec.SubProduct:
		byType(s, e.VFNMADD231PS, e.VFNMADD231PD)(in[2], in[1], out)
	case vec.Less, vec.LessEqual, vec.Equal:
		byType(s, e.VCMPPS, e.VCMPPD)(predicates[s.Op], in[1], in[0], out)
	case vec.Negative:
		byType(s, e.VPMOVD2M, e.VPMOVQ2M)(in[0], out)
	case vec.Select:
		if e.Machine == AVX512 {
			byType(s, e.VBLENDMPS, e.VBLENDMPD)(in[1], in[2], in[0], out)
		} else {
			byType(s, e.VBLENDVPS, e.VBLENDVPD)(in[0], in[1], in[2], out)
		}
	case vec.InsertBlock:
		e.insertBlock(s.Block, vector(s.In[1], 16), in[0], out)
	case vec.ExtractBlock:
		e.extractBlock(s.Block, in[0], vector(s.Out, 16))
	case vec.JoinBlocks:
		if e.Machine == AVX512 {
			e.VSHUFF32X4(operand.U8(s.Block), in[1], in[0], out)
		} else {
			e.VPERM2F128(operand.U8(s.Block&3|(2+s.Block>>2)<<4), in[1], in[0], out)
		}
	case vec.Permute:
		if s.Out == s.In[1] {
			e.VPERMT2PS(in[2], in[0], out)
		} else {
			e.VPERMI2PS(in[2], in[1], out)
		}
	case vec.Widen, vec.Narrow, vec.JoinHalves:
		e.convert(s)
	case vec.LoadHalf:
		e.VCVTPS2PD(e.planeAddress(s.Place).Offset(s.Block*e.Machine.VectorBytes/2), out)
	case vec.StoreHalf:
		half := e.Machine.VectorBytes / 2
		e.VMOVUPS(vector(s.In[0], half), e.planeAddress(s.Place).Offset(s.Block*half))
	case vec.Load:
		e.loadPlane(s.Place, out)
	case vec.Store:
		e.store(in[0], e.planeAddress(s.Place))
	case vec.LoadFloat:
		e.loadFloat(s)
	case vec.HighLow64:
		e.VSHUFPD(operand.U8(0b0101), in[1], in[0], out)
	case vec.OddDown32:
		e.VPSRLQ(operand.U8(32), in[0], out)
	case vec.LanesDown32:
		e.VPSRLDQ(operand.U8(4), in[0], out)
	case vec.Blend:
		e.VBLENDPS(operand.U8(s.Block), in[1], in[0], out)
	case vec.Splat:
		everyLane := map[vec.Type]int{vec.F32: 0x55, vec.F64: 0x0f}[s.Type]
		byType(s, e.VPERMILPS, e.VPERMILPD)(operand.U8(s.Block*everyLane), in[0], out)
	case vec.Shuffle32:
		e.VPERMILPS(operand.U8(s.Block), in[0], out)
	case vec.BroadcastBlock:
		e.VBROADCASTF128(e.recordAddress(s.Place), out)
	case vec.BroadcastFloat:
		byType(s, e.VBROADCASTSS, e.VBROADCASTSD)(e.recordAddress(s.Place), out)
	case vec.StoreLanes: // a pair of float32
		[]func(...operand.Op){e.VMOVLPS, e.VMOVHPS}[s.Block](vector(s.In[0], 16), e.recordAddress(s.Place))
	case vec.IfBlended, vec.EachJoint, vec.EndBlend:
		e.mark(s.Op)
	case vec.Branch:
		e.branch(s)
	case vec.Call:
		e.call(s)
	case vec.Return:
		e.RET()
	case vec.LoadVector:
		e.VMOVUPS(e.prefetched(s), out)
	case vec.StoreVector:
		e.store(in[0], e.prefetched(s))
	case vec.LoadBlock:
		e.loadBlock(s)
	case vec.StoreBlock:
		e.storeBlock(s)
	case vec.Move, vec.Spill, vec.Reload:
		switch {
		case s.In[0].Kind == vec.Indexes:
			e.VPMOVZXBD(in[0], out)
		case s.In[0].Kind == vec.Constant && e.Machine == AVX512:
			e.VBROADCASTF32X4(in[0], out)
		default:
			e.VMOVUPS(in[0], out)
		}
	default:
		forms, ok := binaryOps[s.Op]
		if !ok {
			panic(fmt.Sprint("x86: no spelling for op ", s.Op))
		}
		byType(s, forms[0], forms[1])(e.Context, in[1], in[0], out)
	}
}

func (e *emitter) convert(s vec.Step) {
	half := func(at vec.Location) operand.Op { return vector(at, e.Machine.VectorBytes/2) }
	in, out, wide := e.operand(s.In[0]), e.operand(s.Out), e.Machine == AVX512
	switch {
	case s.Op == vec.Widen && s.Block == 0:
		e.VCVTPS2PD(half(s.In[0]), out)
	case s.Op == vec.Widen && wide:
		e.VEXTRACTF32X8(operand.U8(1), in, half(s.Out))
		e.VCVTPS2PD(half(s.Out), out)
	case s.Op == vec.Widen:
		e.VEXTRACTF128(operand.U8(1), in, half(s.Out))
		e.VCVTPS2PD(half(s.Out), out)
	case s.Op == vec.Narrow && wide:
		e.VCVTPD2PS(in, half(s.Out))
	case s.Op == vec.Narrow:
		e.VCVTPD2PSY(in, half(s.Out))
	case wide:
		e.VINSERTF32X8(operand.U8(1), half(s.In[1]), in, out)
	default:
		e.VINSERTF128(operand.U8(1), half(s.In[1]), in, out)
	}
}

func (e *emitter) loadFloat(s vec.Step) {
	from, low := e.recordAddress(s.Place), vector(s.Out, 16)
	switch {
	case s.Block == 0:
		byType(s, e.VMOVSS, e.VMOVSD)(from, low)
	case s.Type == vec.F32:
		e.VINSERTPS(operand.U8(s.Block<<4), from, vector(s.In[0], 16), low)
	default:
		e.VMOVHPD(from, vector(s.In[0], 16), low)
	}
}

func (e *emitter) store(from, to operand.Op) {
	if e.Streaming() {
		e.VMOVNTPS(from, to)
	} else {
		e.VMOVUPS(from, to)
	}
}

func (e *emitter) loadBlock(s vec.Step) {
	from, low := e.recordAddress(s.Place), vector(s.Out, 16)
	switch {
	case s.Place.Floats == 3:
		const intoThirdLane = 2 << 4
		e.VMOVSD(from, low)
		e.VINSERTPS(operand.U8(intoThirdLane), from.Offset(8), low, low)
	case s.Block == 0:
		e.VMOVUPS(from, low)
	default:
		e.insertBlock(s.Block, from, e.operand(s.In[0]), e.operand(s.Out))
	}
}

func (e *emitter) storeBlock(s vec.Step) {
	to, low := e.recordAddress(s.Place), vector(s.In[0], 16)
	switch {
	case s.Place.Floats == 3:
		e.VMOVSD(low, to)
		e.VEXTRACTPS(operand.U8(2), low, to.Offset(8))
	case s.Place.Floats == 1:
		byType(s, e.VMOVSS, e.VMOVSD)(low, to)
	case s.Block == 0:
		e.VMOVUPS(low, to)
	default:
		e.extractBlock(s.Block, e.operand(s.In[0]), to)
	}
}

func (e *emitter) insertBlock(block int, from, rest, out operand.Op) {
	if e.Machine == AVX512 {
		e.VINSERTF32X4(operand.U8(block), from, rest, out)
	} else {
		e.VINSERTF128(operand.U8(block), from, rest, out)
	}
}

func (e *emitter) extractBlock(block int, from, out operand.Op) {
	if e.Machine == AVX512 {
		e.VEXTRACTF32X4(operand.U8(block), from, out)
	} else {
		e.VEXTRACTF128(operand.U8(block), from, out)
	}
}

func (e *emitter) operand(at vec.Location) operand.Op {
	switch at.Kind {
	case vec.MaskRegister:
		return reg.Opmask.Lookup(reg.Index(at.Index+1), reg.S64)
	case vec.Stack:
		return operand.Mem{Base: spills, Disp: at.Index * e.Machine.VectorBytes}
	case vec.Constant, vec.Indexes:
		return operand.NewDataAddr(operand.NewStaticSymbol(e.pool.Symbol(at.Bits)), 0)
	}
	return vector(at, e.Machine.VectorBytes)
}

func vector(at vec.Location, bytes int) operand.Op {
	return reg.Vector.Lookup(reg.Index(at.Index), map[int]reg.Spec{16: reg.S128, 32: reg.S256, 64: reg.S512}[bytes])
}
