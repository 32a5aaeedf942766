package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"assay/eval"
	"assay/history"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/explore"
	"assay/repl/internal/render"
)

// Load loads a model for the shell. If that fails, all stays as it was.
func (s *Session) Load(path string) Status {
	return s.guarded(func() { s.loadFile(context.Background(), path) })
}

// load replaces the model, unless the new one has an error.
func (s *Session) load(path string) source.Diagnostics {
	model, found := lang.LoadAs(path, s.config.Dialect)
	if model != nil || s.path == "" { // so that :reload can try a first file again
		s.path = path
	}
	if model != nil {
		s.workspace, s.undo, s.refuted, s.scope = workspace{model: model}, nil, nil, ""
		s.hold(nil, nil)
	}
	return found
}

func (s *Session) ensureModel() {
	if s.model == nil {
		s.model, _ = lang.Compile(&source.File{Name: "input"})
	}
}

func (s *Session) loadFile(_ context.Context, path string) {
	if s.report(s.load(path)...) {
		s.note(fmt.Sprintf("loaded %s, with %s", path, counted(len(s.model.Commands), "command")))
	}
}

// reload reads the file again, and then what was typed since.
func (s *Session) reload(ctx context.Context, _ string) {
	if s.path == "" {
		s.refuse("no file is loaded; try :load FILE")
		return
	}
	old, shown := s.workspace, s.instance()
	if s.loadFile(ctx, s.path); s.model == old.model {
		return
	}
	s.carryOver(ctx, old.model, shown)
	for _, src := range old.typed {
		if entry, found := s.model.Read(src, s.names); s.report(found...) {
			s.adopt(ctx, entry, src)
		} else {
			s.note("this no longer fits the model, and is left out: " + strings.TrimSpace(src.Text))
		}
	}
}

// adopt takes in the declarations and lets of an entry.
func (s *Session) adopt(ctx context.Context, entry lang.Entry, src *source.File) {
	if entry.Model == nil && !entry.HasLets {
		return
	}
	old := s.workspace
	s.undo = append(s.undo, old)
	s.names, s.typed = entry.Names, append(slices.Clone(s.typed), src)
	if entry.Model != nil {
		s.model = entry.Model
		s.carryOver(ctx, old.model, s.instance())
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
		s.carryOver(ctx, undone.model, s.instance())
	}
}

// carryOver keeps an instance of the old model, if it is one of the new model too. The search ends either way.
func (s *Session) carryOver(ctx context.Context, old *lang.Model, shown *explore.Found) {
	s.hold(nil, nil)
	if s.refuted = nil; shown == nil {
		return
	}
	var text strings.Builder
	s.check(history.WriteXML(&text, old.Model, shown.Instance, s.path))
	if instance, missing, err := history.ReadXML(text.String(), s.model.Model); err == nil && len(missing) == 0 {
		if found := (&explore.Found{Instance: instance}); s.brokenFact(ctx, found) == nil {
			s.hold(found, nil)
			return
		}
	}
	s.note("the instance no longer fits the model; run a command for a new one")
}

// brokenFact is a fact that found is known not to meet, or nil.
func (s *Session) brokenFact(ctx context.Context, found *explore.Found) *core.Fact {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	verdict, _ := eval.Verify(ctx, s.model.Model, &core.Command{Goal: &core.Expr{Op: core.OpAnd}}, found.Instance, s.overflow())
	return verdict.Broken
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
