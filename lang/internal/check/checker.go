// Package check resolves names, checks types, and lowers modules to the core language.
//
// An expression goes through three passes. bound makes a term, with a bounding
// type, from the bottom up; an overloaded name becomes a choice of terms.
// resolve hands relevance types down, settles each choice and warns of what
// cannot matter. lower turns the result into core.
package check

import (
	"cmp"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Checker holds a checked model, and checks further text against it.
type Checker struct {
	Model *core.Model
	Until <-chan struct{} // once it is closed, checking panics with Stopped

	modules []*modules.Module
	spaces  map[*modules.Module]*namespace
	sigs    []*signature // parents first
	funcs   map[*core.Func]*function
	meta    *metaModel

	standing   []*core.Fact // those that hold in every state
	unchecked  []*function  // called, with bodies not yet checked
	lowered    map[*term]*core.Expr
	expansions int  // of macros, in the current paragraph
	quiet      bool // while trying out one reading of an overloaded name
	comparing  bool // within a side of =, all of which matters even if it is not relevant
	found      source.Diagnostics
	reported   map[source.Diagnostic]bool
}

// A namespace is what one module declares.
type namespace struct {
	sigs    map[string]*signature
	fields  map[string][]*field
	funcs   map[string][]*function
	macros  map[string]*syntax.Macro
	asserts map[string]*assertion
}

type assertion struct {
	decl    *syntax.Paragraph
	formula *core.Expr // nil if it has an error
}

// Check checks the modules of a model, the main one first. The Checker is nil if there is an error.
func Check(until <-chan struct{}, all []*modules.Module) (*Checker, source.Diagnostics) {
	c := &Checker{Until: until, Model: &core.Model{Wraps: all[0].File.Wraps}, modules: all, spaces: map[*modules.Module]*namespace{}, funcs: map[*core.Func]*function{}}
	c.begin()
	for _, m := range all {
		c.spaces[m] = &namespace{
			map[string]*signature{}, map[string][]*field{}, map[string][]*function{},
			map[string]*syntax.Macro{}, map[string]*assertion{},
		}
		c.declareMacros(m)
	}
	c.declareSigs()
	c.declareFields(false)
	functions := c.declareFuncs()
	c.declareFields(true)
	c.rejectFieldClashes()
	c.recordOwnedOrders()
	if slices.ContainsFunc(all, func(m *modules.Module) bool { return m.File.UsesMeta }) {
		c.declareMeta()
	}
	for _, f := range functions {
		if !f.module.File.Source.Library { // the library's are checked when called
			c.require(f)
		}
	}
	c.constrainSigs()
	for _, m := range all {
		c.checkParagraphs(m)
	}
	c.checkCommands()
	c.checkRequired()
	c.makeStanding()
	if found := c.finish(); found.Failed() {
		return nil, found
	}
	c.Until = nil
	return c, c.found
}

// Stopped is the panic that ends a check early. The Checker stays usable.
type Stopped struct{}

// poll never stops within the library, where a function left half checked would stay so.
func (c *Checker) poll(at source.Span) {
	select {
	case <-c.Until:
		if at.File != nil && !at.File.Library {
			panic(Stopped{})
		}
	default:
	}
}

func (c *Checker) begin() {
	c.quiet, c.comparing = false, false
	c.found, c.reported, c.lowered, c.expansions = nil, map[source.Diagnostic]bool{}, map[*term]*core.Expr{}, 0
}

// finish gives the diagnostics in the order of the text. Errors hide warnings, which may stem from them.
func (c *Checker) finish() source.Diagnostics {
	c.checkRequired()
	if c.found.Failed() {
		c.found = slices.DeleteFunc(c.found, func(d *source.Diagnostic) bool { return d.Severity != source.Error })
	}
	rank := func(d *source.Diagnostic) int {
		return slices.IndexFunc(c.modules, func(m *modules.Module) bool { return m.File.Source == d.Span.File })
	}
	slices.SortStableFunc(c.found, func(a, b *source.Diagnostic) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return c.found
}

func (c *Checker) report(diagnostics ...*source.Diagnostic) {
	for _, d := range diagnostics {
		if !c.reported[*d] {
			c.reported[*d] = true
			c.found = append(c.found, d)
		}
	}
}

func (c *Checker) fail(span source.Span, code source.Code, message string) *source.Diagnostic {
	d := span.Error(code, message)
	c.report(d)
	return d
}

func (c *Checker) warn(span source.Span, code source.Code, message string) {
	if !c.quiet && span.File != nil && !span.File.Library {
		c.report(span.Warning(code, message))
	}
}

// accepted reports the errors of t, and whether it has none.
func (c *Checker) accepted(t *term) bool {
	c.report(t.errors...)
	c.expansions = 0
	return len(t.errors) == 0
}

// formula checks e as a whole formula. It gives nil after an error.
func (c *Checker) formula(e *syntax.Expr, s scope) *core.Expr {
	if t := c.resolveFormula(c.bound(e, s)); c.accepted(t) {
		return c.lower(t)
	}
	return nil
}

func (c *Checker) declareMacros(m *modules.Module) {
	for _, macro := range m.File.Macros {
		if c.spaces[m].macros[macro.Name.Text] != nil {
			c.fail(macro.Name.Span, source.Declaration, "there is already a macro named `"+macro.Name.Text+"`")
		}
		c.rejectRepeats(macro.Params)
		c.spaces[m].macros[macro.Name.Text] = macro
	}
}

func (c *Checker) rejectRepeats(names []syntax.Name) {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name.Text] {
			c.fail(name.Span, source.Declaration, "`"+name.Text+"` is declared twice")
		}
		seen[name.Text] = true
	}
}

func declaredNames(decls []*syntax.Decl) []syntax.Name {
	var names []syntax.Name
	for _, d := range decls {
		names = append(names, d.Names...)
	}
	return names
}

func (c *Checker) checkParagraphs(m *modules.Module) {
	for _, fact := range m.File.Facts {
		if t := c.resolveFormula(c.bound(fact.Body, scope{module: m})); c.accepted(t) {
			c.recordOrders(t)
			origin := "a fact"
			if fact.Name.Text != "" {
				origin = "fact " + fact.Name.Text
			}
			c.Model.Facts = append(c.Model.Facts, &core.Fact{Formula: c.lower(t), Span: fact.Span, Origin: origin})
		}
	}
	asserts := c.spaces[m].asserts
	for _, decl := range m.File.Asserts {
		if decl.Name.Text != "" && asserts[decl.Name.Text] != nil {
			c.fail(decl.Name.Span, source.Declaration, "there is already an assertion named `"+decl.Name.Text+"`")
		}
		asserts[decl.Name.Text] = &assertion{decl, c.formula(decl.Body, scope{module: m})}
	}
}

// stand adds a fact that a declaration implies.
func (c *Checker) stand(formula *core.Expr, span source.Span, origin string) {
	fact := &core.Fact{Formula: formula, Span: span, Origin: origin}
	c.Model.Facts = append(c.Model.Facts, fact)
	c.standing = append(c.standing, fact)
}

// makeStanding makes declarations hold in every state, where that says more than holding in the first.
func (c *Checker) makeStanding() {
	if c.found.Failed() {
		return
	}
	mutable := c.Model.Mutable()
	for _, fact := range c.standing {
		temporal := mutable
		if !temporal && fact.Origin != "" {
			core.Walk(func(e *core.Expr) { temporal = temporal || e.Op.IsTemporal() }, fact.Formula)
		}
		if temporal {
			fact.Formula = at(fact.Span).formula(core.OpAlways, fact.Formula)
		}
	}
}
