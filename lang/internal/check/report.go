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

// A reportKey tells diagnostics apart. The same one can arise at each use of a macro or of a broken name.
type reportKey struct {
	span    source.Span
	message string
}

func (c *Checker) report(diagnostics ...*source.Diagnostic) {
	for _, d := range diagnostics {
		key := reportKey{d.Span, d.Message}
		if !c.reported[key] {
			c.reported[key] = true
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
	c.warnWith(span.Warning(code, message))
}

// warnWith reports a warning, unless it is about a trial, generated text or the library.
func (c *Checker) warnWith(d *source.Diagnostic) {
	if !c.quiet && d.Span.File != nil && !d.Span.File.Library {
		c.report(d)
	}
}

// accepted reports the errors of t, and whether it has none.
func (c *Checker) accepted(t *term) bool {
	c.report(t.problems()...)
	c.recorder.resolved(t)
	if c.expanded <= maxExpanded {
		c.limitError = nil
	}
	return !t.failed()
}

func (c *Checker) rejectRepeats(names []syntax.Name) {
	seen := map[string]source.Span{}
	for _, name := range names {
		if earlier, repeated := seen[name.Text]; repeated {
			d := name.Span.Error(source.Declaration, "`"+name.Text+"` is declared twice")
			c.report(d.WithRelated(earlier, declaredHere))
		}
		seen[name.Text] = name.Span
	}
}

const declaredHere = "declared here"

// redeclared is the error for a second paragraph of a kind, such as "a macro", with one name.
func redeclared(kind string, name syntax.Name, earlier source.Span) *source.Diagnostic {
	d := name.Span.Error(source.Declaration, "there is already "+kind+" named `"+name.Text+"`")
	return d.WithRelated(earlier, declaredHere)
}
