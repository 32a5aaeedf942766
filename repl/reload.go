package repl

import (
	"context"
	"maps"
	"os"
	"slices"
	"strings"

	"assay/eval"
	"assay/eval/rel"
	"assay/history"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/explore"
)

// noteTexts records what an attempt to load the model read, so that only a further edit leads to another.
func (s *Session) noteTexts(model *lang.Model, found source.Diagnostics) {
	if s.stale = model == nil; !s.stale {
		clear(s.texts)
		s.track(model.Sources())
		return
	}
	paths := append(slices.Collect(maps.Keys(s.texts)), s.path)
	for _, d := range found {
		if src := d.Span.File; src != nil && !src.Library {
			paths = append(paths, src.Name)
		}
	}
	for _, path := range paths {
		s.texts[path], _ = textOnDisk(path)
	}
}

func (s *Session) track(sources []*source.File) {
	for _, src := range sources {
		s.texts[src.Name] = src.Text
	}
}

// textOnDisk never reads a pipe, which would wait or take the user's input.
func textOnDisk(path string) (text string, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	src, err := lang.ReadFile(path)
	if err != nil {
		return "", false
	}
	return src.Text, true
}

// reloadIfChanged compares texts, since a time stamp can miss a quick edit. A file that is gone counts as unchanged.
func (s *Session) reloadIfChanged(ctx context.Context) {
	for _, path := range slices.Sorted(maps.Keys(s.texts)) {
		if text, ok := textOnDisk(path); ok && text != s.texts[path] {
			s.note(path + " changed on disk")
			s.reload(ctx, "")
			return
		}
	}
}

// reload reads the file again, and then what was typed since.
func (s *Session) reload(ctx context.Context, _ string) {
	if s.path == "" {
		s.refuse("no file is loaded; try :load FILE")
		return
	}
	old, seen := s.workspace, s.browsing
	if s.loadFile(ctx, s.path); s.model == old.model {
		s.note(s.staleNote())
		return
	}
	s.names.Instance = old.names.Instance // for the lets that name atoms
	for _, src := range old.typed {
		if entry, found := s.model.Read(src, s.names); s.report(found...) {
			s.adopt(entry, src)
		} else {
			s.note("this no longer fits the model, and is left out: " + strings.TrimSpace(src.Text))
		}
	}
	s.browsing = seen
	s.carryOver(ctx, old.model)
}

func (s *Session) staleNote() string { return s.path + " does not load, so the model stays as it was" }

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
			origins[v.origin] = s.sameOrigin(old, v.origin.command)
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
func (s *Session) transplant(old *lang.Model, found *explore.Found) *explore.Found {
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
func (s *Session) sameOrigin(old *lang.Model, command *core.Command) *origin {
	span := command.Span
	if slices.Contains(old.Commands, command) {
		if i := slices.IndexFunc(s.model.Commands, func(c *core.Command) bool { return c.Span.Text() == span.Text() }); i >= 0 {
			return &origin{command: s.model.Commands[i]}
		}
		return nil
	}
	entry, found := s.model.Read(&source.File{Name: typedName, Text: span.File.Text[span.Start:span.End]}, s.names)
	if found.Failed() || len(entry.Commands) != 1 {
		return nil
	}
	return &origin{command: entry.Commands[0]}
}

// brokenFact is a fact, or the goal of command if there is one, that found is known not to meet; or nil.
func (s *Session) brokenFact(ctx context.Context, found *explore.Found, command *core.Command) *core.Fact {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	if command == nil {
		command = &core.Command{Goal: &core.Expr{Op: core.OpAnd}}
	}
	verdict, _ := eval.Verify(ctx, s.model.Model, command, found.Instance, s.overflow())
	return verdict.Broken
}
