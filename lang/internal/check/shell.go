package check

import (
	"maps"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// Extras are the names that the shell adds to those of the main module.
type Extras struct {
	Lets  []*syntax.Macro      // oldest first; each sees those before it
	Named map[string]core.Type // atoms and witnesses
}

func (c *Checker) shellScope(extras Extras) scope {
	s := scope{module: c.modules[0], named: extras.Named}
	for _, let := range extras.Lets {
		s = s.withDeclared(let.Name, &term{op: opMacro, macro: &closure{let, s}})
	}
	return s
}

// Expression checks an expression or formula, and gives its type in words. It gives nil after an error.
func (c *Checker) Expression(e *syntax.Expr, extras Extras) (lowered *core.Expr, typ string, found source.Diagnostics) {
	c.begin()
	t := plain(c.bound(e, c.shellScope(extras)))
	t = c.resolve(t, t.typ)
	if c.accepted(t) {
		c.expectNumber(t)
		lowered = c.lower(t)
		typ = t.typ.String()
	}
	return lowered, typ, c.finish()
}

// Command checks a command that was entered, to stand at a position among the others. It gives nil after an error.
func (c *Checker) Command(written *syntax.Command, extras Extras, position int) (*core.Command, source.Diagnostics) {
	c.begin()
	command := c.command(written, c.shellScope(Extras{Lets: extras.Lets}), position)
	if found := c.finish(); found.Failed() {
		return nil, found
	}
	return command, c.found
}

// IsAssertion reports whether name, in the main module, is that of an assertion.
func (c *Checker) IsAssertion(name string) bool { return len(c.findAssertions(name, c.modules[0])) > 0 }

// Paragraph gives the formula of the assertion that has a name or, failing that, of the facts that have it, or nil.
func (c *Checker) Paragraph(name string) *core.Expr {
	if found := c.findAssertions(name, c.modules[0]); len(found) > 0 {
		return found[0].formula
	}
	var facts []*core.Expr
	for _, fact := range c.Model.Facts {
		if fact.Origin == "fact "+name {
			facts = append(facts, fact.Formula)
		}
	}
	if len(facts) == 0 {
		return nil
	}
	return at(facts[0].Span).and(facts...)
}

// IsFunction reports whether name, in the main module, is that of a predicate or function.
func (c *Checker) IsFunction(name string) bool { return len(c.findFuncs(name, c.modules[0])) > 0 }

// Defines reports whether name means anything that the user declared or opened.
func (c *Checker) Defines(name string, extras Extras) bool {
	main := c.modules[0]
	implicit := func(f *function) bool { return f.module.Path == "integer" }
	return c.shellScope(extras).local(name) != nil || len(c.findMacros(name, main)) > 0 ||
		len(main.FindSig(name)) > 0 || len(c.visibleFields(name, main)) > 0 ||
		len(slices.DeleteFunc(c.findFuncs(name, main), implicit)) > 0
}

// Names lists, in order, what can be named at the shell.
func (c *Checker) Names(extras Extras) []string {
	names := slices.AppendSeq(c.namesInReach(c.shellScope(extras)), maps.Keys(c.spaces[c.modules[0]].asserts))
	slices.Sort(names)
	return slices.Compact(names)
}

// quotedAtom finds what Forge's `Node2 means in an instance:
// the witness that its bounds left for that name, or else Node$2.
func quotedAtom(name string, span source.Span, s scope) *term {
	stem := strings.TrimRight(name, "0123456789")
	meant := stem[1:] + "$" + name[len(stem):]
	for _, witness := range slices.Sorted(maps.Keys(s.named)) {
		if strings.HasSuffix(witness, name) {
			meant = witness
		}
	}
	if t, ok := s.named[meant]; ok {
		return &term{op: core.OpNamed, text: meant, typ: types.Of(t), span: span}
	}
	message := "there is no atom " + name + " here; " +
		"an atom can be named in a command whose bounds list it, or on an instance"
	return failed(span.Error(source.UnknownName, message))
}

// Sources lists the user's files that the model was read from, the main one first.
func (c *Checker) Sources() (files []*source.File) {
	for _, m := range c.modules {
		if src := m.File.Source; !src.Library && !slices.Contains(files, src) {
			files = append(files, src)
		}
	}
	return files
}
