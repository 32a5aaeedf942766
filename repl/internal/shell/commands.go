package shell

import (
	"cmp"
	"context"
	"strings"

	"assay/lang"
	"assay/repl/explore"
)

// A command is something that the shell does for a line that starts with a colon.
type command struct {
	name          string
	argument      string // in brackets if it is optional
	needsInstance bool
	unpaged       bool // it pages for itself, or needs the terminal
	run           func(s *Shell, ctx context.Context, argument string)
	help          string
	example       string // an argument that suits the example model, or a trace
}

func (c command) usage() string { return strings.TrimSpace(":" + c.name + " " + c.argument) }

func (c command) takesFile() bool { return strings.Contains(c.argument, "FILE") }

func (c command) parsed(argument string) string {
	if c.takesFile() {
		return typedPath(argument)
	}
	return argument
}

func (c command) accepts(argument string) bool {
	if argument != "" {
		return c.argument != ""
	}
	return c.argument == "" || strings.HasPrefix(c.argument, "[")
}

// commands is a function because :help reads it.
func commands() []command {
	return []command{
		{
			name: "load", argument: "FILE", run: (*Shell).load,
			help:    "load a model",
			example: "kitchen.als",
		},
		{
			name: "reload", run: (*Shell).reload,
			help: "read the file again, keeping what was typed since",
		},
		{
			name: "commands", run: (*Shell).listCommands,
			help: "list the model's commands, and those that were typed",
		},
		{
			name: "exec", argument: "N|NAME|all", unpaged: true, run: (*Shell).exec,
			help:    "run one of those commands, each that has the name, or all",
			example: "noFalseAlarm",
		},
		{
			name: "prove", argument: "[N|NAME]", run: (*Shell).prove,
			help:    "run that command, or the latest, with no bound on its steps",
			example: "staysFresh",
		},
		{
			name: "def", argument: "NAME", run: (*Shell).showDefinition,
			help:    "print a definition, with its place",
			example: "contains",
		},
		{
			name: "edit", argument: "[NAME]", unpaged: true, run: (*Shell).edit,
			help:    "open the model, or a definition, in $VISUAL or $EDITOR, and then reload",
			example: "contains",
		},
		{
			name: "undo", run: (*Shell).undo,
			help: "take back the latest declaration or let",
		},
		{
			name: "source", argument: "[FILE]", run: (*Shell).showSource,
			help:    "print the declarations, lets and commands that were typed, or write them to a new file",
			example: "added.als",
		},
		{
			name: "next", argument: "[where F|config|path|init|fork]", needsInstance: true, run: (*Shell).next,
			help:    "find an instance not seen before, or one in which F holds; for the four words, see :help traces",
			example: "where #Staple > 1",
		},
		{
			name: "minimize", needsInstance: true, run: (*Shell).minimize,
			help: "drop tuples from the instance until no more can go",
		},
		{
			name: "back", needsInstance: true, run: (*Shell).back,
			help: "go to the instance before this one",
		},
		{
			name: "goto", argument: "N", needsInstance: true, run: (*Shell).goTo,
			help:    "go to an instance seen before",
			example: "1",
		},
		{
			name: "history", needsInstance: true, run: (*Shell).listSeen,
			help: "list the instances seen so far, of all commands",
		},
		{
			name: "count", needsInstance: true, run: (*Shell).count,
			help: "count the distinct instances of the current command",
		},
		{
			name: "show", argument: "[EXPR|over SIG]", run: (*Shell).show,
			help: "show the current state as tables, or one value, with nothing cut; " +
				"`over` gives the changes from each atom of SIG to the next",
			example: "uses",
		},
		{
			name: "diff", argument: "[N]", needsInstance: true, run: (*Shell).diff,
			help:    "show what changed since the instance before, or since instance N",
			example: "1",
		},
		{
			name: "watch", argument: "[EXPR]", run: (*Shell).watch,
			help:    "show a value after every move; alone, show all that are watched",
			example: "Special.uses",
		},
		{
			name: "unwatch", argument: "[EXPR]", run: (*Shell).unwatch,
			help:    "stop watching one expression, or all",
			example: "Special.uses",
		},
		{
			name: "graph", argument: "[FILE] [state] [over SIG]", needsInstance: true, run: (*Shell).drawInstance,
			help: "draw the instance here, or in a .dot, .svg, .png, .pdf or .html file; " +
				"`state` draws the current state alone, and `over` gives a frame for each atom of SIG",
			example: "dishes.dot over Dish",
		},
		{
			name: "view", argument: "[off]", run: (*Shell).showInBrowser,
			help:    "show the instance in a browser, in a page that follows the shell; or stop that",
			example: "off",
		},
		{
			name: "hide", argument: "NAME...", run: (*Shell).hide,
			help:    "leave signatures, fields, functions or witnesses out of pictures and tables",
			example: "Allergen",
		},
		{
			name: "unhide", argument: "[NAME...]", run: (*Shell).unhide,
			help:    "show them again, as boxes and arrows; alone, show all that the theme hides",
			example: "Allergen",
		},
		{
			name: "attribute", argument: "FIELD...", run: (*Shell).showAsAttribute,
			help:    "draw fields as text inside the boxes, in place of arrows",
			example: "uses",
		},
		{
			name: "project", argument: "SIG...|off", run: (*Shell).project,
			help:    "show every instance as a frame for each atom of SIG",
			example: "off",
		},
		{
			name: "theme", argument: "[FILE|off|save FILE]", run: (*Shell).theme,
			help:    "describe the theme, read one of the Analyzer's, do without, or save it",
			example: "save mine.thm",
		},
		{
			name: "diagram", argument: "[FILE]", run: (*Shell).drawModel,
			help:    "draw the signatures and fields here, or in a file",
			example: "model.dot",
		},
		{
			name: "trace", needsInstance: true, run: (*Shell).trace,
			help: "show the static part, then what changes in each state, and the loop",
		},
		{
			name: "state", argument: "[N|+|-]", needsInstance: true, run: (*Shell).goToState,
			help:    "move in the trace; past the last state it follows the loop",
			example: "+",
		},
		{
			name: "frames", run: (*Shell).showFrames,
			help: "list what each operation never constrains in the next state",
		},
		{
			name: "why", argument: "[F|NAME]", run: (*Shell).why,
			help:    "explain why a formula, fact or assertion is true or false; alone, explain the latest command",
			example: "all d: Dish | some d.warns",
		},
		{
			name: "core", run: (*Shell).showCore,
			help: "show what conflicts in the latest command without an instance, and try larger scopes",
		},
		{
			name: "type", argument: "EXPR", run: (*Shell).showType,
			help:    "show the type of an expression",
			example: "uses.carries",
		},
		{
			name: "parse", argument: "EXPR", run: (*Shell).showParse,
			help:    "show how an expression is grouped",
			example: "some Dish - Special & Dish.uses",
		},
		{
			name: "scope", run: (*Shell).showScope,
			help: "show the bounds of the latest command, and where each comes from",
		},
		{
			name: "save", argument: "FILE.xml|FILE.als", needsInstance: true, run: (*Shell).saveInstance,
			help: "save the instance in the Analyzer's XML, " +
				"or as a model whose command `kept` has just that instance",
			example: "found.xml",
		},
		{
			name: "open", argument: "FILE.xml", run: (*Shell).openInstance,
			help:    "make a saved instance the current one",
			example: "found.xml",
		},
		{
			name: "set", argument: "[NAME VALUE]", run: (*Shell).set,
			help:    "show or change a setting: overflow forbid|wrap, recursion N|auto, threads N, timeout 30s",
			example: "timeout 30s",
		},
		{
			name: "help", argument: "[TOPIC]", run: (*Shell).help,
			help:    "show this, or explain a command or an operator",
			example: "^",
		},
		{
			name: "quit", run: (*Shell).leave,
			help: "leave; Ctrl-D does too",
		},
	}
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

// findCommand takes a name without its colon.
func findCommand(name string) (c command, ok bool) {
	if name == "q" {
		name = "quit"
	}
	for _, c := range commands() {
		if c.name == name {
			return c, true
		}
	}
	return command{}, false
}

func (s *Shell) dispatch(ctx context.Context, name, argument string) {
	c, ok := findCommand(name)
	switch {
	case !ok:
		known := strings.Fields(":" + strings.Join(commandNames(), " :"))
		hint := cmp.Or(lang.Suggestion(":"+name, known), "; :help lists the commands")
		s.console.Refuse("there is no command :" + name + hint)
	case !c.accepts(argument):
		s.console.Refuse("usage: " + c.usage())
	case c.needsInstance && s.session.Current() == nil:
		s.fail(explore.ErrNoInstance)
	case c.unpaged:
		c.run(s, ctx, c.parsed(argument))
	default:
		s.console.Paged(func() { c.run(s, ctx, c.parsed(argument)) })
	}
}

func (s *Shell) leave(context.Context, string) { s.quit = true }
