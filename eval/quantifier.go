package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// effort is how far to search for bindings that the hints do not give.
type effort uint8

const (
	fullSearch    effort = iota // until a Decider is asked or, without one, up to maxSubsets, and then an error
	limitedSearch               // up to limitedSubsets, and then the quantifier is undefined
	hintsOnly
)

// A bindingVisitor gets a binding, with whether it lies within the bounds, and says whether to go on.
type bindingVisitor func(env *environment, inBounds truth) bool

// A bindingSearch goes through the bindings of the variables of one quantifier. Its methods say whether to go on.
type bindingSearch struct {
	*interpreter
	time       int
	visit      bindingVisitor
	pruneBy    *core.Expr // if set, the quantifier: bindings that surely do not count towards it may be left out
	incomplete bool       // the effort ran out
}

func (in *interpreter) eachBinding(e *core.Expr, env *environment, time int, visit bindingVisitor) (complete bool) {
	s := bindingSearch{interpreter: in, time: time, visit: visit}
	s.bindDecls(e.Decls, env, yes)
	return !s.incomplete
}

// eachCandidate is like eachBinding, but may leave out bindings that surely do not count towards e.
func (in *interpreter) eachCandidate(e *core.Expr, env *environment, time int, visit bindingVisitor) (complete bool) {
	s := bindingSearch{interpreter: in, time: time, visit: visit, pruneBy: e}
	s.bindDecls(e.Decls, env, yes)
	return !s.incomplete
}

func (s *bindingSearch) bindDecls(decls []core.Decl, env *environment, inBounds truth) bool {
	if len(decls) == 0 {
		return s.visit(env, inBounds)
	}
	d := decls[0]
	bound := s.relation(d.Bound, env, s.time)
	var bindFrom func(i int, env *environment, inBounds truth) bool
	bindFrom = func(i int, env *environment, inBounds truth) bool {
		if i == len(d.Vars) {
			return s.bindDecls(decls[1:], env, inBounds)
		}
		return s.eachValue(decls, i, bound, env, func(value rel.TupleSet) bool {
			if d.Disjoint && overlapsEarlier(value, env, i) {
				return true
			}
			within := truthBetween(bound.isExact() || subset(value, bound.certain), true)
			return bindFrom(i+1, env.withTuples(d.Vars[i], value), min(inBounds, within))
		})
	}
	return bindFrom(0, env, inBounds)
}

// overlapsEarlier reports whether value shares a tuple with one of the last count variables of env.
func overlapsEarlier(value rel.TupleSet, env *environment, count int) bool {
	for range count {
		if intersects(value, env.tuples) {
			return true
		}
		env = env.outer
	}
	return false
}

// eachValue yields the subsets of bound that have the multiplicity of the first of decls, for its variable at index.
func (s *bindingSearch) eachValue(
	decls []core.Decl, index int, bound relation, env *environment, yield func(rel.TupleSet) bool,
) bool {
	d := decls[0]
	if d.Mult == core.SetOf || d.Mult == core.SomeOf {
		return s.eachSubset(decls, index, bound, env, yield)
	}
	if d.Mult == core.LoneOf && !yield(rel.NewTupleSet(bound.possible.Arity())) {
		return false
	}
	for tuple := range bound.possible.All() {
		s.work(1)
		if !yield(rel.NewTupleSet(len(tuple), tuple...)) {
			return false
		}
	}
	return true
}

func (s *bindingSearch) eachSubset(
	decls []core.Decl, index int, bound relation, env *environment, yield func(rel.TupleSet) bool,
) bool {
	d := decls[0]
	v := d.Vars[index]
	subsets := subsetSearch{bindingSearch: s, variable: v, arity: d.Bound.Arity, nonempty: d.Mult == core.SomeOf}
	subsets.yield = yield
	if s.pruneBy != nil {
		subsets.mayCount = func(value relation) bool { return s.mayCountWith(value, decls, index, env) }
		if bound.isExact() { // or the multiplicities may be undefined, and not false, of a set that breaks them
			subsets.keys = v.Keys
		}
	}
	return subsets.all(bound.possible)
}

// bindHint binds the variables of e to values, and gives whether that is within their declarations.
func (in *interpreter) bindHint(e *core.Expr, values []rel.TupleSet, env *environment, time int) (*environment, truth) {
	inBounds := yes
	for _, d := range e.Decls {
		bound := in.relation(d.Bound, env, time)
		for i, v := range d.Vars {
			value := values[0]
			values = values[1:]
			tooFew := value.Len() == 0 && (d.Mult == core.OneOf || d.Mult == core.SomeOf)
			tooMany := value.Len() > 1 && (d.Mult == core.OneOf || d.Mult == core.LoneOf)
			if tooFew || tooMany || d.Disjoint && overlapsEarlier(value, env, i) {
				return nil, no
			}
			inBounds = min(inBounds, included(exactly(value), bound))
			env = env.withTuples(v, value)
		}
	}
	return env, inBounds
}

// decidingBindings is how many witnesses, or counterexamples to an `all`, decide a quantifier whatever the others are.
func decidingBindings(op core.Op) int {
	if op == core.OpForLone || op == core.OpForOne {
		return 2
	}
	return 1
}

func rangesOverSets(e *core.Expr) bool { return slices.ContainsFunc(e.Decls, core.Decl.HigherOrder) }

// counts is whether env is a witness to the quantifier e or, if that is an `all`, a counterexample.
func (in *interpreter) counts(e *core.Expr, env *environment, time int) truth {
	holds := in.formula(e.Args[0], env, time)
	if e.Op == core.OpForAll {
		return -holds
	}
	return holds
}

// A settlement is the value of a quantifier, with what that rests on.
type settlement struct {
	value     truth
	deciding  []*environment // the bindings that surely count
	unchecked bool           // the value is the word of a Decider
}

func (in *interpreter) quantified(e *core.Expr, env *environment, time int) truth {
	if rangesOverSets(e) && in.isPartial(e, env) {
		return undefined // a search would cost more than it could save
	}
	return in.settle(e, env, time).value
}

func (in *interpreter) settle(e *core.Expr, env *environment, time int) settlement {
	hints, hasHints := in.instance.Hints[e]
	s, isSettled := in.settleByHints(e, hints, env, time)
	switch {
	case isSettled:
		return s
	case in.effort == hintsOnly && (hasHints || rangesOverSets(e)):
		return settlement{value: undefined}
	}
	s, complete := in.settleBySearch(e, env, time)
	if complete || in.effort != fullSearch {
		return s
	}
	s, isSettled = in.delegate(e, env, time)
	if !isSettled {
		s, _ = in.settleBySearch(e, env, time)
	}
	return s
}

// settleByHints reports whether some of the bindings in hints are enough to decide e.
func (in *interpreter) settleByHints(
	e *core.Expr, hints [][]rel.TupleSet, env *environment, time int,
) (s settlement, isSettled bool) {
	var counted []rel.TupleSet // the hint that was found to count, which must not count twice
	for _, values := range hints {
		inside, inBounds := in.bindHint(e, values, env, time)
		isRepeat := counted != nil && slices.EqualFunc(values, counted, rel.TupleSet.Equal)
		if inBounds != yes || isRepeat || in.counts(e, inside, time) != yes {
			continue
		}
		counted = values
		s.deciding = append(s.deciding, inside)
		if found := len(s.deciding); found == decidingBindings(e.Op) {
			s.value = tally{found, found}.satisfies(e.Op)
			return s, true
		}
	}
	return s, false
}

func (in *interpreter) settleBySearch(e *core.Expr, env *environment, time int) (s settlement, complete bool) {
	overSets := rangesOverSets(e)
	if overSets {
		defer in.startSearch(e)()
	}
	enough := decidingBindings(e.Op)
	var found tally
	complete = in.eachCandidate(e, env, time, func(inside *environment, inBounds truth) bool {
		counts := min(inBounds, in.counts(e, inside, time))
		found.add(counts)
		if counts == yes && overSets {
			s.deciding = append(s.deciding, inside)
		}
		return found.certain < enough
	})
	if !complete {
		found.possible += enough
	}
	s.value = found.satisfies(e.Op)
	return s, complete
}

// findBinding gives a binding of the variables of e under which its body has the value wanted, or nil.
// The solver's own choices come first, so that it is the witness that the user was shown.
func (in *interpreter) findBinding(e *core.Expr, env *environment, time int, wanted truth) *environment {
	if rangesOverSets(e) && wanted == truthOf(e.Op != core.OpForAll) {
		if deciding := in.settle(e, env, time).deciding; len(deciding) > 0 {
			return deciding[0]
		}
		return nil
	}
	var found *environment
	try := func(inside *environment, inBounds truth) bool {
		if inBounds == yes && in.formula(e.Args[0], inside, time) == wanted {
			found = inside
		}
		return found == nil
	}
	for _, values := range in.instance.Hints[e] {
		if !try(in.bindHint(e, values, env, time)) {
			return found
		}
	}
	in.eachBinding(e, env, time, try)
	return found
}

func (in *interpreter) comprehension(e *core.Expr, env *environment, time int) relation {
	var certain, possible []rel.Atom
	tuple := make([]rel.Atom, e.Arity)
	in.eachBinding(e, env, time, func(inside *environment, inBounds truth) bool {
		member := min(inBounds, in.formula(e.Args[0], inside, time))
		for column := e.Arity - 1; column >= 0; column-- {
			tuple[column] = inside.tuples.Tuple(0)[0]
			inside = inside.outer
		}
		if member == yes {
			certain = append(certain, tuple...)
		}
		if member != no {
			possible = append(possible, tuple...)
		}
		in.checkSize(len(possible), e.Span)
		return true
	})
	return relation{certain: rel.NewTupleSet(e.Arity, certain...), possible: rel.NewTupleSet(e.Arity, possible...)}
}
