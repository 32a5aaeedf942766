package check

import (
	"fmt"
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
	return withMultiplicity(core.OneOf, t, e.Span, e.Span)
}

// declare brings parameters or quantified variables into scope.
func (c *Checker) declare(written []*syntax.Decl, s scope) ([]decl, scope) {
	var decls []decl
	for _, w := range written {
		d := decl{bound: c.declaredBound(w.Bound, s), disjoint: w.Disjoint && len(w.Names) > 1}
		if w.Defined {
			const message = "a variable is declared with a colon; to name a value, use `let`"
			d.bound = failed(w.Span.Error(source.Syntax, message))
		} else if w.Var || w.Private || w.DisjointValues {
			const message = "only a field can be var or private, or have disj after its colon"
			d.bound = failed(w.Span.Error(source.Syntax, message))
		}
		for _, name := range w.Names {
			v := newVariable(name, d.bound.typ)
			v.single = d.mult() == core.OneOf
			d.vars = append(d.vars, v)
			s = c.bind(v, d.bound, s)
		}
		decls = append(decls, d)
	}
	return decls, s
}

// bind adds v to s. If its bound or value failed, each use repeats that error, which is then reported once.
func (c *Checker) bind(v *variable, boundOrValue *term, s scope) scope {
	name := syntax.Name{Text: v.Name, Span: v.Span}
	c.recorder.local(v.Span, name, v.typ)
	if boundOrValue.failed() {
		return s.withDeclared(name, failed(boundOrValue.problems()[0]))
	}
	return s.withDeclared(name, v.use(v.Span))
}

func (d decl) mult() core.Mult {
	if bound := d.bound.ungrouped(); bound.op == opMultiplicity {
		return bound.right
	}
	return core.SetOf
}

// quantifier makes the term for a quantified formula, a sum or a comprehension.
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
			const message = "a comprehension or sum ranges over single atoms, so this must be a plain set"
			decls[i].bound = failed(d.bound.span.Error(source.Arity, message))
		}
		if t.op != core.OpComprehension && !d.disjoint {
			c.warnOfUnused(d.vars...)
		}
		if e.Form == syntax.QuantifierForm && e.Op != syntax.Some && e.Op != syntax.Sum {
			c.warnOfSubsets(e.Op, d)
		}
	}
	t = t.typed()
	if e.Op == syntax.No {
		return written(core.OpNot, e, t)
	}
	return t
}

// warnOfSubsets is for `all e: road`, which is usually meant to go through the tuples.
// A multiplicity or an arrow shows that relations are meant.
func (c *Checker) warnOfSubsets(quantifier syntax.Token, d decl) {
	bound := d.bound.ungrouped()
	if bound.failed() || bound.hasMultiplicity || bound.op == core.OpProduct || bound.typ.Arity() < 2 {
		return
	}
	v := d.vars[0]
	text := d.bound.span.Text()
	atoms := strings.Split("abcdefgh"[:min(bound.typ.Arity(), 8)], "")
	connective := "and"
	if quantifier == syntax.All {
		connective = "implies"
	}
	c.warn(v.Span, source.HigherOrder, fmt.Sprintf("`%s` ranges over every subset of `%s`, not over its tuples; "+
		"for each tuple, use one variable for each column: %s %s: univ | %s in %[2]s %[6]s ...; "+
		"if subsets are meant, write `set %[2]s`",
		v.Name, text, quantifier, strings.Join(atoms, ", "), strings.Join(atoms, "->"), connective))
}

func (c *Checker) let(e *syntax.Expr, s scope) *term {
	v, inside := c.define(e.Decls[0], s)
	body := c.bound(e.Args[0], inside)
	c.warnOfUnused(v)
	return (&term{op: core.OpLet, variable: v, args: []*term{v.value, body}, span: e.Span, mark: e.OpSpan}).typed()
}

// define brings the variable of a let into scope.
func (c *Checker) define(d *syntax.Decl, s scope) (*variable, scope) {
	value := c.bound(d.Bound, s)
	value = c.resolve(value, value.typ)
	v := newVariable(d.Names[0], value.typ)
	v.single = value.isSingle()
	v.value = value
	return v, c.bind(v, value, s)
}

func (c *Checker) warnOfUnused(vars ...*variable) {
	for _, v := range vars {
		if !v.used && !strings.HasPrefix(v.Name, "_") {
			c.warn(v.Span, source.Unused, "the variable `"+v.Name+"` is never used")
		}
	}
}
