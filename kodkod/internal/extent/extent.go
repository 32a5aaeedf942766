// Package extent bounds from above how many tuples a term can have in a scope.
package extent

import (
	"math/big"
	"math/bits"
	"slices"

	"assay/kodkod/internal/bounds"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// plenty is where sizes stop growing, so that their products fit an int64.
const plenty = 1 << 31

type column struct {
	atoms *big.Int // a bit for each that can appear
	most  int64    // how many can appear at once
}

type extent struct {
	columns []column
	most    int64
}

// An Estimator knows the extents of the terms that it has been asked about.
type Estimator struct {
	bounds *bounds.Bounds
	known  map[*term.Term]extent
}

// NewEstimator makes an Estimator for a scope.
func NewEstimator(b *bounds.Bounds) *Estimator { return &Estimator{b, map[*term.Term]extent{}} }

// MostTuples is no less than the size of the relation t in any instance.
func (e *Estimator) MostTuples(t *term.Term) int64 { return e.of(t).most }

// GrowsWithInt reports whether t can hold every integer, so that no bit width can count it.
func (e *Estimator) GrowsWithInt(t *term.Term) bool {
	x, integers := e.of(t), e.sig(core.Int)
	return integers.most > 0 && slices.ContainsFunc(x.columns, func(c column) bool { return intersect(c, integers).most == integers.most })
}

func size(set *big.Int) (n int64) {
	for _, word := range set.Bits() {
		n += int64(bits.OnesCount(uint(word)))
	}
	return n
}

func newColumn(atoms *big.Int, most int64) column { return column{atoms, min(most, size(atoms))} }

func unite(a, b column) column { return newColumn(new(big.Int).Or(a.atoms, b.atoms), a.most+b.most) }

func intersect(a, b column) column {
	return newColumn(new(big.Int).And(a.atoms, b.atoms), min(a.most, b.most))
}

func (e *Estimator) sig(s *core.Sig) column {
	atoms, most := new(big.Int), int64(plenty)
	for _, atom := range e.bounds.Upper[s] {
		atoms.SetBit(atoms, atom, 1)
	}
	if n, limited := e.bounds.Count[s]; limited && !s.Builtin {
		most = int64(n)
	}
	if s.Mult == core.OneOf || s.Mult == core.LoneOf {
		most = 1
	}
	return newColumn(atoms, most)
}

func pairwise(a, b []column, combine func(a, b column) column) []column {
	columns := make([]column, len(a))
	for i := range a {
		columns[i] = combine(a[i], b[i])
	}
	return columns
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
	return extent{all, plenty}
}

func (e *Estimator) of(t *term.Term) extent {
	x, ok := e.known[t]
	if ok {
		return x
	}
	x = e.estimate(t)
	rows := int64(1)
	for i, c := range x.columns {
		if t.Functional && i == len(x.columns)-1 {
			c.most = min(c.most, 1)
		}
		rows = min(rows*c.most, plenty)
	}
	x.most, x.columns = min(x.most, rows), slices.Clone(x.columns)
	for i := range x.columns {
		x.columns[i].most = min(x.columns[i].most, x.most)
	}
	e.known[t] = x
	return x
}

func (e *Estimator) estimate(t *term.Term) extent {
	switch t.Op {
	case core.OpSig:
		return e.ofType(core.Type{{t.Sig}})
	case core.OpField:
		x := e.ofType(t.Field.Type)
		x.columns[0] = intersect(x.columns[0], e.sig(t.Field.Owner))
		return x
	case core.OpVar:
		return e.ofType(t.Var.Type)
	case term.OpForAtom:
		return e.of(t.Args[1])
	case core.OpEmpty, term.OpCutoff:
		return e.ofType(core.Type{slices.Repeat(core.Product{core.None}, t.Arity)})
	case core.OpString:
		return extent{[]column{e.sig(core.String)}, 1}
	case core.OpAtomOf:
		return e.ofType(core.Int.Type)
	case core.OpSuccessor:
		return e.ofType(core.Type{{core.Int, core.Int}})
	case core.OpIden:
		all := e.sig(core.Univ)
		return extent{[]column{all, all}, all.most}
	case core.OpComprehension:
		x := extent{most: plenty}
		for i := range t.Vars {
			x.columns = append(x.columns, e.of(t.Args[i]).columns[0])
		}
		return x
	}
	operands := t.Args
	if t.Op == core.OpIf {
		operands = operands[1:]
	}
	a, b := e.of(operands[0]), e.of(operands[len(operands)-1])
	switch last := len(a.columns) - 1; t.Op {
	case core.OpUnion, core.OpOverride:
		return extent{pairwise(a.columns, b.columns, unite), a.most + b.most}
	case core.OpIf:
		return extent{pairwise(a.columns, b.columns, unite), max(a.most, b.most)}
	case core.OpIntersect:
		return extent{pairwise(a.columns, b.columns, intersect), min(a.most, b.most)}
	case core.OpDifference:
		if taken := t.Args[1]; taken.Op == core.OpSig && (taken.Sig.Builtin || !taken.Sig.IsSubset() && e.bounds.Exact[taken.Sig]) {
			return extent{[]column{newColumn(new(big.Int).AndNot(a.columns[0].atoms, b.columns[0].atoms), a.most)}, a.most}
		}
	case core.OpProduct:
		return extent{slices.Concat(a.columns, b.columns), a.most * b.most}
	case core.OpJoin:
		most := a.most * b.most
		if t.Args[1].Functional && t.Args[1].Arity == 2 || t.Args[1].Arity == 1 {
			most = a.most
		} else if last == 0 {
			most = b.most
		}
		return extent{slices.Concat(a.columns[:last], b.columns[1:]), most}
	case core.OpDomain:
		return extent{slices.Concat([]column{intersect(a.columns[0], b.columns[0])}, b.columns[1:]), b.most}
	case core.OpRange:
		return extent{slices.Concat(a.columns[:last], []column{intersect(a.columns[last], b.columns[0])}), a.most}
	case core.OpTranspose:
		return extent{[]column{a.columns[1], a.columns[0]}, a.most}
	case core.OpClosure:
		return extent{a.columns, plenty}
	}
	return a
}
