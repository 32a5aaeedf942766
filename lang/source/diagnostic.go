package source

import "slices"

// Severity says whether a Diagnostic stops the work.
type Severity string

const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// A Code names a kind of Diagnostic for programs. docs/diagnostics.md describes each.
type Code string

const (
	Syntax       Code = "syntax"
	Unreadable   Code = "file"
	Module       Code = "module"
	Declaration  Code = "declaration"
	UnknownName  Code = "unknown-name"
	Ambiguous    Code = "ambiguous"
	Arity        Code = "arity"
	Mistyped     Code = "type"
	Recursion    Code = "recursion"
	Scope        Code = "scope"
	HigherOrder  Code = "higher-order"
	Limit        Code = "limit"
	Irrelevant   Code = "irrelevant"
	Unused       Code = "unused"
	Conjoined    Code = "conjoined"
	UnionOfInts  Code = "union-of-integers"
	Abstract     Code = "abstract"
	Mutability   Code = "mutability"
	OrderedScope Code = "ordered-scope"
	Overflow     Code = "overflow"
	Argument     Code = "argument"
	Dialect      Code = "dialect"
	Empty        Code = "empty"
	Vacuous      Code = "vacuous"
)

// A Diagnostic is a message about a place in the source.
type Diagnostic struct {
	Severity Severity
	Code     Code
	Span     Span
	Message  string
}

func (d *Diagnostic) Error() string {
	if d.Span.File == nil {
		return d.Message
	}
	return d.Span.String() + ": " + d.Message
}

// Error makes an error at s.
func (s Span) Error(code Code, message string) *Diagnostic {
	return &Diagnostic{Error, code, s, message}
}

// Warning makes a warning at s.
func (s Span) Warning(code Code, message string) *Diagnostic {
	return &Diagnostic{Warning, code, s, message}
}

// Note makes a note at s.
func (s Span) Note(code Code, message string) *Diagnostic {
	return &Diagnostic{Note, code, s, message}
}

// Diagnostics is everything that one pass has to say.
type Diagnostics []*Diagnostic

// Failed reports whether any of ds is an error.
func (ds Diagnostics) Failed() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Severity == Error })
}
