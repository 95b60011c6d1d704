package vec

import "slices"

// A Detour is the careful way to some results, for the rare lanes that need it. It is a program
// of its own, so it can share nothing with the usual way but the operands of its Branch.
type Detour struct {
	*Program
	// Params stand for those operands: the mask, the usual results, and then the inputs.
	Params []*Value
	// Results replace the usual ones.
	Results []*Value
}

// Usually returns usual in the lanes of the mask, and what careful makes of the inputs in the
// others. A turn with no other lane skips careful. Nothing may use usual afterwards.
func (p *Program) Usually(mask *Value, usual, inputs []*Value, careful func(*Program, []*Value) []*Value) []*Value {
	if p.Pipelined || p.Branching {
		refuse("a formula with a careful way cannot have this tuning")
	}
	given := slices.Concat([]*Value{mask}, usual, inputs)
	if len(given) > len(operands{}) {
		refuse("a careful way has %d operands, want at most %d", len(given), len(operands{}))
	}
	d := &Detour{Program: p.NewProgram("detour", Forms{}, Options{})}
	d.Type = p.Type
	d.phase = "rare lanes"
	for i := range given {
		d.Params = append(d.Params, d.value(node{Op: Param, Block: i}))
	}
	for i, v := range careful(d.Program, slices.Clone(d.Params[1+len(usual):])) {
		if !p.Machine.Scalar {
			v = d.Params[0].Select(d.Params[1+i], v)
		}
		d.Results = append(d.Results, v)
	}
	end := node{Op: Return}
	copy(end.args[:], d.Results)
	d.value(end)

	if p.Machine.Scalar {
		return p.fork(d, mask, usual, inputs)
	}
	branch := node{Op: Branch, Detour: d}
	copy(branch.args[:], given)
	return p.results(p.value(branch), len(usual))
}

// fork is the branch of a machine with one lane, which needs only one of the two ways. The usual
// values are not its operands but those of its results, and wait until they are used.
func (p *Program) fork(d *Detour, mask *Value, usual, inputs []*Value) (results []*Value) {
	d.Params = slices.Delete(d.Params, 1, 1+len(usual))
	branch := node{Op: Branch, Detour: d, args: operands{mask}}
	copy(branch.args[1:], inputs)
	for i, v := range usual {
		v.postpone(mask)
		results = append(results, p.value(node{Op: Result, Block: i, args: operands{p.value(branch), v}}))
	}
	return results
}

// postpone marks a, and what it is made of, as far back as the mask.
func (a *Value) postpone(mask *Value) {
	if slices.Index(a.program.values, a) <= slices.Index(a.program.values, mask) {
		return
	}
	a.postponed = true
	for _, arg := range a.Args() {
		arg.postpone(mask)
	}
}

// branch lets each result take over the storage of its usual value, so that the usual way pays
// for nothing but the test.
func (a *allocator) branch(v *Value) {
	args := v.Args()
	mask := a.fetch(args[0], nil)
	a.use(args)
	a.Body = append(a.Body, Step{Op: Branch, Type: v.Type, In: []Location{mask}, Detour: a.detour(v)})
	for _, result := range a.results[v] {
		usual := args[1+result.Block]
		if !a.dead(usual) || usual.Op == Const {
			refuse("a value that a careful way replaces is a constant, or is used after it")
		}
		if at, ok := a.register[usual]; ok {
			a.hold(result, at)
			delete(a.register, usual)
		}
		if at, ok := a.memory[usual]; ok {
			a.memory[result] = at
			delete(a.memory, usual)
		}
	}
	a.releaseDead(args)
}

// detour saves every register, works the results out into the usual values' slots, and loads the
// registers again.
func (a *allocator) detour(v *Value) (steps []Step) {
	homes := map[*Value]Location{}
	var borrowed []int
	for _, held := range slices.Concat(a.files[Register], v.Args()) {
		_, done := homes[held]
		if held == nil || done || a.register[held].Kind == MaskRegister {
			continue
		}
		home, saved := a.memory[held]
		if !saved {
			home = Location{Kind: Stack, Index: a.slot()}
			borrowed = append(borrowed, home.Index)
			steps = append(steps, Step{Op: Spill, Out: home, In: []Location{a.register[held]}})
		}
		homes[held] = home
	}

	careful := a.careful(v, homes)
	steps = append(steps, careful.Body...)
	a.freeSlots = slices.Concat(registers(a.StackSlots, careful.StackSlots-a.StackSlots), a.freeSlots, borrowed)
	a.StackSlots = careful.StackSlots

	usual := v.Args()[1:][:len(v.Detour.Results)]
	for _, held := range a.files[Register] {
		if held != nil && (!a.dead(held) || slices.Contains(usual, held)) {
			steps = append(steps, Step{Op: Reload, Out: a.register[held], In: []Location{homes[held]}})
		}
	}
	for i := range steps {
		steps[i].Phase = v.Detour.phase
	}
	return steps
}

// careful compiles a detour whose operands lie at their homes. It has all the vector registers,
// the mask registers that are free, and new slots.
func (a *allocator) careful(v *Value, homes map[*Value]Location) *Code {
	d := v.Detour
	order := d.Schedule()
	inner := newAllocator(d.Program, order)
	inner.StackSlots = a.StackSlots
	copy(inner.files[MaskRegister], a.files[MaskRegister])
	for i, param := range d.Params {
		inner.uses[param] = append(inner.uses[param], len(order)) // so that its home is never freed
		if home, ok := homes[v.args[i]]; ok {
			inner.memory[param] = home
		} else {
			inner.hold(param, a.register[v.args[i]])
		}
	}
	for _, step := range order {
		if step.Op != Const && step.Op != Param && step.Op != Return {
			inner.step(step)
		}
	}
	for i, result := range d.Results {
		from := inner.fetch(result, nil)
		inner.Body = append(inner.Body, Step{Op: Spill, Out: homes[v.args[1+i]], In: []Location{from}})
	}
	return inner.Code
}
