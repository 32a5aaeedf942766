// Package forge reads Forge. Parse gives the shared syntax tree, still with
// Forge's built-in names, bounds and options in it; a Lowering turns those into
// the plain expressions and scopes that the checker knows.
package forge

import (
	"cmp"
	_ "embed"
	"fmt"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

const (
	defaultAtoms    = 4
	defaultBitwidth = 4
	defaultSteps    = 5
)

//go:embed helpers.frg
var helpersText string

var helpersFile = &source.File{Name: "forge", Text: helpersText, Library: true}

func parseHelpers() []*syntax.FuncDecl {
	helpers, _, _ := Parse(nil, text.Files{}, helpersFile)
	return helpers.Funcs
}

// A Lowering says in the checker's terms what a Forge model, and text typed against it, mean.
type Lowering struct {
	// File is the model, with nothing of Forge left in it.
	File *syntax.File

	schema     *schema
	hidden     *hiddenSigs
	rewriter   rewriter
	atomParams atomParameters
	untyped    bool
	insts      []*syntax.Inst
	options    syntax.Options // as the model leaves them

	// ofBounds holds the places of expressions whose types come from the bounds, not from what the user wrote.
	ofBounds   map[source.Span]bool
	boundsOnly map[source.Span]*syntax.Command
}

// Lower takes a tree that Parse made. If untyped, the types that predicates and
// functions declare are ignored: each call is checked as its body would be there.
func Lower(main *syntax.File, untyped bool) (l *Lowering, problem *source.Diagnostic) {
	l = &Lowering{
		File:       &syntax.File{Source: main.Source, Wraps: wraps(main.Options)},
		schema:     newSchema(main),
		hidden:     &hiddenSigs{},
		rewriter:   rewriter{defined: map[string]bool{}},
		atomParams: newAtomParameters(main.Funcs),
		untyped:    untyped,
		insts:      main.Insts,
		options:    main.Options,
		ofBounds:   map[source.Span]bool{},
		boundsOnly: map[source.Span]*syntax.Command{},
	}
	problem, _ = syntax.Attempt(func() { l.model(main) })
	return l, problem
}

func wraps(options syntax.Options) bool { return options.NoOverflow == nil || !*options.NoOverflow }

func (l *Lowering) model(main *syntax.File) {
	for _, name := range append(relationNames(main), functionNames(main)...) {
		l.rewriter.defined[name.Text] = true
	}
	// The plans come first, since they decide which hidden signatures univ must leave out.
	var commands []*syntax.Command
	var plans []*plan
	for _, written := range commandsOf(main) {
		c := l.withBody(written)
		commands = append(commands, c)
		plans = append(plans, l.plan(c))
	}
	for _, f := range main.Funcs { // a command typed later may call it
		for _, atom := range l.atomParams[f.Name.Text] {
			l.hidden.provideStandIn(atom.Text)
		}
	}
	l.File.Sigs, l.File.Facts = l.schema.declarations()
	l.File.Sigs = append(l.File.Sigs, l.hidden.declare()...)
	l.rewriter.hidden = l.hidden.names()
	l.declareFunctions(main.Funcs)
	for _, fact := range main.Facts {
		lowered := &syntax.Paragraph{Name: fact.Name, Body: l.expr(fact.Body), Span: fact.Span}
		l.File.Facts = append(l.File.Facts, lowered)
	}
	for i, c := range commands {
		lowered := l.command(c, plans[i], c.Options)
		if c.Test && lowered.Label == "" {
			lowered.Label = fmt.Sprintf("test$%d", i+1)
		}
		l.File.Commands = append(l.File.Commands, lowered)
		l.File.Warnings = append(l.File.Warnings, plans[i].warnings...)
	}
}

// commandsOf gives a model with no command one that asks for any instance.
func commandsOf(main *syntax.File) []*syntax.Command {
	if len(main.Commands) > 0 {
		return main.Commands
	}
	span := source.Span{File: main.Source}
	return []*syntax.Command{{
		Kind: syntax.Run, Label: "Default", Body: at(span).block(),
		Expect: core.Unset, Span: span, Options: main.Options,
	}}
}

func (l *Lowering) declareFunctions(funcs []*syntax.FuncDecl) {
	for _, helper := range parseHelpers() {
		if l.rewriter.defined[helper.Name.Text] {
			helper.Name.Text += predefinedSuffix
		}
		l.File.Funcs = append(l.File.Funcs, rewriter{}.function(helper))
	}
	for _, written := range funcs {
		f := l.rewriter.function(l.atomParams.declare(written))
		if l.untyped {
			l.File.Macros = append(l.File.Macros, macroOf(f))
		} else {
			l.File.Funcs = append(l.File.Funcs, f)
		}
	}
}

func macroOf(f *syntax.FuncDecl) *syntax.Macro {
	macro := &syntax.Macro{Name: f.Name, Body: f.Body}
	for _, d := range f.Params {
		macro.Params = append(macro.Params, d.Names...)
	}
	return macro
}

// Under is l for text that can use the lets of a shell.
func (l *Lowering) Under(lets []*syntax.Macro) *Lowering {
	under := *l
	for _, let := range lets {
		under.rewriter.locals = under.rewriter.locals.with([]syntax.Name{let.Name})
	}
	return &under
}

// Expr lowers an expression that was typed at the shell.
func (l *Lowering) Expr(e *syntax.Expr) (lowered *syntax.Expr, problem *source.Diagnostic) {
	problem, _ = syntax.Attempt(func() { lowered = l.expr(e) })
	return lowered, problem
}

func (l *Lowering) expr(e *syntax.Expr) *syntax.Expr { return l.rewriter.expr(l.passAtoms(e)) }

func (l *Lowering) passAtoms(e *syntax.Expr) *syntax.Expr {
	return mapFreeNames(e, l.rewriter.locals, l.atomParams.pass)
}

// Command lowers a command that was typed at the shell.
func (l *Lowering) Command(written *syntax.Command) (lowered *syntax.Command, found source.Diagnostics) {
	problem, _ := syntax.Attempt(func() {
		c := l.withBody(written)
		p := l.plan(c)
		lowered = l.command(c, p, l.options)
		found = p.warnings
	})
	if problem != nil {
		return nil, source.Diagnostics{problem}
	}
	return lowered, found
}

// withBody gives a command a body that passes atoms to what it calls. Only a run with no bounds
// can keep a predicate as its target instead, and then the parameters are searched for.
func (l *Lowering) withBody(written *syntax.Command) *syntax.Command {
	c := *written
	target := c.Target.Text
	c.Label = cmp.Or(c.Label, target)
	isPlainRun := c.Kind == syntax.Run && !l.untyped && l.rewriter.defined[target] && len(l.atomParams[target]) == 0
	if c.Body == nil && !isPlainRun {
		c.Body = at(c.Target.Span).name(target)
	}
	if c.Body != nil {
		c.Body = l.passAtoms(c.Body)
	}
	return &c
}

// command takes what withBody gave, and the plan for it.
func (l *Lowering) command(planned *syntax.Command, p *plan, options syntax.Options) *syntax.Command {
	c := *planned
	c.Wraps = wraps(options)
	c.Default = defaultAtoms
	c.Scopes = p.scopes()
	if l.schema.mutable {
		c.Scopes = append(c.Scopes, syntax.TypeScope{
			Name:  syntax.Name{Text: "steps"},
			From:  cmp.Or(options.MinSteps, 1),
			To:    cmp.Or(options.MaxSteps, defaultSteps),
			Range: true,
			Span:  c.Span,
		})
	}
	for _, pin := range p.pins {
		l.markPin(pin)
	}
	if c.Bounds != nil && c.Kind == syntax.Run && c.Expect != expectNone {
		boundsOnly := c
		boundsOnly.Body = p.confine(syntax.Run, at(c.Span).block())
		l.boundsOnly[c.Span] = &boundsOnly
	}
	if c.Body == nil && len(p.pins) > 0 {
		c.Body = at(c.Target.Span).name(c.Target.Text)
	}
	if c.Body != nil {
		body := l.rewriter.expr(c.Body)
		l.markAroundAtoms(body)
		c.Body = p.confine(c.Kind, body)
	}
	return &c
}

// BoundsOnly gives a run for any instance within the scope and bounds of the command at span.
// It is nil unless that command has bounds, and should have an instance.
func (l *Lowering) BoundsOnly(span source.Span) *syntax.Command { return l.boundsOnly[span] }

// IsAboutBounds reports whether d is a warning that the user could not act on, since it comes from the way that
// bounds and atoms are restated: the pin for `Colour = Red + Blue` may well compare an expression with itself.
func (l *Lowering) IsAboutBounds(d *source.Diagnostic) bool {
	return (d.Code == source.Irrelevant || d.Code == source.UnionOfInts) && l.ofBounds[d.Span]
}

func (l *Lowering) markPin(e *syntax.Expr) {
	l.ofBounds[e.Span] = true
	for _, operand := range operandsOf(e) {
		l.markPin(operand)
	}
}

// markAroundAtoms marks each part of e that holds an atom, and reports whether e does.
func (l *Lowering) markAroundAtoms(e *syntax.Expr) bool {
	hasAtom := isAtom(e.Text)
	for _, operand := range operandsOf(e) {
		hasAtom = l.markAroundAtoms(operand) || hasAtom
	}
	if hasAtom {
		l.ofBounds[e.Span] = true
		l.ofBounds[e.OpSpan] = true
	}
	return hasAtom
}
