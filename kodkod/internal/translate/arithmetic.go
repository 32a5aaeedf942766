package translate

import (
	"math/bits"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// Beyond these sizes, a word of bits is better than a list of cases.
const (
	maxCasePairs   = 64   // of an operation on two integers that are not constant
	maxCounterSize = 1024 // cells times thresholds, of a count
)

func (tr *Translator) freshInteger(t *term.Term, p position) *integer {
	switch t.Op {
	case core.OpNumber:
		return tr.orUndefined(constant(tr.wrapped(t.Number)), circuit.False.Xor(tr.wrapped(t.Number) != t.Number))
	case core.OpCount, core.OpTotal:
		m := tr.relation(t.Args[0], under, p)
		var n *integer
		if t.Op == core.OpCount {
			n = tr.count(m, t.Args[0].Functional && t.Args[0].Arity == 1)
		} else {
			n = tr.total(m, t.Args[0].Functional)
		}
		if t.Args[0].TwoSided {
			return tr.inheritUndefined(n, tr.algebra.Subset(tr.relation(t.Args[0], over, p), m).Not())
		}
		return n
	case core.OpSum:
		return tr.sum(t, p)
	case core.OpIf:
		return tr.chosenInteger(t, p)
	}
	a, b := tr.integer(t.Args[0], p), tr.integer(t.Args[1], p)
	var n *integer
	pairs := len(a.cases) * len(b.cases)
	if pairs > 0 && (pairs <= maxCasePairs || min(len(a.cases), len(b.cases)) == 1) {
		n = tr.caseByCase(t.Op, a, b)
	} else {
		tr.work(tr.width() * tr.width())
		n = tr.fitted(tr.bitwise(t.Op, tr.wordOf(a), tr.wordOf(b)))
	}
	return tr.inheritUndefined(n, tr.Or(a.undefined, b.undefined))
}

// orUndefined makes n, which must be new, undefined also where overflow holds, if that is forbidden.
func (tr *Translator) orUndefined(n *integer, overflow circuit.Lit) *integer {
	if tr.terms.Forbid {
		n.undefined = tr.Or(n.undefined, overflow)
		tr.MayOverflow = tr.MayOverflow || overflow != circuit.False
	}
	return n
}

// inheritUndefined makes n, which must be new, undefined also where an operand is.
func (tr *Translator) inheritUndefined(n *integer, operandUndefined circuit.Lit) *integer {
	n.undefined = tr.Or(n.undefined, operandUndefined)
	return n
}

// fitted wraps an exact result to the bit width. It overflows where that changes it, or where illegal holds.
func (tr *Translator) fitted(exact circuit.Word, illegal circuit.Lit) *integer {
	word, overflow := tr.Fit(exact, tr.width())
	n := &integer{word: word}
	if !slices.ContainsFunc(word, func(bit circuit.Lit) bool { return !bit.IsConstant() }) {
		var value int64
		for i := range 64 {
			value |= int64(word.Bit(i)) << i
		}
		n = constant(value)
	}
	return tr.orUndefined(n, tr.Or(overflow, illegal))
}

func (tr *Translator) count(m matrix.Matrix, atMostOne bool) *integer {
	lits := m.Lits()
	if atMostOne {
		lits = []circuit.Lit{tr.Any(lits)}
	}
	sure := 0
	for _, l := range lits {
		if l == circuit.True {
			sure++
		}
	}
	lits = slices.DeleteFunc(lits, circuit.Lit.IsConstant)
	room := int(tr.terms.Greatest) - sure // how many more fit
	thresholds := len(lits)
	if tr.terms.Forbid {
		thresholds = max(min(thresholds, room+1), 0)
	}
	tr.work(len(lits) * min(thresholds, 64))
	if thresholds*len(lits) > maxCounterSize || !tr.terms.Uses(term.UnaryCounts) {
		words := []circuit.Word{circuit.Gated(int64(sure), circuit.True)}
		for _, l := range lits {
			words = append(words, circuit.Gated(1, l))
		}
		return tr.fitted(tr.Sum(words), circuit.False)
	}
	atLeast := append(tr.thresholds(lits, thresholds), circuit.False)
	n := &integer{}
	for i := range thresholds + 1 {
		exactly := tr.And(atLeast[i], atLeast[i+1].Not())
		n.cases = append(n.cases, intCase{value: tr.wrapped(int64(sure + i)), is: exactly, atLeast: atLeast[i]})
	}
	switch {
	case thresholds <= room:
		return n
	case room < 0 && tr.terms.Forbid:
		return tr.orUndefined(n, circuit.True)
	case tr.terms.Forbid:
		return tr.orUndefined(&integer{cases: n.cases[:thresholds]}, atLeast[thresholds])
	}
	return tr.oneOf(n.cases)
}

// thresholds gives, for each n from 0 to limit, whether at least n of lits hold.
func (tr *Translator) thresholds(lits []circuit.Lit, limit int) []circuit.Lit {
	if tr.terms.Uses(term.Totalizers) {
		return tr.Thresholds(lits, limit)
	}
	return tr.SequentialThresholds(lits, limit)
}

// total is the sum of the integers in a set.
func (tr *Translator) total(m matrix.Matrix, atMostOne bool) *integer {
	var cases []intCase
	var nonzero []circuit.Lit
	for _, cell := range m {
		if value, ok := tr.Bounds.Int(int(cell.Tuple)); ok && value != 0 {
			cases = append(cases, intCase{value: value, is: cell.Lit})
			nonzero = append(nonzero, cell.Lit)
		}
	}
	tr.work(len(cases))
	if atMostOne || len(cases) <= 1 {
		return tr.oneOf(append(cases, intCase{value: 0, is: tr.Any(nonzero).Not()}))
	}
	words := make([]circuit.Word, len(cases))
	for i, c := range cases {
		words[i] = circuit.Gated(c.value, c.is)
	}
	return tr.fitted(tr.Sum(words), circuit.False)
}

// sum overflows only if the total does, so that the order of the atoms cannot matter.
func (tr *Translator) sum(t *term.Term, p position) *integer {
	var words []circuit.Word
	var undefined []circuit.Lit
	var surely matrix.Matrix
	twoSided := slices.ContainsFunc(t.Args[:len(t.Vars)], func(bound *term.Term) bool { return bound.TwoSided })
	if twoSided {
		tr.checkArity(len(t.Vars), t.Span)
		tr.eachBinding(t, under, p, func(tuple matrix.Tuple, inBounds circuit.Lit) {
			surely = surely.With(tuple, inBounds)
		})
	}
	tr.eachBinding(t, over, p, func(tuple matrix.Tuple, inBounds circuit.Lit) {
		n := tr.integer(t.Args[len(t.Vars)], p)
		words = append(words, tr.Choose(inBounds, tr.wordOf(n), circuit.Word{circuit.False}))
		undefined = append(undefined, tr.And(inBounds, n.undefined))
		if twoSided {
			undefined = append(undefined, tr.And(inBounds, surely.At(tuple).Not()))
		}
	})
	return tr.inheritUndefined(tr.fitted(tr.Sum(words), circuit.False), tr.Any(undefined))
}

func (tr *Translator) chosenInteger(t *term.Term, p position) *integer {
	surely, possibly := tr.formula(t.Args[0], under, p), tr.formula(t.Args[0], over, p)
	a, b := tr.integer(t.Args[1], p), tr.integer(t.Args[2], p)
	n := &integer{}
	if a.cases == nil || b.cases == nil {
		n.word = tr.Choose(surely, tr.wordOf(a), tr.wordOf(b))
	} else {
		var cases []intCase
		for i, c := range slices.Concat(a.cases, b.cases) {
			cases = append(cases, intCase{value: c.value, is: tr.And(c.is, surely.Xor(i >= len(a.cases)))})
		}
		n = tr.oneOf(cases)
	}
	return tr.inheritUndefined(n, tr.Or(tr.And(possibly, surely.Not()), tr.If(surely, a.undefined, b.undefined)))
}

// caseByCase applies op to each pair of values that a and b can take.
func (tr *Translator) caseByCase(op core.Op, a, b *integer) *integer {
	var cases []intCase
	var undefined []circuit.Lit
	for _, x := range a.cases {
		for _, y := range b.cases {
			tr.work(tr.width())
			result := tr.onConstants(operation{op, x.value, y.value})
			both := tr.And(x.is, y.is)
			cases = append(cases, intCase{value: result.cases[0].value, is: both})
			undefined = append(undefined, tr.And(both, result.undefined))
		}
	}
	return tr.orUndefined(tr.oneOf(cases), tr.Any(undefined))
}

type operation struct {
	op   core.Op
	a, b int64
}

// onConstants runs the bitwise circuit, which folds to a constant.
func (tr *Translator) onConstants(o operation) *integer {
	if tr.results[o] == nil {
		a, b := circuit.Gated(o.a, circuit.True), circuit.Gated(o.b, circuit.True)
		tr.results[o] = tr.fitted(tr.bitwise(o.op, a, b))
	}
	return tr.results[o]
}

// bitwise gives the exact result of an operation, and where it has none.
func (tr *Translator) bitwise(op core.Op, a, b circuit.Word) (exact circuit.Word, illegal circuit.Lit) {
	zero := circuit.Word{circuit.False}
	switch op {
	case core.OpAdd:
		return tr.Add(a, b), circuit.False
	case core.OpSubtract:
		return tr.Subtract(a, b), circuit.False
	case core.OpMultiply:
		return tr.Multiply(a, b), circuit.False
	case core.OpDivide, core.OpRemainder:
		quotient, remainder := tr.Divide(a, b)
		byZero := tr.Equal(b, zero)
		if op == core.OpRemainder {
			return remainder, byZero
		}
		// The Analyzer's quotient by zero is 1, 0 or -1, against the sign of a.
		nonzero := tr.Equal(a, zero).Not()
		return tr.Choose(byZero, circuit.Word{nonzero, tr.And(nonzero, a.Sign().Not())}, quotient), byZero
	}
	return tr.shifted(op, a, b)
}

// shifted reads only as many bits of the distance as can name a position, as the Analyzer does.
func (tr *Translator) shifted(op core.Op, w, distance circuit.Word) (exact circuit.Word, illegal circuit.Lit) {
	width := tr.width()
	read := bits.Len(uint(width - 1))
	for i := range read {
		from := w
		moved := circuit.Build(width, func(bit int) circuit.Lit {
			if op == core.OpShiftRightZeroes && bit+1<<i >= width {
				return circuit.False
			}
			return from.Bit(bit + 1<<i)
		})
		if op == core.OpShiftLeft {
			moved = w.ShiftedLeft(1 << i)
		}
		w = tr.Choose(distance.Bit(i), moved, w)
	}
	for i := read; i < width; i++ {
		illegal = tr.Or(illegal, distance.Bit(i))
	}
	return w, illegal
}
