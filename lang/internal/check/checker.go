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

	modules  []*modules.Module
	spaces   map[*modules.Module]*namespace
	sigs     []*signature // parents first
	meta     *metaModel   // nil unless the model uses it
	recorder *recorder    // nil unless the uses of names are wanted

	invariants []*core.Fact // the facts that hold in every state
	unchecked  []*function  // called, with bodies not yet checked
	pass
}

// A pass is the checking of one model, expression or command.
type pass struct {
	trials map[*term][]trial
	primes []*term // to be looked at once the bodies of all functions are known
	expansion
	depth     int  // of bound within itself
	unknowns  int  // names reported as such
	quiet     bool // while trying out one reading of an overloaded name
	comparing bool // within a side of =, all of which matters even if it is not relevant
	found     source.Diagnostics
	reported  map[reportKey]bool
}

// A namespace is what one module declares.
type namespace struct {
	sigs    map[string]*signature
	fields  map[string][]*field
	funcs   map[string][]*function
	macros  map[string]*syntax.Macro
	asserts map[string]*assertion
}

func newNamespace(file *syntax.File) *namespace {
	return &namespace{
		sigs:    make(map[string]*signature, len(file.Sigs)),
		fields:  map[string][]*field{},
		funcs:   make(map[string][]*function, len(file.Funcs)),
		macros:  map[string]*syntax.Macro{},
		asserts: map[string]*assertion{},
	}
}

// Check checks the modules of a model, the main one first. The Checker is nil if there is an error.
func Check(stop syntax.Stop, all []*modules.Module) (*Checker, source.Diagnostics) {
	c := newChecker(stop, all)
	found := c.checkModel()
	if found.Failed() {
		return nil, found
	}
	c.Stop = nil
	return c, found
}

func newChecker(stop syntax.Stop, all []*modules.Module) *Checker {
	c := &Checker{
		Model:   &core.Model{Wraps: all[0].File.Wraps},
		Stop:    stop,
		modules: all,
		spaces:  map[*modules.Module]*namespace{},
	}
	c.begin()
	return c
}

// checkModel goes on past errors, so that all that can be declared is.
func (c *Checker) checkModel() source.Diagnostics {
	for _, m := range c.modules {
		c.spaces[m] = newNamespace(m.File)
		c.declareMacros(m)
	}
	c.declareSigs()
	c.declareFields(false)
	functions := c.declareFuncs()
	c.declareFields(true)
	c.rejectFieldClashes()
	c.recordOwnedOrders()
	if slices.ContainsFunc(c.modules, func(m *modules.Module) bool { return m.File.UsesMeta }) {
		c.declareMeta()
	}
	for _, f := range functions {
		c.require(f)
	}
	c.constrainSigs()
	for _, m := range c.modules {
		c.checkParagraphs(m)
	}
	c.checkCommands()
	c.checkRequired()
	c.extendInvariants()
	return c.finish()
}

// poll ends the pass if Stop is closed, but never within the library: a function left half checked would stay so.
func (c *Checker) poll(at source.Span) {
	if at.File != nil && !at.File.Library {
		c.Stop.Poll()
	}
}

// begin starts a pass, which finish ends.
func (c *Checker) begin() {
	c.pass = pass{reported: map[reportKey]bool{}, trials: map[*term][]trial{}}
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
