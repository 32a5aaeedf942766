package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// membership is whether tuple is in the relation e.
func (x explainer) membership(e *core.Expr, tuple []rel.Atom) truth {
	return x.within(exactly(singleton(tuple...)), e, x.env, x.time)
}

// isOpenable reports whether the body of f is the user's own, and so worth showing.
func isOpenable(f *core.Func) bool { return !inLibrary(f.Span) }

// A claim is that a tuple is, or is not, in a relation.
type claim struct {
	relation *core.Expr
	tuple    []rel.Atom
}

func (x explainer) firstTupleCauses(e *core.Expr, tuples rel.TupleSet) []Reason {
	if tuples.Len() == 0 {
		return nil
	}
	return x.tupleCauses(e, tuples.Tuple(0))
}

// tupleCauses says why tuple is, or is not, in the relation e. There is nothing to say of a signature or a field.
func (x explainer) tupleCauses(e *core.Expr, tuple []rel.Atom) []Reason {
	value := x.membership(e, tuple)
	if value == undefined {
		return nil
	}
	present := value == yes
	if isReflexiveClosure(e) && tuple[0] == tuple[1] {
		return nil
	}
	if isReflexiveClosure(e) {
		e = e.Args[0]
	}
	switch e.Op {
	case core.OpVar, core.OpLet:
		if definition, inside := x.definition(e); definition != nil {
			return inside.tupleCauses(definition, tuple)
		}
	case core.OpCall:
		return x.inFunction(e, func(body *core.Expr, inside explainer) []Reason {
			return inside.tupleCauses(body, tuple)
		})
	case core.OpUnion, core.OpIntersect:
		var claims []claim
		for _, operand := range writtenOperands(e) {
			claims = append(claims, claim{operand, tuple})
		}
		if present == (e.Op == core.OpUnion) {
			return x.firstClaimWith(value, claims...)
		}
		return x.claims(claims...)
	case core.OpDifference:
		return x.differenceCauses(e, tuple, present)
	case core.OpOverride:
		return x.overrideCauses(e, tuple, present)
	case core.OpDomain:
		return x.bothNeeded(value, claim{e.Args[0], tuple[:1]}, claim{e.Args[1], tuple})
	case core.OpRange:
		return x.bothNeeded(value, claim{e.Args[0], tuple}, claim{e.Args[1], tuple[len(tuple)-1:]})
	case core.OpProduct:
		split := e.Args[0].Arity
		return x.bothNeeded(value, claim{e.Args[0], tuple[:split]}, claim{e.Args[1], tuple[split:]})
	case core.OpTranspose:
		return x.tupleCauses(e.Args[0], []rel.Atom{tuple[1], tuple[0]})
	case core.OpPrime:
		return x.at(x.time+1).tupleCauses(e.Args[0], tuple)
	case core.OpIf:
		return append(x.forked().operand(e.Args[0], ""), x.claims(claim{x.branchTaken(e), tuple})...)
	case core.OpComprehension:
		return x.comprehensionCauses(e, tuple)
	case core.OpClosure:
		return x.closureCauses(e, tuple[0], tuple[1])
	case core.OpJoin:
		return x.joinCauses(e, tuple, present)
	}
	return nil
}

// inFunction explains the body of the function that call calls, beneath a line that quotes it.
// A path needs no such line. Of a function of the library, only paths are shown.
func (x explainer) inFunction(call *core.Expr, explain func(body *core.Expr, inside explainer) []Reason) []Reason {
	body, inside := x.definition(call)
	if body == nil {
		return nil
	}
	causes := explain(body, inside)
	if len(causes) == 1 && causes[0].Evidence.Path != nil {
		return causes
	}
	if !isOpenable(call.Func) || len(causes) == 0 && body.Op != core.OpSig && body.Op != core.OpField {
		return nil
	}
	reasons := x.remark("%s is defined as %s", call.Func.Name, inside.text(body))
	if arguments := x.arguments(call, x.env, x.time); len(arguments) > 0 {
		reasons[0].Remark += ", with " + x.describeBindings(arguments)
		reasons[0].Evidence.Bindings = arguments
	}
	reasons[0].Because = causes
	return reasons
}

// claims gives a line for each claim, with its causes. It leaves out those that are plain from their text.
func (x explainer) claims(claims ...claim) []Reason {
	claims = slices.DeleteFunc(claims, func(c claim) bool { return x.isLiteral(c.relation) })
	if len(claims) > 1 {
		x = x.forked()
	}
	var reasons []Reason
	for i, c := range claims {
		if i == maxBranches {
			return append(reasons, x.remark("and likewise %d more", len(claims)-i)...)
		}
		reasons = append(reasons, x.claim(c)...)
	}
	return reasons
}

func (x explainer) claim(c claim) []Reason {
	value := x.membership(c.relation, c.tuple)
	if value == undefined {
		return nil
	}
	verb := "is in"
	if value == no {
		verb = "is not in"
	}
	tuple := singleton(c.tuple...)
	reasons := x.remarkOn(tuple, "%s %s %s", x.brief(tuple), verb, x.text(c.relation))
	reasons[0].Evidence.Missing = value == no
	if x.forksLeft > 0 {
		reasons[0].Because = x.tupleCauses(c.relation, c.tuple)
	}
	return reasons
}

// isLiteral reports whether the value of e can be read off its text, or off a line above.
func (x explainer) isLiteral(e *core.Expr) bool {
	switch e.Op {
	case core.OpEmpty, core.OpString, core.OpIden:
		return true
	case core.OpNamed:
		return e.Text[0] != '$' // an atom, and not a witness
	case core.OpAtomOf:
		return e.Args[0].Op == core.OpNumber
	case core.OpProduct:
		return x.isLiteral(e.Args[0]) && x.isLiteral(e.Args[1])
	}
	return x.isValueShown(e)
}

func (x explainer) firstClaimWith(value truth, claims ...claim) []Reason {
	for _, c := range claims {
		if x.membership(c.relation, c.tuple) == value {
			return x.claims(c)
		}
	}
	return nil
}

// bothNeeded explains a membership that holds just if two others do.
func (x explainer) bothNeeded(value truth, first, second claim) []Reason {
	if value == yes {
		return x.claims(first, second)
	}
	return x.firstClaimWith(no, first, second)
}

// differenceCauses takes a chain such as `a - b - c` as a whole.
func (x explainer) differenceCauses(e *core.Expr, tuple []rel.Atom, present bool) []Reason {
	var removed []claim
	for e.Op == core.OpDifference {
		removed = append(removed, claim{e.Args[1], tuple})
		e = e.Args[0]
	}
	slices.Reverse(removed)
	whole := claim{e, tuple}
	switch {
	case present:
		return x.claims(slices.Concat([]claim{whole}, removed)...)
	case x.membership(e, tuple) == no:
		return x.claims(whole)
	}
	return x.firstClaimWith(yes, removed...)
}

func (x explainer) overrideCauses(e *core.Expr, tuple []rel.Atom, present bool) []Reason {
	old := claim{e.Args[0], tuple}
	replacing := claim{e.Args[1], tuple}
	switch {
	case present:
		return x.firstClaimWith(yes, replacing, old)
	case x.membership(old.relation, tuple) == no:
		return x.claims(old, replacing)
	}
	row := filter(x.tuples(replacing.relation), func(t []rel.Atom) bool { return t[0] == tuple[0] })
	return x.remarkOn(row, "it is overridden by %s, from %s", x.brief(row), x.text(replacing.relation))
}

func (x explainer) comprehensionCauses(e *core.Expr, tuple []rel.Atom) []Reason {
	for _, d := range e.Decls {
		outside := x
		for i, v := range d.Vars {
			atom := tuple[:1]
			tuple = tuple[1:]
			if outside.membership(d.Bound, atom) == no {
				return outside.claim(claim{d.Bound, atom})
			}
			if d.Disjoint && overlapsEarlier(singleton(atom...), x.env, i) {
				return x.remark("%s repeats an atom, and is declared disj", v.Name)
			}
			x = x.under(x.env.withTuples(v, singleton(atom...)))
		}
	}
	return x.forBindings(e, []*environment{x.env})
}

func (x explainer) closureCauses(e *core.Expr, from, to rel.Atom) []Reason {
	along := x.text(e.Args[0])
	path := x.shortestPath(x.tuples(e.Args[0]), from, to)
	if path == nil {
		reasons := x.remarkOn(singleton(from, to), "no path leads from %s to %s along %s",
			x.instance.Name(from), x.instance.Name(to), along)
		reasons[0].Evidence.Missing = true
		return reasons
	}
	reasons := x.remark("by the path %s, along %s", x.joinNames(path, " -> "), along)
	reasons[0].Evidence.Path = path
	return reasons
}

// joinCauses explains the two tuples that meet in tuple. For one that is absent, it can do
// so only if an operand is a single atom, since then just one tuple of the other is to blame.
func (x explainer) joinCauses(e *core.Expr, tuple []rel.Atom, present bool) []Reason {
	left, right := e.Args[0], e.Args[1]
	split := left.Arity - 1
	lefts := x.tuples(left)
	rights := x.tuples(right)
	if !present {
		switch {
		case left.Arity == 1 && lefts.Len() == 1:
			return x.tupleCauses(right, slices.Concat(lefts.Tuple(0), tuple))
		case right.Arity == 1 && rights.Len() == 1:
			return x.tupleCauses(left, slices.Concat(tuple, rights.Tuple(0)))
		}
		return nil
	}
	for start := range lefts.All() {
		rest := slices.Concat(start[split:], tuple[split:])
		if !slices.Equal(start[:split], tuple[:split]) || !has(rights, rest...) {
			continue
		}
		if left.Arity == 1 && lefts.Len() == 1 || right.Arity == 1 && rights.Len() == 1 {
			return append(x.tupleCauses(left, start), x.tupleCauses(right, rest)...)
		}
		return x.claims(claim{left, start}, claim{right, rest})
	}
	return nil
}

// emptinessCauses says why the relation e has no tuple.
func (x explainer) emptinessCauses(e *core.Expr) []Reason {
	switch e.Op {
	case core.OpVar, core.OpLet:
		if definition, inside := x.definition(e); definition != nil {
			return inside.emptinessCauses(definition)
		}
	case core.OpCall:
		return x.inFunction(e, func(body *core.Expr, inside explainer) []Reason { return inside.emptinessCauses(body) })
	case core.OpPrime:
		return x.at(x.time + 1).emptinessCauses(e.Args[0])
	case core.OpIntersect, core.OpDifference:
		if e.Span != x.line && e.Args[0].Op != core.OpProduct && e.Args[1].Op != core.OpProduct {
			return x.values(slices.DeleteFunc(slices.Clone(e.Args), x.isLiteral)...)
		}
	case core.OpIf:
		return append(x.forked().operand(e.Args[0], ""), x.emptinessCauses(x.branchTaken(e))...)
	case core.OpComprehension:
		someBinding := *e
		someBinding.Op = core.OpForSome
		return x.forked().quantifierCauses(&someBinding, no)
	}
	return nil
}
