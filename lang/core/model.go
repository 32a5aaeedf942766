// Package core is the typed, resolved language that both engines read. Sugar,
// modules and overloading are gone, and declarations have become facts. Values
// of these types are made by package lang, and are read-only afterwards.
package core

import (
	"slices"
	"strings"

	"assay/lang/source"
)

// A Model is a main module together with everything that it opens.
type Model struct {
	// Wraps is like that of a Command, for expressions.
	Wraps bool

	Sigs     []*Sig // user signatures, each after those that it extends or is in
	Fields   []*Field
	Facts    []*Fact
	Orders   []Order
	Commands []*Command

	// Funcs lists the predicates and functions of the user's files, those of the main module first.
	// It leaves out the library's, which are checked only when called.
	Funcs []*Func
}

// Mutable reports whether the model has a var signature or field.
func (m *Model) Mutable() bool {
	for _, s := range m.Sigs {
		if s.Var {
			return true
		}
	}
	for _, f := range m.Fields {
		if f.Var {
			return true
		}
	}
	return false
}

// Mult is a multiplicity.
type Mult uint8

const (
	SetOf Mult = iota
	OneOf
	LoneOf
	SomeOf
)

// A Sig is a signature. A type signature has a Parent, which is Univ at the
// top level; a subset signature has Supersets instead.
type Sig struct {
	Name      string // as in atom names: Dish, ordering/Ord
	Span      source.Span
	Parent    *Sig
	Children  []*Sig
	Supersets []*Sig
	Fields    []*Field
	Type      Type
	Mult      Mult

	Builtin, Abstract, Private, Var, Enum, Meta bool

	Equal bool // a subset signature declared with =
	Exact bool // passed to an `exactly` module parameter
}

// The built-in signatures.
var (
	Univ   = builtin("univ", nil)
	Int    = builtin("Int", Univ)
	SeqInt = builtin("seq/Int", Int)
	String = builtin("String", Univ)
	None   = builtin("none", nil)
)

func builtin(name string, parent *Sig) *Sig {
	s := &Sig{Name: name, Parent: parent, Builtin: true}
	s.Type = Type{{s}}
	return s
}

// IsSubset reports whether s was declared with `in` or `=`.
func (s *Sig) IsSubset() bool { return len(s.Supersets) > 0 }

// IsTop reports whether s is a type signature that extends no other.
func (s *Sig) IsTop() bool { return s.Parent == Univ }

// TopLevel is the signature at the top of the chain of those that s extends, which may be s itself.
func (s *Sig) TopLevel() *Sig {
	for s.Parent != nil && s.Parent != Univ {
		s = s.Parent
	}
	return s
}

// IsHidden reports whether s is machinery of the language or its library.
// What the user made private is still theirs to see.
func (s *Sig) IsHidden() bool { return s.Meta || s.Private && s.Span.File.Library }

// Within reports whether s is other or descends from it, by `extends` or `in`.
func (s *Sig) Within(other *Sig) bool {
	if s == None || other == Univ {
		return true
	}
	if s.IsSubset() {
		return s.reaches(other, map[*Sig]bool{})
	}
	for ; s != nil; s = s.Parent {
		if s == other {
			return true
		}
	}
	return false
}

// reaches visits each subset signature once, however many ways lead to it.
func (s *Sig) reaches(other *Sig, visited map[*Sig]bool) bool {
	if !s.IsSubset() {
		return s.Within(other)
	}
	if visited[s] {
		return false
	}
	visited[s] = true
	leadsThere := func(above *Sig) bool { return above.reaches(other, visited) }
	return s == other || slices.ContainsFunc(s.Supersets, leadsThere)
}

// A Field is a relation whose first column is its Owner.
type Field struct {
	Name  string
	Span  source.Span
	Owner *Sig
	Type  Type

	Var, Private bool
	Functional   bool  // a fact gives each row of the other columns at most one last atom
	Keys         []Key // by the multiplicities of its declaration
}

// Label names f without ambiguity, in a form that can be typed: Dish<:uses.
func (f *Field) Label() string { return f.Owner.Name + "<:" + f.Name }

// A Product is the type of some tuples: a type signature for each column.
type Product []*Sig

// A Type is a union of products of one arity.
type Type []Product

// Arity is the number of columns.
func (t Type) Arity() int { return len(t[0]) }

// Map is t with each signature replaced.
func (t Type) Map(replace func(*Sig) *Sig) Type {
	mapped := make(Type, len(t))
	for i, product := range t {
		for _, sig := range product {
			mapped[i] = append(mapped[i], replace(sig))
		}
	}
	return mapped
}

// String writes t as an Alloy expression.
func (t Type) String() string {
	products := make([]string, len(t))
	for i, product := range t {
		names := make([]string, len(product))
		for j, s := range product {
			names[j] = s.Name
		}
		products[i] = strings.Join(names, "->")
	}
	return strings.Join(products, " + ")
}

// A Fact holds in the first state of every instance.
type Fact struct {
	Formula *Expr
	Span    source.Span

	// Origin says what the user wrote, such as "fact acyclic". It is empty for
	// the facts that give the signature hierarchy its meaning.
	Origin string
}

// An Order records that a fact makes two fields of a `one` signature a total order on Elements.
type Order struct {
	Elements    *Sig
	First, Next *Field
	// Formula is the conjunct of the fact that says so. It is nil where a dialect has each command say so.
	Formula *Expr
	// Fills is set where the Analyzer gives Elements every atom that it can hold, exact or not.
	Fills bool
	// AsDeclared is set for the order of an enum's members as they are written, as util/ordering has it.
	AsDeclared bool
}

// A Func is a predicate or function.
type Func struct {
	Name   string
	Span   source.Span
	Params []Decl
	Body   *Expr

	Result  Type   // the declared type of a function; nil for a predicate
	Module  string // the aliases that lead to its module, as in a/b; empty for the main module
	Private bool

	// Cycle is nil unless the Func is recursive.
	Cycle *Cycle
	// Recursion is the error for any call of a Func whose recursion cannot be evaluated, or nil.
	Recursion *source.Diagnostic
}
