package translate

import (
	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
)

// mayNoteExclusion is false within a refined body, since no fact keeps its variables to their multiplicities.
func (tr *Translator) mayNoteExclusion() bool {
	return len(tr.frames) == 0 && tr.terms.Uses(term.Multiplexers)
}

// noteCases tells the encoder that n has one value at a time.
func (tr *Translator) noteCases(n *integer) {
	if len(n.cases) <= 1 || !tr.mayNoteExclusion() {
		return
	}
	base := len(tr.lits)
	for _, c := range n.cases {
		tr.lits = append(tr.lits, c.is)
	}
	tr.Encoder.Exclusive(tr.lits[base:])
	tr.lits = tr.lits[:base]
}

// noteFunctional tells the encoder that the facts leave each row of m at most one last atom.
func (tr *Translator) noteFunctional(m matrix.Matrix) {
	if !tr.mayNoteExclusion() {
		return
	}
	rowOf := func(cell matrix.Cell) matrix.Tuple {
		row, _ := tr.Packing.Split(cell.Tuple, 1)
		return row
	}
	base := len(tr.lits)
	for len(m) > 1 {
		for row := rowOf(m[0]); len(m) > 0 && rowOf(m[0]) == row; m = m[1:] {
			tr.lits = append(tr.lits, m[0].Lit)
		}
		if len(tr.lits) > base+1 {
			tr.Encoder.Exclusive(tr.lits[base:])
		}
		tr.lits = tr.lits[:base]
	}
}

// sameAtom is a = b for two sets of at most one atom. Denied, each inclusion is a multiplexer.
func (tr *Translator) sameAtom(a, b matrix.Matrix) circuit.Lit {
	if len(a) <= 1 || len(b) <= 1 || !tr.terms.Uses(term.Multiplexers) {
		return tr.sameTuples(a, b)
	}
	return tr.And(tr.algebra.Subset(a, b), tr.algebra.Subset(b, a))
}
