package check

import (
	"assay/lang/core"
	"assay/lang/source"
)

// A builder makes core expressions that stand for one place in the source.
type builder struct{ span source.Span }

func at(span source.Span) builder { return builder{span} }

func (b builder) formula(op core.Op, args ...*core.Expr) *core.Expr {
	return &core.Expr{Op: op, Sort: core.Formula, Args: args, Span: b.span}
}

func (b builder) relation(op core.Op, arity int, args ...*core.Expr) *core.Expr {
	return &core.Expr{Op: op, Sort: core.Relation, Arity: arity, Args: args, Span: b.span}
}

func (b builder) integer(op core.Op, args ...*core.Expr) *core.Expr {
	return &core.Expr{Op: op, Sort: core.Integer, Args: args, Span: b.span}
}

func (b builder) number(n int64) *core.Expr {
	e := b.integer(core.OpNumber)
	e.Number = n
	return e
}

func (b builder) sig(s *core.Sig) *core.Expr {
	if s == core.None {
		return b.relation(core.OpEmpty, 1)
	}
	e := b.relation(core.OpSig, 1)
	e.Sig = s
	return e
}

func (b builder) field(f *core.Field) *core.Expr {
	e := b.relation(core.OpField, f.Type.Arity())
	e.Field = f
	return e
}

func (b builder) variable(v *core.Var) *core.Expr {
	e := b.relation(core.OpVar, v.Type.Arity())
	e.Var = v
	return e
}

func (b builder) not(f *core.Expr) *core.Expr { return b.formula(core.OpNot, f) }

func (b builder) and(conjuncts ...*core.Expr) *core.Expr {
	if len(conjuncts) == 1 {
		return conjuncts[0]
	}
	return b.formula(core.OpAnd, conjuncts...)
}

func (b builder) join(left, right *core.Expr) *core.Expr {
	return b.relation(core.OpJoin, left.Arity+right.Arity-2, left, right)
}

func (b builder) product(left, right *core.Expr) *core.Expr {
	return b.relation(core.OpProduct, left.Arity+right.Arity, left, right)
}

func (b builder) union(sigs []*core.Sig) *core.Expr {
	switch len(sigs) {
	case 0:
		return b.sig(core.None)
	case 1:
		return b.sig(sigs[0])
	}
	return b.relation(core.OpUnion, 1, b.union(sigs[:len(sigs)/2]), b.union(sigs[len(sigs)/2:]))
}

var countOps = map[core.Mult]core.Op{core.OneOf: core.OpOne, core.LoneOf: core.OpLone, core.SomeOf: core.OpSome}

// counted says that e has the multiplicity m, which is not SetOf.
func (b builder) counted(m core.Mult, e *core.Expr) *core.Expr { return b.formula(countOps[m], e) }

func (b builder) quantified(op core.Op, decls []core.Decl, body *core.Expr) *core.Expr {
	e := b.formula(op, body)
	e.Decls = decls
	return e
}

func (b builder) forAll(set *core.Expr, body func(atom *core.Expr) *core.Expr) *core.Expr {
	v := &core.Var{Name: "atom", Span: b.span, Type: core.Univ.Type}
	each := core.Decl{Vars: []*core.Var{v}, Bound: set, Mult: core.OneOf}
	return b.quantified(core.OpForAll, []core.Decl{each}, body(b.variable(v)))
}

// toRelation makes a set of an integer.
func toRelation(e *core.Expr) *core.Expr {
	if e.Sort == core.Integer {
		return at(e.Span).relation(core.OpAtomOf, 1, e)
	}
	return e
}

// toInteger sums a set of integers.
func toInteger(e *core.Expr) *core.Expr {
	switch {
	case e.Sort == core.Integer:
		return e
	case e.Op == core.OpAtomOf:
		return e.Args[0]
	}
	return at(e.Span).integer(core.OpTotal, e)
}
