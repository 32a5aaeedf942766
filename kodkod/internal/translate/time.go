package translate

import (
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/term"
	"assay/lang/core"
)

// Traces are unrolled incrementally, after Heljanko, Junttila and Latvala.
//
// Terms are translated along an open-ended path of states, once each. The value
// of an `until` at a position is a deferred variable. To close the path into a
// lasso of some length, those within the length get their recurrence, for good;
// those beyond it, and the states beyond it, are tied to their counterparts in
// the loop, under a literal that stands for that length alone.
//
// A past operator can tell one pass through the loop from the next, so a
// position also has a pass. A term with past operators nested d deep is the
// same in all passes from d on.

type position struct{ state, pass int32 }

func (p position) next() position { return position{p.state + 1, p.pass} }

type timeline struct {
	loopsTo    []circuit.Lit // by state: the last state is followed by this one
	inLoop     []circuit.Lit
	open       []*promise // whose definitions still depend on the length
	loopCopies map[loopCopyKey]*loopCopy
	system     *systemState // nil unless the path is one step of a transition system
}

// A promise is a deferred variable for a term at a position, with the bindings to translate it under.
type promise struct {
	lit   circuit.Lit
	term  *term.Term
	side  side
	at    position
	env   []binding
	atEnd bool // stands for the last state of the pass, whichever that is
}

// A loopCopy is a copy of a relation as it is some steps after the start of the loop.
type loopCopy struct {
	cells  []circuit.Lit
	states int // how many loop starts it is tied for
}

type loopCopyKey struct {
	relation *Stored
	offset   int
}

// LoopsTo holds if the trace goes back to state after its last.
func (tr *Translator) LoopsTo(state int) circuit.Lit {
	for len(tr.loopsTo) <= state {
		here := tr.Input()
		earlier := circuit.False
		if len(tr.inLoop) > 0 {
			earlier = tr.inLoop[len(tr.inLoop)-1]
		}
		tr.Encoder.AssertIf(here, earlier.Not())
		tr.loopsTo = append(tr.loopsTo, here)
		tr.inLoop = append(tr.inLoop, tr.Or(earlier, here))
	}
	return tr.loopsTo[state]
}

// temporal always goes through the cache, since its recurrence asks for t itself.
func (tr *Translator) temporal(t *term.Term, s side, p position) circuit.Lit {
	s, p = simplest(t, s, p)
	k := tr.keyOf(t, s, p)
	l, ok := tr.formulas.get(k)
	if ok {
		return l
	}
	switch t.Op {
	case core.OpUntil:
		l = tr.promise(t, s, p, false)
	case core.OpBefore:
		l = tr.previous(t.Args[0], s, p)
	default:
		l = tr.Or(tr.formula(t.Args[1], s, p), tr.And(tr.formula(t.Args[0], s, p), tr.previous(t, s, p)))
	}
	tr.formulas.set(k, l)
	return l
}

func (tr *Translator) promise(t *term.Term, s side, p position, atEnd bool) circuit.Lit {
	made := &promise{lit: tr.Deferred(), term: t, side: s, at: p, atEnd: atEnd}
	for _, v := range t.Free {
		made.env = append(made.env, tr.env[v.ID])
	}
	tr.open = append(tr.open, made)
	return made.lit
}

// lastState marks, in a cache key, the last state of a pass.
const lastState = -1

// previous is t one step before p.
func (tr *Translator) previous(t *term.Term, s side, p position) circuit.Lit {
	earlier := circuit.False
	if p.state > 0 {
		earlier = tr.formula(t, s, position{p.state - 1, p.pass})
	}
	switch {
	case tr.system != nil && p.state == 0:
		return tr.atEndOfPass(t, s, 0) // which there stands for the step before
	case p.pass == 0:
		return earlier
	}
	wrapped := tr.atEndOfPass(t, s, p.pass-1)
	return tr.If(tr.LoopsTo(int(p.state)), wrapped, earlier)
}

// atEndOfPass is t in the last state of a pass.
func (tr *Translator) atEndOfPass(t *term.Term, s side, pass int32) circuit.Lit {
	end := position{lastState, pass}
	k := tr.keyOf(t, s, end)
	l, ok := tr.formulas.get(k)
	if !ok {
		l = tr.promise(t, s, end, true)
		tr.formulas.set(k, l)
	}
	return l
}

// Close gives a literal under which the path is a lasso of length states. Lengths
// must be closed in rising order. If it is interrupted, it can be called again.
func (tr *Translator) Close(length int) circuit.Lit {
	for _, r := range tr.Relations {
		openCells := (len(r.Tuples) - len(r.required)) * length
		if r.Var && !r.Derived && openCells > maxCircuitSize/4 { // each takes a gate at least
			tr.giveUp()
		}
	}
	chosen := tr.Input()
	tr.LoopsTo(length - 1)
	tr.Encoder.AssertIf(chosen, tr.inLoop[length-1])
	var sizes []int                     // of the circuit, as each state was reached
	for i := 0; i < len(tr.open); i++ { // which grows meanwhile
		p := tr.open[i]
		if p == nil {
			continue
		}
		if tr.define(p, length, chosen) {
			tr.open[i] = nil
		}
		for len(sizes) <= int(p.at.state) {
			sizes = append(sizes, tr.Size())
			if leastFinalSize(sizes, length) > maxCircuitSize {
				tr.giveUp()
			}
		}
	}
	tr.open = slices.DeleteFunc(tr.open, func(p *promise) bool { return p == nil })
	for _, r := range tr.Relations {
		tr.Cells(r, length-1)
	}
	for _, r := range tr.Relations {
		for state := length; r.Var && !r.Derived && state < len(r.cells); state++ {
			tr.assertSame(chosen, tr.Cells(r, state), tr.inLoopAt(r, state-length, length))
		}
	}
	return chosen
}

func (tr *Translator) restoreBindings(p *promise) {
	for i, v := range p.term.Free {
		tr.env[v.ID] = p.env[i]
	}
}

// define defines p for a length, and reports whether the definition holds for all longer ones too.
func (tr *Translator) define(p *promise, length int, chosen circuit.Lit) (forGood bool) {
	tr.restoreBindings(p)
	switch {
	case p.atEnd:
		tr.Encoder.Define(p.lit, chosen, tr.formula(p.term, p.side, position{int32(length - 1), p.at.pass}))
	case int(p.at.state) < length:
		goal := tr.formula(p.term.Args[1], p.side, p.at)
		hold := tr.formula(p.term.Args[0], p.side, p.at)
		later := tr.temporal(p.term, p.side, p.at.next())
		tr.Encoder.Define(p.lit, circuit.True, tr.Or(goal, tr.And(hold, later)))
		return true
	default:
		tr.Encoder.Define(p.lit, chosen, tr.untilInLoop(p, length))
	}
	return false
}

// untilInLoop is the value of an `until` past the end of a lasso: that of its counterpart in the next pass.
func (tr *Translator) untilInLoop(p *promise, length int) circuit.Lit {
	beyond := int(p.at.state) - length
	lastPass := beyond == 0 && int(p.at.pass) == p.term.Past
	same := circuit.True
	goalInLoop := circuit.False
	for start := range length {
		counterpart := tr.temporal(p.term, p.side, position{int32(start + beyond), p.at.pass + 1})
		same = tr.And(same, tr.Implies(tr.loopsTo[start], counterpart))
		if lastPass { // or the recurrence could put the goal off for ever
			goal := tr.formula(p.term.Args[1], p.side, position{int32(start), p.at.pass})
			goalInLoop = tr.Or(goalInLoop, tr.And(tr.inLoop[start], goal))
		}
	}
	tr.Encoder.Share(same) // the next length extends both
	tr.Encoder.Share(goalInLoop)
	if lastPass {
		return tr.And(same, goalInLoop)
	}
	return same
}

// inLoopAt keeps the ties to the loop linear in the length: each state is tied to the copy once, for all lengths.
func (tr *Translator) inLoopAt(r *Stored, offset, length int) []circuit.Lit {
	k := loopCopyKey{r, offset}
	if tr.loopCopies == nil {
		tr.loopCopies = map[loopCopyKey]*loopCopy{}
	}
	e := tr.loopCopies[k]
	if e == nil {
		e = &loopCopy{cells: make([]circuit.Lit, len(r.Tuples))}
		for i := range e.cells {
			e.cells[i] = tr.Input()
		}
		tr.loopCopies[k] = e
	}
	for ; e.states < length; e.states++ {
		tr.assertSame(tr.loopsTo[e.states], tr.Cells(r, e.states+offset), e.cells)
	}
	return e.cells
}

func (tr *Translator) assertSame(guard circuit.Lit, a, b []circuit.Lit) {
	tr.work(len(a))
	for i := range a {
		tr.Encoder.Clause(guard.Not(), a[i].Not(), b[i])
		tr.Encoder.Clause(guard.Not(), a[i], b[i].Not())
	}
}

// CellsAtTime is like Cells for a time that may lie past the end of a lasso of the given length.
func (tr *Translator) CellsAtTime(r *Stored, time, length int) []circuit.Lit {
	if time < length || !r.Var {
		return tr.Cells(r, time)
	}
	cells := make([]circuit.Lit, len(r.Tuples))
	for start := range length {
		tr.work(len(cells))
		for i, l := range tr.Cells(r, start+(time-start)%(length-start)) {
			cells[i] = tr.Or(cells[i], tr.And(tr.loopsTo[start], l))
		}
	}
	return cells
}
