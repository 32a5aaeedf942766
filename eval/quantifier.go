package eval

import (
	"fmt"
	"math/bits"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// effort is how far to search for bindings that the hints do not give.
type effort uint8

const (
	fullSearch    effort = iota // up to maxSubsets, and then an error
	limitedSearch               // up to limitedSubsets, and then the quantifier is undefined
	hintsOnly
)

const (
	maxSubsets     = 1 << 20
	limitedSubsets = 1 << 12
)

// A bindingVisitor gets a binding, with whether it lies within the bounds, and says whether to go on.
type bindingVisitor func(env *environment, inBounds truth) bool

// A bindingSearch goes through the bindings of the variables of one quantifier. Its methods say whether to go on.
type bindingSearch struct {
	*interpreter
	time       int
	visit      bindingVisitor
	incomplete bool // the effort ran out
}

func (in *interpreter) eachBinding(e *core.Expr, env *environment, time int, visit bindingVisitor) (complete bool) {
	s := bindingSearch{interpreter: in, time: time, visit: visit}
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
		return s.eachValue(d, bound.possible, func(value rel.TupleSet) bool {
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

// eachValue yields the subsets of bound that have the multiplicity of d.
func (s *bindingSearch) eachValue(d core.Decl, bound rel.TupleSet, yield func(rel.TupleSet) bool) bool {
	if (d.Mult == core.LoneOf || d.Mult == core.SetOf) && !yield(rel.NewTupleSet(bound.Arity())) {
		return false
	}
	if d.Mult == core.SetOf || d.Mult == core.SomeOf {
		return s.eachNonemptySubset(d.Vars[0], bound, yield)
	}
	for tuple := range bound.All() {
		s.work(1)
		if !yield(rel.NewTupleSet(len(tuple), tuple...)) {
			return false
		}
	}
	return true
}

func (s *bindingSearch) eachNonemptySubset(v *core.Var, bound rel.TupleSet, yield func(rel.TupleSet) bool) bool {
	for members := uint64(1); members>>min(bound.Len(), 63) == 0; members++ {
		s.subsetsTried++
		if s.effort != fullSearch && s.subsetsTried > limitedSubsets {
			s.incomplete = true
			return false
		}
		if s.subsetsTried > maxSubsets {
			message := fmt.Sprintf("`%s` ranges over the subsets of %d tuples, "+
				"and the interpreter tries at most %d subsets", v.Name, bound.Len(), maxSubsets)
			panic(abort{v.Span.Error(source.Limit, message)})
		}
		var atoms []rel.Atom
		for rest := members; rest != 0; rest &= rest - 1 {
			atoms = append(atoms, bound.Tuple(bits.TrailingZeros64(rest))...)
		}
		if !yield(rel.NewTupleSet(bound.Arity(), atoms...)) {
			return false
		}
	}
	return true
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

func (in *interpreter) quantified(e *core.Expr, env *environment, time int) truth {
	enough := decidingBindings(e.Op)
	var found tally
	count := func(env *environment, inBounds truth) bool {
		holds := in.formula(e.Args[0], env, time)
		if e.Op == core.OpForAll {
			holds = -holds
		}
		found.add(min(inBounds, holds))
		return found.certain < enough
	}
	hints, hasHints := in.instance.Hints[e]
	var counted []rel.TupleSet // the hint that was found to hold, which must not count twice
	for _, values := range hints {
		inside, inBounds := in.bindHint(e, values, env, time)
		if inBounds != yes || found.certain > 0 && slices.EqualFunc(values, counted, rel.TupleSet.Equal) {
			continue
		}
		if found.certain == 0 {
			counted = values
		}
		if !count(inside, yes) {
			return found.satisfies(e.Op)
		}
	}
	found = tally{}
	if in.effort == hintsOnly && (hasHints || slices.ContainsFunc(e.Decls, core.Decl.HigherOrder)) {
		return undefined
	}
	if !in.eachBinding(e, env, time, count) {
		found.possible += enough
	}
	return found.satisfies(e.Op)
}

// findBinding gives a binding of the variables of e under which its body has the value wanted, or nil.
// The solver's own choices come first, so that it is the witness that the user was shown.
func (in *interpreter) findBinding(e *core.Expr, env *environment, time int, wanted truth) *environment {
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
