package batch

import (
	"context"

	"assay/lang/core"
	"assay/repl/internal/console"
	"assay/repl/internal/render"
)

// Commands lists the commands of a model, without solving.
func (r Runner) Commands(ctx context.Context, path string) console.Status {
	return r.Console.Serve(ctx, func() {
		if !r.Console.Succeeded(r.Session.Load(ctx, path)) {
			return
		}
		if !r.JSON {
			r.Console.ListCommands(r.Session.Commands())
			return
		}
		for position, command := range r.Session.Commands() {
			line, _ := command.Span.Position()
			r.Console.Fail(render.WriteJSON(r.Console.Out, render.ListedCommand{
				Command: position, Label: command.Label, Kind: kindOf(command), Line: line, Text: command.Span.Text(),
			}))
		}
	})
}

// kindOf is the kind that the JSON gives.
func kindOf(command *core.Command) core.Kind {
	if command.Test {
		return "test"
	}
	return command.Kind
}
