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
	fullSearch   effort = iota // up to maxSubsets, and then an error
	modestSearch               // up to modestSubsets, and then the quantifier is undefined
	hintsOnly
)

const (
	maxSubsets    = 1 << 20
	modestSubsets = 1 << 12
)

// A search goes through the bindings of the variables of one quantifier.
type search struct {
	*interpreter
	quantifier *core.Expr
	time       int
	// visit gets each binding, with whether it lies within the bounds, and says whether to go on.
	visit      func(env *frame, inBounds truth) bool
	incomplete bool
}

func (in *interpreter) eachBinding(e *core.Expr, env *frame, time int, visit func(*frame, truth) bool) (complete bool) {
	s := search{interpreter: in, quantifier: e, time: time, visit: visit}
	s.from(e.Decls, env, yes)
	return !s.incomplete
}

func (s *search) from(decls []core.Decl, env *frame, inBounds truth) bool {
	if len(decls) == 0 {
		return s.visit(env, inBounds)
	}
	d := decls[0]
	bound := s.relation(d.Bound, env, s.time)
	var bind func(i int, env *frame, inBounds truth) bool
	bind = func(i int, env *frame, inBounds truth) bool {
		if i == len(d.Vars) {
			return s.from(decls[1:], env, inBounds)
		}
		return s.eachValue(d, bound.possible, func(value rel.TupleSet) bool {
			if d.Disjoint && overlapsEarlier(value, env, i) {
				return true
			}
			within := between(bound.isExact() || subset(value, bound.certain), true)
			return bind(i+1, &frame{variable: d.Vars[i], outer: env, tuples: value}, min(inBounds, within))
		})
	}
	return bind(0, env, inBounds)
}

func overlapsEarlier(value rel.TupleSet, env *frame, count int) bool {
	for ; count > 0; count, env = count-1, env.outer {
		if meets(value, env.tuples) {
			return true
		}
	}
	return false
}

func (s *search) eachValue(d core.Decl, bound rel.TupleSet, yield func(rel.TupleSet) bool) bool {
	if (d.Mult == core.LoneOf || d.Mult == core.SetOf) && !yield(rel.NewTupleSet(bound.Arity())) {
		return false
	}
	if d.Mult == core.OneOf || d.Mult == core.LoneOf {
		for tuple := range bound.All() {
			if s.work(1); !yield(rel.NewTupleSet(len(tuple), tuple...)) {
				return false
			}
		}
		return true
	}
	for members := uint64(1); members>>min(bound.Len(), 63) == 0; members++ {
		if s.subsets++; s.effort != fullSearch && s.subsets > modestSubsets {
			s.incomplete = true
			return false
		} else if s.subsets > maxSubsets {
			panic(stop{d.Vars[0].Span.Error(source.Limit, fmt.Sprintf("`%s` ranges over the subsets of %d tuples, and the interpreter tries at most %d subsets",
				d.Vars[0].Name, bound.Len(), maxSubsets))})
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

// hinted binds the variables of e as a hint says, and gives whether that is within their declarations.
func (in *interpreter) hinted(e *core.Expr, values []rel.TupleSet, env *frame, time int) (*frame, truth) {
	inBounds := yes
	for _, d := range e.Decls {
		bound := in.relation(d.Bound, env, time)
		for i, v := range d.Vars {
			value, size := values[0], values[0].Len()
			tooFew := size == 0 && (d.Mult == core.OneOf || d.Mult == core.SomeOf)
			tooMany := size > 1 && (d.Mult == core.OneOf || d.Mult == core.LoneOf)
			if tooFew || tooMany || d.Disjoint && overlapsEarlier(value, env, i) {
				return nil, no
			}
			inBounds = min(inBounds, included(exactly(value), bound))
			env, values = &frame{variable: v, outer: env, tuples: value}, values[1:]
		}
	}
	return env, inBounds
}

func (in *interpreter) quantified(e *core.Expr, env *frame, time int) truth {
	enough := 1
	if e.Op == core.OpForLone || e.Op == core.OpForOne {
		enough = 2
	}
	var found tally
	count := func(env *frame, inBounds truth) bool {
		holds := in.formula(e.Args[0], env, time)
		if e.Op == core.OpForAll {
			holds = -holds
		}
		found.add(min(inBounds, holds))
		return found.certain < enough
	}
	hints, hasHints := in.instance.Hints[e]
	var counted []rel.TupleSet
	for _, values := range hints {
		inside, inBounds := in.hinted(e, values, env, time)
		if inBounds != yes || found.certain > 0 && slices.EqualFunc(values, counted, rel.TupleSet.Equal) {
			continue
		}
		if found.certain == 0 {
			counted = values
		}
		if !count(inside, yes) {
			return found.meets(e.Op)
		}
	}
	found = tally{}
	if in.effort == hintsOnly && (hasHints || slices.ContainsFunc(e.Decls, core.Decl.HigherOrder)) {
		return undefined
	}
	if !in.eachBinding(e, env, time, count) {
		found.possible += enough
	}
	return found.meets(e.Op)
}

func (in *interpreter) comprehension(e *core.Expr, env *frame, time int) relation {
	var certain, possible []rel.Atom
	tuple := make([]rel.Atom, e.Arity)
	in.eachBinding(e, env, time, func(inside *frame, inBounds truth) bool {
		member := min(inBounds, in.formula(e.Args[0], inside, time))
		for i := range tuple {
			tuple[e.Arity-1-i], inside = inside.tuples.Tuple(0)[0], inside.outer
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
