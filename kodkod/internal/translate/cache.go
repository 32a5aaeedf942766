package translate

import (
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
)

// A binding is the current value of a variable. Equal stamps mean equal values.
type binding struct {
	value matrix.Matrix
	stamp int32 // the atom, or a negative number for a witness or another set
}

// A key names the translation of a term under one binding of its free variables.
type key struct {
	term int32
	position
	stamps [2]int32
}

type cache struct {
	formulas    memo[circuit.Lit]
	relations   memo[matrix.Matrix]
	integers    memo[*integer]
	cycles      memo[cycles]
	comparisons map[rowComparison]circuit.Lit
	prefixes    map[[2]int32]int32     // numbers the bindings that do not fit a key
	results     map[operation]*integer // of arithmetic on constants
	atoms       []matrix.Matrix        // the singleton set of each atom
}

func (c *cache) clear() {
	*c = cache{
		comparisons: map[rowComparison]circuit.Lit{},
		prefixes:    map[[2]int32]int32{},
		results:     map[operation]*integer{},
		atoms:       c.atoms,
	}
}

// simplest drops from s and p all that cannot affect t.
func simplest(t *term.Term, s side, p position) (side, position) {
	if !t.TwoSided {
		s = under
	}
	if !t.Mutable {
		return s, position{}
	}
	return s, position{p.state, min(p.pass, int32(t.Past))}
}

func (tr *Translator) keyOf(t *term.Term, s side, p position) key {
	k := key{term: t.ID<<1 | int32(s), position: p}
	for i, v := range t.Free {
		if i < len(k.stamps) {
			k.stamps[i] = tr.env[v.ID].stamp
			continue
		}
		prefix, ok := tr.prefixes[k.stamps]
		if !ok {
			prefix = int32(len(tr.prefixes))
			tr.prefixes[k.stamps] = prefix
		}
		k.stamps = [2]int32{prefix, tr.env[v.ID].stamp}
	}
	return k
}

// cached gives the translation of t that table has for the present bindings. If there is none, fresh makes it.
func cached[T any](
	tr *Translator, table *memo[T], t *term.Term, s side, p position,
	fresh func(*Translator, *term.Term, side, position) T,
) T {
	s, p = simplest(t, s, p)
	k := tr.keyOf(t, s, p)
	result, ok := table.get(k)
	if !ok {
		outer := tr.enterTerm(t)
		result = fresh(tr, t, s, p)
		tr.currentTerm = outer
		table.set(k, result)
	}
	return result
}

func (tr *Translator) formula(t *term.Term, s side, p position) circuit.Lit {
	if !t.Cached {
		return tr.freshFormula(t, s, p)
	}
	return cached(tr, &tr.formulas, t, s, p, (*Translator).freshFormula)
}

func (tr *Translator) relation(t *term.Term, s side, p position) matrix.Matrix {
	if !t.Cached {
		return tr.freshRelation(t, s, p)
	}
	return cached(tr, &tr.relations, t, s, p, (*Translator).freshRelation)
}

// integer takes no side, since an integer says itself where it is undefined.
func (tr *Translator) integer(t *term.Term, p position) *integer {
	fresh := func(tr *Translator, t *term.Term, _ side, p position) *integer {
		n := tr.freshInteger(t, p)
		tr.noteCases(n)
		return n
	}
	return cached(tr, &tr.integers, t, under, p, fresh)
}

func (tr *Translator) atom(a matrix.Tuple) matrix.Matrix {
	if tr.atoms == nil {
		tr.atoms = make([]matrix.Matrix, tr.Bounds.Size())
	}
	if tr.atoms[a] == nil {
		tr.atoms[a] = matrix.Matrix{{Tuple: a, Lit: circuit.True}}
	}
	return tr.atoms[a]
}
