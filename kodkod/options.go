package kodkod

import (
	"cmp"

	"assay/eval/rel"
	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/term"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
)

// Optimisations is a set, with one bit for each technique that changes the speed of a search and never its instances.
type Optimisations = term.Optimisations

// AllOptimisations, as the Without of Options, leaves out every one, even those whose bits lie above it.
const AllOptimisations Optimisations = 1<<8 - 1

// EachOptimisation lists the bits. Which is which may change between releases.
func EachOptimisation() []Optimisations {
	var bits []Optimisations
	for bit := Optimisations(1); bit < term.Defined; bit <<= 1 {
		bits = append(bits, bit)
	}
	return bits
}

// Options tune a search.
type Options struct {
	// Overflow, if empty, is the rule of the command's dialect: forbid in Alloy, and wrap in Forge.
	Overflow rel.Overflow
	// KeepSymmetries turns symmetry breaking off.
	KeepSymmetries bool
	// Solver makes the SAT solver. If it is nil, that is the built-in one.
	Solver func() sat.Solver
	// Threads is how many the built-in solver puts to work on one hard problem; 0 is sat.DefaultThreads.
	Threads int
	// Without are the optimisations to leave out.
	Without Optimisations
	// Cleared, if set, is told of each length of trace that has no more solutions.
	Cleared func(length int)
	// Frames, if set, is told how many frames the proof for traces of every length has. It runs on another goroutine.
	Frames func(frames int)
	// Unprovable, if set, gets a warning when a search with no bound on its steps has to do without that proof.
	// It runs on another goroutine too.
	Unprovable func(*source.Diagnostic)
	// Refined, if set, is called for each candidate that a counterexample to a quantifier over sets rules out.
	Refined func()
	// Recursion is how many recursive calls may nest below the first. If it is 0, that is enough
	// for each call to use up an atom of the scope. No instance depends on a deeper call.
	Recursion int

	guessCutoffs bool // the solver chooses the value of each deeper call, so a solution need not be an instance
}

// skips reports whether the options leave an optimisation out.
func (o Options) skips(optimisation Optimisations) bool { return o.without()&optimisation != 0 }

func (o Options) without() Optimisations {
	if o.Without&AllOptimisations == AllOptimisations {
		return term.Defined
	}
	return o.Without
}

func (o Options) newSolver() sat.Solver {
	switch {
	case o.Solver != nil:
		return o.Solver()
	case o.skips(term.SecondSolver):
		return sat.New()
	}
	return sat.NewPortfolio(cmp.Or(o.Threads, sat.DefaultThreads))
}

// loosen takes out of b what the options leave out, and what cannot be assumed if facts are retractable.
func (o Options) loosen(b *bounds.Bounds, model *core.Model, retractable bool) *bounds.Bounds {
	if o.skips(term.FixedOrders) {
		b = b.WithFreeOrders()
	}
	switch {
	case retractable:
		return b.WithRetractableOrders()
	case o.skips(term.OwnAtoms):
		return b.WithSharedAtoms(model)
	}
	return b
}
