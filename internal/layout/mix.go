package layout

// A Mix is the forms of a call's arguments, as one number to compare.
type Mix uint32

// MixOf packs the forms. Give 0 for a slot that has no choice of form.
func MixOf(a, b, c, d Form) Mix { return Mix(a) | Mix(b)<<8 | Mix(c)<<16 | Mix(d)<<24 }

// A Pattern is the forms that a kernel takes in one slot: a form, and above it the bits that may
// differ from that.
type Pattern uint64

const mayDiffer = 32

// A pattern is a form, or a form and one of these.
const (
	// OrGapped takes records with gaps too.
	OrGapped = Pattern(Gapped) << mayDiffer
	// OrCrowded takes crowded planes too.
	OrCrowded = Pattern(Crowded) << mayDiffer
	// AnyMark takes the form however it is marked.
	AnyMark = Pattern(Marks) << mayDiffer
)

// These patterns stand alone.
const (
	// AnyForm takes everything.
	AnyForm = Pattern(^Form(0)) << mayDiffer
	// AnyGapless takes everything but records with gaps.
	AnyGapless = Pattern(^Gapped) << mayDiffer
)

// Is reports whether each form fits its pattern. For constants, that is a mask and a comparison.
func (m Mix) Is(a, b, c, d Pattern) bool {
	all := a | b<<8 | c<<16 | d<<24
	return m&^Mix(all>>mayDiffer) == Mix(all)
}

// Covers reports whether p takes every form that other does.
func (p Pattern) Covers(other Pattern) bool {
	return (other&^p)>>mayDiffer == 0 && Mix(Form(other)).Is(p, 0, 0, 0)
}
