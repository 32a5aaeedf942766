package translate

import (
	"fmt"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/matrix"
	"assay/kodkod/internal/term"
	"assay/lang/source"
)

// bind gives v an atom, and reports whether that keeps it apart from the variables that it must differ from.
func (tr *Translator) bind(v *term.Variable, atom matrix.Tuple) bool {
	tr.env[v.ID] = binding{tr.atom(atom), int32(atom)}
	for _, other := range v.Apart {
		if tr.env[other.ID].stamp == int32(atom) {
			return false
		}
	}
	return true
}

func (tr *Translator) forAll(t *term.Term, s side, p position) circuit.Lit {
	base := len(tr.lits)
	tr.eachAtom(t, t.Vars[0], s, p, tr.relation(t.Args[0], s.flipped(), p), func(cell matrix.Cell) bool {
		l := tr.Implies(cell.Lit, tr.formula(t.Args[1], s, p))
		tr.lits = append(tr.lits, l)
		return l != circuit.False
	})
	return tr.conjunction(base)
}

// eachBinding binds the variables of t to each tuple of atoms in turn, in order.
func (tr *Translator) eachBinding(
	t *term.Term, s side, p position, visit func(tuple matrix.Tuple, inBounds circuit.Lit),
) {
	var from func(i int, prefix matrix.Tuple, inBounds circuit.Lit)
	from = func(i int, prefix matrix.Tuple, inBounds circuit.Lit) {
		if i == len(t.Vars) {
			visit(prefix, inBounds)
			return
		}
		tr.eachAtom(t, t.Vars[i], s, p, tr.relation(t.Args[i], s, p), func(cell matrix.Cell) bool {
			if within := tr.And(inBounds, cell.Lit); within != circuit.False {
				from(i+1, tr.Packing.Concat(prefix, cell.Tuple, 1), within)
			}
			return true
		})
	}
	from(0, 0, circuit.True)
}

// eachAtom binds v, a variable of t, to each atom of bound that keeps it apart, until visit says to stop.
func (tr *Translator) eachAtom(
	t *term.Term, v *term.Variable, s side, p position, bound matrix.Matrix, visit func(matrix.Cell) bool,
) {
	depth := len(tr.loops)
	if depth == maxLoops {
		message := fmt.Sprintf("more than %d variables are quantified here at once; use fewer", maxLoops)
		fail(v.Span.Error(source.Limit, message))
	}
	outerBinding := tr.env[v.ID]
	outerTerm := tr.enterTerm(t)
	identity := key{term: t.ID<<1 | int32(s), position: p}
	tr.loops = append(tr.loops, loop{variable: v, identity: identity, serial: tr.bindings, size: len(bound)})
	for i, cell := range bound {
		tr.loops[depth].done = i
		tr.bindings++
		tr.work(1)
		if tr.bind(v, cell.Tuple) && !visit(cell) {
			break
		}
	}
	tr.env[v.ID] = outerBinding
	tr.currentTerm = outerTerm
	tr.loops = tr.loops[:depth]
}
