package lang

import (
	"context"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Names are what a shell knows beyond its model. The zero value is nothing more.
type Names struct {
	// Instance gives the type of each atom and witness of the current instance.
	Instance map[string]core.Type

	lets []*syntax.Macro
}

func (n Names) extras() check.Extras { return check.Extras{Lets: n.lets, Named: n.Instance} }

// An Entry is what some text typed at a shell amounts to.
type Entry struct {
	// Expr is set when the text is an expression or formula, and Type is then its type.
	Expr *core.Expr
	Type string

	Model    *Model // the model with the entry's paragraphs added, if it has any
	Names    Names  // with those that the entry's lets add
	HasLets  bool
	Commands []*core.Command

	grouping func() string
}

// Grouping is the text of an expression with every grouping shown, even if it has a type error. It is empty for paragraphs.
func (e Entry) Grouping() string {
	if e.grouping == nil {
		return ""
	}
	return e.grouping()
}

// Unfinished reports whether text stops in the middle of something, so that another line should follow. It is false once ctx ends.
func (m *Model) Unfinished(ctx context.Context, text string) bool {
	defer conclude(new(source.Diagnostics))
	return m.front.parseEntry(ctx.Done(), &source.File{Text: text}).Unfinished
}

// Defines reports whether the user's model or lets give name a meaning.
func (m *Model) Defines(name string, names Names) bool {
	return m.checker.Defines(name, names.extras())
}

// Vocabulary lists, in order, the names that an entry can use.
func (m *Model) Vocabulary(names Names) []string { return m.checker.Names(names.extras()) }

// Read checks src as if it were written in the main module. It leaves m as it is, and gives an error when ctx ends.
func (m *Model) Read(ctx context.Context, src *source.File, names Names) (entry Entry, found source.Diagnostics) {
	defer conclude(&found)
	m.checker.Stop = ctx.Done()
	defer func() { m.checker.Stop = nil }()
	return m.read(ctx.Done(), src, names)
}

func (m *Model) read(stop syntax.Stop, src *source.File, names Names) (Entry, source.Diagnostics) {
	parsed := m.front.parseEntry(stop, src)
	entry := Entry{Names: names}
	if parsed.Error != nil {
		return entry, source.Diagnostics{parsed.Error}
	}
	var found source.Diagnostics
	if parsed.Expr != nil {
		shown := parsed.Expr
		if len(shown.Args) == 1 {
			shown = shown.Args[0]
		}
		entry.grouping = func() string { return translatorOf(m.front).parenthesized(shown) }
		entry.Expr, entry.Type, found = m.expression(parsed.Expr, names)
		return entry, found
	}
	added := parsed.Paragraphs
	if len(added.Sigs)+len(added.Facts)+len(added.Funcs)+len(added.Asserts)+len(added.Opens)+len(added.Insts) > 0 || added.Options != (syntax.Options{}) {
		if m, found = build(stop, m.main.With(added).WithSettings(added), m.front); m == nil {
			return entry, found
		}
		entry.Model = m
		found = slices.DeleteFunc(found, func(d *source.Diagnostic) bool { return d.Span.File != src })
	}
	found = append(found, added.Warnings...)
	for _, let := range added.Macros {
		if len(let.Params) == 0 {
			_, _, more := m.expression(let.Body, entry.Names)
			found = append(found, more...)
		}
		let.Body, _ = translatorOf(m.front).expression(m.main, entry.Names, let.Body)
		entry.Names.lets, entry.HasLets = append(slices.Clone(entry.Names.lets), let), true
	}
	for _, written := range added.Commands {
		command, more := m.labelled(written), source.Diagnostics(nil)
		if command == nil {
			command, more = m.command(m.withRecordedBody(written), entry.Names)
		}
		entry.Commands, found = append(entry.Commands, command), append(found, more...)
	}
	return entry, found
}

func (m *Model) expression(e *syntax.Expr, names Names) (lowered *core.Expr, typ string, found source.Diagnostics) {
	if e, found = translatorOf(m.front).expression(m.main, names, e); !found.Failed() {
		lowered, typ, found = m.checker.Expression(e, names.extras())
	}
	return lowered, typ, concerning(m.front, found)
}

func (m *Model) command(c *syntax.Command, names Names) (lowered *core.Command, found source.Diagnostics) {
	if c, found = translatorOf(m.front).command(m.main, names, c); !found.Failed() {
		lowered, found = m.checker.Command(c, names.extras())
	}
	return lowered, concerning(m.front, found)
}

func isBare(c *syntax.Command) bool {
	return c.Body == nil && c.Label == "" && c.Default == core.Unset && len(c.Scopes) == 0 && c.Expect == core.Unset && c.Bounds == nil
}

// labelled finds the model's command for a bare `run NAME` or `check NAME`.
func (m *Model) labelled(typed *syntax.Command) *core.Command {
	for i, c := range m.main.Commands {
		if isBare(typed) && c.Kind == typed.Kind && (c.Label == typed.Target.Text || c.Target.Text == typed.Target.Text) {
			return m.Commands[i]
		}
	}
	return nil
}

// withRecordedBody lets `run NAME for 5` name a command that has a block.
func (m *Model) withRecordedBody(typed *syntax.Command) *syntax.Command {
	for _, c := range m.main.Commands {
		if typed.Body == nil && c.Kind == typed.Kind && c.Label == typed.Target.Text {
			again := *typed
			again.Label, again.Target, again.Body = c.Label, c.Target, c.Body
			if again.Bounds == nil {
				again.Bounds = c.Bounds
			}
			return &again
		}
	}
	return typed
}
