// Package kodkod finds the instances of a command by translation to SAT, in the
// manner of Torlak and Jackson's Kodkod.
package kodkod

import (
	"context"
	"sync/atomic"

	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// A Search goes through the solutions of a command. If the scope grows, as in `for 1..4 A`, it goes through the sizes
// in turn, since a larger one need not have the instances of a smaller. Each size has one live solver.
//
// Its methods give the error of their context, or a *source.Diagnostic. After an interruption they can be called
// again, and lose nothing.
type Search struct {
	model   *core.Model
	command *core.Command
	options Options

	size  int                  // the first that may still have solutions, counted from 0
	sizes map[int]*sizedSearch // those translated, and still needed
	found bool                 // there has been a solution

	unproved           bool // some size was exhausted without a proof for traces of every length
	provedForAnyCutoff bool // the proof holds whatever the recursive calls that were cut off may give

	// These can be read while an abandoned call is still running.
	reported    atomic.Pointer[sizedSearch] // the size of the latest solution or, before any, the one being tried
	refuted     atomic.Bool                 // no size has a solution
	mayOverflow atomic.Bool                 // in some size that is exhausted
	cutoff      atomic.Pointer[term.Cutoff] // likewise
}

// Start translates a command, at the first size of its scope.
func Start(ctx context.Context, model *core.Model, command *core.Command, options Options) (*Search, error) {
	s := &Search{model: model, command: command, options: options, sizes: map[int]*sizedSearch{}}
	first, err := s.atSize(ctx, 0)
	if err != nil {
		return nil, err
	}
	s.reported.Store(first)
	return s, nil
}

// Next gives a solution that differs from all earlier ones, though it may be a renaming or an unrolling of one, or
// one again in a later size. It is nil if there is none. Earlier sizes come first, and within each, shorter traces.
func (s *Search) Next(ctx context.Context) (*Solution, error) {
	for {
		current, err := s.atSize(ctx, s.size)
		if err != nil {
			return nil, err
		}
		if !s.found {
			s.reported.Store(current)
		}
		solution, err := current.Next(ctx)
		if solution != nil {
			s.found = true
			s.reported.Store(current)
		}
		if solution != nil || err != nil {
			return solution, err
		}
		if !hasSize(s.command, s.size+1) {
			s.refuted.Store(!s.found)
			return nil, nil
		}
		if current.mayOverflow() {
			s.mayOverflow.Store(true)
		}
		s.cutoff.CompareAndSwap(nil, current.tr.Cutoff)
		s.unproved = s.unproved || !current.proved
		delete(s.sizes, s.size)
		s.size++
	}
}

// MayOverflow reports whether forbidding overflow may have ruled instances out.
func (s *Search) MayOverflow() bool { return s.mayOverflow.Load() || s.reported.Load().mayOverflow() }

// atSize gives the search of one size, which it translates if need be.
func (s *Search) atSize(ctx context.Context, size int) (*sizedSearch, error) {
	if known := s.sizes[size]; known != nil {
		return known, nil
	}
	if err := ctx.Err(); err != nil && size > 0 { // a small size can be done without a look at ctx
		return nil, err
	}
	options := s.options
	if hasSize(s.command, size+1) {
		options.Cleared = nil // a later size may have a trace of the same length
	}
	sized, err := start(ctx, s.model, withSize(s.command, size), options, options.newSolver())
	if err != nil {
		return nil, err
	}
	sized.size = size
	s.sizes[size] = sized
	return sized, nil
}
