package repl

import (
	"fmt"
	"strings"

	"assay/lang/core"
	"assay/repl/internal/enumerate"
)

// nameOf is such as `check acyclic` or, for a command with no label of its own, `run$2`.
func nameOf(command *core.Command) string {
	if strings.HasPrefix(command.Label, string(command.Kind)+"$") {
		return command.Label
	}
	return string(command.Kind) + " " + command.Label
}

// noun is what an instance of command is called.
func noun(command *core.Command, temporal bool) string {
	switch {
	case command.Kind == core.Check:
		return "counterexample"
	case temporal:
		return "trace"
	}
	return "instance"
}

func title(found *enumerate.Found, number int) string {
	text := fmt.Sprint("instance ", number)
	if found.Temporal {
		text = fmt.Sprintf("trace %d, of %s", number, counted(len(found.States), "state"))
	}
	if found.ByOverflow {
		text += ", due to overflow"
	}
	return text
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
