// Package alloy2001 reads the notation of Jackson's "Alloy: a lightweight object modelling notation"
// into the syntax tree of Alloy 6.
//
// Domains and sets become var signatures, and relations var fields. An instance is a trace of the
// state before and the state after, which then repeats, so a prime keeps its meaning.
//
// The work has three steps. The parser makes trees in which names are unresolved and bounds may be
// missing. The resolver applies the paper's type rules, and infers those bounds. Complete then adds
// whatever depends on all the paragraphs together, and is run again when the shell adds one.
package alloy2001

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A Model is what must be known of a file to read more text against it.
type Model struct {
	file       *syntax.File
	components map[string]*component
	paragraphs map[string]*paragraph
	added      map[string]bool // the names of paragraphs typed at the shell, some perhaps undone since
}

// Detect reports whether src starts like a model in this notation.
func Detect(src *source.File) bool {
	words := syntax.FirstWords(src, 2)
	return len(words) == 2 && words[0] == "model" && words[1] != ":"
}

// ParseFile reads a whole model. The File needs Complete before it can be checked.
func ParseFile(stop syntax.Stop, src *source.File) (*Model, *syntax.File, source.Diagnostics) {
	m := &Model{
		file:       &syntax.File{Source: src},
		components: map[string]*component{},
		paragraphs: map[string]*paragraph{},
		added:      map[string]bool{},
	}
	var text document
	problem, _ := syntax.Attempt(func() {
		p := &parser{stop: stop, words: syntax.FileWords(stop, src)}
		text = p.model()
	})
	if problem != nil {
		return nil, nil, source.Diagnostics{problem}
	}
	if found := m.declare(text); len(found) > 0 {
		return nil, nil, found
	}
	if found := m.translate(text.paragraphs, m.file); len(found) > 0 {
		return nil, nil, found
	}
	for _, g := range text.paragraphs {
		if c := g.command(); c != nil {
			m.file.Commands = append(m.file.Commands, c)
		}
	}
	found := errorsOfEach(text.commands, m.addCommand)
	return m, m.file, found
}

// addCommand puts a command that follows the model in place of the paragraph's own.
func (m *Model) addCommand(written *syntax.Command) {
	c := m.resolveCommand(written)
	i := slices.IndexFunc(m.file.Commands, func(old *syntax.Command) bool {
		own := m.paragraphs[old.Label]
		return old.Label == c.Label && own != nil && old.Span == own.heading()
	})
	if i < 0 {
		m.file.Commands = append(m.file.Commands, c)
	} else {
		m.file.Commands[i] = c
	}
}

// ParseEntry reads shell input: an expression, formulas, or paragraphs, lets and commands.
func (m *Model) ParseEntry(stop syntax.Stop, src *source.File) syntax.Entry {
	return syntax.AttemptEntry(func() syntax.Entry {
		p := &parser{stop: stop, words: syntax.EntryWords(stop, src)}
		if p.is("") || p.startsDeclaration() {
			return syntax.Entry{Paragraphs: m.resolveAdditions(p.additions(), src)}
		}
		return syntax.Entry{Expr: m.resolveExpression(p.formulas(""))}
	})
}

// resolveExpression takes one set, relation or formula, or several formulas.
func (m *Model) resolveExpression(items []*syntax.Expr) *syntax.Expr {
	r := m.resolver(true)
	for _, item := range items {
		if len(items) > 1 || r.isFormula(item) {
			r.formula(item)
		} else {
			r.expr(item)
		}
	}
	r.inferBounds()
	return conjunction(items[0].Span, items...)
}

func (m *Model) resolveAdditions(text document, src *source.File) *syntax.File {
	for _, g := range text.paragraphs {
		if g.isNamed() {
			m.checkNewName(g.name, false)
			m.added[g.name.Text] = true
		}
	}
	file := &syntax.File{Source: src}
	if found := m.translate(text.paragraphs, file); len(found) > 0 {
		panic(found[0])
	}
	for _, let := range text.lets {
		m.resolveExpression([]*syntax.Expr{let.Body})
	}
	file.Macros = text.lets
	for _, written := range text.commands {
		if !m.repeatsCommand(written) {
			written = m.resolveCommand(written)
		}
		file.Commands = append(file.Commands, written)
	}
	return file
}
