package rel

import "assay/lang/core"

// A Question asks the finder for the value of a formula that is beyond the interpreter.
type Question struct {
	// Formula is a quantifier, within lets that give the values of its free variables. It may name the atoms and
	// witnesses of Instance, which has an atom for each of its strings.
	Formula  *core.Expr
	Instance *Instance
	Time     int
	Overflow Overflow
}

// An Answer is the value of the formula of a Question.
type Answer struct {
	Holds, Undefined bool
	// Bindings of the quantifier's variables that settle it, if any do.
	Bindings [][]TupleSet
}
