package lang

import (
	"context"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// An enteredCommand was given at a shell. It is kept beside the model, so that adding one checks nothing else again.
type enteredCommand struct {
	written  *syntax.Command // as it was typed
	complete *syntax.Command // with the block of the command that it names, if it names one
	lowered  *core.Command
}

// AllCommands lists the commands of m, and then those that were entered.
func (m *Model) AllCommands(names Names) []*core.Command {
	if len(names.commands) == 0 {
		return m.Commands
	}
	all := slices.Clone(m.Commands[:len(m.main.Commands)]) // without the one that stands in for none
	for _, entered := range names.commands {
		all = append(all, entered.lowered)
	}
	return all
}

// Command gives the first command with a label, or else one that runs the predicate
// or checks the assertion of that name. It is nil if there is none.
//
// Deprecated: Several commands can share a label. Use [Model.CommandsNamed].
func (m *Model) Command(ctx context.Context, name string) (*core.Command, source.Diagnostics) {
	commands, found := m.CommandsNamed(ctx, name, Names{})
	if len(commands) == 0 {
		return nil, found
	}
	return commands[0], found
}

// CommandsNamed gives the commands with a label, or else those that run the predicate or check the assertion of that
// name, for which it makes one up if need be.
func (m *Model) CommandsNamed(ctx context.Context, name string, names Names) ([]*core.Command, source.Diagnostics) {
	var labels []string
	var labelled []*core.Command
	for _, command := range m.AllCommands(names) {
		labels = append(labels, command.Label)
		if command.Label == name {
			labelled = append(labelled, command)
		}
	}
	if labelled != nil {
		return labelled, nil
	}
	kind := core.Run
	if m.checker.IsAssertion(name) {
		kind = core.Check
	} else if !m.checker.IsFunction(name) {
		message := "there is no command, predicate or assertion named `" + name + "`"
		message += syntax.Suggestion(name, append(labels, m.Vocabulary(Names{})...))
		return nil, source.Diagnostics{source.Span{}.Error(source.UnknownName, message)}
	}
	entry, found := m.Read(ctx, &source.File{Name: "command", Text: string(kind) + " " + name}, names)
	if found.Failed() {
		return nil, found
	}
	return entry.Commands, found
}

// WithCommandsOf is names with the entered commands of earlier, checked against m. Those that no longer fit are left
// out, and their places are given. If ctx ends, the result means nothing.
func (m *Model) WithCommandsOf(ctx context.Context, names, earlier Names) (result Names, misfits []source.Span) {
	defer conclude(new(source.Diagnostics))
	m.checker.Stop = ctx.Done()
	defer func() { m.checker.Stop = nil }()
	names.commands = nil
	for i, entered := range earlier.commands {
		if i > 0 && entered.written == earlier.commands[i-1].written {
			continue
		}
		extended, _, found := m.enterCommand(names, entered.written)
		if found.Failed() {
			misfits = append(misfits, entered.written.Span)
		} else {
			names = extended
		}
	}
	return names, misfits
}

// enterCommand gives the commands that written stands for, and names with those among them that are new.
func (m *Model) enterCommand(names Names, written *syntax.Command) (Names, []*core.Command, source.Diagnostics) {
	known := slices.Clone(m.main.Commands)
	for _, entered := range names.commands {
		known = append(known, entered.complete)
	}
	if commands, found := m.referredTo(known, names, written); commands != nil {
		return names, commands, found
	}
	var commands []*core.Command
	var found source.Diagnostics
	for _, complete := range completions(known, written) {
		position := slices.IndexFunc(known, func(other *syntax.Command) bool { return m.repeats(complete, other) })
		if position < 0 {
			position = len(known)
			known = append(known, complete)
		}
		lowered, more := m.command(complete, names, position)
		commands = append(commands, lowered)
		found = append(found, more...)
		if position == len(m.main.Commands)+len(names.commands) {
			names.commands = append(slices.Clip(names.commands), enteredCommand{written, complete, lowered})
		}
	}
	return names, commands, found
}

// referredTo gives the known commands that a bare `run NAME` or `check NAME` stands for.
func (m *Model) referredTo(
	known []*syntax.Command, names Names, written *syntax.Command,
) (commands []*core.Command, found source.Diagnostics) {
	if !isBare(written) {
		return nil, nil
	}
	name := written.Target.Text
	for position, c := range known {
		switch {
		case c.Kind != written.Kind || c.Label != name && c.Target.Text != name:
		case position < len(m.main.Commands):
			commands = append(commands, m.Commands[position])
		default: // the same entry may have changed the model, so it is checked again
			lowered, more := m.command(c, names, position)
			commands = append(commands, lowered)
			found = append(found, more...)
		}
	}
	return commands, found
}

func isBare(c *syntax.Command) bool {
	hasScope := c.Default != core.Unset || len(c.Scopes) > 0 || c.Bounds != nil
	return c.Body == nil && c.Label == "" && c.Expect == core.Unset && !hasScope
}

// completions lets `run NAME for 5` name commands by their label. It gives one for each different goal among those.
func completions(known []*syntax.Command, written *syntax.Command) []*syntax.Command {
	var all []*syntax.Command
	for _, c := range known {
		if written.Body != nil || c.Kind != written.Kind || c.Label != written.Target.Text {
			continue
		}
		if slices.ContainsFunc(all, func(other *syntax.Command) bool { return goalText(other) == goalText(c) }) {
			continue
		}
		complete := *written
		complete.Label = c.Label
		complete.Target = c.Target
		complete.Body = c.Body
		if complete.Bounds == nil {
			complete.Bounds = c.Bounds
		}
		all = append(all, &complete)
	}
	if all == nil {
		return []*syntax.Command{written}
	}
	return all
}

func goalText(c *syntax.Command) string {
	if c.Body == nil {
		return c.Target.Text
	}
	return c.Body.Span.Text()
}

// repeats reports whether entered adds nothing to other.
// In Forge, one of the file may have the same text and yet have other options in force.
func (m *Model) repeats(entered, other *syntax.Command) bool {
	_, isForge := m.front.(*forgeFrontEnd)
	if isForge && slices.Contains(m.main.Commands, other) {
		return false
	}
	return entered.Span.Text() == other.Span.Text() && goalText(entered) == goalText(other)
}

func (m *Model) command(c *syntax.Command, names Names, position int) (*core.Command, source.Diagnostics) {
	c, found := translatorOf(m.front).command(m.main, names, c)
	if found.Failed() {
		return nil, concerning(m.front, found)
	}
	lowered, more := m.checker.Command(c, names.extras(), position)
	if lowered != nil {
		translatorOf(m.front).completeCommand(m.checker, lowered)
	}
	return lowered, concerning(m.front, append(found, more...))
}

// Entered is like [Model.Added], with the entered commands of names at the end.
func (m *Model) Entered(entries []*source.File, names Names) string {
	_, isAlloy := m.front.(alloyFrontEnd)
	text := m.Added(entries)
	written := slices.Clone(entries)
	for _, entered := range names.commands {
		if src := entered.written.Span.File; isAlloy {
			text += entered.alloyText() + "\n"
		} else if !slices.Contains(written, src) { // other dialects keep each entry whole
			written = append(written, src)
			text += strings.TrimSpace(src.Text) + "\n"
		}
	}
	return text
}

// alloyText spells out the goal where only a shell could find it by the label.
func (c enteredCommand) alloyText() string {
	span := c.written.Span
	text := span.File.Text
	if c.complete == c.written {
		return text[span.Start:span.End]
	}
	goal := c.complete.Target.Text
	if body := c.complete.Body; body != nil {
		goal = body.Span.File.Text[body.Span.Start:body.Span.End]
	}
	afterLabel := c.written.Target.Span.End
	return c.complete.Kind.String() + " " + c.complete.Label + " " + goal + text[afterLabel:span.End]
}
