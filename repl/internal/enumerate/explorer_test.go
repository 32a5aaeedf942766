package enumerate

import (
	"context"
	"errors"
	"testing"

	"assay/kodkod"
)

func TestKnownCounts(t *testing.T) {
	for text, want := range map[string]int{
		"sig N { r: set N } fact { r = ~r and no r & iden } run {} for exactly 6 N":              156, // OEIS A000088
		"sig N { up: lone N } fact { no ^up & iden and one N - up.N } run {} for exactly 8 N":    115, // A000081
		"sig N { r: set N } fact { r = ~r and no r & iden } run {} for 4":                        1 + 1 + 2 + 4 + 11,
		"sig A {} sig S in A {} run {} for exactly 30 A":                                         31,
		"sig A {} run { some a, b: A | a = b or some s: set A | a in s } for 3":                  3,
		"sig A {} pred p[a, b: A] {} run p for 3":                                                5,
		"open util/ordering[A] sig A {} sig S in A {} run {} for 3":                              8,
		`one sig A { s: String, n: Int } run { A.s in "x" + "y" and A.n in 1 + 2 + 3 } expect 1`: 6,
	} {
		if got := len(everyInstance(t, start(t, compile(t, text), kodkod.Options{}))); got != want {
			t.Errorf("%s has %d instances, want %d", text, got, want)
		}
	}
}

// cancelAfterPolls is cancelled once it has been asked so many times.
type cancelAfterPolls struct {
	context.Context
	polls int
}

func (c *cancelAfterPolls) Err() error {
	c.polls--
	if c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestInterruptionsLoseNothing(t *testing.T) {
	for _, text := range []string{
		"sig N { r: set N } fact { r = ~r and no r & iden } run {} for exactly 5 N",
		"sig A {} var sig S in A {} run { always (some S implies once no S) and eventually S = A } for 2 but 3 steps",
	} {
		model := compile(t, text)
		want := len(everyInstance(t, start(t, model, kodkod.Options{})))
		e := start(t, model, kodkod.Options{})
		interruptions := 0
		got := drain(t, func() (*Found, error) {
			for polls := 0; ; polls++ {
				if found, err := e.Next(&cancelAfterPolls{t.Context(), polls}); !errors.Is(err, context.Canceled) {
					return found, err
				}
				interruptions++
			}
		})
		if len(got) != want || interruptions < want {
			t.Errorf("%s: %d of %d instances after %d interruptions", text, len(got), want, interruptions)
		}
	}
}

func TestAnInstanceThatBreaksAFactIsNeverShown(t *testing.T) {
	model := compile(t, "sig A {} run { some A }")
	e := start(t, model, kodkod.Options{})
	tampered := *model.Commands[0]
	tampered.Goal = compile(t, "run { some none }").Commands[0].Goal
	e.Command = &tampered
	if found, err := e.Next(t.Context()); found != nil || err == nil {
		t.Errorf("got %v, %v", found, err)
	}
}
