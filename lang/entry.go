package lang

import (
	"context"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/check"
	"assay/lang/internal/forge"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// Names are what a shell knows beyond its model. The zero value is nothing more.
type Names struct {
	// Instance gives the type of each atom and witness of the current instance.
	Instance map[string]core.Type

	lets     []*syntax.Macro
	commands []enteredCommand
}

func (n Names) extras() check.Extras { return check.Extras{Lets: n.lets, Named: n.Instance} }

// An Entry is what some text typed at a shell amounts to.
type Entry struct {
	// Expr is set when the text is an expression or formula, and Type is then its type.
	Expr *core.Expr
	Type string

	Model    *Model // the model with the entry's paragraphs added, if it has any
	Names    Names  // with those that the entry's lets and commands add
	HasLets  bool
	Commands []*core.Command

	grouping func() string
}

// Grouping is the text of an expression with every grouping shown, even if it has a type error.
// It is empty for paragraphs.
func (e Entry) Grouping() string {
	if e.grouping == nil {
		return ""
	}
	return e.grouping()
}

// Unfinished reports whether text stops in the middle of something, so that another line should follow.
// It is false once ctx ends.
func (m *Model) Unfinished(ctx context.Context, text string) bool {
	defer conclude(new(source.Diagnostics))
	return m.front.parseEntry(ctx.Done(), &source.File{Text: text}).Unfinished
}

// IsParagraphs reports whether text has declarations, lets or commands. Unlike [Model.Read], it opens no module.
func (m *Model) IsParagraphs(ctx context.Context, text string) bool {
	defer conclude(new(source.Diagnostics))
	src := &source.File{Text: text}
	if front, isForge := m.front.(*forgeFrontEnd); isForge {
		return forge.IsParagraphs(ctx.Done(), front.files, src)
	}
	parsed := m.front.parseEntry(ctx.Done(), src)
	return parsed.Error == nil && parsed.Expr == nil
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
	if changesModel(added) {
		m, found = build(stop, m.main.With(added).WithSettings(added), m.front)
		if m == nil {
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
		entry.Names.lets = append(slices.Clone(entry.Names.lets), let)
		entry.HasLets = true
	}
	for _, written := range added.Commands {
		extended, commands, more := m.enterCommand(entry.Names, written)
		entry.Names = extended
		entry.Commands = append(entry.Commands, commands...)
		found = append(found, more...)
	}
	return entry, found
}

// changesModel reports whether an entry has more than lets and commands.
func changesModel(added *syntax.File) bool {
	paragraphs := len(added.Sigs) + len(added.Facts) + len(added.Funcs) + len(added.Asserts)
	return paragraphs+len(added.Opens)+len(added.Insts) > 0 || added.Options != (syntax.Options{})
}

func (m *Model) expression(e *syntax.Expr, names Names) (lowered *core.Expr, typ string, found source.Diagnostics) {
	e, found = translatorOf(m.front).expression(m.main, names, e)
	if !found.Failed() {
		lowered, typ, found = m.checker.Expression(e, names.extras())
	}
	if lowered != nil {
		lowered = translatorOf(m.front).withOverflowRule(lowered, m.Wraps)
	}
	return lowered, typ, concerning(m.front, found)
}
