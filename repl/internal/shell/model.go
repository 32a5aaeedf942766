package shell

import (
	"context"
	"fmt"
	"strings"

	"assay/lang"
	"assay/lang/plural"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/render"
)

// The commands in this file load, change and inspect the model.

func (s *Shell) load(ctx context.Context, path string) {
	typed := s.session.Unsaved()
	if s.console.Succeeded(s.session.Load(ctx, path)) {
		s.warnOfLoss(typed)
		s.saved = ""
		s.noteLoaded()
		s.console.LoadThemeBesideModel(ctx, s.display, ":theme off")
		s.offered = ""
	}
}

// maxLostLines is how much of what is lost a warning quotes.
const maxLostLines = 20

// warnOfLoss is for the typed declarations, and changes to the theme, that the shell is about to forget.
func (s *Shell) warnOfLoss(typed string) {
	if s.display.Edited() {
		s.console.Report(source.Span{}.Warning("", "changes to the theme were not saved; :theme save FILE saves them"))
	}
	if typed == "" || typed == s.saved {
		return
	}
	lines := strings.Split(strings.TrimSuffix(typed, "\n"), "\n")
	if more := len(lines) - maxLostLines; more > 0 {
		lines = append(lines[:maxLostLines], "... and "+plural.Count(more, "more line"))
	}
	message := "this was typed and not saved; :source FILE saves such work, and the history still has it:"
	s.console.Report(source.Span{}.Warning("", message+"\n  "+strings.Join(lines, "\n  ")))
}

func (s *Shell) noteLoaded() {
	clear(s.written) // what is typed from now on must not replace it
	commands := plural.Count(len(s.session.Model().Commands), "command")
	s.console.Note(fmt.Sprintf("loaded %s, with %s", s.session.File().Path, commands))
}

func (s *Shell) reloadIfChanged(ctx context.Context) {
	if path := s.session.ChangedOnDisk(); path != "" {
		s.console.Note(path + " changed on disk")
		s.reload(ctx, "")
	}
}

func (s *Shell) reload(ctx context.Context, _ string) {
	change, err := s.session.Reload(ctx)
	s.console.Report(change.Diagnostics...)
	s.fail(err)
	if err != nil {
		s.noteIfStale()
		return
	}
	s.noteLoaded()
	s.console.Report(s.display.Reload(ctx)...)
	s.reportChange(change)
}

func (s *Shell) noteIfStale() {
	if file := s.session.File(); file.Stale {
		s.console.Note(file.Path + " does not load, so the model stays as it was")
	}
}

// reportChange says what no longer fits the model.
func (s *Shell) reportChange(change explore.Change) {
	s.console.Report(change.Diagnostics...)
	for _, entry := range change.LeftOut {
		s.console.Report(entry.Diagnostics...)
		s.console.Note("this no longer fits the model, and is left out: " + strings.TrimSpace(entry.Text))
	}
	if change.Unchecked != nil {
		s.console.NoteUnchecked(change.Unchecked)
	}
	const lost = "the instance no longer fits the model; "
	switch {
	case change.Dropped == 0:
	case s.session.Current() == nil:
		s.console.Note(lost + "run a command for a new one")
	case change.LostCurrent:
		s.moved = true
		s.console.Note(lost + "of those that do, the latest is now current, as " + s.currentTitle())
	default:
		s.console.Note(fmt.Sprintf("dropped %s that the model no longer allows; the current one is now %s",
			plural.Count(change.Dropped, "instance"), s.currentTitle()))
	}
}

func (s *Shell) undo(ctx context.Context, _ string) {
	text, change, err := s.session.Undo(ctx)
	if err != nil {
		s.fail(err)
		return
	}
	s.out.Line("took back: ", strings.TrimSpace(text))
	s.reportChange(change)
}

// showSource prints what was typed into the model, or writes it to a file that holds nothing else.
func (s *Shell) showSource(ctx context.Context, path string) {
	if s.isDefined(ctx, path) {
		s.showDefinition(ctx, path)
		s.console.Note("`" + path + "` is a definition, so that is what is shown; to write a file, say ./" + path)
		return
	}
	text := s.session.Source()
	switch {
	case text == "":
		s.console.Refuse("nothing has been added to the model")
	case path == "":
		s.out.Line(strings.TrimSuffix(text, "\n"))
	case s.mayWrite(":source", path):
		s.writeModel(path, text)
	}
}

func (s *Shell) listCommands(context.Context, string) { s.console.ListCommands(s.session.Commands()) }

func (s *Shell) showType(ctx context.Context, text string) {
	s.inspect(ctx, text, func(entry lang.Entry) string { return entry.Type })
}

func (s *Shell) showParse(ctx context.Context, text string) {
	s.inspect(ctx, text, lang.Entry.Grouping)
}

// inspect shows what describe says of an expression, if anything, even if that has an error.
func (s *Shell) inspect(ctx context.Context, text string, describe func(lang.Entry) string) {
	entry, diagnostics, err := s.session.Check(ctx, text)
	if answer := describe(entry); answer != "" {
		s.out.Line(render.Printable(answer))
	} else if s.console.Succeeded(diagnostics, err) {
		s.console.Refuse("an expression or formula is needed here")
	}
}
