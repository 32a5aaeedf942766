package modules

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// A SigRef is the signature called Name in Module or, if that is nil, a built-in one.
type SigRef struct {
	Module *Module
	Name   string
}

// SigDecls lists the signatures of m. The parameters of the main module count among them.
func (m *Module) SigDecls() []*syntax.SigDecl {
	var params []*syntax.SigDecl
	if m.Path == "" {
		for _, param := range m.File.Params {
			params = append(params, &syntax.SigDecl{Name: param.Name})
		}
	}
	return append(params, m.File.Sigs...)
}

// ParamNamed gives the name in the header of m of one of its parameters. It is the zero Name if there is none.
func (m *Module) ParamNamed(name string) syntax.Name {
	for _, param := range m.File.Params {
		if param.Name.Text == name {
			return param.Name
		}
	}
	return syntax.Name{}
}

// Visible lists the modules whose names m may use unqualified, itself first.
func (m *Module) Visible() []*Module {
	if m.visible == nil {
		var visit func(next *Module)
		visit = func(next *Module) {
			if slices.Contains(m.visible, next) {
				return
			}
			m.visible = append(m.visible, next)
			for _, open := range next.Opens {
				if next == m || !open.Private {
					visit(open.Module)
				}
			}
		}
		visit(m)
	}
	return m.visible
}

// Find looks up a name that may be qualified. declared gives what one module
// declares by a plain name, with its private paragraphs only if own.
func Find[T comparable](m *Module, name string, declared func(in *Module, name string, own bool) []T) []T {
	in := m
	qualified := strings.Contains(name, "/")
	name = strings.TrimPrefix(name, "this/")
	for strings.Contains(name, "/") {
		alias, rest, _ := strings.Cut(name, "/")
		i := slices.IndexFunc(in.Opens, func(o *Open) bool { return o.Alias == alias && (in == m || !o.Private) })
		if i < 0 {
			return nil
		}
		in = in.Opens[i].Module
		name = rest
	}
	var found []T
	if qualified {
		found = declared(in, name, in == m)
		if len(found) > 0 {
			return found
		}
	}
	for _, visible := range in.Visible() {
		for _, item := range declared(visible, name, visible == m) {
			if !slices.Contains(found, item) {
				found = append(found, item)
			}
		}
	}
	return found
}

// FindSig gives the signatures that a name in m could mean.
func (m *Module) FindSig(name string) []SigRef {
	switch name {
	case "univ", "Int", "seq/Int", "String", "none":
		if m.sigs[name] == nil {
			return []SigRef{{Name: name}}
		}
	}
	return Find(m, name, func(in *Module, name string, own bool) []SigRef {
		if sig := in.sigs[name]; sig != nil && (own || !sig.Private) {
			return []SigRef{{in, name}}
		}
		if param, ok := in.Params[name]; ok && own {
			return []SigRef{param}
		}
		return nil
	})
}

// bindParams resolves the arguments of every open. One may be a parameter that
// is itself still unbound, so it goes on until nothing changes.
func (l *loader) bindParams() {
	each := func(f func(from *Module, arg syntax.Name, to *Module, param string)) {
		for _, m := range l.modules {
			for _, open := range m.Opens {
				for i, arg := range open.Args {
					f(m, arg, open.Module, open.Module.File.Params[i].Name.Text)
				}
			}
		}
	}
	for changed := true; changed; {
		changed = false
		each(func(from *Module, arg syntax.Name, to *Module, param string) {
			if _, bound := to.Params[param]; !bound {
				if found := from.FindSig(arg.Text); len(found) > 0 {
					to.Params[param] = found[0]
					changed = true
				}
			}
		})
	}
	each(func(from *Module, arg syntax.Name, _ *Module, _ string) {
		l.checkArgument(from, arg)
	})
}

func (l *loader) checkArgument(from *Module, arg syntax.Name) {
	found := from.FindSig(arg.Text)
	switch {
	case len(found) == 0 && from.ParamNamed(arg.Text).Text == "":
		l.report(unknownArgument(from, arg))
	case arg.Text == "none":
		l.fail(arg.Span, "`none` cannot be the argument of a module")
	case slices.ContainsFunc(found, func(r SigRef) bool { return r.file() != found[0].file() }):
		l.fail(arg.Span, "`"+arg.Text+"` is a signature of more than one module; qualify it, as in this/"+arg.Text)
	}
}

func unknownArgument(from *Module, arg syntax.Name) *source.Diagnostic {
	var names []string
	for _, visible := range from.Visible() {
		names = slices.AppendSeq(names, maps.Keys(visible.sigs))
	}
	d := arg.Span.Error(source.Module, "there is no signature named `"+arg.Text+"`")
	if wasTyped := arg.Span.File != from.File.Source; wasTyped && syntax.Suggestion(arg.Text, names) == "" {
		d.Message += " yet; at the shell, declare it first, as in `sig " + arg.Text + " {}`, and then open the module"
		return d
	}
	return syntax.Suggest(d, arg.Text, names)
}

func (r SigRef) file() *syntax.File {
	if r.Module == nil {
		return nil
	}
	return r.Module.File
}

// representative is the module that m was merged into, or else m.
func (m *Module) representative() *Module {
	for m != nil && m.mergedTo != nil {
		m = m.mergedTo
	}
	return m
}

// merged makes one module of those with the same file and arguments, under the simplest of their paths.
func (l *loader) merged() []*Module {
	sameSig := func(a, b SigRef) bool {
		return a.Name == b.Name && a.Module.representative() == b.Module.representative()
	}
	modules := l.modules
	for count := 0; count != len(modules); { // a merge can make the arguments of other modules equal
		count = len(modules)
		var kept []*Module
		for _, m := range modules {
			i := slices.IndexFunc(kept, func(k *Module) bool {
				return k.File == m.File && maps.EqualFunc(k.Params, m.Params, sameSig)
			})
			if i < 0 {
				kept = append(kept, m)
				continue
			}
			m.mergedTo = kept[i]
			if simpler(m.Path, kept[i].Path) {
				kept[i].Path = m.Path
			}
		}
		modules = kept
	}
	for _, m := range modules {
		m.visible = nil
		for _, open := range m.Opens {
			open.Module = open.Module.representative()
		}
		for name, ref := range m.Params {
			m.Params[name] = SigRef{ref.Module.representative(), ref.Name}
		}
	}
	return modules
}

// simpler orders paths: one without a generated alias first, then the shorter, then by the alphabet.
func simpler(a, b string) bool {
	generated := func(path string) int { return min(strings.Count(path, "$"), 1) }
	return cmp.Or(
		cmp.Compare(generated(a), generated(b)),
		cmp.Compare(strings.Count(a, "/"), strings.Count(b, "/")),
		cmp.Compare(strings.ToLower(a), strings.ToLower(b)),
		cmp.Compare(a, b)) < 0
}
