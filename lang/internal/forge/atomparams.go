package forge

import (
	"slices"

	"assay/lang/internal/syntax"
)

// atomParameters lists, for each predicate or function, the atoms that it names or that those it calls name.
// An atom has a meaning only within a command, so each becomes a leading parameter, which every call passes on.
type atomParameters map[string][]*syntax.Expr

func newAtomParameters(funcs []*syntax.FuncDecl) atomParameters {
	callers := map[string][]string{}
	type use struct {
		function string
		atom     *syntax.Expr
	}
	var pending []use
	for _, f := range funcs {
		for _, name := range freeNames(f.Body, parametersOf(f)) {
			if isAtom(name.Text) {
				pending = append(pending, use{f.Name.Text, name})
			} else {
				callers[name.Text] = append(callers[name.Text], f.Name.Text)
			}
		}
	}
	atoms := atomParameters{}
	for i := 0; i < len(pending); i++ {
		u := pending[i]
		if slices.ContainsFunc(atoms[u.function], func(known *syntax.Expr) bool { return known.Text == u.atom.Text }) {
			continue
		}
		atoms[u.function] = append(atoms[u.function], u.atom)
		for _, caller := range callers[u.function] {
			pending = append(pending, use{caller, u.atom})
		}
	}
	return atoms
}

// pass is a nameMapping that gives a predicate or function its atoms.
func (atoms atomParameters) pass(name *syntax.Expr) *syntax.Expr {
	if len(atoms[name.Text]) == 0 {
		return name
	}
	return at(name.Span).box(name, atoms[name.Text]...)
}

// declare gives f with its atoms as parameters, and passed on in its calls.
func (atoms atomParameters) declare(f *syntax.FuncDecl) *syntax.FuncDecl {
	var params []*syntax.Decl
	for _, atom := range atoms[f.Name.Text] {
		b := at(atom.Span)
		params = append(params, b.decl(atom.Text, b.unary(syntax.Set, b.name("univ"))))
	}
	if params == nil {
		return f
	}
	f = mapFreeNamesOfBody(f, atoms.pass)
	f.Params = append(params, f.Params...)
	return f
}
