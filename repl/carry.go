package repl

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"assay/eval"
	"assay/eval/rel"
	"assay/history"
	"assay/lang"
	"assay/lang/core"
	"assay/repl/internal/enumerate"
)

// carryOver keeps those instances of the old model that are instances of the new one too.
func (s *Session) carryOver(ctx context.Context, old *lang.Model) {
	before := s.browsing
	s.forgetVisits()
	s.latest, s.refuted = nil, nil
	origins, current := map[*origin]*origin{}, -1
	for i, v := range before.visited {
		found := s.transplant(old, v.Found)
		if found == nil {
			continue
		}
		if _, known := origins[v.origin]; !known && v.origin != nil {
			origins[v.origin] = s.sameOrigin(ctx, old, v.origin.command)
		}
		from := origins[v.origin]
		if found.InheritHints(v.Found, s.formulasOf(from)...); s.brokenFact(ctx, found, nil) != nil {
			continue
		}
		if from != nil && s.brokenFact(ctx, found, from.command) != nil {
			from = nil
		}
		if s.visited = append(s.visited, visit{found, from}); i == before.current {
			current = len(s.visited) - 1
		}
	}
	switch dropped := len(before.visited) - len(s.visited); {
	case len(before.visited) == 0:
	case len(s.visited) == 0:
		s.note("the instance no longer fits the model; run a command for a new one")
	case current < 0:
		s.moveTo(len(s.visited) - 1)
		s.note("the instance no longer fits the model; of those that do, the latest is now current, as " + title(s.instance(), s.current+1))
	default:
		s.moveTo(current)
		if s.time, s.moved = before.time, false; dropped > 0 {
			s.note("dropped " + counted(dropped, "instance") + " that the model no longer allows; the current one is now " + title(s.instance(), s.current+1))
		}
	}
}

// formulasOf lists the facts, and the goal of from if there is one.
func (s *Session) formulasOf(from *origin) (formulas []*core.Expr) {
	for _, fact := range s.model.Facts {
		formulas = append(formulas, fact.Formula)
	}
	if from != nil {
		formulas = append(formulas, from.command.Goal)
	}
	return formulas
}

// transplant gives an instance of old in terms of the present model, or nil if their relations differ.
func (s *Session) transplant(old *lang.Model, found *enumerate.Found) *enumerate.Found {
	var text strings.Builder
	s.check(history.WriteXML(&text, old.Model, found.Instance, s.path))
	moved, missing, err := history.ReadXML(text.String(), s.model.Model)
	if err != nil || len(missing) > 0 {
		return nil
	}
	for i, w := range moved.Witnesses {
		moved.Witnesses[i].Argument = slices.ContainsFunc(found.Witnesses, func(was rel.Witness) bool { return was.Argument && was.Name == w.Name })
	}
	moved.Temporal = moved.Temporal || found.Temporal
	return found.As(moved)
}

// sameOrigin finds in the present model a command with the text of one of old, or gives nil.
func (s *Session) sameOrigin(ctx context.Context, old *lang.Model, command *core.Command) *origin {
	span := command.Span
	if slices.Contains(old.Commands, command) {
		if i := slices.IndexFunc(s.model.Commands, func(c *core.Command) bool { return c.Span.Text() == span.Text() }); i >= 0 {
			return &origin{command: s.model.Commands[i]}
		}
		return nil
	}
	entry, found := s.readEntry(ctx, typed(span.File.Text[span.Start:span.End]))
	if found.Failed() || len(entry.Commands) != 1 {
		return nil
	}
	return &origin{command: entry.Commands[0]}
}

// brokenFact is a fact, or the goal of command if there is one, that found is known not to meet; or nil.
func (s *Session) brokenFact(ctx context.Context, found *enumerate.Found, command *core.Command) *core.Fact {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	if command == nil {
		command = &core.Command{Goal: &core.Expr{Op: core.OpAnd}}
	}
	model, overflow := s.model.Model, s.overflow()
	verdict, err := promptly(ctx, func() (eval.Verdict, error) { return eval.Verify(ctx, model, command, found.Instance, overflow) })
	if err != nil {
		s.note("an instance was not checked against all the facts, and may break one: " + s.describe(cmp.Or(context.Cause(ctx), err)))
	}
	return verdict.Broken
}
