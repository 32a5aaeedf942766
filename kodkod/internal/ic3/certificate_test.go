package ic3

import (
	"testing"

	"assay/kodkod/internal/circuit"
	"assay/kodkod/internal/transition"
)

// shifter has three latches that start false. Each takes the value of the one before it, and the first stays as it is.
func shifter() *transition.System {
	s := &transition.System{Circuit: circuit.New()}
	s.Initial = circuit.True
	s.Invariant = circuit.True
	s.Step = circuit.True
	s.Enabled = circuit.True
	s.Settled = circuit.True
	for i := range 3 {
		latch := transition.Latch{Now: s.Input()}
		latch.Next = latch.Now
		if i > 0 {
			latch.Next = s.Latches[i-1].Now
		}
		s.Latches = append(s.Latches, latch)
		s.Initial = s.And(s.Initial, latch.Now.Not())
	}
	return s
}

func TestCertificateNamesItsFlaw(t *testing.T) {
	set := func(latch int) cube { return cube{literalOf(latch, true)} }
	s := shifter()
	last := s.Latches[2]
	neverRises := transition.Stable{Holds: s.Iff(last.Now, last.Next), Unless: s.And(last.Now.Not(), last.Next)}
	for want, c := range map[string]certificate{
		"":              {invariant: []cube{set(0), set(1), set(2)}},
		"initiation":    {invariant: []cube{{literalOf(0, false)}}},
		"consecution":   {invariant: []cube{set(1), set(2)}},
		"exclusion":     {invariant: []cube{set(0), set(1)}},
		"stabilisation": {invariant: []cube{set(0), set(1), set(2)}, stable: []transition.Stable{neverRises}},
	} {
		c.system = s
		c.target = last.Now
		if got, err := c.check(t.Context()); got != want || err != nil {
			t.Errorf("the flaw is %q, not %q; error: %v", got, want, err)
		}
	}
}

func TestFlawedProofIsABug(t *testing.T) {
	s := shifter()
	s.Settled = s.Latches[2].Now.Not()
	search := newRoundSearch(s, Options{}, func(int64) {})
	search.rounds = &transition.Rounds{System: s, Target: s.Settled}
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	verdict, err := search.confirm(t.Context(), nil)
	t.Errorf("the verdict is %v, error: %v", verdict, err)
}
