package view

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"assay/lang"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/display"
	"assay/repl/internal/render"
	"assay/repl/internal/scene"
)

// A snapshot is what the page shows of the session at one time. It can be used without the lock.
type snapshot struct {
	subject *subject // nil if there is no instance
	status  status
}

// A subject is an instance to make a picture of.
type subject struct {
	key      subjectKey
	sequence scene.Sequence
	controls []display.Control
	budget   time.Duration // the most with which its events, functions and watches would come out no better
}

// A subjectKey is all that a subject depends on.
type subjectKey struct {
	instance       *explore.Instance
	theme, watches string
	overflow       string
}

// A status is the small part of what the page shows, which changes often. page/types.js describes the fields.
type status struct {
	File      string     `json:"file"`
	Position  int        `json:"position"`
	Seen      int        `json:"seen"`
	State     int        `json:"state"`
	Temporal  bool       `json:"temporal"`
	CanSearch bool       `json:"canSearch"`
	Actions   int        `json:"actions"`
	Verdict   *verdict   `json:"verdict"`
	Fruitless *verdict   `json:"fruitless"`
	Highlight *highlight `json:"highlight"`
}

// A verdict is how a command came out.
type verdict struct {
	Command  string `json:"command"`
	Text     string `json:"text"`
	Scope    string `json:"scope"`
	Expected bool   `json:"expected"`
	Warning  string `json:"warning,omitempty"`
}

// A fruitlessRun is a command that gave no instance. It is shown until the instance or the model changes.
type fruitlessRun struct {
	outcome *explore.Outcome
	model   *lang.Model
	current *explore.Instance
}

// An activity says who is working on the session.
type activity struct {
	ShellBusy bool   `json:"shellBusy,omitempty"`
	Progress  string `json:"progress,omitempty"`
	Problem   string `json:"problem,omitempty"`
}

// capture takes a snapshot, with the subject of an earlier one if that still holds.
func (v *View) capture(ctx context.Context, budget time.Duration, earlier snapshot) snapshot {
	now := snapshot{status: v.status(ctx, budget)}
	current := v.session.Current()
	if current == nil {
		return now
	}
	key := subjectKey{
		instance: current,
		theme:    string(v.display.Theme().Encode()),
		watches:  strings.Join(v.session.Watches(), "\n"),
		overflow: string(v.session.Overflow()),
	}
	if earlier.subject != nil && earlier.subject.key == key && earlier.subject.budget >= budget {
		now.subject = earlier.subject
		return now
	}
	limited, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	sequence, err := v.display.Sequence(limited, current, display.Request{Functions: true, Watches: true})
	if err != nil {
		bare := v.display.View(current)
		sequence = bare.Sequence(bare.ThemeProjection())
	}
	now.subject = &subject{key: key, sequence: sequence, controls: v.display.Controls()}
	if limited.Err() == nil {
		now.subject.budget = fullBudget
	} else if ctx.Err() == nil {
		now.subject.budget = budget
	}
	return now
}

func (v *View) status(ctx context.Context, budget time.Duration) status {
	s := status{Position: v.session.Position(), Seen: len(v.session.Seen()), Actions: v.actions}
	if path := v.session.File().Path; path != "" {
		s.File = filepath.Base(path)
	}
	current := v.session.Current()
	if v.fruitless != nil && v.fruitless.current == current && v.fruitless.model == v.session.Model() {
		s.Fruitless = verdictOf(v.fruitless.outcome)
	} else {
		v.fruitless = nil
	}
	if current == nil {
		return s
	}
	s.State = current.StateAt(v.session.State())
	s.Temporal = current.Temporal
	s.Highlight = v.highlight(ctx, budget)
	if command := current.Origin(); command != nil {
		s.CanSearch = true
		s.Verdict = verdictOf(&explore.Outcome{Command: command, Instance: current, Scope: current.Scope()})
	}
	return s
}

func verdictOf(outcome *explore.Outcome) *verdict {
	result := &verdict{
		Command:  console.NameOf(outcome.Command),
		Text:     console.Verdict(outcome),
		Scope:    outcome.Scope,
		Expected: outcome.Expected(),
	}
	if result.Scope == "" { // as after a reload
		result.Scope = render.Quoted(outcome.Command.Span)
	}
	var notes []string
	for _, note := range slices.Concat(outcome.Warnings, outcome.Notes) {
		notes = append(notes, note.Message)
	}
	result.Warning = strings.Join(notes, "\n")
	return result
}
