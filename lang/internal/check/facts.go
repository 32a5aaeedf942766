package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

type assertion struct {
	decl    *syntax.Paragraph
	formula *core.Expr // nil if it has an error
}

func (c *Checker) checkParagraphs(m *modules.Module) {
	for _, fact := range m.File.Facts {
		t := c.resolveFormula(c.bound(fact.Body, scope{module: m}))
		if c.accepted(t) {
			c.recordOrders(t, true)
			origin := "a fact"
			if fact.Name.Text != "" {
				origin = "fact " + fact.Name.Text
			}
			c.Model.Facts = append(c.Model.Facts, &core.Fact{Formula: c.lower(t), Span: fact.Span, Origin: origin})
		}
	}
	asserts := c.spaces[m].asserts
	for _, decl := range m.File.Asserts {
		if earlier := asserts[decl.Name.Text]; earlier != nil && decl.Name.Text != "" {
			c.report(redeclared("an assertion", decl.Name, earlier.decl.Name.Span))
		}
		asserts[decl.Name.Text] = &assertion{decl, c.formula(decl.Body, scope{module: m})}
	}
}

// addInvariant adds a fact that a declaration implies, which holds in every state.
func (c *Checker) addInvariant(formula *core.Expr, span source.Span, origin string) {
	fact := &core.Fact{Formula: formula, Span: span, Origin: origin}
	c.Model.Facts = append(c.Model.Facts, fact)
	c.invariants = append(c.invariants, fact)
}

// extendInvariants puts `always` on the invariants, where that says more than holding in the first state.
func (c *Checker) extendInvariants() {
	if c.found.Failed() {
		return
	}
	mutable := c.Model.Mutable()
	for _, fact := range c.invariants {
		temporal := mutable
		if !temporal && fact.Origin != "" {
			core.Walk(func(e *core.Expr) { temporal = temporal || e.Op.IsTemporal() }, fact.Formula)
		}
		if temporal {
			fact.Formula = at(fact.Span).formula(core.OpAlways, fact.Formula)
		}
	}
}

// constrainSigs states the hierarchy, the multiplicities and the signature facts as facts.
func (c *Checker) constrainSigs() {
	var tops []*core.Expr
	for _, s := range c.sigs {
		if s.broken != nil {
			continue
		}
		b := at(s.Span)
		if s.IsTop() {
			tops = append(tops, b.sig(s.Sig))
		}
		if s.Mult != core.SetOf {
			c.addInvariant(b.counted(s.Mult, b.sig(s.Sig)), s.Span, "the `"+s.decl.Mult.String()+"` on sig "+s.Name)
		}
		switch {
		case s.Equal:
			c.addInvariant(b.formula(core.OpEqual, b.sig(s.Sig), b.union(s.Supersets)), s.Span, "")
		case s.IsSubset():
			c.addInvariant(b.formula(core.OpIn, b.sig(s.Sig), b.union(s.Supersets)), s.Span, "")
		case len(s.Children) > 0:
			c.constrainChildren(s.Sig)
		case s.Abstract && !s.Meta && s.module.Path == "":
			c.warn(s.Span, source.Abstract,
				"nothing extends `"+s.Name+"`, so `abstract` has no effect, and it can have atoms of its own")
		}
		if s.decl.Fact != nil {
			c.checkSigFact(s)
		}
	}
	c.addInvariant(at(source.Span{}).formula(core.OpDisjoint, tops...), source.Span{}, "")
}

func (c *Checker) constrainChildren(s *core.Sig) {
	b := at(s.Span)
	var parts []*core.Expr
	for _, child := range s.Children {
		parts = append(parts, b.sig(child))
	}
	children := b.union(s.Children)
	inclusion := core.OpIn
	if s.Abstract {
		inclusion = core.OpEqual
	}
	c.addInvariant(b.formula(inclusion, children, b.sig(s)), s.Span, "")
	c.addInvariant(b.formula(core.OpDisjoint, parts...), s.Span, "")
	if !slices.ContainsFunc(s.Children, func(child *core.Sig) bool { return child.Var }) {
		return
	}
	// An atom may come and go, but never changes its type.
	if !s.Abstract {
		parts = append(parts, b.relation(core.OpDifference, 1, b.sig(s), children))
	}
	for _, part := range parts {
		elsewhere := b.relation(core.OpDifference, 1, b.sig(s), part)
		c.addInvariant(b.forAll(part, func(atom *core.Expr) *core.Expr {
			return b.formula(core.OpAlways, b.not(b.formula(core.OpIn, atom, elsewhere)))
		}), s.Span, "")
	}
}

func (c *Checker) checkSigFact(s *signature) {
	this := thisOf(s.Sig)
	t := c.resolveFormula(c.bound(s.decl.Fact, scope{module: s.module, sig: s.Sig}.with("this", this.use(s.Span))))
	if c.accepted(t) {
		c.addInvariant(forEach(s.Sig, this, c.lower(t)), s.decl.Fact.Span, "the fact of sig "+s.Name)
		c.recordOrdersOfSigFact(s, t)
	}
}

func thisOf(s *core.Sig) *variable {
	this := newVariable(syntax.Name{Text: "this", Span: s.Span}, types.Of(s.Type))
	this.single = true
	this.quantified = true
	if s.Mult == core.OneOf {
		this.alias = s
	}
	return this
}

// forEach closes a formula about `this`, an atom of s.
func forEach(s *core.Sig, this *variable, body *core.Expr) *core.Expr {
	if this.alias != nil {
		return body
	}
	b := at(body.Span)
	each := core.Decl{Vars: []*core.Var{this.Var}, Bound: b.sig(s), Mult: core.OneOf}
	return b.quantified(core.OpForAll, []core.Decl{each}, body)
}
