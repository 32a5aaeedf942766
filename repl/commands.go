package repl

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"assay/lang"
)

// A command is something that the shell does for a line that starts with a colon.
type command struct {
	name          string
	argument      string // in brackets if it is optional
	needsInstance bool
	run           func(s *Session, ctx context.Context, argument string)
	help          string
}

func (c command) usage() string { return strings.TrimSpace(":" + c.name + " " + c.argument) }

// commands is a function because :help reads it.
func commands() []command {
	return []command{
		{"load", "FILE", false, (*Session).loadFile, "load a model"},
		{"reload", "", false, (*Session).reload, "read the file again, keeping what was typed since"},
		{"commands", "", false, (*Session).listCommands, "list the model's commands"},
		{"exec", "N|NAME|all", false, (*Session).execCommands, "run one of the model's commands, or all"},
		{"undo", "", false, (*Session).takeBack, "take back the latest declaration or let"},
		{"source", "[FILE]", false, (*Session).showSource, "print the declarations and lets that were typed, or write them to a new file"},
		{"next", "[where F|config|path|init|fork]", true, (*Session).next, "find an instance not seen before, or one in which F holds; for the four words, see :help traces"},
		{"minimize", "", true, (*Session).minimize, "drop tuples from the instance until no more can go"},
		{"back", "", true, (*Session).back, "go to the instance before this one"},
		{"goto", "N", true, (*Session).goTo, "go to an instance seen before"},
		{"history", "", true, (*Session).listVisited, "list the instances seen so far, of all commands"},
		{"count", "", true, (*Session).count, "count the distinct instances of the current command"},
		{"show", "[EXPR]", false, (*Session).show, "show the current state as tables, or one value, with nothing cut"},
		{"diff", "[N]", true, (*Session).diff, "show what changed since the instance before, or since instance N"},
		{"watch", "[EXPR]", false, (*Session).watch, "show a value after every move; alone, show all that are watched"},
		{"unwatch", "[EXPR]", false, (*Session).unwatch, "stop watching one expression, or all"},
		{"graph", "[FILE] [over SIG]", true, (*Session).drawInstance, "draw the instance here, or in a .dot, .svg, .png or .pdf file; `over` gives a frame for each atom of SIG"},
		{"diagram", "[FILE]", false, (*Session).drawModel, "draw the signatures and fields here, or in a file"},
		{"trace", "", true, (*Session).trace, "show the static part, then what changes in each state, and the loop"},
		{"state", "[N|+|-]", true, (*Session).moveInTime, "move in the trace; past the last state it follows the loop"},
		{"why", "[F]", false, (*Session).why, "explain why a formula is true or false; alone, explain the latest command"},
		{"core", "", false, (*Session).explainCore, "show what conflicts in the latest command without an instance, and try larger scopes"},
		{"type", "EXPR", false, (*Session).showType, "show the type of an expression"},
		{"parse", "EXPR", false, (*Session).showParse, "show how an expression is grouped"},
		{"scope", "", false, (*Session).showScope, "show the bounds of the latest command, and where each comes from"},
		{"save", "FILE.xml", true, (*Session).saveInstance, "save the instance in the Analyzer's XML"},
		{"open", "FILE.xml", false, (*Session).openInstance, "make a saved instance the current one"},
		{"set", "[overflow|timeout VALUE]", false, (*Session).set, "show or change a setting: overflow forbid|wrap, timeout 30s"},
		{"help", "[TOPIC]", false, (*Session).help, "show this, or explain a command or an operator"},
		{"quit", "", false, func(s *Session, _ context.Context, _ string) { s.quit = true }, "leave; Ctrl-D does too"},
	}
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func (s *Session) dispatch(ctx context.Context, name, argument string) {
	if name == "q" {
		name = "quit"
	}
	i := slices.Index(commandNames(), name)
	if i < 0 {
		known := strings.Fields(":" + strings.Join(commandNames(), " :"))
		s.refuse("there is no command :" + name + cmp.Or(lang.Suggestion(":"+name, known), "; :help lists the commands"))
		return
	}
	switch c := commands()[i]; {
	case argument != "" && c.argument == "", argument == "" && c.argument != "" && c.argument[0] != '[':
		s.refuse("usage: " + c.usage())
	case c.needsInstance && !s.needInstance():
	case strings.Contains(c.argument, "FILE"):
		c.run(s, ctx, typedPath(argument))
	default:
		c.run(s, ctx, argument)
	}
}

func (s *Session) needInstance() bool {
	if s.instance() == nil {
		s.refuse("there is no instance yet; `run {}` finds one")
	}
	return s.instance() != nil
}
