package lang

import (
	"assay/lang/core"
	"assay/lang/source"
)

// A SymbolKind says what a Symbol is.
type SymbolKind string

const (
	ModuleSymbol    SymbolKind = "module"
	SigSymbol       SymbolKind = "signature" // also an enum, its members, and the parameter of a module
	FieldSymbol     SymbolKind = "field"
	PredicateSymbol SymbolKind = "predicate"
	FunctionSymbol  SymbolKind = "function"
	MacroSymbol     SymbolKind = "macro"
	FactSymbol      SymbolKind = "fact"
	AssertionSymbol SymbolKind = "assertion"
	CommandSymbol   SymbolKind = "command"
	InstSymbol      SymbolKind = "inst"     // a partial instance of Forge
	VariableSymbol  SymbolKind = "variable" // also a parameter
	AtomSymbol      SymbolKind = "atom"     // of an instance, or a witness; only in a Completion
	KeywordSymbol   SymbolKind = "keyword"  // only in a Completion
)

// A Symbol is something that a model declares. An Index has one for each place where a name is declared,
// however often its module is opened, so they can be compared as pointers.
type Symbol struct {
	Name string
	Kind SymbolKind
	// Span is the place of the name. A fact or command without one has its keyword, and a module without a header
	// the start of its file. It is nowhere for what is built in.
	Span source.Span
	// Extent is the whole declaration.
	Extent source.Span
	// Header is the declaration on one line, up to its body: `pred move[p: Person]`, `owner: lone Person`.
	Header string
	// Comment is the one directly above the declaration, or else at the end of its line, without its marks.
	Comment string
	// Type is that of a signature, field or variable, or of a function's result, if it is known.
	Type core.Type
	// Parent is the signature of a field.
	Parent *Symbol

	private   bool
	anonymous bool
	command   core.Kind
}

// An Occurrence is a name in the text, in its declaration or in a use.
type Occurrence struct {
	Span   source.Span // of the name alone, without any qualifier or @
	Symbol *Symbol
	Type   core.Type // here, which in a module with parameters or in a macro need not be the Symbol's
}
