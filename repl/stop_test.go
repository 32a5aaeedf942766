package repl

import (
	"context"
	"errors"
	"strings"
	"testing"

	"assay/repl/internal/enumerate"
)

func TestWorkThatIgnoresItsContextIsAbandoned(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	_, err := promptly(ctx, func() (int, error) {
		cancel()
		<-release
		return 1, nil
	})
	var running abandoned
	if !errors.As(err, &running) || statusOf(err) != Interrupted {
		t.Fatalf("got %v", err)
	}
	close(release)
	<-running.done
}

func TestNoInstanceIsLostToAnAbandonedSearch(t *testing.T) {
	d := newDesk(t)
	d.expect("sig A {}\nrun {} for 3\n:next")
	ctx, cancel := context.WithCancel(t.Context())
	from, release := d.session.origin(), make(chan struct{})
	_, err := from.search.find(ctx, func(e *enumerate.Explorer, _ context.Context) (*enumerate.Found, error) {
		found, err := e.Next(t.Context())
		cancel()
		<-release
		return found, err
	})
	d.session.distrust(from, err)
	close(release)
	d.expect(":next\n:next\n:next", "instance 3", "instance 4", "!instance 5", "no more")
}

// A tripwire calls trip when its text is written.
type tripwire struct {
	screen *strings.Builder
	text   string
	trip   func()
}

func (w tripwire) Write(p []byte) (int, error) {
	if strings.Contains(string(p), w.text) {
		w.trip()
	}
	return w.screen.Write(p)
}

// interrupt types an entry, with Ctrl-C as soon as text appears.
func (d *desk) interrupt(entry, text string) {
	ctx, cancel := context.WithCancel(d.Context())
	defer cancel()
	d.screen.Reset()
	s, wire := d.session, tripwire{&d.screen, text, cancel}
	s.config.Results.Writer, s.log.Writer = wire, wire
	if status := s.execute(ctx, entry); status != Interrupted {
		d.Errorf("%s ends with status %d:\n%.1000s", entry, status, &d.screen)
	}
}

func TestAnInterruptionEndsALongListing(t *testing.T) {
	d := newDesk(t)
	d.expect("sig A {}\nrun {} for 7 Int")
	d.interrupt(":show Int -> Int -> 0", "-64")
	if lines := strings.Count(d.screen.String(), "\n"); lines > 1000 {
		t.Errorf("%d lines of 16384 are written", lines)
	}
	d.expect(":next", "instance 2")
}

func TestAnInterruptedReloadLosesNothing(t *testing.T) {
	d := newDesk(t)
	d.write("m.als", "one sig A {}")
	d.expect(":load m.als\npred p { some A }\nlet n = #A\nrun p")
	d.write("m.als", "one sig A, B {}")
	d.interrupt(":reload", "loaded")
	d.expect("p and n = 1\nA\n:type B", "true", "{A$0}", "error")
	d.expect(":reload\nrun { p and n = #B }", "instance found", "!error")
}

func TestEverySubcommandKeepsToTheTimeLimit(t *testing.T) {
	d := newDesk(t)
	d.write("m.als", "sig A { r: set A } run { r.r in r } for 40")
	d.expect(":load m.als\n:set timeout 1ns")
	s, command := d.session, d.session.model.Commands[0]
	d.screen.Reset()
	if status := s.guarded(t.Context(), func() { s.writeCNF(t.Context(), command) }); status != Undecided || strings.Contains(d.screen.String(), "p cnf") {
		t.Errorf("the CNF has status %d: %.100s", status, &d.screen)
	}
	if status := s.Vet(t.Context(), []string{"m.als"}); status != Undecided {
		t.Errorf("vet has status %d", status)
	}
}
