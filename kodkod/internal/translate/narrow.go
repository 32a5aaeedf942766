package translate

import (
	"slices"

	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// A model that is mostly data lists the rows of a field: `A.f = B + C`, `no D.f`, `f = A->B + A->C`. Such facts are
// read before the field gets its cells, so that it gets none for the tuples that they rule out. The facts are still
// asserted, and Tighten then makes constants of the cells that they demand.

// maxListedProduct is the largest product that is worth listing as the limit of a row.
const maxListedProduct = 1 << 16

// A rowKey names the tuples of a field that start with the same atoms.
type rowKey struct {
	field   *core.Field
	columns int // of the prefix; 0 for the whole field
	prefix  matrix.Tuple
}

// rowLimits finds what the facts allow to follow each prefix.
type rowLimits struct {
	tr      *Translator
	allowed map[rowKey][]matrix.Tuple // sorted
	limited map[*core.Field]bool
	visited map[claim]bool
	listed  map[*term.Term]listing // lets can share a term exponentially often
}

type listing struct {
	tuples []matrix.Tuple
	ok     bool
}

// A claim is a formula that the facts decide.
type claim struct {
	formula *term.Term
	holds   bool
	always  bool       // in every state, and not only the first
	forAll  *term.Term // the quantifier that it stands under, if any
}

func (tr *Translator) findRowLimits(facts []*term.Term) *rowLimits {
	l := &rowLimits{
		tr:      tr,
		allowed: map[rowKey][]matrix.Tuple{},
		limited: map[*core.Field]bool{},
		visited: map[claim]bool{},
		listed:  map[*term.Term]listing{},
	}
	if tr.terms.Uses(term.ListedRows) {
		for _, fact := range facts {
			l.read(claim{formula: fact, holds: true})
		}
	}
	return l
}

func (l *rowLimits) read(c claim) {
	t := c.formula
	if t.Cached {
		if l.visited[c] {
			return
		}
		l.visited[c] = true
	}
	l.tr.work(1)
	switch {
	case t.Op == core.OpNot:
		l.read(claim{t.Args[0], !c.holds, c.always, c.forAll})
	case t.Op == core.OpAnd && c.holds, t.Op == core.OpOr && !c.holds:
		for _, arg := range t.Args {
			l.read(claim{arg, c.holds, c.always, c.forAll})
		}
	case t.Op == core.OpUntil && !c.holds:
		isAlways := t.Args[0].Op == core.OpAnd && len(t.Args[0].Args) == 0
		l.read(claim{t.Args[1], false, c.always || isAlways, c.forAll})
	case t.Op == core.OpForAll && c.holds && c.forAll == nil:
		if len(l.certain(t.Args[0], c)) > 0 {
			l.read(claim{t.Args[1], true, c.always, t})
		}
	case t.TwoSided:
	case t.Op == core.OpSome && !c.holds:
		l.limit(t.Args[0], &term.Term{Op: core.OpEmpty}, c)
	case t.Op == core.OpIn && c.holds:
		l.limit(t.Args[0], t.Args[1], c)
	case t.Op == core.OpEqual && c.holds:
		l.limit(t.Args[0], t.Args[1], c)
		l.limit(t.Args[1], t.Args[0], c)
	}
}

// limit records that rows lies within bound, if rows is a field with any sets joined to its left.
func (l *rowLimits) limit(rows, bound *term.Term, c claim) {
	var selectors []*term.Term // the last column first
	for rows.Op == core.OpJoin && rows.Args[0].Arity == 1 {
		selectors = append(selectors, rows.Args[0])
		rows = rows.Args[1]
	}
	if rows.Op != core.OpField || rows.Field.Var && !c.always {
		return
	}
	allowed, ok := l.possible(bound)
	if !ok || len(allowed) >= l.tr.rowSize(rows.Field, len(selectors)) {
		return
	}
	prefixes := []matrix.Tuple{0}
	for _, selector := range slices.Backward(selectors) {
		prefixes, _ = l.product(prefixes, l.certain(selector, c), 1)
		c.forAll = nil // a variable in two columns would not take each pair of atoms
	}
	l.tr.work(len(prefixes))
	for _, prefix := range prefixes {
		k := rowKey{rows.Field, len(selectors), prefix}
		earlier, isLimited := l.allowed[k]
		if !isLimited || len(allowed) < len(earlier) {
			l.allowed[k] = allowed
			l.limited[rows.Field] = true
		}
	}
}

// certain lists atoms that the set t holds in every state, or that its variable takes in turn.
func (l *rowLimits) certain(t *term.Term, c claim) []matrix.Tuple {
	switch {
	case t.Op == core.OpSig && t.Sig != core.Univ:
		return l.tr.sigs[t.Sig].required
	case t.Op == core.OpVar && c.forAll != nil && t.Var == c.forAll.Vars[0]:
		return l.certain(c.forAll.Args[0], claim{})
	case t.Op == core.OpUnion:
		var atoms []matrix.Tuple
		for _, operand := range unionOperands(t) {
			if operand.Op != core.OpUnion { // a shared one could be met exponentially often
				atoms = append(atoms, l.certain(operand, c)...)
			}
		}
		return atoms
	case t.Op == core.OpString, t.Op == core.OpAtomOf:
		atom, _ := l.possible(t)
		return atom
	}
	return nil
}

// possible lists, in order, all the tuples that t can hold. It reports false unless t is made of names and numbers.
func (l *rowLimits) possible(t *term.Term) ([]matrix.Tuple, bool) {
	if !t.Cached {
		return l.list(t)
	}
	known, isKnown := l.listed[t]
	if !isKnown {
		known.tuples, known.ok = l.list(t)
		l.listed[t] = known
	}
	return known.tuples, known.ok
}

func (l *rowLimits) list(t *term.Term) ([]matrix.Tuple, bool) {
	b := l.tr.Bounds
	l.tr.work(1)
	switch t.Op {
	case core.OpEmpty:
		return nil, true
	case core.OpSig:
		if t.Sig != core.Univ {
			return l.tr.sigs[t.Sig].Tuples, true
		}
	case core.OpString:
		return []matrix.Tuple{matrix.Tuple(b.StringAtom(t.Text))}, true
	case core.OpAtomOf:
		if t.Args[0].Op == core.OpNumber && !b.NoInts {
			return []matrix.Tuple{matrix.Tuple(b.IntAtom(l.tr.wrapped(t.Args[0].Number)))}, true
		}
	case core.OpDifference:
		return l.possible(t.Args[0])
	case core.OpUnion:
		return l.possibleInAny(unionOperands(t))
	case core.OpProduct:
		left, isLeftListed := l.possible(t.Args[0])
		right, isRightListed := l.possible(t.Args[1])
		if isLeftListed && isRightListed {
			return l.product(left, right, t.Args[1].Arity)
		}
	}
	return nil, false
}

func (l *rowLimits) possibleInAny(terms []*term.Term) ([]matrix.Tuple, bool) {
	var all []matrix.Tuple
	for _, t := range terms {
		tuples, ok := l.possible(t)
		if !ok || len(all)+len(tuples) > maxStoredSize {
			return nil, false
		}
		l.tr.work(len(tuples))
		all = append(all, tuples...)
	}
	slices.Sort(all)
	return slices.Compact(all), true
}

// product reports false if it is too large. The tuples of right have the given arity.
func (l *rowLimits) product(left, right []matrix.Tuple, arity int) ([]matrix.Tuple, bool) {
	size := len(left) * len(right)
	if size > max(maxListedProduct, len(left), len(right)) {
		return nil, false
	}
	tuples := make([]matrix.Tuple, 0, size)
	for _, a := range left {
		for _, b := range right {
			tuples = append(tuples, l.tr.Packing.Concat(a, b, arity))
		}
	}
	return tuples, true
}

// rowSize is how many tuples the type of f lets follow a prefix of so many columns, up to a little over maxStoredSize.
func (tr *Translator) rowSize(f *core.Field, columns int) int {
	total := 0
	for _, product := range narrowedToOwner(f) {
		size := 1
		for _, sig := range product[columns:] {
			size = min(size*len(tr.Bounds.Upper[sig]), maxStoredSize+1)
		}
		total += size
	}
	return total
}

// tuplesOf lists those that f may hold.
func (l *rowLimits) tuplesOf(f *core.Field) []matrix.Tuple {
	if !l.limited[f] {
		return l.tr.tuplesOfType(narrowedToOwner(f), f.Span)
	}
	var tuples []matrix.Tuple
	for _, product := range narrowedToOwner(f) {
		tuples = l.appendRow(tuples, rowKey{field: f}, product)
	}
	slices.Sort(tuples)
	return slices.Compact(tuples)
}

// appendRow appends the tuples of a row, whose remaining columns have the types rest.
func (l *rowLimits) appendRow(tuples []matrix.Tuple, row rowKey, rest core.Product) []matrix.Tuple {
	tr := l.tr
	tr.work(1)
	checkStoredSize(len(tuples), row.field.Span)
	if len(rest) == 0 {
		return append(tuples, row.prefix)
	}
	allowed, isLimited := l.allowed[row]
	if !isLimited {
		for _, atom := range tr.Bounds.Upper[rest[0]] {
			longer := rowKey{row.field, row.columns + 1, tr.Packing.Concat(row.prefix, matrix.Tuple(atom), 1)}
			tuples = l.appendRow(tuples, longer, rest[1:])
		}
		return tuples
	}
	tr.work(len(allowed))
	for _, suffix := range allowed {
		if tr.hasType(suffix, rest) {
			tuples = append(tuples, tr.Packing.Concat(row.prefix, suffix, len(rest)))
		}
	}
	return tuples
}

func (tr *Translator) hasType(tuple matrix.Tuple, product core.Product) bool {
	for column, sig := range product {
		_, found := slices.BinarySearch(tr.Bounds.Upper[sig], tr.Packing.Atom(tuple, column, len(product)))
		if !found {
			return false
		}
	}
	return true
}
