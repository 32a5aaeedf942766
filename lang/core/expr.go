package core

import "assay/lang/source"

// Sort is the kind of value that an Expr has.
type Sort uint8

const (
	Formula Sort = iota
	Relation
	Integer
)

// Op is the operator of an Expr. Operands are in Args, from left to right.
type Op uint8

// Operators of any sort. The value that a let or a call binds is an
// expression, evaluated in the state in which the variable is used.
const (
	OpVar  Op = iota // Var
	OpLet            // let Var = Args[0] | Args[1]
	OpCall           // Func[Args]
	OpIf             // Args[0] => Args[1] else Args[2]
)

// Operators that give a relation.
const (
	OpSig    Op = 10 + iota // Sig
	OpField                 // Field
	OpNamed                 // the atom or witness of an instance that is called Text
	OpString                // the atom Text, quotes included
	OpEmpty
	OpIden
	OpSuccessor // each integer to the next
	OpUnion
	OpIntersect
	OpDifference
	OpOverride
	OpJoin
	OpProduct
	OpDomain // <:
	OpRange  // :>
	OpTranspose
	OpClosure
	OpComprehension // {Decls | Args[0]}
	OpAtomOf        // the set that holds the integer Args[0]
	OpPrime
)

// Operators that give a formula.
const (
	OpAnd Op = 40 + iota // any number of operands
	OpOr
	OpNot
	OpImplies
	OpIff
	OpIn
	OpEqual
	OpDisjoint // any number of operands
	OpNo
	OpSome
	OpLone
	OpOne
	OpLess
	OpLessEqual
	OpForAll // all Decls | Args[0], and likewise the next three
	OpForSome
	OpForLone
	OpForOne
	OpAfter
	OpAlways
	OpEventually
	OpUntil
	OpReleases
	OpBefore
	OpHistorically
	OpOnce
	OpSince
	OpTriggered
	OpCertainly // Args[0] is true; unlike any other formula, this is false where its operand is undefined
)

// Operators that give an integer.
const (
	OpNumber Op = 80 + iota // Number
	OpMinInt
	OpMaxInt
	OpCount
	OpTotal // the sum of the integers in the set Args[0]
	OpSum   // sum Decls | Args[0]
	OpAdd
	OpSubtract
	OpMultiply
	OpDivide
	OpRemainder
	OpShiftLeft
	OpShiftRight       // >>, which copies the sign
	OpShiftRightZeroes // >>>
)

// IsTemporal reports whether op looks at another state.
func (op Op) IsTemporal() bool { return op == OpPrime || OpAfter <= op && op <= OpTriggered }

// An Expr is a formula, a relational expression or an integer expression.
type Expr struct {
	Op    Op
	Sort  Sort
	Arity int // of a relation
	Args  []*Expr
	Span  source.Span

	Sig    *Sig
	Field  *Field
	Var    *Var
	Func   *Func
	Decls  []Decl
	Number int64
	Text   string
}

// A Var is a quantified variable, a parameter or the name that a let binds.
type Var struct {
	Name string
	Span source.Span
	Type Type  // nil for a formula
	Keys []Key // by the multiplicities of its arrows, which guard the body of its quantifier
}

// A Decl lets each of Vars range over the subsets of Bound that have the multiplicity Mult.
type Decl struct {
	Vars     []*Var
	Bound    *Expr
	Mult     Mult
	Disjoint bool
}

// HigherOrder reports whether d ranges over anything but single atoms.
func (d Decl) HigherOrder() bool { return d.Mult != OneOf }

// Walk calls visit once for each expression in roots and in the bodies of what they call.
func Walk(visit func(*Expr), roots ...*Expr) {
	var seen exprSet
	var walk func(e *Expr)
	walk = func(e *Expr) {
		if !seen.add(e) {
			return
		}
		visit(e)
		for _, d := range e.Decls {
			walk(d.Bound)
		}
		for _, arg := range e.Args {
			walk(arg)
		}
		if e.Op == OpCall {
			walk(e.Func.Body)
		}
	}
	for _, root := range roots {
		walk(root)
	}
}
