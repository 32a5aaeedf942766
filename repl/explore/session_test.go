package explore

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"assay/repl/internal/enumerate"
)

func open(t *testing.T, text string) *Session {
	t.Helper()
	session, err := OpenText(t.Context(), text, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return session
}

// enter also runs the commands of each text.
func enter(t *testing.T, session *Session, texts ...string) (last Entry) {
	t.Helper()
	for _, text := range texts {
		entry, err := session.Enter(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		for _, command := range entry.Commands {
			session.Run(t.Context(), command)
		}
		last = entry
	}
	return last
}

func expectValue(t *testing.T, session *Session, text, want string) {
	t.Helper()
	if value, err := session.Evaluate(t.Context(), text); err != nil || value.String() != want {
		t.Errorf("%s is %v, %v; want %s", text, value.Tuples, err, want)
	}
}

func countInstances(t *testing.T, session *Session) (count int) {
	t.Helper()
	for _, err := range session.Instances(t.Context(), "0") {
		if err != nil {
			t.Fatal(err)
		}
		count++
	}
	return count
}

func TestInstancesAreDistinct(t *testing.T) {
	session := open(t, "sig N { p: lone N } run { one N - p.N and no iden & ^p } for exactly 8 N")
	if count := countInstances(t, session); count != 115 {
		t.Errorf("%d rooted trees of 8 nodes", count)
	}
}

func TestOverflowFollowsTheDialect(t *testing.T) {
	for text, want := range map[string]int{
		"run { plus[7, 1] < 0 }":               0,
		"#lang forge\nrun { add[7, 1] < 0 }\n": 1,
	} {
		if count := countInstances(t, open(t, text)); count != want {
			t.Errorf("%s has %d instances", text, count)
		}
	}
}

func TestErrorsHaveTheirPlace(t *testing.T) {
	if _, err := OpenText(t.Context(), "sig A {}\nfact { some B }", Options{}); err == nil ||
		!strings.HasPrefix(err.Error(), "model:2:13: ") {
		t.Errorf("got %v", err)
	}
	session := open(t, "sig A {} run twin {} run twin {}")
	if _, err := session.Evaluate(t.Context(), "A"); !errors.Is(err, ErrNoInstance) {
		t.Errorf("got %v", err)
	}
	for _, name := range []string{"twin", "absent", "2"} {
		for instance, err := range session.Instances(t.Context(), name) {
			if instance != nil || err == nil {
				t.Errorf("%s gives an instance", name)
			}
		}
	}
}

func TestAnInstanceOfAnEarlierModelIsRefused(t *testing.T) {
	session := open(t, "sig A {}")
	enter(t, session, "run { one A }")
	earlier := session.Current()
	enter(t, session, "pred p {}")
	if _, err := session.EvaluateIn(t.Context(), earlier, "#A"); err == nil {
		t.Error("it was evaluated")
	}
	expectValue(t, session, "#A", "1")
}

func TestAnAtomFollowsItsSignatureToANewParent(t *testing.T) {
	session := open(t, "sig A {} sig B {}")
	enter(t, session, "run { one A and one B }")
	if entry := enter(t, session, "sig B extends A {}"); entry.Dropped != 0 {
		t.Fatal("the instance was dropped")
	}
	expectValue(t, session, "A", "{A$0, B$0}")
	if entry := enter(t, session, "fact { one A }"); entry.Dropped != 1 || !entry.LostCurrent {
		t.Errorf("got %+v", entry.Change)
	}
}

func TestNoInstanceIsLostToAnAbandonedSearch(t *testing.T) {
	for _, takesAnInstance := range []bool{true, false} {
		session := open(t, "sig A {}")
		enter(t, session, "run {} for 3")
		solver := session.Current().origin.solver
		ctx, cancel := context.WithCancel(t.Context())
		release := make(chan struct{})
		_, err := session.move(ctx, func(e *enumerate.Explorer, ctx context.Context) (*enumerate.Found, error) {
			cancel()
			<-release
			if takesAnInstance {
				return e.Next(t.Context())
			}
			return nil, ctx.Err()
		})
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v", err)
		}
		close(release)
		for range 4 {
			if _, err := session.Next(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		keptSolver := session.Current().origin.solver == solver
		if len(session.Seen()) != 4 || keptSolver == takesAnInstance {
			t.Errorf("%d instances; the solver was kept: %v", len(session.Seen()), keptSolver)
		}
	}
}

// A countdown is a context that ends after it has been asked a number of times whether it has.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestAnInterruptedReloadLosesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.als")
	for looks := int64(0); ; looks++ {
		session := New(Options{})
		err := os.WriteFile(path, []byte("one sig A {}"), 0o666)
		_, loadErr := session.Load(t.Context(), path)
		enter(t, session, "pred p { some A }", "let n = #A", "run p")
		if err := errors.Join(err, loadErr, os.WriteFile(path, []byte("one sig A {} pred q {}"), 0o666)); err != nil {
			t.Fatal(err)
		}
		ctx := new(countdown)
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.left.Store(looks)
		_, err = session.Reload(ctx)
		expectValue(t, session, "p and n = 1 and A = A$0", "true")
		if reloaded := session.Model().Defines("q", session.Names()); reloaded != (err == nil) {
			t.Errorf("after %d looks: %v, and reloaded is %v", looks, err, reloaded)
		}
		if err == nil {
			if looks == 0 {
				t.Error("it was never interrupted")
			}
			return
		}
	}
}

const pigeons = "sig P { h: disj some H } sig H {}\n" +
	"run { all x: H | some y: P | #(y.h + x) = 2 } for exactly 41 P, 40 H, 7 Int expect 1"

func TestProgressIsReportedDuringLongWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	session := open(t, pigeons)
	var reported Progress
	session.SetOptions(Options{Progress: func(progress Progress) {
		reported = progress
		cancel()
	}})
	outcome := session.Run(ctx, session.Commands()[0])
	if outcome.Result() != Unknown || reported.Command != outcome.Command || reported.Elapsed == 0 {
		t.Errorf("%s after %+v", outcome.Result(), reported)
	}
}

func TestCNFKeepsToTheTimeLimit(t *testing.T) {
	session := open(t, "sig A { r: set A } run { r.r in r } for 40")
	session.SetOptions(Options{Timeout: time.Nanosecond})
	if _, err := session.CNF(t.Context(), session.Commands()[0]); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestScopeTrialsClaimOnlyWhatTheySettled(t *testing.T) {
	session := open(t, "sig A {} run { some A and no A } for 3 but 14 Int")
	trials, err := session.TryScopes(t.Context(), session.Commands()[0])
	if err != nil || trials.Found != "" || len(trials.Refuted) == 0 {
		t.Fatalf("got %+v, %v", trials, err)
	}
	for _, scope := range trials.Refuted {
		if scope == "up to 3 A, integers -8192..8191" {
			t.Errorf("the command's own scope is among %q", trials.Refuted)
		}
	}
}

func TestCommandsShareTheCheckOfTheFactsOnlyWithinAScope(t *testing.T) {
	session := open(t, `sig A {} fact { #A = 2 and lone String }
		run {} for 2  check { some A } for 2  check { some A } for 1  check { no A } for 1  check { some A } for 3
		check { "a" = "b" } for 2  check { some A } for 2`)
	var vacuous []bool
	for search := range session.Searches(t.Context(), session.Commands()) {
		vacuous = append(vacuous, search.Vacuous)
	}
	if want := []bool{false, false, true, true, false, true, false}; !slices.Equal(vacuous, want) {
		t.Errorf("got %v", vacuous)
	}
}
