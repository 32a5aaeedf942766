package check

import (
	"strings"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

var quantifierOps = map[syntax.Token]core.Op{
	syntax.All: core.OpForAll, syntax.Some: core.OpForSome, syntax.No: core.OpForSome,
	syntax.Lone: core.OpForLone, syntax.One: core.OpForOne, syntax.Sum: core.OpSum,
}

// declaredBound resolves what follows a colon. A set with no multiplicity gets `one`.
func (c *Checker) declaredBound(e *syntax.Expr, s scope) *term {
	t := c.resolveRelation(c.multiplied(e, s))
	if t.failed() || t.hasMultiplicity || t.typ.Arity() != 1 {
		return t
	}
	return (&term{op: opMultiplicity, right: core.OneOf, args: []*term{t}, span: e.Span, mark: e.Span}).typed()
}

// declare brings parameters or quantified variables into scope.
func (c *Checker) declare(written []*syntax.Decl, s scope) ([]decl, scope) {
	var decls []decl
	for _, w := range written {
		d := decl{bound: c.declaredBound(w.Bound, s), disjoint: w.Disjoint && len(w.Names) > 1}
		if w.Defined {
			d.bound = failed(w.Span.Error(source.Syntax, "a variable is declared with a colon; to name a value, use `let`"))
		} else if w.Var || w.Private || w.DisjointValues {
			d.bound = failed(w.Span.Error(source.Syntax, "only a field can be var or private, or have disj after its colon"))
		}
		for _, name := range w.Names {
			v := newVariable(name, d.bound.typ)
			v.single = d.mult() == core.OneOf
			d.vars = append(d.vars, v)
			s = s.bind(v, d.bound)
		}
		decls = append(decls, d)
	}
	return decls, s
}

// bind lets a variable whose declaration failed fail quietly wherever it is used.
func (s scope) bind(v *variable, declaration *term) scope {
	if declaration.failed() {
		return s.with(v.Name, failed(declaration.errors[0]))
	}
	return s.with(v.Name, v.use(v.Span))
}

func (d decl) mult() core.Mult {
	if bound := d.bound.ungrouped(); bound.op == opMultiplicity {
		return bound.right
	}
	return core.SetOf
}

func (c *Checker) quantifier(e *syntax.Expr, s scope) *term {
	decls, inside := c.declare(e.Decls, s)
	for _, d := range decls {
		for _, v := range d.vars {
			v.quantified = true
		}
	}
	if unrolled := c.unrollMeta(e, decls, s); unrolled != nil {
		return unrolled
	}
	t := &term{op: quantifierOps[e.Op], decls: decls, span: e.Span, mark: e.OpSpan, sealed: true}
	if e.Form == syntax.ComprehensionForm {
		t.op = core.OpComprehension
	}
	body := c.bound(e.Args[0], inside)
	if t.op == core.OpSum {
		t.args = []*term{c.resolveInteger(body)}
	} else {
		t.args = []*term{c.resolveFormula(body)}
	}
	for i, d := range decls {
		if (t.op == core.OpSum || t.op == core.OpComprehension) && !d.bound.failed() && d.mult() != core.OneOf {
			decls[i].bound = failed(d.bound.span.Error(source.Arity, "a comprehension or sum ranges over single atoms, so this must be a plain set"))
		}
		if t.op != core.OpComprehension && !d.disjoint {
			c.warnOfUnused(d.vars...)
		}
	}
	if t = t.typed(); e.Op == syntax.No {
		return written(core.OpNot, e, t)
	}
	return t
}

func (c *Checker) let(e *syntax.Expr, s scope) *term {
	value := c.bound(e.Decls[0].Bound, s)
	value = c.resolve(value, value.typ)
	v := newVariable(e.Decls[0].Names[0], value.typ)
	v.single = value.isSingle()
	v.value = value
	body := c.bound(e.Args[0], s.bind(v, value))
	c.warnOfUnused(v)
	return (&term{op: core.OpLet, variable: v, args: []*term{value, body}, span: e.Span, mark: e.OpSpan}).typed()
}

func (c *Checker) warnOfUnused(vars ...*variable) {
	for _, v := range vars {
		if !v.used && !strings.HasPrefix(v.Name, "_") {
			c.warn(v.Span, source.Unused, "the variable `"+v.Name+"` is never used")
		}
	}
}
