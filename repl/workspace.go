package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/render"
)

// Load loads a model for the shell. If that fails, all stays as it was.
func (s *Session) Load(path string) Status {
	return s.guarded(func() { s.loadFile(context.Background(), path) })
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
	if s.path == path {
		s.noteTexts(model, found)
	}
	if model != nil {
		s.workspace, s.undo, s.latest, s.refuted = workspace{model: model}, nil, nil, nil
		s.forgetVisits()
		clear(s.written) // what is typed from now on must not replace it
	}
	return found
}

func (s *Session) ensureModel() {
	if s.model == nil {
		s.model, _ = lang.Compile(&source.File{Name: typedName})
	}
}

func (s *Session) loadFile(ctx context.Context, path string) {
	if s.report(s.load(ctx, path)...) {
		s.note(fmt.Sprintf("loaded %s, with %s", path, counted(len(s.model.Commands), "command")))
	}
}

// adopt takes in the declarations and lets of an entry.
func (s *Session) adopt(entry lang.Entry, src *source.File) {
	if entry.Model == nil && !entry.HasLets {
		return
	}
	s.undo = append(s.undo, s.workspace)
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

func (s *Session) listCommands(context.Context, string) {
	for i, command := range s.model.Commands {
		text := command.Span.Text()
		if text == "" {
			text = "run {} for 4, since the model has no command"
		}
		label := fmt.Sprintf("%3d  ", i)
		s.out.Line(s.out.Styled(render.Heading, label), s.out.Clipped(text, len(label)))
	}
}

func (s *Session) execCommands(ctx context.Context, name string) {
	if name == "all" {
		name = ""
	}
	commands, found := s.commandsNamed(name)
	s.report(found...)
	s.runAll(ctx, commands)
}

func (s *Session) runAll(ctx context.Context, commands []*core.Command) {
	for i, command := range commands {
		if ctx.Err() == nil {
			if i > 0 {
				s.out.Line()
			}
			s.run(ctx, command)
		}
	}
}
