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
	main    *syntax.File
	files   map[string]*syntax.File // by absolute path, or by library path
	chain   []*syntax.File          // the files being opened, outermost first
	modules []*Module
	errors  source.Diagnostics
}

// Load gives the modules of the model whose main file is main, that one first.
func Load(stop syntax.Stop, main *syntax.File, dialect syntax.Dialect) ([]*Module, source.Diagnostics) {
	l := &loader{stop: stop, dialect: dialect, main: main, files: map[string]*syntax.File{}}
	if name, err := filepath.Abs(main.Source.Name); err == nil {
		l.files[name] = main
	}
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
	if !slices.ContainsFunc(l.errors, func(d *source.Diagnostic) bool { return d.Span == span }) {
		l.errors = append(l.errors, span.Error(source.Module, message))
	}
}

func (l *loader) instantiate(file *syntax.File, modulePath string) *Module {
	m := &Module{File: file, Path: modulePath, Params: map[string]SigRef{}, sigs: map[string]*syntax.SigDecl{}}
	l.stop.Poll()
	l.modules = append(l.modules, m)
	for _, sig := range m.SigDecls() {
		m.sigs[sig.Name.Text] = sig
	}
	l.chain = append(l.chain, file)
	for _, open := range l.aliased(file) {
		tooDeep := syntax.ImportTooDeep(open.Path.Span, len(l.chain))
		switch opened := l.find(file, open.Path); {
		case opened == nil:
		case slices.Contains(l.chain, opened):
			cycle := syntax.Cycle(l.chain, opened, func(f *syntax.File) string { return filepath.Base(f.Source.Name) })
			l.fail(open.Path.Span, "`"+open.Path.Text+"` opens itself: "+cycle)
		case tooDeep != nil && !opened.Source.Library:
			l.errors = append(l.errors, tooDeep)
		case len(open.Args) != len(opened.Params):
			l.fail(open.Path.Span, fmt.Sprintf("`%s` takes %d signature(s) in brackets, and %d are given",
				open.Path.Text, len(opened.Params), len(open.Args)))
		case len(l.modules) > maxModules:
			l.fail(l.main.Opens[0].Path.Span, fmt.Sprintf("the model opens more than %d modules, counting each way to reach one; open fewer, or merge some", maxModules))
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
			if alias = decl.Path.Text; len(decl.Args) > 0 || strings.Contains(alias, "/") {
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
	m := &Module{File: file, sigs: map[string]*syntax.SigDecl{}}
	for _, sig := range file.Sigs {
		m.sigs[sig.Name.Text] = sig
	}
	return []*Module{m}
}
