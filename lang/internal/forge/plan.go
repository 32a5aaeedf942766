package forge

import (
	"fmt"
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A plan restates the scope and bounds of one command as a scope for every
// signature, and as pins: formulas that hold relations to their tuples.
//
// The core language has no names for atoms. Where a signature's atoms are all
// listed, it gets an exact scope and an order, which the finder makes constant;
// the k-th atom is then k steps along that order, and the pins fold into
// constant cells. Any other atom becomes a witness.
type plan struct {
	*schema
	hidden      *hiddenSigs
	span        source.Span
	limits      map[*sig]*limit
	bitwidth    int
	numbers     []*syntax.Expr // in the bounds
	atoms       []*atom
	byAtom      map[string]*atom
	definitions []*syntax.Decl // of each atom that is some steps along an order, by the one before it
	pins        []*syntax.Expr
	usedHidden  map[string]bool // the hidden signatures that have an atom in this command
	warnings    source.Diagnostics
}

// A limit is what a command says about one signature.
type limit struct {
	count  int
	stated bool // count comes from a scope
	exact  bool

	lower, upper []string    // the atoms that it must and may hold
	closed       bool        // upper lists all that it may hold
	lowerSpan    source.Span // of the last bound that added to lower
	touched      bool        // some bound names atoms of it
}

// isListed reports whether the bounds give exactly the atoms of the signature.
func (l *limit) isListed() bool { return l.closed && len(l.lower) == len(l.upper) }

func (l *Lowering) plan(c *syntax.Command) *plan {
	p := &plan{
		schema:     l.schema,
		hidden:     l.hidden,
		span:       c.Span,
		limits:     map[*sig]*limit{},
		bitwidth:   defaultBitwidth,
		byAtom:     map[string]*atom{},
		usedHidden: map[string]bool{},
	}
	for _, s := range p.sigs {
		p.limits[s] = &limit{}
	}
	for _, item := range c.Scopes {
		p.setSize(item.Name, item.From, item.Exact)
	}
	var ofSigs, ofRelations, shapes []*syntax.Bound
	for _, b := range l.flatten(c.Bounds, nil, map[*syntax.Inst]bool{}) {
		s := p.byName[b.Name.Text]
		switch {
		case b.Kind == syntax.Sized || b.Kind == syntax.SizedAtMost:
			p.setSize(b.Name, b.Size, b.Kind == syntax.Sized)
		case b.Kind >= syntax.Linear:
			shapes = append(shapes, b)
		case b.Row == nil && b.Name.Text == "Int":
			p.warn(b.Span, "Forge ignores a bound that lists the integers; set their bit width, as in `#Int = 5`")
		case b.Row == nil && s != nil && s.root != nil:
			ofSigs = append(ofSigs, b)
		default:
			ofRelations = append(ofRelations, b)
		}
	}
	p.boundSigs(ofSigs)
	p.boundRelations(ofRelations)
	for _, root := range p.roots {
		p.locateAtoms(root)
	}
	for _, b := range shapes {
		p.shape(b)
	}
	if c.Body != nil {
		p.nameAtomsOf(c.Body)
	}
	for _, root := range p.roots {
		p.nameRemainingAtoms(root)
		p.size(root, p.neededRoom(root), true)
		p.pinSizes(root)
	}
	p.checkNumbers()
	return p
}

// flatten replaces each name of an inst by its bounds, once. within are the insts being replaced, outermost first.
func (l *Lowering) flatten(bounds []*syntax.Bound, within []*syntax.Inst, done map[*syntax.Inst]bool) []*syntax.Bound {
	var flat []*syntax.Bound
	for _, b := range bounds {
		if b.Kind != syntax.Includes {
			flat = append(flat, b)
			continue
		}
		inst := l.inst(b.Name)
		if slices.Contains(within, inst) {
			cycle := syntax.Cycle(within, inst, func(i *syntax.Inst) string { return i.Name.Text })
			panic(b.Span.Error(source.Recursion, "the inst `"+b.Name.Text+"` includes itself: "+cycle))
		}
		if !done[inst] {
			flat = append(flat, l.flatten(inst.Bounds, append(within, inst), done)...)
			done[inst] = true
		}
	}
	return flat
}

// inst finds the latest with a name, since one typed at the shell replaces the file's.
func (l *Lowering) inst(name syntax.Name) *syntax.Inst {
	var names []string
	for _, inst := range slices.Backward(l.insts) {
		if inst.Name.Text == name.Text {
			return inst
		}
		names = append(names, inst.Name.Text)
	}
	panic(unknown("inst", name, names))
}

func (p *plan) pin(formula *syntax.Expr, inEveryState bool) {
	if inEveryState {
		formula = at(formula.Span).unary(syntax.Always, formula)
	}
	p.pins = append(p.pins, formula)
}

func (p *plan) warn(span source.Span, message string) {
	p.warnings = append(p.warnings, span.Warning(source.Scope, message))
}

func (p *plan) fitsBitwidth(n int64) bool {
	excess := n >> max(p.bitwidth-1, 0)
	return excess == 0 || excess == -1
}

// checkNumbers keeps a number in a bound from wrapping round to another.
func (p *plan) checkNumbers() {
	for _, n := range p.numbers {
		if !p.fitsBitwidth(n.Number) {
			message := fmt.Sprintf("%d is no integer of %d bits; give `Int` a wider scope", n.Number, p.bitwidth)
			panic(n.Span.Error(source.Scope, message))
		}
	}
}
