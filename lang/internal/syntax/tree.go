package syntax

import "assay/lang/source"

// Form is the shape of an Expr.
type Form uint8

const (
	NameForm          Form = iota // Text, which may start with @
	NumberForm                    // Number
	StringForm                    // Text, as written
	PrimitiveForm                 // Op alone: fun/min, or disj before its arguments
	UnaryForm                     // Op Args[0]; a prime follows its operand
	BinaryForm                    // Args[0] Op Args[1]
	BoxForm                       // Args[0][Args[1:]]
	IfForm                        // Args[0] implies Args[1] else Args[2]
	LetForm                       // let Decls[0] | Args[0]
	QuantifierForm                // Op Decls | Args[0]
	ComprehensionForm             // {Decls | Args[0]}
	BlockForm                     // {Args}
)

// An Expr is an expression or formula as written, less its parentheses.
type Expr struct {
	Form        Form
	Op          Token
	Negated     bool  // of a comparison
	Left, Right Token // the multiplicities of an arrow, or EOF
	Args        []*Expr
	Decls       []*Decl
	Text        string
	Number      int64
	Span        source.Span
	OpSpan      source.Span
}

// A Name is a name at the place where it was written.
type Name struct {
	Text string
	Span source.Span
}

// A Decl declares fields, parameters or variables.
type Decl struct {
	Names          []Name
	Bound          *Expr
	Span           source.Span
	Var, Private   bool
	Disjoint       bool // disj before the names
	DisjointValues bool // disj after the colon
	Defined        bool // = in place of the colon
}

// A File is one module.
type File struct {
	Source   *source.File
	Name     Name
	Params   []Param
	Opens    []*OpenDecl // with those that enum and seq imply, in order
	Sigs     []*SigDecl
	Facts    []*Paragraph
	Asserts  []*Paragraph
	Funcs    []*FuncDecl
	Macros   []*Macro
	Commands []*Command
	UsesMeta bool // some name holds a $

	Warnings source.Diagnostics // of its parser
	Insts    []*Inst
	Options  Options // as the file leaves them
	Wraps    bool    // as in core.Model
}

// A Param is a parameter of a module.
type Param struct {
	Name  Name
	Exact bool
}

// An OpenDecl imports a module.
type OpenDecl struct {
	Path    Name
	Args    []Name
	Alias   string
	Private bool
}

// A SigDecl declares one signature.
type SigDecl struct {
	Name     Name
	Mult     Token // Lone, One, Some or EOF
	Relation Token // Extends, In, Equal or EOF
	Parents  []Name
	Fields   []*Decl
	Fact     *Expr
	Orders   Name // the signature, if any, whose first atom and successor relation are the two Fields

	Abstract, Private, Var, Enum bool
}

// A Paragraph is a fact or an assertion.
type Paragraph struct {
	Name Name // Text is empty when it has none
	Body *Expr
	Span source.Span
}

// A FuncDecl is a function or, with no Result, a predicate. A receiver is its first parameter, `this`.
type FuncDecl struct {
	Name    Name
	Params  []*Decl
	Result  *Expr
	Body    *Expr
	Private bool
}

// A Macro is a let at the top level.
type Macro struct {
	Name    Name
	Params  []Name
	Body    *Expr
	Private bool
}

// A Command is a run or check of either Target or Body.
type Command struct {
	Kind    Token
	Label   string
	Target  Name
	Body    *Expr
	Default int // -1 when absent, as is Expect
	Expect  int
	Scopes  []TypeScope
	Span    source.Span

	Bounds      []*Bound
	Options     Options // those in force
	Test, Wraps bool    // as in core.Command
}

// A TypeScope is one item of a scope: `exactly 3 A`, `2..5 steps`.
type TypeScope struct {
	Name         Name
	From, To     int // To is -1 when the range has no end
	Increment    int // 0 if none is written
	Exact, Range bool
	Span         source.Span
}

// Balanced joins one or more operands by an associative operator, in a tree of the least height.
func Balanced(op Token, operands []*Expr) *Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	half := (len(operands) + 1) / 2
	left, right := Balanced(op, operands[:half]), Balanced(op, operands[half:])
	span := left.Span.To(right.Span)
	return &Expr{Form: BinaryForm, Op: op, Args: []*Expr{left, right}, Span: span, OpSpan: span}
}
