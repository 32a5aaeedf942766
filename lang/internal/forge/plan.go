package forge

import (
	"fmt"
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A plan restates the scope and bounds of one command as a scope for every
// signature, and formulas that pin relations to their tuples.
//
// The core language has no names for atoms. Where a signature's atoms are all
// listed, it gets an exact scope and an order, which the finder makes constant;
// the k-th atom is then k steps along that order, and the pins fold into
// constant cells. Any other atom becomes a witness.
type plan struct {
	*schema
	span        source.Span
	limits      map[*sig]*limit
	bitwidth    int
	numbers     []*syntax.Expr // in the bounds
	atoms       []*atom
	byAtom      map[string]*atom
	definitions []*syntax.Decl // of each atom that is some steps along an order, by the one before it
	pins        []*syntax.Expr
	mayOrder    func(*sig) bool
}

// A limit is what a command says about one signature.
type limit struct {
	stated, exact bool
	count         int
	lower, upper  []string // atoms
	closed        bool     // upper lists all that it may hold
	touched       bool     // some bound names atoms of it
	ordered       bool
}

type atom struct {
	syntax.Name
	root     *sig
	maker    *sig         // after which it is named, if no bound of a signature lists it
	required bool         // every instance has it
	value    *syntax.Expr // nil for a witness
	steps    int          // in value, along an order
	obvious  bool         // the name under which it is shown tells which it is
}

func (l *Lowering) plan(c *syntax.Command, mayOrder func(*sig) bool) *plan {
	p := &plan{schema: l.schema, span: c.Span, limits: map[*sig]*limit{}, bitwidth: defaultBitwidth, byAtom: map[string]*atom{}, mayOrder: mayOrder}
	for _, s := range p.sigs {
		p.limits[s] = &limit{}
	}
	for _, item := range c.Scopes {
		p.setSize(item.Name, item.From, item.Exact)
	}
	var ofFields, shapes []*syntax.Bound
	for _, b := range l.flatten(c.Bounds, nil, map[*syntax.Inst]bool{}) {
		switch {
		case b.Kind == syntax.Sized || b.Kind == syntax.SizedAtMost:
			p.setSize(b.Name, b.Size, b.Kind == syntax.Sized)
		case b.Kind >= syntax.Linear:
			shapes = append(shapes, b)
		case b.Row == nil && p.byName[b.Name.Text] != nil:
			p.boundSig(b)
		default:
			ofFields = append(ofFields, b)
		}
	}
	for _, b := range ofFields {
		p.boundField(b)
	}
	for _, root := range p.roots {
		p.locateAtoms(root)
	}
	for _, b := range shapes {
		p.shape(b)
	}
	for _, root := range p.roots {
		p.size(root, p.rootSize(root), true)
	}
	p.checkNumbers()
	return p
}

// flatten replaces each name of an inst by its bounds, once. within are the insts being replaced, outermost first.
func (l *Lowering) flatten(bounds []*syntax.Bound, within []*syntax.Inst, done map[*syntax.Inst]bool) (flat []*syntax.Bound) {
	for _, b := range bounds {
		if b.Kind != syntax.Includes {
			flat = append(flat, b)
			continue
		}
		if inst := l.inst(b.Name); slices.Contains(within, inst) {
			cycle := syntax.Cycle(within, inst, func(i *syntax.Inst) string { return i.Name.Text })
			panic(b.Span.Error(source.Recursion, "the inst `"+b.Name.Text+"` includes itself: "+cycle))
		} else if !done[inst] {
			flat, done[inst] = append(flat, l.flatten(inst.Bounds, append(within, inst), done)...), true
		}
	}
	return flat
}

func (l *Lowering) inst(name syntax.Name) *syntax.Inst {
	var names []string
	for _, inst := range slices.Backward(l.insts) {
		if names = append(names, inst.Name.Text); inst.Name.Text == name.Text {
			return inst
		}
	}
	panic(unknown("inst", name, names))
}

func (p *plan) pin(formula *syntax.Expr, mutable bool) {
	if mutable {
		formula = at(formula.Span).unary(syntax.Always, formula)
	}
	p.pins = append(p.pins, formula)
}

// checkNumbers keeps a number in a bound from wrapping round to another.
func (p *plan) checkNumbers() {
	for _, n := range p.numbers {
		if excess := n.Number >> max(p.bitwidth-1, 0); excess != 0 && excess != -1 {
			panic(n.Span.Error(source.Scope, fmt.Sprintf("%d is no integer of %d bits; give `Int` a wider scope", n.Number, p.bitwidth)))
		}
	}
}
