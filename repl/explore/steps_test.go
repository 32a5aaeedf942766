package explore_test

import (
	"strings"
	"testing"

	"assay/repl/explore"
)

// Each model has one instance, so that the names of its atoms are fixed.
func TestSteps(t *testing.T) {
	const door = `
		one sig Door {}
		var sig Open, Locked in Door {}
		pred keep[s: set Door] { s' = s }
		pred swing[d: Door] { Open' = Open + d or Open' = Open - d }
		pred creak[d: Door] { Open' != Open }
		pred open_[d: Door] { no Open + Locked and swing[d] and some Open' and keep[Locked] }
		pred lock[d: Door] { some Open and Locked' = d and (creak[d] or keep[Open]) and no Open' }
		pred rest { some Locked and keep[Open] and keep[Locked] }
		pred anyOpening { some d: Door | open_[d] }
		pred next { anyOpening or rest or some d: Door | lock[d] }
		fact { no Open + Locked }
		`
	const doorStory = "open_[Door$0]; lock[Door$0]; rest"
	const counter = `
		open util/ordering[State]
		sig State { n: Int }
		pred keep[s, t: State] { t.n = s.n }
		pred add[s, t: State, k: Int] { s.n < 2 and t.n = plus[s.n, k] }
		pred idle[s, t: State] { s.n = 2 and keep[s, t] }
		pred bump[s: State] { s.next.n = plus[s.n, 1] }
		fact { first.n = 0 }
		`
	for _, c := range []struct{ name, text, want string }{
		{"a dispatcher", door + "fact { always next } run {}", doorStory},
		{"the command", door + "run { always next }", doorStory},
		{"a premise", door + "check { always next implies always no Locked }", doorStory},
		{"fairness", door + "run { eventually lock[Door] and always next }", doorStory},
		{"a scenario", door + "run { open_[Door]; lock[Door]; always rest }", doorStory},
		{"no predicate", door + "run { always (no Open' + Locked') }", ""},
		{"a witness", door + "pred push { some d: Door | Open' = d and no Locked' } run { always push }",
			"push (d = Door$0); push (d = Door$0)"},
		{"ordered atoms", counter + "fact { all s: State - last | add[s, s.next, 1] or idle[s, s.next] } run {} for 4",
			"add[1]; add[1]; idle"},
		{"one state given", counter + "fact { all s: State - last | bump[s] } run {} for 3", "bump; bump"},
		{"the predicate run", counter + "pred go[s, t: State] { s = first and t = s.next and t.n = 1 }" +
			"run go for 2", "go"},
		{"a selector", `
			open util/ordering[State]
			enum Kind { Up, Down }
			sig State { n: Int, kind: Kind }
			pred move[s, t: State] {
				t.kind = Up implies t.n = plus[s.n, 1]
				t.kind = Down implies t.n = minus[s.n, 1]
			}
			run { all s: State - last | move[s, s.next] and first.n = 0 and first.next.n = 1 and last.n = 0 } for 3`,
			"move (Up); move (Down)"},
		{"Forge with a linear field", `#lang forge
			sig State { n: one Int, then: lone State }
			pred raise[s, t: State, k: Int] { t.n = add[s.n, k] }
			run { all s: State | some s.then implies raise[s, s.then, 2] } for exactly 3 State for { then is linear }`,
			"raise[2]; raise[2]"},
		{"Forge in time", `#lang forge/temporal
			one sig Counter { var n: one Int }
			pred up { Counter.n = 0 and Counter.n' = 1 }
			pred down { Counter.n = 1 and Counter.n' = 0 }
			run { Counter.n = 0 and always { up or down } }`,
			"up; down"},
	} {
		t.Run(c.name, func(t *testing.T) {
			session, err := explore.OpenText(t.Context(), c.text, explore.Options{})
			if err != nil {
				t.Fatal(err)
			}
			steps, err := session.Steps(t.Context(), session.Run(t.Context(), session.Commands()[0]).Instance)
			var texts []string
			for _, step := range steps {
				texts = append(texts, step.Text())
			}
			if got := strings.Join(texts, "; "); err != nil || got != c.want {
				t.Errorf("got %q, want %q (error %v)", got, c.want, err)
			}
		})
	}
}
