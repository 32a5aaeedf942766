// Package modules finds and parses the files that a model opens, and makes one
// Module for each file and choice of arguments.
package modules

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/internal/text"
	"assay/lang/source"
)

const (
	integerPath = "util/integer"
	maxModules  = 100_000
)

// A Module is a file, opened with particular arguments.
type Module struct {
	File   *syntax.File
	Path   string // the aliases that lead to it; empty for the main module
	Opens  []*Open
	Params map[string]SigRef

	sigs     map[string]*syntax.SigDecl
	mergedTo *Module
	visible  []*Module
}

// An Open is an import, with the alias that it goes by.
type Open struct {
	*syntax.OpenDecl
	Alias  string
	Module *Module
}

type loader struct {
	stop    syntax.Stop
	dialect syntax.Dialect
	files   text.Files
	main    *syntax.File
	parsed  map[string]*syntax.File // by the key of the file; nil after a syntax error
	chain   []*syntax.File          // the files being opened, outermost first
	modules []*Module
	errors  source.Diagnostics
}

// Load gives the modules of the model whose main file is main, that one first.
func Load(
	stop syntax.Stop, files text.Files, main *syntax.File, dialect syntax.Dialect,
) ([]*Module, source.Diagnostics) {
	l := &loader{stop: stop, dialect: dialect, files: files, main: main}
	l.parsed = map[string]*syntax.File{files.Key(main.Source.Name): main}
	l.instantiate(main, "")
	if len(l.errors) == 0 {
		l.bindParams()
	}
	if len(l.errors) > 0 {
		return nil, l.errors
	}
	return l.merged(), nil
}

func (l *loader) fail(span source.Span, message string) {
	l.report(span.Error(source.Module, message))
}

// report keeps one error for each place, since a file may be opened many times.
func (l *loader) report(d *source.Diagnostic) {
	if !slices.ContainsFunc(l.errors, func(other *source.Diagnostic) bool { return other.Span == d.Span }) {
		l.errors = append(l.errors, d)
	}
}

func newModule(file *syntax.File, modulePath string) *Module {
	m := &Module{File: file, Path: modulePath, Params: map[string]SigRef{}, sigs: map[string]*syntax.SigDecl{}}
	for _, sig := range m.SigDecls() {
		m.sigs[sig.Name.Text] = sig
	}
	return m
}

// instantiate makes a module of file, and of all that it opens. Their parameters are bound later.
func (l *loader) instantiate(file *syntax.File, modulePath string) *Module {
	l.stop.Poll()
	m := newModule(file, modulePath)
	l.modules = append(l.modules, m)
	l.chain = append(l.chain, file)
	for _, open := range l.aliased(file) {
		tooDeep := syntax.ImportTooDeep(open.Path.Span, len(l.chain))
		opened := l.find(file, open.Path)
		switch {
		case opened == nil:
		case slices.Contains(l.chain, opened):
			baseName := func(f *syntax.File) string { return filepath.Base(f.Source.Name) }
			l.fail(open.Path.Span, "`"+open.Path.Text+"` opens itself: "+syntax.Cycle(l.chain, opened, baseName))
		case tooDeep != nil && !opened.Source.Library:
			l.errors = append(l.errors, tooDeep)
		case len(open.Args) != len(opened.Params):
			l.fail(open.Path.Span, fmt.Sprintf("`%s` takes %d signature(s) in brackets, and %d are given",
				open.Path.Text, len(opened.Params), len(open.Args)))
		case len(l.modules) > maxModules:
			const format = "the model opens more than %d modules, counting each way to reach one; " +
				"open fewer, or merge some"
			l.fail(l.main.Opens[0].Path.Span, fmt.Sprintf(format, maxModules))
		default:
			open.Module = l.instantiate(opened, path.Join(modulePath, open.Alias))
			m.Opens = append(m.Opens, open)
		}
	}
	l.chain = l.chain[:len(l.chain)-1]
	return m
}

// aliased names the imports of file as the Analyzer does, since atoms are named after them.
func (l *loader) aliased(file *syntax.File) []*Open {
	var opens []*Open
	withAlias := func(alias string) int {
		return slices.IndexFunc(opens, func(o *Open) bool { return o.Alias == alias })
	}
	if !strings.HasSuffix(filepath.ToSlash(file.Source.Name), integerPath+".als") {
		opens = append(opens, &Open{OpenDecl: &syntax.OpenDecl{Path: syntax.Name{Text: integerPath}}, Alias: "integer"})
	}
	for _, decl := range file.Opens {
		alias := decl.Alias
		if alias == "" {
			alias = decl.Path.Text
			if len(decl.Args) > 0 || strings.Contains(alias, "/") {
				alias = fmt.Sprintf("open$%d", len(opens)+1)
			}
		}
		sameText := func(a, b syntax.Name) bool { return a.Text == b.Text }
		if i := withAlias(alias); i < 0 {
			opens = append(opens, &Open{OpenDecl: decl, Alias: alias})
		} else if !sameText(opens[i].Path, decl.Path) || !slices.EqualFunc(opens[i].Args, decl.Args, sameText) {
			l.fail(decl.Path.Span, "the alias `"+alias+"` is already taken by `"+opens[i].Path.Text+"`")
		}
	}
	for _, open := range opens {
		if base := path.Base(open.Path.Text); strings.Contains(open.Alias, "$") && withAlias(base) < 0 {
			open.Alias = base
		}
	}
	return opens
}

// Alone makes a model of one file that opens nothing, not even util/integer.
func Alone(file *syntax.File) []*Module {
	return []*Module{newModule(file, "")}
}
