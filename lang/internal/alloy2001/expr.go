package alloy2001

import (
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// identity is Alloy's iden, which no variable can hide.
const identity = "@iden"

// expr types a set or a relation.
func (r *resolver) expr(e *syntax.Expr) shape {
	name := nameOf(e)
	switch {
	case r.isFormula(e):
		fail(e.Span, source.Mistyped, "a set is needed here, and this is a formula")
	case r.isVariable(name.Text) && isPrimed(e) && r.components[name.Text] == nil:
		fail(e.Span, source.Mistyped, "`"+name.Text+"` is a variable, and only a state component can be primed")
	case r.isVariable(name.Text) && !isPrimed(e):
		return r.variables[name.Text][len(r.variables[name.Text])-1]
	case name.Text != "":
		return r.reference(e)
	case e.Form == syntax.ComprehensionForm:
		return r.binder(e)
	case e.Op == syntax.Dot:
		return r.navigation(e)
	case e.Form == syntax.BinaryForm:
		return agree(e.OpSpan, r.expr(e.Args[0]), r.expr(e.Args[1]))
	}
	return r.qualifier(e)
}

// reference types the name of a component, perhaps primed.
func (r *resolver) reference(e *syntax.Expr) shape {
	name := nameOf(e)
	if r.atShell && r.components[name.Text] == nil && !r.isVariable(name.Text) {
		r.usesShell = true
		set, _, isAtom := strings.Cut(name.Text, "$")
		if isAtom && r.components[set] != nil {
			return shapeOf(r.components[set].domains...)
		}
		return nil
	}
	c := r.component(name)
	if c.isSet() {
		name = qualified(name)
	} else if r.isVariable(name.Text) {
		name.Text = "@" + name.Text
	}
	switch {
	case !isPrimed(e):
		e.Text = name.Text
	case c.fixed:
		fail(e.Span, source.Mistyped, "`"+c.name.Text+"` is fixed, so it has no primed version")
	default:
		e.Args = []*syntax.Expr{named(name)}
	}
	return shapeOf(c.domains...)
}

func (r *resolver) navigation(e *syntax.Expr) shape {
	from := r.expr(e.Args[0])
	across := r.qualifier(e.Args[1])
	switch {
	case across == nil:
		return nil
	case from == nil:
		return across[1:]
	}
	last := len(from) - 1
	if start, end := from[last].root().domain, across[0].root().domain; start != "" && start != end {
		fail(e.OpSpan, source.Mistyped, "`"+e.Args[1].Span.Text()+"` leads from "+end+", and not from "+start)
	}
	agree(e.OpSpan, from[last:], across[:1])
	return slices.Concat(from[:last], across[1:])
}

// qualifier types what can follow a dot, which is always a binary relation.
func (r *resolver) qualifier(e *syntax.Expr) shape {
	if name := nameOf(e); name.Text != "" {
		s := r.reference(e)
		if len(s) == 1 {
			fail(e.Span, source.Mistyped, "`"+name.Text+"` is a set, and a relation is needed here")
		} else if len(s) == 3 {
			fail(e.Span, source.Mistyped, "`"+name.Text+"` needs an index, as in "+name.Text+"[i]")
		}
		return s
	}
	if e.Form == syntax.BoxForm {
		if name := nameOf(e.Args[0]); !r.component(name).isIndexed() {
			fail(e.Span, source.Mistyped, "`"+name.Text+"` is not an indexed relation")
		}
		s := r.reference(e.Args[0])
		agree(e.Args[1].Span, r.expr(e.Args[1]), s[:1])
		// r[i] becomes i.r.
		e.Form = syntax.BinaryForm
		e.Op = syntax.Dot
		slices.Reverse(e.Args)
		return s[1:]
	}
	op := e.Op
	s := r.qualifier(e.Args[0])
	if op == syntax.Star { // the iden in Alloy's * lacks the atoms that only the state after has
		closure := *e
		*e = *binary(&closure, syntax.Plus, primed(named(syntax.Name{Text: identity, Span: e.Span})))
	}
	switch {
	case s == nil:
	case op == syntax.Tilde:
		return shape{s[1], s[0]}
	case s[0].root().domain != s[1].root().domain:
		fail(e.Span, source.Mistyped, "a closure needs a relation within one domain, and this has "+s.String())
	}
	return s
}
