package lang

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/forge"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

func compileForge(stop syntax.Stop, files text.Files, src *source.File) (*Model, source.Diagnostics) {
	main, opened, found := forge.Parse(stop, files, src)
	if found.Failed() {
		return nil, found
	}
	model, found := buildForge(stop, main, &forgeFrontEnd{files: files, opened: opened})
	if model == nil && !slices.ContainsFunc(found, isNotAboutTypes) {
		model, found = buildUntyped(stop, main, &forgeFrontEnd{files: files, opened: opened, untyped: true}, found)
	}
	return model, found
}

func buildForge(stop syntax.Stop, main *syntax.File, front *forgeFrontEnd) (*Model, source.Diagnostics) {
	model, found := build(stop, main, front)
	if model != nil {
		found = slices.Concat(found, main.Warnings, front.lowering.File.Warnings)
	}
	return model, found
}

func isNotAboutTypes(d *source.Diagnostic) bool {
	return d.Code != source.Arity && d.Code != source.Mistyped
}

// buildUntyped reads predicates and functions as Forge does, by substitution.
// If that works, the type errors are only warnings.
func buildUntyped(
	stop syntax.Stop, main *syntax.File, front *forgeFrontEnd, typeErrors source.Diagnostics,
) (*Model, source.Diagnostics) {
	model, found := buildForge(stop, main, front)
	if model == nil {
		return nil, typeErrors
	}
	for _, d := range typeErrors {
		warning := *d
		warning.Severity = source.Warning
		found = append(found, &warning)
	}
	return model, found
}

// A forgeFrontEnd keeps the lowering of the tree that it saw last.
type forgeFrontEnd struct {
	files    text.Files
	opened   []*source.File // the checker sees them as part of the main module
	untyped  bool
	main     *syntax.File
	lowering *forge.Lowering
}

func (f *forgeFrontEnd) lower(main *syntax.File) source.Diagnostics {
	if main == f.main {
		return nil
	}
	lowering, problem := forge.Lower(main, f.untyped)
	if problem == nil {
		f.main = main
		f.lowering = lowering
	}
	return listOf(problem)
}

func listOf(problem *source.Diagnostic) source.Diagnostics {
	if problem == nil {
		return nil
	}
	return source.Diagnostics{problem}
}

func (f *forgeFrontEnd) parseEntry(stop syntax.Stop, src *source.File) syntax.Entry {
	return forge.ParseEntry(stop, f.files, src)
}

func (f *forgeFrontEnd) loadModules(_ syntax.Stop, main *syntax.File) ([]*modules.Module, source.Diagnostics) {
	if found := f.lower(main); found != nil {
		return nil, found
	}
	return modules.Alone(f.lowering.File), nil
}

func (f *forgeFrontEnd) expression(
	main *syntax.File, names Names, e *syntax.Expr,
) (*syntax.Expr, source.Diagnostics) {
	if found := f.lower(main); found != nil {
		return nil, found
	}
	e, problem := f.lowering.Under(names.lets).Expr(e)
	return e, listOf(problem)
}

func (f *forgeFrontEnd) command(
	main *syntax.File, names Names, c *syntax.Command,
) (*syntax.Command, source.Diagnostics) {
	if found := f.lower(main); found != nil {
		return nil, found
	}
	return f.lowering.Under(names.lets).Command(c)
}

func (*forgeFrontEnd) parenthesized(e *syntax.Expr) string { return forge.Parenthesized(e) }

func (*forgeFrontEnd) withOverflowRule(e *core.Expr, wraps bool) *core.Expr {
	if wraps {
		return e
	}
	return forge.ExcuseOverflow(e)
}

func (f *forgeFrontEnd) completeCommand(checker *check.Checker, c *core.Command) {
	c.Goal = f.withOverflowRule(c.Goal, c.Wraps)
	if boundsOnly := f.lowering.BoundsOnly(c.Span); boundsOnly != nil {
		c.BoundsOnly, _ = checker.Command(boundsOnly, check.Extras{}, 0) // c has had the same diagnostics
	}
}

// Forge's style puts several formulas on a line, and its bounds name atoms that go unused.
func (f *forgeFrontEnd) concerns(d *source.Diagnostic) bool {
	return d.Code != source.Conjoined && d.Code != source.Unused && !f.lowering.IsAboutBounds(d)
}
