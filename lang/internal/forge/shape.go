package forge

import (
	"fmt"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// shape states `f is linear` and the like, for the last columns of f under each row of the others.
func (p *plan) shape(bound *syntax.Bound) {
	f := p.field(bound.Name)
	b := at(bound.Span)
	isFunction := bound.Kind == syntax.Function || bound.Kind == syntax.PartialFunction
	leading := f.columns[:len(f.columns)-2]
	if isFunction {
		leading = f.columns[:len(f.columns)-1]
	}
	r := b.name(bound.Name.Text)
	var rows []*syntax.Decl
	for i, column := range leading {
		row := fmt.Sprint("row$", i)
		if s := p.byName[column]; s != nil && s.isSingleton() {
			row = column
		} else {
			rows = append(rows, b.decl(row, b.name(column)))
		}
		r = b.join(b.name(row), r)
	}
	var formula *syntax.Expr
	elements := f.columns[len(f.columns)-2]
	switch {
	case bound.Kind == syntax.Function:
		formula = b.unary(syntax.One, r)
	case bound.Kind == syntax.PartialFunction:
		formula = b.unary(syntax.Lone, r)
	case !p.inOneHierarchy(elements, f.columns[len(f.columns)-1]):
		panic(bound.Span.Error(source.Mistyped,
			"only a field whose last two columns are the same signature can be linear"))
	case bound.Kind == syntax.Linear && len(rows) == 0 && p.fillScope(p.byName[elements]):
		_, next := b.order(p.byName[elements])
		formula = b.binary(syntax.Equal, r, next)
	default:
		formula = b.chain(r, b.name(elements), bound.Kind == syntax.Linear)
	}
	p.pin(b.quantified(syntax.All, formula, rows...), f.mutable)
}

func (p *plan) inOneHierarchy(a, b string) bool {
	return a == b || p.byName[a] != nil && p.byName[b] != nil && p.byName[a].root == p.byName[b].root
}

// fillScope makes the scope of s exact where Forge does, which is when it can lay a
// linear field over all the atoms. It reports whether s got a constant order too.
func (p *plan) fillScope(s *sig) bool {
	if s == nil || s.root == nil || len(s.children) > 0 || s.Mult != syntax.EOF {
		return false
	}
	l := p.limits[s]
	for above := s.parent; above != nil; above = above.parent {
		if p.limits[above].touched {
			return false
		}
	}
	if l.touched || s.parent != nil && !l.stated {
		return false
	}
	l.count = p.most(s)
	l.stated = true
	l.exact = true
	return l.count > 0 && p.order(s)
}

// chain says that r is one path, through all of elements if whole.
func (b builder) chain(r, elements *syntax.Expr, whole bool) *syntax.Expr {
	e := b.name("element$")
	formsPaths := b.quantified(syntax.All, conjunction(
		b.unary(syntax.Lone, b.join(e, r)),
		b.unary(syntax.Lone, b.join(r, e)),
		b.unary(syntax.Not, b.binary(syntax.In, e, b.join(e, b.unary(syntax.Caret, r)))),
	), b.decl(e.Text, elements))
	if !whole {
		starts := b.binary(syntax.Minus, b.join(r, elements), b.join(elements, r))
		return conjunction(formsPaths, b.unary(syntax.Lone, starts))
	}
	hasOneStart := b.unary(syntax.One, b.binary(syntax.Minus, elements, b.join(elements, r)))
	staysWithin := b.binary(syntax.In, b.join(elements, r), elements)
	return conjunction(formsPaths, hasOneStart, staysWithin)
}
