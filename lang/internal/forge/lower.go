package forge

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

const (
	defaultAtoms    = 4
	defaultBitwidth = 4
	defaultSteps    = 5
)

//go:embed helpers.frg
var helpersText string

// A Lowering says in the checker's terms what a Forge model, and text typed against it, mean.
type Lowering struct {
	// File is the model, with nothing of Forge left in it.
	File *syntax.File

	rewriter
	schema  *schema
	untyped bool
	insts   []*syntax.Inst
	options syntax.Options // as the model leaves them
	ordered []*sig         // those that have an order to call on
}

// Lower takes a tree that Parse made. If untyped, the types that predicates and
// functions declare are ignored: each call is checked as its body would be there.
func Lower(main *syntax.File, untyped bool) (l *Lowering, problem *source.Diagnostic) {
	l = &Lowering{
		File:   &syntax.File{Source: main.Source, Wraps: wraps(main.Options)},
		schema: newSchema(main.Sigs), insts: main.Insts, options: main.Options, untyped: untyped,
	}
	problem, _ = syntax.Attempt(func() { l.model(main) })
	return l, problem
}

func wraps(options syntax.Options) bool { return options.NoOverflow == nil || !*options.NoOverflow }

func (l *Lowering) model(main *syntax.File) {
	l.taken = map[string]bool{}
	for _, s := range main.Sigs {
		l.taken[s.Name.Text] = true
	}
	for name := range l.schema.fields {
		l.taken[name] = true
	}
	for _, f := range main.Funcs {
		l.taken[f.Name.Text] = true
	}
	commands := main.Commands
	if len(commands) == 0 {
		span := source.Span{File: main.Source}
		commands = []*syntax.Command{{Kind: syntax.Run, Label: "Default", Body: at(span).block(), Expect: core.Unset, Span: span, Options: main.Options}}
	}
	plans := make([]*plan, len(commands))
	for i, c := range commands {
		plans[i] = l.plan(c, l.provideOrder)
	}
	helpers, _ := Parse(nil, &source.File{Name: "forge", Text: helpersText, Library: true})
	l.File.Sigs, l.File.Facts = l.schema.declarations()
	for _, s := range l.ordered {
		l.File.Sigs, l.hidden = append(l.File.Sigs, s.orderDecl(helpers.Source)), append(l.hidden, s.orderName())
	}
	for _, f := range helpers.Funcs {
		if !l.taken[f.Name.Text] {
			l.File.Funcs = append(l.File.Funcs, rewriter{taken: map[string]bool{}}.function(f))
		}
	}
	for _, f := range main.Funcs {
		if f = l.function(f); l.untyped {
			l.File.Macros = append(l.File.Macros, macroOf(f))
		} else {
			l.File.Funcs = append(l.File.Funcs, f)
		}
	}
	for _, fact := range main.Facts {
		l.File.Facts = append(l.File.Facts, &syntax.Paragraph{Name: fact.Name, Body: l.expr(fact.Body), Span: fact.Span})
	}
	for i, c := range commands {
		lowered := l.command(c, plans[i], c.Options)
		if c.Test && lowered.Label == "" {
			lowered.Label = fmt.Sprintf("test$%d", i+1)
		}
		l.File.Commands = append(l.File.Commands, lowered)
	}
}

func macroOf(f *syntax.FuncDecl) *syntax.Macro {
	macro := &syntax.Macro{Name: f.Name, Body: f.Body}
	for _, d := range f.Params {
		macro.Params = append(macro.Params, d.Names...)
	}
	return macro
}

func (l *Lowering) provideOrder(s *sig) bool {
	if !l.hasOrder(s) {
		l.ordered = append(l.ordered, s)
	}
	return true
}

func (l *Lowering) hasOrder(s *sig) bool { return slices.Contains(l.ordered, s) }

// Under is l for text that can use the lets of a shell.
func (l Lowering) Under(lets []*syntax.Macro) *Lowering {
	for _, let := range lets {
		l.rewriter = l.with([]syntax.Name{let.Name})
	}
	return &l
}

// Expr lowers an expression that was typed at the shell.
func (l *Lowering) Expr(e *syntax.Expr) (lowered *syntax.Expr, problem *source.Diagnostic) {
	problem, _ = syntax.Attempt(func() { lowered = l.expr(e) })
	return lowered, problem
}

// Command lowers a command that was typed at the shell.
func (l *Lowering) Command(c *syntax.Command) (lowered *syntax.Command, problem *source.Diagnostic) {
	problem, _ = syntax.Attempt(func() { lowered = l.command(c, l.plan(c, l.hasOrder), l.options) })
	return lowered, problem
}

func (l *Lowering) command(written *syntax.Command, p *plan, options syntax.Options) *syntax.Command {
	c := *written
	c.Label, c.Wraps = cmp.Or(c.Label, c.Target.Text), wraps(options)
	// A plain run keeps its target, whose parameters are then searched for.
	if c.Body == nil && (c.Kind == syntax.Check || l.untyped || len(p.pins) > 0 || !l.taken[c.Target.Text]) {
		c.Body = at(c.Target.Span).name(c.Target.Text)
	}
	if c.Body != nil {
		c.Body = p.confine(c.Kind, l.expr(c.Body))
	}
	c.Default, c.Scopes = defaultAtoms, p.scopes(l.ordered)
	if l.schema.mutable {
		c.Scopes = append(c.Scopes, syntax.TypeScope{
			Name: syntax.Name{Text: "steps"}, Range: true, Span: c.Span,
			From: cmp.Or(options.MinSteps, 1), To: cmp.Or(options.MaxSteps, defaultSteps),
		})
	}
	return &c
}
