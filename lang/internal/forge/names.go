package forge

import (
	"slices"

	"assay/lang/internal/syntax"
)

// locals is a list of the variables in scope. The empty list is nil.
type locals struct {
	name  string
	outer *locals
}

func (l *locals) with(names []syntax.Name) *locals {
	for _, name := range names {
		l = &locals{name.Text, l}
	}
	return l
}

func (l *locals) has(name string) bool {
	for ; l != nil; l = l.outer {
		if l.name == name {
			return true
		}
	}
	return false
}

// A nameMapping gives what should stand in place of a name.
type nameMapping func(name *syntax.Expr) *syntax.Expr

// mapFreeNames copies e, and maps each name that is neither in scope nor declared within e.
func mapFreeNames(e *syntax.Expr, scope *locals, mapping nameMapping) *syntax.Expr {
	if e.Form == syntax.NameForm && !scope.has(e.Text) {
		return mapping(e)
	}
	mapped := *e
	mapped.Decls, scope = mapFreeNamesOfDecls(e.Decls, scope, mapping)
	mapped.Args = nil
	for _, arg := range e.Args {
		mapped.Args = append(mapped.Args, mapFreeNames(arg, scope, mapping))
	}
	return &mapped
}

func mapFreeNamesOfDecls(decls []*syntax.Decl, scope *locals, mapping nameMapping) ([]*syntax.Decl, *locals) {
	var mapped []*syntax.Decl
	for _, d := range decls {
		copied := *d
		copied.Bound = mapFreeNames(d.Bound, scope, mapping)
		mapped = append(mapped, &copied)
		scope = scope.with(d.Names)
	}
	return mapped, scope
}

// mapFreeNamesOfBody copies f, and maps the names in its body other than its parameters.
func mapFreeNamesOfBody(f *syntax.FuncDecl, mapping nameMapping) *syntax.FuncDecl {
	mapped := *f
	mapped.Body = mapFreeNames(f.Body, parametersOf(f), mapping)
	return &mapped
}

func parametersOf(f *syntax.FuncDecl) (scope *locals) {
	for _, d := range f.Params {
		scope = scope.with(d.Names)
	}
	return scope
}

// freeNames lists, in order, the uses of names that are neither in scope nor declared within e.
func freeNames(e *syntax.Expr, scope *locals) (names []*syntax.Expr) {
	mapFreeNames(e, scope, func(name *syntax.Expr) *syntax.Expr {
		names = append(names, name)
		return name
	})
	return names
}

// operandsOf lists the arguments of e, and the bounds of its declarations.
func operandsOf(e *syntax.Expr) []*syntax.Expr {
	operands := slices.Clone(e.Args)
	for _, d := range e.Decls {
		operands = append(operands, d.Bound)
	}
	return operands
}
