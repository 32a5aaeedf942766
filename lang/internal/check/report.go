package check

import (
	"cmp"
	"slices"

	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// finish gives the diagnostics in the order of the text. Errors hide warnings, which may stem from them.
func (c *Checker) finish() source.Diagnostics {
	c.checkRequired()
	c.warnOfConstantPrimes()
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
	if c.expanded <= maxExpanded {
		c.runaway = nil
	}
	return len(t.errors) == 0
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
