package kodkod

import (
	"context"

	"assay/kodkod/internal/circuit"
)

// A Depth is how much of a trace is meant: a positive one is the static part and that many states.
type Depth int

const (
	Nothing    Depth = -2
	WholeTrace Depth = -1
	StaticPart Depth = 0
)

// A Steering is a side search for traces that start as a given one does. It takes nothing from its Search.
type Steering struct {
	search *Search
	base   *Solution
	keep   Depth
	vary   Depth

	size    int            // of a growing scope
	current *sizedSteering // nil until that size is begun
}

// A sizedSteering is a Steering at one size of the scope.
type sizedSteering struct {
	*Steering
	sized    *sizedSearch
	length   int
	guard    circuit.Lit // for the current length; False before it is set up
	rejected []*Solution
	blocked  int // how many of those the guard covers
}

// Steer looks for traces that agree with base down to keep, and differ from each other down to vary. They differ so
// from base too, unless vary is WholeTrace. base may come from any Search of the command that breaks the same
// symmetries. Traces that keep anything of base are of its size of a growing scope. Others are of any size, and may
// repeat those of another.
func (s *Search) Steer(base *Solution, keep, vary Depth) *Steering {
	st := &Steering{search: s, base: base, keep: keep, vary: vary, size: base.size}
	if keep == Nothing {
		st.size = s.size
	}
	return st
}

// Next gives a shortest such trace, or nil if there are no more that the Search has not given already.
func (st *Steering) Next(ctx context.Context) (*Solution, error) {
	if st.keep != Nothing && st.size < st.search.size {
		return nil, nil
	}
	for {
		if st.current == nil {
			if err := st.beginSize(ctx); err != nil {
				return nil, err
			}
		}
		found, err := st.current.next(ctx)
		if found != nil || err != nil || st.keep != Nothing || !hasSize(st.search.command, st.size+1) {
			return found, err
		}
		st.size++
		st.current = nil
	}
}

func (st *Steering) beginSize(ctx context.Context) error {
	sized, err := st.search.atSize(ctx, st.size)
	if err != nil {
		return err
	}
	st.current = &sizedSteering{Steering: st, sized: sized, length: sized.length}
	if st.vary != WholeTrace && st.size == st.base.size {
		st.current.rejected = []*Solution{st.base}
	}
	return nil
}

func (st *sizedSteering) next(ctx context.Context) (*Solution, error) {
	s := st.sized
	for s.allows(st.length) {
		if _, err := s.closed(ctx, st.length); err != nil {
			return nil, err
		}
		if err := s.tr.Do(ctx, st.constrain); err != nil {
			return nil, err
		}
		found, err := s.solve(ctx, st.length, st.guard)
		if found != nil {
			st.rejected = append(st.rejected, found)
		}
		if found != nil || err != nil {
			return found, err
		}
		s.tr.Encoder.Assert(st.guard.Not())
		if s.options.Cleared != nil {
			s.options.Cleared(st.length)
		}
		st.length++
		st.guard = circuit.False
		st.blocked = 0
	}
	return nil, nil
}

// constrain sets up the guard of the current length, and makes it rule out all that is rejected.
func (st *sizedSteering) constrain() {
	s := st.sized
	if st.guard == circuit.False {
		guard := s.tr.Input()
		if st.keep != Nothing {
			s.tr.Encoder.AssertIf(guard, st.agreesWith(st.base, st.keep))
		} else if !s.options.KeepSymmetries {
			s.startLearning()
			s.tr.Encoder.AssertIf(guard, s.learning)
		}
		st.guard = guard
	}
	for ; st.blocked < len(st.rejected); st.blocked++ {
		other := st.rejected[st.blocked]
		switch {
		case st.vary != WholeTrace:
			s.tr.Encoder.AssertIf(st.guard, st.agreesWith(other, st.vary).Not())
		case other.length == st.length:
			s.tr.Encoder.Clause(append(s.otherThan(other), st.guard.Not())...)
		}
	}
}

func (st *sizedSteering) agreesWith(other *Solution, depth Depth) circuit.Lit {
	tr := st.sized.tr
	var same []circuit.Lit
	for i, r := range tr.Relations {
		times := 1
		if r.Var {
			times = int(depth)
		}
		for time := range times {
			values, isWhole := other.valuesAt(i, other.Instance.StateAt(time), r.Tuples)
			if !isWhole {
				return circuit.False
			}
			for j, cell := range tr.CellsAtTime(r, time, st.length) {
				same = append(same, cell.Xor(!values[j]))
			}
		}
	}
	return tr.All(same)
}
