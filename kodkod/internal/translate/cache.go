package translate

import (
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
)

// A binding is the current value of a variable. Equal stamps mean equal values.
type binding struct {
	value matrix.Matrix
	stamp int32 // the atom, or a negative number for a witness
}

// A key names the translation of a term under one binding of its free variables.
type key struct {
	term int32
	position
	stamps [2]int32
}

type cache struct {
	formulas  map[key]circuit.Lit
	relations map[key]matrix.Matrix
	integers  map[key]*integer
	prefixes  map[[2]int32]int32 // numbers the bindings that do not fit a key
	results   map[operation]*integer
	atoms     []matrix.Matrix // the set of each one atom
}

func (c *cache) clear() {
	*c = cache{map[key]circuit.Lit{}, map[key]matrix.Matrix{}, map[key]*integer{}, map[[2]int32]int32{}, map[operation]*integer{}, c.atoms}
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

func (tr *Translator) formula(t *term.Term, s side, p position) circuit.Lit {
	if !t.Cached {
		return tr.freshFormula(t, s, p)
	}
	s, p = simplest(t, s, p)
	k := tr.keyOf(t, s, p)
	l, ok := tr.formulas[k]
	if !ok {
		outer := tr.take(t)
		l = tr.freshFormula(t, s, p)
		tr.inHand = outer
		tr.formulas[k] = l
	}
	return l
}

func (tr *Translator) relation(t *term.Term, s side, p position) matrix.Matrix {
	if !t.Cached {
		return tr.freshRelation(t, s, p)
	}
	s, p = simplest(t, s, p)
	k := tr.keyOf(t, s, p)
	m, ok := tr.relations[k]
	if !ok {
		outer := tr.take(t)
		m = tr.freshRelation(t, s, p)
		tr.inHand = outer
		tr.relations[k] = m
	}
	return m
}

func (tr *Translator) integer(t *term.Term, p position) *integer {
	_, p = simplest(t, under, p)
	k := tr.keyOf(t, under, p)
	n, ok := tr.integers[k]
	if !ok {
		outer := tr.take(t)
		n = tr.freshInteger(t, p)
		tr.inHand = outer
		tr.integers[k] = n
	}
	return n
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
