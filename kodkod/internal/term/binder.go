package term

import (
	"slices"

	"assay/lang/core"
)

// skolemDepth is the most universal variables under which a first-order existential gets witnesses.
const skolemDepth = 1

type variableKey struct {
	*core.Var
	parameter bool // bound by an OpForAtom, and not by the quantifier that a run puts round a predicate
	twin      bool // the second binding of existTwo
	level     int  // each level of a recursion has its own, since an argument may hold that of the level above
}

// declare gives the variables of e with their bounds, and the place of its body.
// A Variable serves every inlined copy of its binder, so that they can share terms.
func (b *Builder) declare(e *core.Expr, p place, twin bool) (vars []*Variable, bounds []*Term, inside place) {
	for _, d := range e.Decls {
		bound := b.build(d.Bound, p.signed(0))
		first := len(vars)
		for _, v := range d.Vars {
			k := variableKey{Var: v, twin: twin, level: p.level.remaining}
			if b.variables[k] == nil {
				b.variables[k] = &Variable{Var: v, ID: b.Variables, Mult: d.Mult}
				b.Variables++
				if d.Disjoint {
					b.variables[k].Apart = slices.Clone(vars[first:])
				}
			}
			vars = append(vars, b.variables[k])
			bounds = append(bounds, bound)
			p = p.with(v, b.use(b.variables[k]))
		}
	}
	return vars, bounds, p
}

func (b *Builder) use(v *Variable) *Term {
	t := b.intern(Term{Op: core.OpVar, Sort: core.Relation, Arity: v.Type.Arity(), Var: v})
	t.Functional = t.Functional && t.Arity == 1
	return t
}

func (b *Builder) binder(e *core.Expr, p place) *Term {
	higherOrder := slices.ContainsFunc(e.Decls, core.Decl.HigherOrder)
	switch {
	case e.Op == core.OpForSome:
		return b.exists(e, p, higherOrder, false)
	case e.Op == core.OpForAll:
		return b.not(b.exists(e, p.signed(-1), higherOrder, true))
	case e.Op == core.OpForLone && higherOrder:
		return b.not(b.existTwo(e, p))
	case e.Op == core.OpForOne && higherOrder:
		return b.formula(core.OpAnd, b.exists(e, p, true, false), b.not(b.existTwo(e, p)))
	}
	vars, bounds, inside := b.declare(e, p.signed(0), false)
	args := append(bounds, b.build(e.Args[0], inside))
	t := Term{Op: core.OpComprehension, Sort: core.Relation, Arity: len(vars), Vars: vars, Args: args, Span: e.Span}
	switch e.Op {
	case core.OpSum:
		return b.intern(Term{Op: core.OpSum, Sort: core.Integer, Vars: vars, Args: args, Span: e.Span})
	case core.OpForLone:
		return b.formula(core.OpLone, b.intern(t))
	case core.OpForOne:
		return b.formula(core.OpOne, b.intern(t))
	}
	return b.intern(t)
}

// exists says that some binding makes the body of e true or, if negate is set, false.
func (b *Builder) exists(e *core.Expr, p place, higherOrder, negate bool) *Term {
	vars, bounds, inside := b.declare(e, p, false)
	witnessed := higherOrder || p.sign > 0 && p.universals <= skolemDepth && (b.Uses(Witnessing) || p.universals == 0)
	if !witnessed {
		inside.universals += len(vars)
	}
	if higherOrder && p.sign < 0 { // what is chosen for each of many sets is neither shown nor renamed with an instance
		inside = inside.signed(0)
	}
	var body *Term
	if negate {
		body = b.not(b.build(e.Args[0], inside.signed(-1)))
	} else {
		body = b.build(e.Args[0], inside)
	}
	if witnessed {
		w := &Witness{Source: e, Prefix: p.prefix, Shown: p.sign > 0, Outermost: p.sign > 0 && p.universals == 0}
		return b.witnessed(vars, append(bounds, body), w)
	}
	never := b.not(body)
	for i, v := range slices.Backward(vars) {
		never = b.forAll(v, bounds[i], never)
	}
	return b.not(never)
}

// existTwo says that two different bindings make the body of e true.
func (b *Builder) existTwo(e *core.Expr, p place) *Term {
	vars, bounds, inside := b.declare(e, p.signed(0), false)
	twins, twinBounds, twinInside := b.declare(e, p.signed(0), true)
	same := make([]*Term, len(vars))
	for i := range vars {
		same[i] = b.formula(core.OpEqual, b.use(vars[i]), b.use(twins[i]))
	}
	both := b.formula(core.OpAnd,
		b.build(e.Args[0], inside), b.build(e.Args[0], twinInside), b.not(b.formula(core.OpAnd, same...)))
	args := append(slices.Concat(bounds, twinBounds), both)
	return b.witnessed(slices.Concat(vars, twins), args, &Witness{Source: e, Prefix: p.prefix, Shown: p.sign < 0})
}

// requireExact keeps the quantifiers within t from getting witnesses.
func (b *Builder) requireExact(t *Term) {
	if !b.hasUnsigned {
		return
	}
	Walk(func(part *Term) {
		if part.Witness != nil {
			part.Witness.Exact = true
		}
	}, t)
}

func (b *Builder) witnessed(vars []*Variable, args []*Term, w *Witness) *Term {
	w.OfFact = b.InFact
	b.hasUnsigned = b.hasUnsigned || !w.Shown
	t := b.intern(Term{Op: core.OpForSome, Sort: core.Formula, Vars: vars, Args: args, Witness: w, Span: w.Source.Span})
	t.Cached = true
	return t
}
