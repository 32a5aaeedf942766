package translate

import (
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// In `some disj x, y: A | ...`, which atoms of A are x and y is only a matter of renaming. So the first witness in a
// class is pinned to its last atom, the second to one of its last two, and so on. A witness that is left one atom is a
// constant, and whatever is built on it costs as much as for one atom. This is what the constraints against symmetry
// would demand of a row that starts with these witnesses, so it must start with them.

// pinning is the state of that.
type pinning struct {
	classOf  []*pinnedClass // by atom; nil for one that is in no class
	segments []Segment
}

// A pinnedClass says what the earlier witnesses may have taken of a class.
type pinnedClass struct {
	atoms   []int
	taken   int  // the most, from its end
	isExact bool // they have taken just so many
}

// next is the one atom that a witness can have and the earlier ones cannot, or the first if there is none.
func (c *pinnedClass) next() matrix.Tuple {
	return matrix.Tuple(c.atoms[max(len(c.atoms)-1-c.taken, 0)])
}

// WithPinnedWitnesses calls translate, and gives the segments that any row for breaking symmetry must then start with.
// What it translates must be asserted, and have no state but the first.
func (tr *Translator) WithPinnedWitnesses(translate func()) []Segment {
	p := &pinning{classOf: make([]*pinnedClass, tr.Bounds.Size())}
	for _, atoms := range tr.Bounds.Classes {
		class := &pinnedClass{atoms: atoms, isExact: true}
		for _, atom := range atoms {
			p.classOf[atom] = class
		}
	}
	tr.pinning = p
	defer func() { tr.pinning = nil }()
	translate()
	return p.segments
}

// pinned gives the value of v, a variable of choice, within bound. It reports false if pinning would gain nothing.
func (tr *Translator) pinned(choice *Choice, v *term.Variable, bound matrix.Matrix) (value matrix.Matrix, ok bool) {
	p := tr.pinning
	isSingleAtom := v.Type.Arity() == 1 && (v.Mult == core.OneOf || v.Mult == core.LoneOf)
	if p == nil || !isSingleAtom || !choice.Term.Witness.Outermost || len(choice.Context) > 0 {
		return nil, false
	}
	var classes []*pinnedClass
	for _, cell := range bound {
		class := p.classOf[cell.Tuple]
		if class != nil && !slices.Contains(classes, class) {
			classes = append(classes, class)
		}
		if (class == nil || cell.Tuple >= class.next()) && !tr.isTakenApart(v, cell.Tuple) {
			value = append(value, cell)
		}
	}
	if len(classes) == 0 || len(value) == len(bound) {
		return nil, false
	}
	// A witness that is not needed can have any value. For it to have this one, the atom must be sure to come next.
	isConstant := len(value) == 1 && v.Mult == core.OneOf && len(classes) == 1 && classes[0].isExact
	for i := range value {
		value[i].Lit = circuit.True
		if !isConstant {
			value[i].Lit = tr.Input()
		}
	}
	p.record(classes, value, isConstant)
	return value, true
}

// isTakenApart reports whether a variable that v must differ from surely has atom.
func (tr *Translator) isTakenApart(v *term.Variable, atom matrix.Tuple) bool {
	hasAtom := func(other *term.Variable) bool { return tr.env[other.ID].value.At(atom) == circuit.True }
	return slices.ContainsFunc(v.Apart, hasAtom)
}

func (p *pinning) record(classes []*pinnedClass, value matrix.Matrix, isConstant bool) {
	for _, class := range classes {
		if value.At(class.next()) != circuit.False {
			class.taken++
			class.isExact = class.isExact && isConstant
		}
		segment := Segment{Arity: 1, Tuples: tuplesOf(class.atoms)}
		for _, atom := range segment.Tuples {
			segment.Cells = append(segment.Cells, value.At(atom))
		}
		p.segments = append(p.segments, segment)
	}
}
