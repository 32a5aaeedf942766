package core

import "assay/lang/source"

// Kind tells a run from a check.
type Kind string

const (
	Run   Kind = "run"
	Check Kind = "check"
)

// Expectation is a command's `expect` clause.
type Expectation uint8

const (
	ExpectNothing Expectation = iota
	ExpectInstance
	ExpectNoInstance
)

// Unset stands for a number that a scope leaves out.
const Unset = -1

// What a scope means by leaving a number out.
const (
	DefaultAtoms    = 3
	DefaultBitwidth = 4
	DefaultSteps    = 10
)

// A Command asks for an instance of the facts in which Goal holds.
type Command struct {
	Label  string
	Kind   Kind
	Span   source.Span
	Expect Expectation
	Scope  Scope
	// Test marks a Forge test, which is a run or check with an expectation.
	Test bool
	// Wraps is set if, by the rules of its dialect, its integers wrap unless the user says otherwise.
	Wraps bool

	// Goal is the body of a run, or the negated body of a check.
	Goal *Expr
	// Arguments are the parameters of the predicate being run. Goal opens with
	// an existential quantifier over them.
	Arguments []*Var
	// BoundsOnly is set for a Forge example, or another command that has bounds and should have an instance.
	// It asks for any instance within those bounds.
	BoundsOnly *Command
}

// A Scope is the `for` clause of a command, as written.
type Scope struct {
	Default, Bitwidth, Seq int
	Sigs                   []SigScope
	MinSteps, MaxSteps     int
	Unbounded              bool // `1.. steps`
}

// A SigScope bounds one signature.
type SigScope struct {
	Sig   *Sig
	Span  source.Span
	Count int
	Exact bool

	// Increment is positive for a growing scope, such as `1..7:2 A`, of which Count is the first size.
	Increment int
	// Further is how many sizes follow the first, or Unset if they never end.
	Further int
}
