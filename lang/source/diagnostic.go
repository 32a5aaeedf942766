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

	details *details // a pointer, so that a Diagnostic can be compared
}

type details struct {
	fixes   []Fix
	related []Related
}

// A Fix is an edit that may cure a Diagnostic: Text goes in the place of Span, which is empty for an insertion.
type Fix struct {
	Title string // as in a menu: "Change to `Node`"
	Span  Span
	Text  string
}

// A Related is another place that bears on a Diagnostic, such as an earlier declaration of the same name.
type Related struct {
	Span    Span
	Message string
}

// Fixes lists the edits that may cure d. They are alternatives.
func (d *Diagnostic) Fixes() []Fix {
	if d.details == nil {
		return nil
	}
	return d.details.fixes
}

// Related lists the other places that bear on d.
func (d *Diagnostic) Related() []Related {
	if d.details == nil {
		return nil
	}
	return d.details.related
}

// WithFix is a copy of d with one more fix. One that is nowhere or in the library is left out.
func (d *Diagnostic) WithFix(fix Fix) *Diagnostic {
	if fix.Span.File == nil || fix.Span.File.Library {
		return d
	}
	extended := *d
	extended.details = &details{append(slices.Clip(d.Fixes()), fix), d.Related()}
	return &extended
}

// WithRelated is a copy of d with one more related place, unless that is nowhere.
func (d *Diagnostic) WithRelated(place Span, message string) *Diagnostic {
	if place.File == nil {
		return d
	}
	extended := *d
	extended.details = &details{d.Fixes(), append(slices.Clip(d.Related()), Related{place, message})}
	return &extended
}

func (d *Diagnostic) Error() string {
	if d.Span.File == nil {
		return d.Message
	}
	return d.Span.String() + ": " + d.Message
}

// Error makes an error at s.
func (s Span) Error(code Code, message string) *Diagnostic {
	return &Diagnostic{Severity: Error, Code: code, Span: s, Message: message}
}

// Warning makes a warning at s.
func (s Span) Warning(code Code, message string) *Diagnostic {
	return &Diagnostic{Severity: Warning, Code: code, Span: s, Message: message}
}

// Note makes a note at s.
func (s Span) Note(code Code, message string) *Diagnostic {
	return &Diagnostic{Severity: Note, Code: code, Span: s, Message: message}
}

// Diagnostics is everything that one pass has to say.
type Diagnostics []*Diagnostic

// Failed reports whether any of ds is an error.
func (ds Diagnostics) Failed() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Severity == Error })
}
