package translate

import (
	"cmp"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
)

// An integer has one of two forms. A list of cases, one for each value that it
// can take, propagates best, and suits a constant, a field or a small count.
// Anything else is a word of bits.
type integer struct {
	cases     []intCase // by rising value; exactly one holds
	word      circuit.Word
	undefined circuit.Lit
}

type intCase struct {
	value       int64
	is, atLeast circuit.Lit
}

func constant(n int64) *integer {
	return &integer{cases: []intCase{{n, circuit.True, circuit.True}}}
}

// oneOf makes an integer of cases that have only value and is, exactly one of which holds.
func (tr *Translator) oneOf(cases []intCase) *integer {
	slices.SortStableFunc(cases, func(a, b intCase) int { return cmp.Compare(a.value, b.value) })
	n := &integer{}
	for len(cases) > 0 {
		value := cases[0].value
		var ways []circuit.Lit
		for ; len(cases) > 0 && cases[0].value == value; cases = cases[1:] {
			ways = append(ways, cases[0].is)
		}
		if is := tr.Any(ways); is != circuit.False {
			n.cases = append(n.cases, intCase{value: value, is: is})
		}
	}
	if len(n.cases) == 0 { // only where a fact is broken
		return constant(0)
	}
	above := circuit.False
	for i, c := range slices.Backward(n.cases) {
		above = tr.Or(above, c.is)
		n.cases[i].atLeast = above
	}
	n.cases[0].atLeast = circuit.True
	return n
}

func (n *integer) find(value int64) (int, bool) {
	compare := func(c intCase, value int64) int { return cmp.Compare(c.value, value) }
	return slices.BinarySearchFunc(n.cases, value, compare)
}

func (n *integer) atLeast(value int64) circuit.Lit {
	if i, _ := n.find(value); i < len(n.cases) {
		return n.cases[i].atLeast
	}
	return circuit.False
}

func (tr *Translator) is(n *integer, value int64) circuit.Lit {
	if n.cases == nil {
		return tr.Equal(n.word, circuit.Gated(value, circuit.True))
	}
	if i, found := n.find(value); found {
		return n.cases[i].is
	}
	return circuit.False
}

func (tr *Translator) wordOf(n *integer) circuit.Word {
	if n.word == nil {
		n.word = circuit.Build(tr.width(), func(bit int) circuit.Lit {
			var ways []circuit.Lit
			for _, c := range n.cases {
				if c.value>>bit&1 == 1 {
					ways = append(ways, c.is)
				}
			}
			return tr.Any(ways)
		})
	}
	return n.word
}

func (tr *Translator) width() int { return tr.Bounds.Bitwidth }

func (tr *Translator) wrapped(n int64) int64 { return n << (64 - tr.width()) >> (64 - tr.width()) }

func (tr *Translator) less(a, b *integer) circuit.Lit {
	if a.cases == nil || b.cases == nil {
		return tr.Less(tr.wordOf(a), tr.wordOf(b))
	}
	if len(b.cases) == 1 {
		return a.atLeast(b.cases[0].value).Not()
	}
	base := len(tr.lits)
	tr.work(len(a.cases))
	for _, c := range a.cases {
		tr.lits = append(tr.lits, tr.Implies(c.atLeast, b.atLeast(c.value+1)))
	}
	return tr.conjunction(base)
}

func (tr *Translator) same(a, b *integer) circuit.Lit {
	if a.cases == nil || b.cases == nil {
		return tr.Equal(tr.wordOf(a), tr.wordOf(b))
	}
	if len(b.cases) < len(a.cases) {
		a, b = b, a
	}
	base := len(tr.lits)
	tr.work(len(a.cases))
	for _, c := range a.cases {
		tr.lits = append(tr.lits, tr.Implies(c.is, tr.is(b, c.value)))
	}
	return tr.conjunction(base)
}

// ifDefined is one side of a comparison of a and b.
func (tr *Translator) ifDefined(comparison circuit.Lit, s side, a, b *integer) circuit.Lit {
	undefined := tr.Or(a.undefined, b.undefined)
	if s == under {
		return tr.And(comparison, undefined.Not())
	}
	return tr.Or(comparison, undefined)
}

// atomOf is the set that holds n. An undefined n could be any atom of Int, or the one beyond them.
func (tr *Translator) atomOf(n *integer, s side) matrix.Matrix {
	b := tr.Bounds
	var m matrix.Matrix
	if !b.NoInts && n.cases != nil && (s == under || n.undefined == circuit.False) {
		for _, c := range n.cases {
			m = m.With(matrix.Tuple(b.IntAtom(c.value)), tr.And(c.is, n.undefined.Not()))
		}
		return m
	}
	for atom := b.FirstInt; atom < b.Beyond; atom++ {
		value, _ := b.Int(atom)
		tr.work(tr.width())
		m = m.With(matrix.Tuple(atom), tr.ifDefined(tr.is(n, value), s, n, n))
	}
	if s == over {
		m = m.With(matrix.Tuple(b.Beyond), n.undefined)
	}
	return m
}
