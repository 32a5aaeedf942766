package explore

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"assay/lang"
	"assay/lang/core"
	"assay/lang/plural"
	"assay/lang/source"
)

// A workspace is the model, with what was entered into it. It is a value, so keeping one is enough to undo a change.
type workspace struct {
	model   *lang.Model
	names   lang.Names     // the lets and commands that were entered
	entries []*source.File // those that added a declaration or a let
}

func (w workspace) with(entry lang.Entry, src *source.File) workspace {
	w.names = entry.Names
	w.entries = append(slices.Clone(w.entries), src)
	if entry.Model != nil {
		w.model = entry.Model
	}
	return w
}

// EntryName is the name of the file in the spans of text that was given to a Session.
const EntryName = "input"

func entrySource(text string) *source.File { return &source.File{Name: EntryName, Text: text} }

// An Entry is what came of entering some text.
type Entry struct {
	Change
	Value    *Value          // of an expression or formula
	Commands []*core.Command // that the text states or names, for the caller to run
}

// Enter takes text as the shell does. It evaluates an expression in the current instance and state, and adds
// declarations, lets and commands to the model.
func (s *Session) Enter(ctx context.Context, text string) (Entry, error) {
	src := entrySource(text)
	read, diagnostics, err := s.read(ctx, src, s.Current())
	// The extensions of an abstract signature can only be entered after it.
	diagnostics = slices.DeleteFunc(diagnostics, func(d *source.Diagnostic) bool {
		return d.Code == source.Abstract && d.Severity == source.Warning
	})
	entry := Entry{Change: Change{Diagnostics: diagnostics}}
	switch {
	case err != nil:
		return entry, err
	case read.Expr != nil:
		value, err := s.evaluate(ctx, read.Expr, s.Current(), s.State())
		if err == nil {
			entry.Value = &value
		}
		return entry, err
	case read.Model == nil && !read.HasLets:
		s.names = read.Names
	default:
		before := s.workspace
		s.names = read.Names // so that the entry's own commands are among those that are kept
		if err := s.switchTo(ctx, before.with(read, src), &entry.Change); err != nil {
			s.workspace = before
			return entry, err
		}
		s.pushUndo(before)
		s.file.track(s.model.Sources()[1:]) // the entry may have opened one
	}
	entry.Commands = read.Commands
	return entry, nil
}

// Check parses and type-checks text, and neither evaluates it nor adds it to the model.
func (s *Session) Check(ctx context.Context, text string) (lang.Entry, source.Diagnostics, error) {
	return s.read(ctx, entrySource(text), s.Current())
}

// read checks src, which may name the atoms of instance, within the time limit.
func (s *Session) read(
	ctx context.Context, src *source.File, instance *Instance,
) (lang.Entry, source.Diagnostics, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	entry, diagnostics := s.Model().Read(ctx, src, s.namesIn(instance))
	diagnostics, err := readingResult(ctx, diagnostics)
	return entry, diagnostics, err
}

// maxUndo bounds the memory of a long script, since each step holds a whole model.
const maxUndo = 100

func (s *Session) pushUndo(step workspace) {
	s.undo = append(s.undo, step)
	if len(s.undo) > maxUndo {
		s.undo = slices.Delete(s.undo, 0, 1)
	}
}

// Undo takes back the latest entry with a declaration or a let, and gives its text. Commands stay if they still fit.
func (s *Session) Undo(ctx context.Context) (string, Change, error) {
	if len(s.undo) == 0 {
		return "", Change{}, ErrNothingToUndo
	}
	undone := s.entries[len(s.entries)-1]
	var change Change
	if err := s.switchTo(ctx, s.undo[len(s.undo)-1], &change); err != nil {
		return "", Change{}, err
	}
	s.undo = s.undo[:len(s.undo)-1]
	return undone.Text, change, nil
}

// Source is what was entered, as text to add to the model's file. It leaves out what was replaced or undone.
func (s *Session) Source() string { return s.Model().Entered(s.entries, s.names) }

// Unsaved is the part of [Session.Source] that declares something, unless the model's file has all of that.
func (s *Session) Unsaved() string {
	file := s.Model().Sources()[0].Text
	isInFile := func(entry *source.File) bool { return strings.Contains(file, strings.TrimSpace(entry.Text)) }
	return s.model.Added(slices.DeleteFunc(slices.Clone(s.entries), isInFile))
}

// Commands lists those of the model's file, and then those that were entered.
func (s *Session) Commands() []*core.Command { return s.Model().AllCommands(s.names) }

// CommandsNamed takes a position in [Session.Commands], a label, which several commands may share, a pattern of labels
// with * and ?, or the name of a predicate or assertion that has no command.
func (s *Session) CommandsNamed(ctx context.Context, name string) ([]*core.Command, source.Diagnostics, error) {
	all := s.Commands()
	if position, err := strconv.Atoi(name); err == nil {
		if position < 0 || position >= len(all) {
			message := fmt.Sprintf("there is no command %d; the model has %s, counted from 0",
				position, plural.Count(len(all), "command"))
			return nil, nil, source.Span{}.Error(source.UnknownName, message)
		}
		return all[position : position+1], nil, nil
	}
	if strings.ContainsAny(name, "*?") {
		commands, err := matching(all, name)
		return commands, nil, err
	}
	commands, diagnostics := s.model.CommandsNamed(ctx, name, s.names)
	diagnostics, err := readingResult(ctx, diagnostics)
	return commands, diagnostics, err
}

func matching(all []*core.Command, pattern string) ([]*core.Command, error) {
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	labels, err := regexp.Compile("^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$")
	if err != nil {
		return nil, err
	}
	commands := slices.DeleteFunc(slices.Clone(all), func(c *core.Command) bool { return !labels.MatchString(c.Label) })
	if len(commands) == 0 {
		return nil, source.Span{}.Error(source.UnknownName, "no command has a label that matches `"+pattern+"`")
	}
	return commands, nil
}
