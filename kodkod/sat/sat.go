// Package sat is an incremental conflict-driven SAT solver. It is deterministic.
package sat

import (
	"context"

	"assay/kodkod/sat/internal/program"
)

// A Lit is a variable shifted left by one, with the low bit set if it is negated. Variables count from 0.
type Lit int32

// Not is the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Var is the variable of l.
func (l Lit) Var() int { return int(l >> 1) }

// Negated reports whether l is the negation of its variable.
func (l Lit) Negated() bool { return l&1 == 1 }

// noLit ends a clause in a list, and stands for no literal.
const noLit Lit = -1

func positive(v int) Lit { return Lit(v << 1) }

func negations(lits []Lit) []Lit {
	negated := make([]Lit, len(lits))
	for i, l := range lits {
		negated[i] = l.Not()
	}
	return negated
}

// A Solver decides a growing set of clauses. Variables and clauses may be added between solves.
type Solver interface {
	// NewVar gives the positive literal of a new variable.
	NewVar() Lit
	// Add adds a clause. It neither keeps nor changes the slice.
	Add(clause ...Lit)
	// Solve reports whether the clauses and the assumptions can all hold.
	// Its error is that of ctx or, if it runs a program, that program's failure or ErrUnknown.
	// The Solver is still usable after one.
	Solve(ctx context.Context, assumptions ...Lit) (bool, error)
	// Value reads the model of the latest Solve. A variable made since then is false.
	Value(l Lit) bool
	// Failed gives assumptions of the latest Solve that already contradict the clauses.
	Failed() []Lit
}

// New makes a Solver with no clauses.
func New() Solver { return newSolver(defaults) }

// The usual and the greatest number of threads in a portfolio.
// The former does not follow the number of cores, so that every machine gives the same models.
const (
	DefaultThreads = 2
	MaxThreads     = 64
)

// NewPair is NewPortfolio(2).
func NewPair() Solver { return NewPortfolio(2) }

// NewPortfolio makes a Solver that puts so many threads to work on a Solve that lasts. With 1 it is New.
// Its models depend on that number, but neither on timing nor on the number of cores.
func NewPortfolio(threads int) Solver {
	o := defaults
	o.helpers = min(max(threads, 1), MaxThreads) - 1
	return newSolver(o)
}

// Named gives the maker of a back end: "builtin" is New; "cadical" is that library, if the build has the
// tag cadical; anything else is the command line of a program that speaks the SAT competition's protocol.
// The program gets the path of a DIMACS file in place of {}, or else as its last argument; after "< {}" it gets
// the problem on standard input. docs/command-line.md has the other placeholders.
func Named(name string) (func() Solver, error) {
	switch {
	case name == "builtin":
		return New, nil
	case name == "cadical" && linkedCadical() != nil:
		return linkedCadical(), nil
	}
	p, err := program.Find(name)
	if err != nil {
		return nil, err
	}
	return func() Solver { return &external{program: p} }, nil
}
