package repl

import (
	"context"
	"maps"
	"os"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/source"
)

// noteTexts records what an attempt to load the model read, so that only a further edit leads to another.
func (s *Session) noteTexts(ctx context.Context, found source.Diagnostics) {
	if !s.stale {
		clear(s.texts)
		s.track(s.model.Sources())
		return
	} else if ctx.Err() != nil {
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
			s.texts[path] = text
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
	old, undo, seen := s.workspace, s.undo, s.browsing
	if s.loadFile(ctx, s.path); s.model == old.model {
		s.note(s.staleNote())
		return
	}
	s.names.Instance = old.names.Instance // for the lets that name atoms
	for _, src := range old.typed {
		if entry, found := s.model.Read(ctx, src, s.names); ctx.Err() != nil {
			s.workspace, s.undo, s.browsing, s.stale = old, undo, seen, true
			s.fail(ctx.Err())
			s.note("the model stays as it was; :reload tries again")
			return
		} else if s.report(found...) {
			s.adopt(entry, src)
		} else {
			s.note("this no longer fits the model, and is left out: " + strings.TrimSpace(src.Text))
		}
	}
	s.browsing = seen
	s.carryOver(ctx, old.model)
}

func (s *Session) staleNote() string { return s.path + " does not load, so the model stays as it was" }
