// Package sat is an incremental conflict-driven SAT solver. It is deterministic.
package sat

import "context"

// A Lit is a variable shifted left by one, with the low bit set if it is negated. Variables count from 0.
type Lit int32

// Not is the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Var is the variable of l.
func (l Lit) Var() int { return int(l >> 1) }

// Negated reports whether l is the negation of its variable.
func (l Lit) Negated() bool { return l&1 == 1 }

// A Solver decides a growing set of clauses. Variables and clauses may be added between solves.
type Solver interface {
	// NewVar gives the positive literal of a new variable.
	NewVar() Lit
	// Add adds a clause. It neither keeps nor changes the slice.
	Add(clause ...Lit)
	// Solve reports whether the clauses and the assumptions can all hold.
	// Its only error is that of ctx, after which the Solver is still usable.
	Solve(ctx context.Context, assumptions ...Lit) (bool, error)
	// Value reads the model of the latest Solve. A variable made since then is false.
	Value(l Lit) bool
	// Failed gives assumptions of the latest Solve that already contradict the clauses.
	Failed() []Lit
}

// New makes a Solver with no clauses.
func New() Solver { return newSolver(defaults) }
