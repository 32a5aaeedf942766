package eval

import (
	"errors"
	"fmt"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// The subsets of a bound are searched by deciding one tuple at a time. A variable that is partly decided lies between
// two tuple sets, just as an undefined relation does, so the body can be evaluated on it in Kleene's logic. If that
// already rules the binding out, it does so for every way to go on. This serves for the multiplicities of arrows, for
// guards such as `t in e`, and for any other conjunct.

const (
	maxSubsets     = 1 << 20
	limitedSubsets = 1 << 12
	// maxUnpruned is the most undecided tuples whose subsets are cheaper to try than to rule out.
	maxUnpruned = 3
)

// A subsetSearch goes through the subsets of a bound for one variable. Its methods say whether to go on.
type subsetSearch struct {
	*bindingSearch
	variable *core.Var
	arity    int
	keys     []core.Key
	nonempty bool
	// mayCount reports whether a binding with a value between two sets can count. It is nil if all are wanted.
	mayCount func(relation) bool
	yield    func(rel.TupleSet) bool
}

func (s *subsetSearch) all(bound rel.TupleSet) bool {
	undecided := slices.Collect(bound.All())
	var chosen [][]rel.Atom
	// A tuple that cannot be in, or cannot be out, is found once and for all.
	for i := len(undecided) - 1; i >= 0 && s.mayCount != nil && len(undecided) > maxUnpruned; i-- {
		if s.isPastDeadline() {
			s.incomplete = true
			return false
		}
		tuple := undecided[i]
		others := slices.Delete(slices.Clone(undecided), i, i+1)
		with := append(slices.Clip(chosen), tuple)
		if !s.mayExtend(with, others) {
			undecided = others
		} else if !s.mayExtend(chosen, others) {
			undecided = others
			chosen = with
		}
	}
	return s.extend(chosen, undecided)
}

// extend yields chosen with each subset of undecided, in the order of binary numbers.
func (s *subsetSearch) extend(chosen, undecided [][]rel.Atom) bool {
	switch {
	case s.isPastDeadline():
		s.incomplete = true
		return false
	case len(undecided) == 0 && len(chosen) == 0:
		return s.nonempty || s.yield(rel.NewTupleSet(s.arity))
	case len(undecided) == 0:
		return s.countTry() && s.yield(s.setOf(chosen))
	case len(undecided) > maxUnpruned && s.mayCount != nil && !s.mayExtend(chosen, undecided):
		return s.countTry()
	}
	last := undecided[len(undecided)-1]
	rest := undecided[:len(undecided)-1]
	return s.extend(chosen, rest) && s.extend(append(slices.Clip(chosen), last), s.compatible(rest, last))
}

// compatible gives those of tuples that can be in one value with member.
func (s *subsetSearch) compatible(tuples [][]rel.Atom, member []rel.Atom) [][]rel.Atom {
	if len(s.keys) == 0 {
		return tuples
	}
	s.work(len(tuples))
	return slices.DeleteFunc(slices.Clone(tuples), func(tuple []rel.Atom) bool {
		return slices.ContainsFunc(s.keys, func(k core.Key) bool { return agreeOn(k, tuple, member) })
	})
}

func agreeOn(columns core.Key, a, b []rel.Atom) bool {
	for column := range a {
		if columns.Has(column) && a[column] != b[column] {
			return false
		}
	}
	return true
}

func (s *subsetSearch) setOf(tuples [][]rel.Atom) rel.TupleSet {
	s.work(len(tuples))
	return rel.NewTupleSet(s.arity, slices.Concat(tuples...)...)
}

// countTry counts a subset, or a group that is ruled out together, against the limit.
func (s *subsetSearch) countTry() bool {
	s.subsetsTried++
	switch {
	case s.effort != fullSearch && s.subsetsTried > limitedSubsets:
		s.incomplete = true
		return false
	case s.decider == nil && s.subsetsTried > maxSubsets:
		message := fmt.Sprintf("`%s` ranges over too many sets: the interpreter tries at most %d",
			s.variable.Name, maxSubsets)
		panic(abort{s.variable.Span.Error(source.Limit, message)})
	}
	return true
}

// mayExtend reports whether chosen, with some subset of undecided, may count.
func (s *subsetSearch) mayExtend(chosen, undecided [][]rel.Atom) (may bool) {
	if s.mayCount == nil {
		return true
	}
	// What a value may hold can be too large to compute with, where no value is.
	userCall := s.userCall
	depth := s.recursion.depth
	defer func() {
		r := recover()
		a, isAbort := r.(abort)
		var problem *source.Diagnostic
		if isAbort && errors.As(a.err, &problem) && s.recursion.depth == depth {
			s.userCall = userCall
			s.mayCount = nil
			may = true
		} else if r != nil {
			panic(r)
		}
	}()
	certain := s.setOf(chosen)
	return s.mayCount(relation{certain: certain, possible: union(certain, s.setOf(undecided))})
}

// mayCountWith reports whether a binding can count, if the variable at index in the first of decls lies within value.
func (s *bindingSearch) mayCountWith(value relation, decls []core.Decl, index int, env *environment) bool {
	s.partialSearches++
	defer func() { s.partialSearches-- }()
	outer := env
	env = env.withPartial(decls[0].Vars[index], value)
	for i, d := range decls {
		later := d.Vars
		if i == 0 {
			later = later[index+1:]
		} else {
			outer = env
		}
		for _, v := range later {
			bound := s.relation(d.Bound, outer, s.time).possible
			env = env.withPartial(v, relation{certain: rel.NewTupleSet(bound.Arity()), possible: bound})
		}
	}
	return s.counts(s.pruneBy, env, s.time) != no
}

// isPartial reports whether e depends on a variable that is only partly decided.
func (in *interpreter) isPartial(e *core.Expr, env *environment) bool {
	if in.partialSearches == 0 {
		return false
	}
	seen := map[*environment]bool{}
	var depends func(e *core.Expr, env *environment) bool
	depends = func(e *core.Expr, env *environment) bool {
		return slices.ContainsFunc(in.freeVars(e), func(v *core.Var) bool {
			binding := env.find(v)
			if seen[binding] {
				return false
			}
			seen[binding] = true
			return binding.partial != nil || binding.expr != nil && depends(binding.expr, binding.exprEnv)
		})
	}
	return depends(e, env)
}
