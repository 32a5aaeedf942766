package check

import (
	"fmt"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const (
	maxMacroDepth = 20 // as in the Analyzer
	maxExpansions = 200_000
)

// A closure is a macro together with the scope of its definition.
type closure struct {
	*syntax.Macro
	home scope
}

// expand gives the body of m if it has all its arguments, and else a term that waits for more.
func (c *Checker) expand(m *closure, args []*term, span source.Span, caller scope) *term {
	if len(args) < len(m.Params) {
		message := fmt.Sprintf("the macro `%s` takes %d argument(s), but gets %d", m.Name.Text, len(m.Params), len(args))
		return &term{op: opMacro, macro: m, args: args, span: span, errors: source.Diagnostics{span.Error(source.Mistyped, message)}}
	}
	inside := m.home
	if inside.macros = caller.macros; m.home.locals == nil { // a shell's let sees only earlier ones, so it cannot loop
		inside.macros++
	}
	if c.expansions++; inside.macros > maxMacroDepth || c.expansions > maxExpansions {
		c.expansions = maxExpansions
		return failed(m.Name.Span.Error(source.Recursion, "the macro `"+m.Name.Text+"` expands without end, or too far"))
	}
	for i, arg := range args {
		resolved := *c.resolve(arg, arg.typ)
		resolved.sealed = true
		inside = inside.with(m.Params[i].Text, &resolved)
	}
	body := c.bound(m.Body, inside)
	if body.op == opMacro {
		return body
	}
	return operation(opGroup, span, body)
}
