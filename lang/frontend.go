package lang

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A frontEnd reads one dialect into the syntax tree that all of them share.
type frontEnd interface {
	parseEntry(stop syntax.Stop, src *source.File) syntax.Entry
	loadModules(stop syntax.Stop, main *syntax.File) ([]*modules.Module, source.Diagnostics)
}

// A translator is a frontEnd whose trees hold more than the checker knows, so that typed text needs rewriting first.
type translator interface {
	expression(main *syntax.File, names Names, e *syntax.Expr) (*syntax.Expr, source.Diagnostics)
	command(main *syntax.File, names Names, c *syntax.Command) (*syntax.Command, source.Diagnostics)
	parenthesized(e *syntax.Expr) string
	// concerns reports whether a diagnostic of the checker applies to the dialect.
	concerns(d *source.Diagnostic) bool
	// withOverflowRule gives a checked expression the dialect's meaning of overflow.
	withOverflowRule(e *core.Expr, wraps bool) *core.Expr
	// completeCommand adds to a checked command what only the dialect knows.
	completeCommand(checker *check.Checker, c *core.Command)
}

// verbatim is the translator of a dialect that needs none.
type verbatim struct{}

func (verbatim) expression(_ *syntax.File, _ Names, e *syntax.Expr) (*syntax.Expr, source.Diagnostics) {
	return e, nil
}

func (verbatim) command(_ *syntax.File, _ Names, c *syntax.Command) (*syntax.Command, source.Diagnostics) {
	return c, nil
}

func (verbatim) parenthesized(e *syntax.Expr) string { return e.Parenthesized() }

func (verbatim) concerns(*source.Diagnostic) bool { return true }

func (verbatim) withOverflowRule(e *core.Expr, _ bool) *core.Expr { return e }

func (verbatim) completeCommand(*check.Checker, *core.Command) {}

func translatorOf(front frontEnd) translator {
	if t, ok := front.(translator); ok {
		return t
	}
	return verbatim{}
}

// concerning keeps the diagnostics of the checker that apply to the dialect of front.
func concerning(front frontEnd, found source.Diagnostics) source.Diagnostics {
	return slices.DeleteFunc(found, func(d *source.Diagnostic) bool { return !translatorOf(front).concerns(d) })
}

// build loads the modules of main, and checks them.
func build(stop syntax.Stop, main *syntax.File, front frontEnd) (*Model, source.Diagnostics) {
	all, found := front.loadModules(stop, main)
	if found.Failed() {
		return nil, found
	}
	checker, found := check.Check(stop, all)
	found = concerning(front, found)
	if checker == nil {
		return nil, found
	}
	for _, c := range checker.Model.Commands {
		translatorOf(front).completeCommand(checker, c)
	}
	for _, fact := range checker.Model.Facts {
		fact.Formula = translatorOf(front).withOverflowRule(fact.Formula, checker.Model.Wraps)
	}
	return &Model{Model: checker.Model, checker: checker, main: main, front: front}, found
}
