package vec

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/quatmat/quatmat/internal/layout"
)

// A Mistake is the panic for a formula or a mix of forms that would give a wrong kernel.
type Mistake string

func (m Mistake) Error() string { return string(m) }

func refuse(format string, values ...any) { panic(Mistake(fmt.Sprintf(format, values...))) }

func (a *Arg) checkForm() {
	form := a.Form
	switch {
	case form == AnyForm:
	case form.IsSingle() && !slices.Contains(a.Part.SingleForms(), form.Plain()):
		refuse("%s is single, but no kernel takes that as %v", a.Name, form)
	case !slices.Contains(a.Part.Forms(), form.Plain()):
		refuse("%s is a %v, which %v cannot hold", a.Name, a.Part, form)
	case form.HasGaps() && !form.Packed():
		refuse("%s is %v, which cannot have gaps", a.Name, form)
	case form.IsCrowded() && (a.slot > 0 || form != layout.MatPlanes|layout.Crowded):
		refuse("%s is crowded, but only a first argument of matrix planes can be", a.Name)
	case form.Streams() && (a.slot > 0 || form.HasGaps()):
		refuse("%s streams, but only a first argument without gaps can", a.Name)
	}
}

// maxHeldTwice is the most components of which a Hold has registers for two vectors.
const maxHeldTwice = 6

// CheckFormula refuses what no machine could run. It takes a scalar program of any forms.
func (p *Program) CheckFormula() {
	if len(p.Args) == 0 || p.Args[0].Part.Optional() || !p.Args[0].Part.IsArray() {
		refuse("the first argument gives the length, so it must be an array that cannot be left out")
	}
	for slot, a := range p.Args {
		switch {
		case !a.Read && !a.Written:
			refuse("%s is neither loaded nor stored", a.Name)
		case slot > 0 && a.FromCaller() && !p.Args[slot-1].FromCaller():
			refuse("%s is an array, so it must come before %s", a.Name, p.Args[slot-1].Name)
		case p.InPlace && a.Written && (slot > 0 || a.Read):
			refuse("%s is stored, but a formula that may work in place "+
				"stores only a first argument that it does not load", a.Name)
		case a.Part == layout.Translation && !slices.ContainsFunc(p.Args, (*Arg).isAffine):
			refuse("%s is a Translation, but no argument is Affine", a.Name)
		case a.MayRepeat && (slot == 0 || a.Part.SingleForms() == nil):
			refuse("%s cannot have length 1: only a later vector, quaternion or matrix can", a.Name)
		case a.MayRepeat && a.Indexed:
			refuse("%s cannot have length 1, as a list names its elements", a.Name)
		case a.MayRepeat && a.Written:
			refuse("%s is stored, so one element cannot serve for all", a.Name)
		case p.Pipelined && (p.InPlace || a.Read && a.Written),
			p.Interleaved && p.InPlace && components(a.Part) > maxHeldTwice:
			refuse("a formula that works in place cannot have this tuning")
		}
	}
	p.checkIdempotent()
	p.checkUsualWay()
}

// CheckFused refuses a mix that no call can have.
func (p *Program) CheckFused() {
	for slot, form := range p.Forms {
		switch {
		case slot >= len(p.Args):
			if form != AnyForm {
				refuse("there are only %d arguments", len(p.Args))
			}
		case form == AnyForm && p.Args[slot].Part != layout.Vertices: // plain Go takes batches of any width
			refuse("%s has no form", p.Args[slot].Name)
		case p.ByRecord && form.Packed() && !form.HasGaps():
			refuse("it goes by record, so %s must have a stride", p.Args[slot].Name)
		case form.IsSingle() && !p.Args[slot].MayRepeat:
			refuse("%s is single, but is not declared with OrOne", p.Args[slot].Name)
		case form.Streams() && (!p.Args[slot].Written || p.Args[slot].Read || p.InPlace):
			refuse("%s streams, but may be loaded", p.Args[slot].Name)
		case p.Args[slot].Part == layout.Translation && form != layout.Absent &&
			!slices.ContainsFunc(p.Forms[:], layout.Form.HasTranslation):
			refuse("%s is given, but no layout has a translation", p.Args[slot].Name)
		}
	}
}

// checkIdempotent tries a formula that stores what it loads on its own results, because the
// vectors of a loop overlap at its ends.
func (p *Program) checkIdempotent() {
	if !slices.ContainsFunc(p.Args, func(a *Arg) bool { return a.Read && a.Written }) {
		return
	}
	p.Options = Options{}
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		var input memory
		for slot := range input {
			for c := range input[slot] {
				input[slot][c] = []float64{0, 1, -1, r.NormFloat64(), r.NormFloat64()}[r.IntN(5)]
			}
		}
		once, _ := p.evaluate(input)
		again, _ := p.evaluate(once)
		for slot, twice := range again {
			if !slices.EqualFunc(once[slot][:], twice[:], sameBits) {
				refuse("it is not idempotent: a second pass changes %s again, and a loop may visit an element twice; "+
					"store a dst, and load a source declared with OrFirst", p.Args[slot].Name)
			}
		}
	}
}

// checkUsualWay tries a formula that has a careful way on a clean rotation. No result would show a
// mask that is never set.
func (p *Program) checkUsualWay() {
	if !slices.ContainsFunc(p.values, func(v *Value) bool { return v.Op == Branch }) {
		return
	}
	p.Options = Options{}
	var input memory
	for slot := range input {
		copy(input[slot][:], []float64{0.36, 0.48, -0.8, -0.8, 0.6, 0, 0.48, 0.64, 0.6})
	}
	if _, careful := p.evaluate(input); careful {
		refuse("it takes the careful way for a clean rotation")
	}
}

func components(part layout.Part) int {
	_, count := part.Components()
	return count
}

func (a *Arg) isAffine() bool { return a.Part == layout.Affine }

func sameBits(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || a != a && b != b
}
