package repl

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/source"
)

// Load loads a model for the shell. If that fails, all stays as it was.
func (s *Session) Load(ctx context.Context, path string) Status {
	return s.guarded(ctx, func() { s.loadFile(ctx, path) })
}

// load replaces the model, unless the new one has an error.
func (s *Session) load(ctx context.Context, path string) source.Diagnostics {
	model, found := s.readModel(ctx, path)
	if model != nil && path != s.path && s.path != "" {
		s.watches = nil
	}
	if model != nil || s.path == "" { // so that :reload can try a first file again
		s.path = path
	}
	if model != nil {
		s.workspace, s.undo, s.latest, s.refuted = workspace{model: model}, nil, nil, nil
		s.forgetVisits()
		clear(s.written) // what is typed from now on must not replace it
	}
	return found
}

func (s *Session) ensureModel() {
	for _, dialect := range []lang.Dialect{s.config.Dialect, lang.Detected} { // the 2001 notation has no empty model
		if s.model == nil {
			s.model, _ = lang.Compile(context.Background(), typed(""), dialect)
		}
	}
}

func (s *Session) loadFile(ctx context.Context, path string) {
	found := s.load(ctx, path)
	if s.path == path {
		s.stale = found.Failed()
		s.noteTexts(ctx, found)
	}
	if s.report(found...) {
		s.note(fmt.Sprintf("loaded %s, with %s", path, counted(len(s.model.Commands), "command")))
	}
}

// maxUndo bounds the memory of a long script, since each step holds a whole model.
const maxUndo = 100

// adopt takes in the declarations and lets of an entry.
func (s *Session) adopt(entry lang.Entry, src *source.File) {
	if entry.Model == nil && !entry.HasLets {
		return
	}
	if s.undo = append(s.undo, s.workspace); len(s.undo) > maxUndo {
		s.undo = slices.Delete(s.undo, 0, 1)
	}
	s.names, s.typed = entry.Names, append(slices.Clone(s.typed), src)
	if entry.Model != nil {
		s.model = entry.Model
		s.track(s.model.Sources()[1:]) // the entry may have opened one
	}
}

func (s *Session) takeBack(ctx context.Context, _ string) {
	if len(s.undo) == 0 {
		s.refuse("there is nothing to undo")
		return
	}
	undone := s.workspace
	s.workspace, s.undo = s.undo[len(s.undo)-1], s.undo[:len(s.undo)-1]
	s.names.Instance = undone.names.Instance
	s.out.Line("took back: ", strings.TrimSpace(undone.typed[len(undone.typed)-1].Text))
	if s.model != undone.model {
		s.carryOver(ctx, undone.model)
	}
}

// showSource prints what was typed into the model, or writes it to a file that holds nothing else.
func (s *Session) showSource(_ context.Context, path string) {
	text := s.model.Added(s.typed)
	if text == "" {
		s.refuse("nothing has been added to the model")
		return
	}
	if path == "" {
		fmt.Fprint(s.out, text)
		return
	}
	absolute, _ := filepath.Abs(path)
	if _, err := os.Lstat(path); err == nil {
		if onDisk, ok := textOnDisk(path); !ok || onDisk != s.written[absolute] {
			s.refuse(path + " exists, and :source would replace what it holds; choose another name")
			return
		}
	}
	if s.writeFile(path, []byte(text)) {
		s.written[absolute] = text
	}
}

// A workspace is the model, with what was typed into it.
type workspace struct {
	model *lang.Model
	names lang.Names
	typed []*source.File // the entries that added to either
}
