package alloy2001

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A resolver types one paragraph or entry, and rewrites its tree in place to mean the same in Alloy 6.
type resolver struct {
	*Model
	atShell   bool               // unknown names may be atoms, witnesses or lets
	usesShell bool               // such a name was met
	variables map[string][]shape // the innermost last
	pending   []inferred
}

// An inferred bound is filled in when its whole paragraph has been typed.
type inferred struct {
	bound  *syntax.Expr
	column *column
}

func (m *Model) resolver(atShell bool) *resolver {
	return &resolver{Model: m, atShell: atShell, variables: map[string][]shape{}}
}

// domainOf gives a placeholder, which inferBounds replaces by the domain of c.
func (r *resolver) domainOf(at source.Span, c *column) *syntax.Expr {
	bound := &syntax.Expr{Span: at}
	r.pending = append(r.pending, inferred{bound, c})
	return bound
}

func (r *resolver) inferBounds() {
	for _, pending := range r.pending {
		domain := pending.column.root().domain
		at := pending.bound.Span
		if domain == "" {
			fail(at, source.Mistyped,
				"nothing shows which domain `"+at.Text()+"` belongs to; give it a bound, as in `x: Set`")
		}
		*pending.bound = *setNamed(syntax.Name{Text: domain, Span: at})
	}
}

func (r *resolver) bind(name syntax.Name, s shape) {
	c := r.components[name.Text]
	if c != nil && c.isSet() || r.isParagraph(name.Text) || strings.Contains(name.Text, "$") {
		fail(name.Span, source.Declaration, "a variable cannot have the name of a set or paragraph, or a $ in its name")
	}
	r.variables[name.Text] = append(r.variables[name.Text], s)
}

func (r *resolver) isVariable(name string) bool { return len(r.variables[name]) > 0 }

func (m *Model) isParagraph(name string) bool { return m.paragraphs[name] != nil || m.added[name] }

func (r *resolver) parameters(written []parameters) (decls []*syntax.Decl) {
	for _, w := range written {
		set := *w.set // the original is needed for each invocation
		r.set(nameOf(&set))
		s := r.expr(&set)
		for _, name := range w.names {
			r.bind(name, s)
		}
		decls = append(decls, &syntax.Decl{Names: w.names, Bound: unary(w.mult, &set), Span: w.span})
	}
	return decls
}

// binder types a quantified formula or a comprehension, and gives the types of its variables.
func (r *resolver) binder(e *syntax.Expr) (all shape) {
	for _, d := range e.Decls {
		s := shapeOf("")
		if d.Bound == nil {
			d.Bound = r.domainOf(d.Span, s[0])
		} else {
			agree(d.Bound.Span, r.expr(d.Bound), s)
		}
		for _, name := range d.Names {
			r.bind(name, s)
			all = append(all, s[0])
		}
	}
	r.formula(e.Args[0])
	for _, d := range e.Decls {
		for _, name := range d.Names {
			r.variables[name.Text] = r.variables[name.Text][:len(r.variables[name.Text])-1]
		}
	}
	return all
}

// nameOf is the name that e consists of, less any prime. It is empty if e is more than that.
func nameOf(e *syntax.Expr) syntax.Name {
	if isPrimed(e) {
		e = e.Args[0]
	}
	if e.Form != syntax.NameForm {
		return syntax.Name{Span: e.Span}
	}
	return syntax.Name{Text: e.Text, Span: e.Span}
}

var connectives = []syntax.Token{syntax.Not, syntax.And, syntax.Or, syntax.Implies, syntax.Iff}

func (r *resolver) isFormula(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.In, syntax.Equal, syntax.LParen, syntax.All, syntax.Some, syntax.No, syntax.Lone, syntax.One:
		return true
	}
	return slices.Contains(connectives, e.Op) || r.isParagraph(nameOf(e).Text)
}

func (r *resolver) formula(e *syntax.Expr) {
	name := nameOf(e).Text
	switch {
	case e.Form == syntax.BlockForm || slices.Contains(connectives, e.Op):
		for _, arg := range e.Args {
			r.formula(arg)
		}
	case e.Form == syntax.QuantifierForm:
		r.binder(e)
	case e.Op == syntax.LParen:
		e.Op = syntax.LBracket
		r.invoke(e.Args[0], e.Args[1:], e.Span)
	case name != "" && r.components[name] == nil && !r.isVariable(name):
		r.invoke(e, nil, e.Span)
	case e.Op == syntax.In || e.Op == syntax.Equal:
		agree(e.OpSpan, r.expr(e.Args[0]), r.expr(e.Args[1]))
		if e.Text == strongMark {
			*e = *spellOutStrong(e)
		}
	case e.Op == syntax.All: // `all e` is short for `all v | v in e`
		s := agree(e.Args[0].Span, shapeOf(""), r.expr(e.Args[0]))
		e.Form = syntax.BinaryForm
		e.Op = syntax.In
		e.Args = []*syntax.Expr{r.domainOf(e.Args[0].Span, s[0]), e.Args[0]}
	case r.isFormula(e):
		r.expr(e.Args[0])
	default:
		fail(e.Span, source.Mistyped, "a formula is needed here, and this is a set or relation")
	}
}

// spellOutStrong turns `a /in b` into `some a and a in b`.
func spellOutStrong(e *syntax.Expr) *syntax.Expr {
	spelt := func(left *syntax.Expr) *syntax.Expr {
		weak := *e
		weak.Text = ""
		weak.Args = []*syntax.Expr{left, e.Args[1]}
		return binary(unary(syntax.Some, left), syntax.And, &weak)
	}
	left := e.Args[0]
	if find(left, func(part *syntax.Expr) bool { return part.Form == syntax.ComprehensionForm }) == nil {
		return spelt(left)
	}
	// The left side may hold strong comparisons itself, and copies of copies would grow exponentially.
	name := syntax.Name{Text: "$left", Span: left.Span}
	decl := &syntax.Decl{Names: []syntax.Name{name}, Bound: left, Defined: true, Span: left.Span}
	return &syntax.Expr{
		Form: syntax.LetForm, Decls: []*syntax.Decl{decl}, Args: []*syntax.Expr{spelt(named(name))},
		Span: e.Span, OpSpan: e.OpSpan,
	}
}

// invoke types the use of a condition or operation, which may be primed.
func (r *resolver) invoke(callee *syntax.Expr, args []*syntax.Expr, at source.Span) {
	name := nameOf(callee)
	g := r.paragraphs[name.Text]
	switch {
	case r.added[name.Text]:
		g = nil // the checker knows its present arguments
	case g == nil && r.atShell && len(args) == 0 && !isPrimed(callee) && laterHint(name.Text) == "":
		r.usesShell = true
	case g == nil:
		unknown(name, "condition or operation", slices.Collect(maps.Keys(r.paragraphs)))
	case g.kind == assertion:
		fail(name.Span, source.Mistyped, "`"+name.Text+"` is an assertion, which can be checked but not invoked")
	}
	if isPrimed(callee) {
		*callee = syntax.Expr{Text: name.Text + "'", Span: callee.Span}
	}
	var wanted shape
	if g != nil {
		for _, param := range g.params {
			for range param.names {
				wanted = append(wanted, shapeOf(r.set(nameOf(param.set)).domains...)...)
			}
		}
		if len(args) != len(wanted) {
			fail(at, source.Mistyped,
				fmt.Sprintf("`%s` takes %d argument(s), but gets %d", name.Text, len(wanted), len(args)))
		}
	}
	for i, arg := range args {
		s := r.expr(arg)
		if g != nil {
			agree(arg.Span, s, wanted[i:i+1])
		}
	}
}
