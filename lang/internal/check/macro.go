package check

import (
	"fmt"
	"slices"

	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const (
	maxMacroDepth = 20      // as in the Analyzer
	maxExpanded   = 1 << 19 // operators and names that the macros of a model, or of an entry, may stand for
)

const fewerMacros = "; use fewer levels of them, or make them functions"

// expansion is what macros have cost so far.
type expansion struct {
	expanded int
	// limitError is set once a limit is passed. Every macro then gives it, so the pass ends fast with one message.
	limitError *source.Diagnostic
}

// A closure is a macro together with the scope of its definition.
type closure struct {
	*syntax.Macro
	home scope
}

func (c *Checker) declareMacros(m *modules.Module) {
	for _, macro := range m.File.Macros {
		if earlier := c.spaces[m].macros[macro.Name.Text]; earlier != nil {
			c.report(redeclared("a macro", macro.Name, earlier.Name.Span))
		}
		c.rejectRepeats(macro.Params)
		c.spaces[m].macros[macro.Name.Text] = macro
	}
}

// expand gives the body of m if it has all its arguments, and else a term that waits for more.
func (c *Checker) expand(m *closure, args []*term, span source.Span, caller scope) *term {
	if len(args) < len(m.Params) {
		message := fmt.Sprintf("the macro `%s` takes %d argument(s), but gets %d",
			m.Name.Text, len(m.Params), len(args))
		problem := span.Error(source.Mistyped, message)
		return &term{op: opMacro, macro: m, args: args, span: span, errors: source.Diagnostics{problem}}
	}
	inside := m.home
	inside.expanding = caller.expanding
	if m.home.locals == nil { // a shell's let sees only earlier ones, so it cannot loop
		inside.expanding = &macroUse{m.Macro, span, caller.expanding}
	}
	if c.limitError == nil {
		c.limitError = inside.expanding.tooDeep()
	}
	if c.limitError != nil {
		return failed(c.limitError)
	}
	for i, arg := range args {
		resolved := *c.resolve(arg, arg.typ)
		resolved.sealed = true
		c.recorder.resolved(&resolved) // the body may not use it
		c.expanded += int(arg.size)
		inside = inside.withDeclared(m.Params[i], &resolved)
	}
	before := c.expanded
	body := c.bound(m.Body, inside)
	c.expanded = max(c.expanded, before+max(int(body.size), len(body.errors))) + 1
	if c.expanded > maxExpanded { // each enclosing use replaces the error, so it ends up at the outermost
		message := fmt.Sprintf("with `%s`, macros and lets expand to over %d operators", m.Name.Text, maxExpanded)
		c.limitError = span.Error(source.Limit, message+fewerMacros)
	}
	switch {
	case c.limitError != nil:
		return failed(c.limitError)
	case body.op == opMacro:
		return body
	}
	return operation(opGroup, span, body)
}

// A macroUse is a use of a macro, within the expansion of outer.
type macroUse struct {
	macro *syntax.Macro
	span  source.Span
	outer *macroUse
}

// tooDeep gives an error if e is nested past the limit, naming the cycle if there is one.
// A macro may be used within itself, as long as that ends.
func (e *macroUse) tooDeep() *source.Diagnostic {
	var chain []*syntax.Macro
	outermost := e
	for use := e; use != nil; use = use.outer {
		chain = append(chain, use.macro)
		outermost = use
	}
	if len(chain) <= maxMacroDepth {
		return nil
	}
	slices.Reverse(chain)
	for i, macro := range chain {
		if slices.Contains(chain[:i], macro) {
			cycle := syntax.Cycle(chain[:i], macro, func(m *syntax.Macro) string { return m.Name.Text })
			message := "the macro `" + macro.Name.Text + "` expands without end: " + cycle
			return macro.Name.Span.Error(source.Recursion, message)
		}
	}
	message := fmt.Sprintf("`%s` uses macros more than %d deep", outermost.macro.Name.Text, maxMacroDepth)
	return outermost.span.Error(source.Limit, message+fewerMacros)
}
