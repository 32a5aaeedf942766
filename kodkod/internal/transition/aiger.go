package transition

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/sat"
)

// Exact gives a condition that some step from an initial state can meet just if s has a trace. It may add latches.
// For a safety property of a system that can always stutter, it is Settled itself.
func (s *System) Exact(ctx context.Context) (circuit.Lit, error) {
	goesOn, err := s.EndsByStuttering(ctx, sat.New())
	if goesOn || err != nil {
		return s.Settled, err
	}
	return s.closesLoop(), nil
}

// EndsByStuttering reports whether every settled step is the start of a trace, in which all later inputs are false.
// solver must have no clauses.
func (s *System) EndsByStuttering(ctx context.Context, solver sat.Solver) (bool, error) {
	next := s.inNextState(ctx)
	isState := s.stateFormulas()
	for l := circuit.Lit(0); l.Index() < len(isState); l += 2 {
		if s.IsInput(l) && !isState[l.Index()] {
			next.Set(l, circuit.False)
		}
	}
	goesOn := s.All(next.OfEach(append([]circuit.Lit{s.Step, s.Settled}, s.Fair...)))
	if err := next.Err(); err != nil {
		return false, err
	}
	stuck, err := NewSteps(s, solver).Possible(ctx, s.Settled, goesOn.Not())
	return !stuck && err == nil, err
}

// closesLoop reduces liveness to safety (Biere, Artho and Schuppan). New latches save the state in a step that
// an input picks. The result says that a step returns to that state, and that the loop is settled and fair.
func (s *System) closesLoop() circuit.Lit {
	own := slices.Clone(s.Latches)
	pick := s.Input()
	saved := s.addLatch(Name{}, func(now circuit.Lit) circuit.Lit { return s.Or(now, pick) })
	inLoop := s.Or(saved, pick)
	closed := []circuit.Lit{inLoop}
	remember := func(next func(now circuit.Lit) circuit.Lit) circuit.Lit { return next(s.addLatch(Name{}, next)) }
	for _, latch := range own {
		if !latch.IsFrozen() {
			start := remember(func(now circuit.Lit) circuit.Lit { return s.If(saved, now, latch.Now) })
			closed = append(closed, s.Iff(start, latch.Next))
		}
	}
	inSomeStep := func(l circuit.Lit) circuit.Lit {
		return remember(func(now circuit.Lit) circuit.Lit { return s.Or(now, s.And(inLoop, l)) })
	}
	for _, fair := range s.Fair {
		closed = append(closed, inSomeStep(fair))
	}
	return s.All(append(closed, inSomeStep(s.Settled.Not()).Not()))
}

// AIGER writes s in the binary format of that name, with one output: a step meets target, and it and those before it
// met the conditions of s. It uses no extension of the format, so latches start at 0 and constraints are folded in.
func (s *System) AIGER(ctx context.Context, target circuit.Lit) ([]byte, error) {
	plain := &System{Circuit: circuit.New()}
	image := circuit.NewSubstitution(ctx, s.Circuit, plain.Circuit)
	started := plain.addLatch(Name{}, func(circuit.Lit) circuit.Lit { return circuit.True })
	initial := s.InitialValues()
	stored := make([]circuit.Lit, len(s.Latches))
	for i, latch := range s.Latches {
		stored[i] = plain.Input()
		if initial[latch.Now] || initial[latch.Now.Not()] {
			image.Set(latch.Now, stored[i].Xor(initial[latch.Now]))
		} else {
			image.Set(latch.Now, plain.If(started, stored[i], plain.Input()))
		}
	}
	for i, latch := range s.Latches {
		plain.Latches = append(plain.Latches, Latch{Now: stored[i], Next: image.Of(latch.Next).Xor(initial[latch.Now])})
	}
	var first []circuit.Lit
	isLatch := s.stateFormulas()
	for _, l := range s.Conjuncts(s.Initial) {
		if !s.IsInput(l) || !isLatch[l.Index()] || initial[l.Not()] {
			first = append(first, image.Of(l))
		}
	}
	valid := plain.All([]circuit.Lit{image.Of(s.Invariant), image.Of(s.Step), plain.Or(started, plain.All(first))})
	broken := plain.addLatch(Name{}, func(now circuit.Lit) circuit.Lit { return plain.Or(now, valid.Not()) })
	output := plain.All([]circuit.Lit{broken.Not(), valid, image.Of(target)})
	if err := image.Err(); err != nil {
		return nil, err
	}
	return plain.encodeAIGER(output), nil
}

// encodeAIGER writes the latches and output alone. The format numbers inputs, latches and two-input gates, in order.
func (s *System) encodeAIGER(output circuit.Lit) []byte {
	roots := []circuit.Lit{output}
	for _, latch := range s.Latches {
		roots = append(roots, latch.Next)
	}
	needed := s.Cone(roots...)
	isState := s.stateFormulas()
	w := aigerWriter{numbers: make([]uint64, s.Nodes())}
	for l := circuit.Lit(0); l.Index() < s.Nodes(); l += 2 {
		if needed[l.Index()] && s.IsInput(l) && !isState[l.Index()] {
			w.numbers[l.Index()] = w.newLiteral()
		}
	}
	inputs := w.variables
	for _, latch := range s.Latches {
		w.numbers[latch.Now.Index()] = w.newLiteral()
	}
	for l := circuit.Lit(2); l.Index() < s.Nodes(); l += 2 {
		if needed[l.Index()] && !s.IsInput(l) {
			w.numbers[l.Index()] = w.gate(s.IsIf(l), s.Operands(l))
		}
	}
	latches := uint64(len(s.Latches))
	text := fmt.Appendf(nil, "aig %d %d %d 1 %d\n", w.variables, inputs, latches, w.variables-inputs-latches)
	for _, latch := range s.Latches {
		text = fmt.Appendln(text, w.literal(latch.Next))
	}
	text = fmt.Appendln(text, w.literal(output))
	return append(text, w.gates...)
}

type aigerWriter struct {
	numbers   []uint64 // the literal of each node
	variables uint64
	gates     []byte
}

func (w *aigerWriter) newLiteral() uint64 {
	w.variables++
	return 2 * w.variables
}

func (w *aigerWriter) literal(l circuit.Lit) uint64 {
	if l.IsNegated() {
		return w.numbers[l.Index()] ^ 1
	}
	return w.numbers[l.Index()]
}

func (w *aigerWriter) gate(isIf bool, operands []circuit.Lit) uint64 {
	if isIf {
		condition := w.literal(operands[0])
		then := w.and(condition, w.literal(operands[1]))
		otherwise := w.and(condition^1, w.literal(operands[2]))
		return w.and(then^1, otherwise^1) ^ 1
	}
	if len(operands) == 1 {
		return w.literal(operands[0])
	}
	half := len(operands) / 2
	return w.and(w.gate(false, operands[:half]), w.gate(false, operands[half:]))
}

// and writes a gate as the differences between its own literal and those of its operands, the greater first.
func (w *aigerWriter) and(a, b uint64) uint64 {
	result := w.newLiteral()
	w.gates = binary.AppendUvarint(w.gates, result-max(a, b))
	w.gates = binary.AppendUvarint(w.gates, max(a, b)-min(a, b))
	return result
}
