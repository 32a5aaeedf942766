package extent

import (
	"math/big"
	"slices"

	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// An Estimator knows the extents of the terms of one command.
type Estimator struct {
	bounds *bounds.Bounds
	// supersets gives, for a term, those that the command asserts it to lie within in every state.
	supersets map[*term.Term][]*term.Term
	// ranges gives the bound of each variable, or nil if copies of its binder have different ones.
	ranges map[*term.Variable]*term.Term
	known  map[*term.Term]extent

	// FieldSize, if set, limits the number of tuples that a field has.
	FieldSize func(*core.Field) int
}

// NewEstimator makes an Estimator for the instances, within b, in which the formulas in asserted hold.
func NewEstimator(b *bounds.Bounds, asserted []*term.Term) *Estimator {
	e := &Estimator{
		bounds:    b,
		supersets: map[*term.Term][]*term.Term{},
		ranges:    map[*term.Variable]*term.Term{},
		known:     map[*term.Term]extent{},
	}
	term.Walk(e.noteRanges, asserted...)
	seen := map[assertion]bool{}
	for _, t := range asserted {
		e.noteInclusions(assertion{formula: t, holds: true}, seen)
	}
	return e
}

func (e *Estimator) noteRanges(binder *term.Term) {
	for i, v := range binder.Vars {
		if other, seen := e.ranges[v]; seen && other != binder.Args[i] {
			e.ranges[v] = nil
		} else {
			e.ranges[v] = binder.Args[i]
		}
	}
}

// An assertion says that a formula holds or fails, in the first state or in all.
type assertion struct {
	formula       *term.Term
	holds, always bool
}

// noteInclusions finds the conjuncts that bound a signature or a field, as those of a Forge `inst` do.
func (e *Estimator) noteInclusions(a assertion, seen map[assertion]bool) {
	if seen[a] {
		return
	}
	seen[a] = true
	t := a.formula
	include := func(subset, superset *term.Term) {
		isStored := subset.Op == core.OpSig && !subset.Sig.Builtin || subset.Op == core.OpField
		if isStored && (a.always || !subset.Mutable) && !superset.TwoSided {
			e.supersets[subset] = append(e.supersets[subset], superset)
		}
	}
	switch {
	case t.Op == core.OpNot:
		e.noteInclusions(assertion{t.Args[0], !a.holds, a.always}, seen)
	case t.Op == core.OpAnd && a.holds, t.Op == core.OpOr && !a.holds:
		for _, arg := range t.Args {
			e.noteInclusions(assertion{arg, a.holds, a.always}, seen)
		}
	case t.Op == core.OpUntil && !a.holds && t.Args[0].Op == core.OpAnd && len(t.Args[0].Args) == 0:
		e.noteInclusions(assertion{t.Args[1], false, true}, seen)
	case t.Op == core.OpForSome && a.holds:
		e.noteInclusions(assertion{t.Args[len(t.Vars)], true, a.always}, seen)
	case t.Op == core.OpIn && a.holds:
		include(t.Args[0], t.Args[1])
	case t.Op == core.OpEqual && a.holds:
		include(t.Args[0], t.Args[1])
		include(t.Args[1], t.Args[0])
	}
}

// MostTuples is no less than the size of the relation t wherever that matters to an instance.
func (e *Estimator) MostTuples(t *term.Term) int64 { return e.of(t).most }

// GrowsWithInt reports whether t can hold every integer, so that no bit width can count it.
func (e *Estimator) GrowsWithInt(t *term.Term) bool {
	integers := e.sig(core.Int)
	hasAll := func(c column) bool { return intersect(c, integers).most == integers.most }
	return integers.most > 0 && slices.ContainsFunc(e.of(t).columns, hasAll)
}

func (e *Estimator) sig(s *core.Sig) column {
	atoms := new(big.Int)
	for _, atom := range e.bounds.Upper[s] {
		atoms.SetBit(atoms, atom, 1)
	}
	if s.Mult == core.OneOf || s.Mult == core.LoneOf {
		return newColumn(atoms, 1)
	}
	if n, limited := e.bounds.Count[s]; limited && !s.Builtin {
		return newColumn(atoms, int64(n))
	}
	return newColumn(atoms, unlimited)
}

func (e *Estimator) ofType(t core.Type) extent {
	var all []column
	for _, product := range t {
		var columns []column
		for _, s := range product {
			columns = append(columns, e.sig(s))
		}
		if all != nil {
			columns = pairwise(all, columns, unite)
		}
		all = columns
	}
	return extent{columns: all, most: unlimited}
}

func (e *Estimator) of(t *term.Term) extent {
	if x, ok := e.known[t]; ok {
		return x
	}
	x := e.estimate(t)
	if t.Functional {
		x.keys = append(slices.Clip(x.keys), core.AllColumns(t.Arity-1))
	}
	e.known[t] = x.tightened() // for now, since what bounds t may mention it
	if t.Op == core.OpVar && e.ranges[t.Var] != nil {
		x = x.within(e.of(e.ranges[t.Var]))
	}
	for _, superset := range e.supersets[t] {
		x = x.within(e.of(superset))
	}
	e.known[t] = x.tightened()
	return e.known[t]
}

func (e *Estimator) ofField(f *core.Field) extent {
	x := e.ofType(f.Type)
	x.columns[0] = intersect(x.columns[0], e.sig(f.Owner))
	x.keys = slices.Clone(f.Keys)
	const owner, from = core.Key(1), core.Key(2)
	for _, order := range e.bounds.Orders {
		switch f {
		case order.First:
			x.keys = append(x.keys, owner)
		case order.Next:
			x.keys = append(x.keys, owner|from)
		}
	}
	if e.FieldSize != nil {
		x.most = min(x.most, int64(e.FieldSize(f)))
	}
	return x
}

func (e *Estimator) estimate(t *term.Term) extent {
	switch t.Op {
	case core.OpSig:
		return e.ofType(core.Type{{t.Sig}})
	case core.OpField:
		return e.ofField(t.Field)
	case core.OpVar:
		x := e.ofType(t.Var.Type)
		x.keys = t.Var.Keys
		if t.Var.Mult == core.OneOf || t.Var.Mult == core.LoneOf {
			x.most = 1
		}
		return x
	case term.OpForAtom:
		return e.of(t.Args[1])
	case core.OpEmpty, term.OpCutoff:
		return e.ofType(core.Type{slices.Repeat(core.Product{core.None}, t.Arity)})
	case core.OpString:
		return extent{columns: []column{e.sig(core.String)}, most: 1}
	case core.OpAtomOf:
		return e.ofType(core.Int.Type)
	case core.OpSuccessor:
		return e.ofType(core.Type{{core.Int, core.Int}})
	case core.OpIden:
		all := e.sig(core.Univ)
		return extent{columns: []column{all, all}, most: all.most}
	case core.OpComprehension:
		x := extent{most: unlimited}
		for i := range t.Vars {
			x.columns = append(x.columns, e.of(t.Args[i]).columns[0])
		}
		return x
	}
	return e.estimateOperator(t)
}

func (e *Estimator) estimateOperator(t *term.Term) extent {
	operands := t.Args
	if t.Op == core.OpIf {
		operands = operands[1:]
	}
	a, b := e.of(operands[0]), e.of(operands[len(operands)-1])
	switch t.Op {
	case core.OpUnion, core.OpOverride:
		return extent{columns: pairwise(a.columns, b.columns, unite), most: a.most + b.most}
	case core.OpIf:
		return extent{columns: pairwise(a.columns, b.columns, unite), most: max(a.most, b.most)}
	case core.OpIntersect:
		return a.within(b)
	case core.OpDifference:
		if e.isConstantSig(t.Args[1]) {
			rest := newColumn(new(big.Int).AndNot(a.columns[0].atoms, b.columns[0].atoms), a.most)
			return extent{columns: []column{rest}, most: a.most}
		}
	case core.OpProduct:
		return extent{columns: slices.Concat(a.columns, b.columns), most: a.most * b.most}
	case core.OpJoin:
		return join(a, b)
	case core.OpDomain:
		return restricted(b, 0, a.columns[0])
	case core.OpRange:
		return restricted(a, t.Arity-1, b.columns[0])
	case core.OpTranspose:
		return extent{columns: []column{a.columns[1], a.columns[0]}, most: a.most}
	case core.OpClosure:
		return extent{columns: a.columns, most: unlimited}
	}
	return a
}

// isConstantSig reports whether t is a signature that has every atom that it can.
func (e *Estimator) isConstantSig(t *term.Term) bool {
	if t.Op != core.OpSig {
		return false
	}
	return t.Sig.Builtin || !t.Sig.IsSubset() && e.bounds.Exact[t.Sig]
}

func restricted(x extent, index int, to column) extent {
	x.columns = slices.Clone(x.columns)
	x.columns[index] = intersect(x.columns[index], to)
	return x
}
