package translate

import (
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
	loopsTo []circuit.Lit // by state: the last state is followed by this one
	inLoop  []circuit.Lit
	open    []*promise // whose definitions still depend on the length
	echoes  map[echoKey]*echo
	system  *systemState // nil unless the path is one step of a transition system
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

// An echo is a copy of a relation as it is some steps after the start of the loop.
type echo struct {
	cells  []circuit.Lit
	states int // how many loop starts it is tied for
}

type echoKey struct {
	relation *Stored
	offset   int
}

// LoopsTo holds if the trace goes back to state after its last.
func (tr *Translator) LoopsTo(state int) circuit.Lit {
	for len(tr.loopsTo) <= state {
		here, earlier := tr.Input(), circuit.False
		if len(tr.inLoop) > 0 {
			earlier = tr.inLoop[len(tr.inLoop)-1]
		}
		tr.Encoder.AssertIf(here, earlier.Not())
		tr.loopsTo, tr.inLoop = append(tr.loopsTo, here), append(tr.inLoop, tr.Or(earlier, here))
	}
	return tr.loopsTo[state]
}

// temporal always goes through the cache, since its recurrence asks for t itself.
func (tr *Translator) temporal(t *term.Term, s side, p position) circuit.Lit {
	s, p = simplest(t, s, p)
	k := tr.keyOf(t, s, p)
	l, ok := tr.formulas[k]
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
	tr.formulas[k] = l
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
	l, ok := tr.formulas[k]
	if !ok {
		l = tr.promise(t, s, end, true)
		tr.formulas[k] = l
	}
	return l
}

// Close gives a literal under which the path is a lasso of length states. Lengths
// must be closed in rising order. If it is interrupted, it can be called again.
func (tr *Translator) Close(length int) circuit.Lit {
	for _, r := range tr.Relations {
		if r.Var && !r.Derived && (len(r.Tuples)-len(r.required))*length > maxCircuitSize/4 { // each cell takes a gate at least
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
		if tr.keep(p, length, chosen) {
			tr.open[i] = nil
		}
		for len(sizes) <= int(p.at.state) {
			if sizes = append(sizes, tr.Size()); leastFinalSize(sizes, length) > maxCircuitSize {
				tr.giveUp()
			}
		}
	}
	stillOpen := tr.open[:0]
	for _, p := range tr.open {
		if p != nil {
			stillOpen = append(stillOpen, p)
		}
	}
	tr.open = stillOpen
	for _, r := range tr.Relations {
		tr.Cells(r, length-1)
	}
	for _, r := range tr.Relations {
		for state := length; r.Var && !r.Derived && state < len(r.cells); state++ {
			tr.assertSame(chosen, tr.Cells(r, state), tr.echo(r, state-length, length))
		}
	}
	return chosen
}

// keep defines p for a length, and reports whether the definition holds for all longer ones too.
func (tr *Translator) keep(p *promise, length int, chosen circuit.Lit) (forGood bool) {
	t, s := p.term, p.side
	for i, v := range t.Free {
		tr.env[v.ID] = p.env[i]
	}
	switch beyond := int(p.at.state) - length; {
	case p.atEnd:
		tr.Encoder.Define(p.lit, chosen, tr.formula(t, s, position{int32(length - 1), p.at.pass}))
	case beyond < 0:
		now := tr.formula(t.Args[1], s, p.at)
		tr.Encoder.Define(p.lit, circuit.True, tr.Or(now, tr.And(tr.formula(t.Args[0], s, p.at), tr.temporal(t, s, p.at.next()))))
		return true
	default:
		same, goalInLoop := circuit.True, circuit.False
		lastPass := beyond == 0 && int(p.at.pass) == t.Past
		for start := range length {
			same = tr.And(same, tr.Implies(tr.loopsTo[start], tr.temporal(t, s, position{int32(start + beyond), p.at.pass + 1})))
			if lastPass { // or the recurrence could put the goal off for ever
				goalInLoop = tr.Or(goalInLoop, tr.And(tr.inLoop[start], tr.formula(t.Args[1], s, position{int32(start), p.at.pass})))
			}
		}
		tr.Encoder.Share(same) // the next length extends both
		tr.Encoder.Share(goalInLoop)
		if lastPass {
			same = tr.And(same, goalInLoop)
		}
		tr.Encoder.Define(p.lit, chosen, same)
	}
	return false
}

// echo keeps the ties to the loop linear in the length: each state is tied to the copy once, for all lengths.
func (tr *Translator) echo(r *Stored, offset, length int) []circuit.Lit {
	k := echoKey{r, offset}
	if tr.echoes == nil {
		tr.echoes = map[echoKey]*echo{}
	}
	e := tr.echoes[k]
	if e == nil {
		e = &echo{cells: make([]circuit.Lit, len(r.Tuples))}
		for i := range e.cells {
			e.cells[i] = tr.Input()
		}
		tr.echoes[k] = e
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
