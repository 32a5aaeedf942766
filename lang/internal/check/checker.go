// Package check resolves names, checks types, and lowers modules to the core language.
//
// An expression goes through three passes. bound makes a term, with a bounding
// type, from the bottom up; an overloaded name becomes a choice of terms.
// resolve hands relevance types down, settles each choice and warns of what
// cannot matter. lower turns the result into core.
package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Checker holds a checked model, and checks further text against it.
type Checker struct {
	Model *core.Model
	Stop  syntax.Stop // the Checker stays usable after it

	modules []*modules.Module
	spaces  map[*modules.Module]*namespace
	sigs    []*signature // parents first
	funcs   map[*core.Func]*function
	meta    *metaModel

	standing  []*core.Fact // those that hold in every state
	unchecked []*function  // called, with bodies not yet checked
	pass
}

// A pass is the checking of one model, expression or command.
type pass struct {
	trials  map[*term][]trial
	lowered map[*term]*core.Expr
	primes  []*term // to be looked at once the bodies of all functions are known
	expansion
	depth     int  // of bound within itself
	unknowns  int  // names reported as such
	quiet     bool // while trying out one reading of an overloaded name
	comparing bool // within a side of =, all of which matters even if it is not relevant
	found     source.Diagnostics
	reported  map[source.Diagnostic]bool
}

// A namespace is what one module declares.
type namespace struct {
	sigs    map[string]*signature
	fields  map[string][]*field
	funcs   map[string][]*function
	macros  map[string]*syntax.Macro
	asserts map[string]*assertion
}

// Check checks the modules of a model, the main one first. The Checker is nil if there is an error.
func Check(stop syntax.Stop, all []*modules.Module) (*Checker, source.Diagnostics) {
	c := &Checker{Stop: stop, Model: &core.Model{Wraps: all[0].File.Wraps}, modules: all, spaces: map[*modules.Module]*namespace{}, funcs: map[*core.Func]*function{}}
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
	c.Stop = nil
	return c, c.found
}

// poll never stops within the library, where a function left half checked would stay so.
func (c *Checker) poll(at source.Span) {
	if at.File != nil && !at.File.Library {
		c.Stop.Poll()
	}
}

func (c *Checker) begin() {
	c.pass = pass{reported: map[source.Diagnostic]bool{}, lowered: map[*term]*core.Expr{}, trials: map[*term][]trial{}}
}

// formula checks e as a whole formula. It gives nil after an error.
func (c *Checker) formula(e *syntax.Expr, s scope) *core.Expr {
	if t := c.resolveFormula(c.bound(e, s)); c.accepted(t) {
		return c.lower(t)
	}
	return nil
}

func declaredNames(decls []*syntax.Decl) []syntax.Name {
	var names []syntax.Name
	for _, d := range decls {
		names = append(names, d.Names...)
	}
	return names
}
