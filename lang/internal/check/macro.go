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

// expansion is what macros have cost so far.
type expansion struct {
	expanded int
	runaway  *source.Diagnostic // once set, it is what any macro gives, so that the rest ends fast and with one message
}

// A closure is a macro together with the scope of its definition.
type closure struct {
	*syntax.Macro
	home scope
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

// expand gives the body of m if it has all its arguments, and else a term that waits for more.
func (c *Checker) expand(m *closure, args []*term, span source.Span, caller scope) *term {
	if len(args) < len(m.Params) {
		message := fmt.Sprintf("the macro `%s` takes %d argument(s), but gets %d", m.Name.Text, len(m.Params), len(args))
		return &term{op: opMacro, macro: m, args: args, span: span, errors: source.Diagnostics{span.Error(source.Mistyped, message)}}
	}
	inside := m.home
	if inside.expanding = caller.expanding; m.home.locals == nil { // a shell's let sees only earlier ones, so it cannot loop
		inside.expanding = &expanding{m.Macro, span, caller.expanding}
	}
	if c.runaway == nil {
		c.runaway = inside.expanding.tooDeep()
	}
	if c.runaway != nil {
		return failed(c.runaway)
	}
	for i, arg := range args {
		resolved := *c.resolve(arg, arg.typ)
		resolved.sealed, c.expanded = true, c.expanded+int(arg.size)
		inside = inside.with(m.Params[i].Text, &resolved)
	}
	before := c.expanded
	body := c.bound(m.Body, inside)
	if c.expanded = max(c.expanded, before+max(int(body.size), len(body.errors))) + 1; c.expanded > maxExpanded { // the outermost use has the last word
		c.runaway = span.Error(source.Limit, fmt.Sprintf("with `%s`, macros and lets expand to over %d operators; use fewer levels of them, or make them functions", m.Name.Text, maxExpanded))
	}
	switch {
	case c.runaway != nil:
		return failed(c.runaway)
	case body.op == opMacro:
		return body
	}
	return operation(opGroup, span, body)
}

// An expanding is a use of a macro, within the expansion of outer.
type expanding struct {
	macro *syntax.Macro
	span  source.Span
	outer *expanding
}

// tooDeep names a cycle, if there is one. A macro may well be used within itself, as long as that ends.
func (e *expanding) tooDeep() *source.Diagnostic {
	var chain []*syntax.Macro
	outermost := e
	for use := e; use != nil; use = use.outer {
		chain, outermost = append(chain, use.macro), use
	}
	if len(chain) <= maxMacroDepth {
		return nil
	}
	slices.Reverse(chain)
	for i, macro := range chain {
		if slices.Contains(chain[:i], macro) {
			cycle := syntax.Cycle(chain[:i], macro, func(m *syntax.Macro) string { return m.Name.Text })
			return macro.Name.Span.Error(source.Recursion, "the macro `"+macro.Name.Text+"` expands without end: "+cycle)
		}
	}
	return outermost.span.Error(source.Limit, fmt.Sprintf("`%s` uses macros more than %d deep; use fewer levels of them, or make them functions", outermost.macro.Name.Text, maxMacroDepth))
}
