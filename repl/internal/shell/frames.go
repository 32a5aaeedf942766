package shell

import (
	"context"
	"slices"

	"assay/eval"
	"assay/lang/core"
	"assay/lang/plural"
	"assay/repl/internal/render"
)

// showFrames gives a line to each operation that leaves something unconstrained, and one to all the others.
func (s *Shell) showFrames(ctx context.Context, _ string) {
	frames, err := s.session.Frames(ctx)
	if err != nil {
		s.fail(err)
		return
	}
	if len(frames) == 0 {
		s.out.Prose("no fact or command takes a step by calling a predicate, so there are no operations to look at")
		return
	}
	var complete []string
	for _, frame := range frames {
		free := unconstrainedNames(frame, s.session.Model().Fields)
		if len(free) == 0 {
			complete = append(complete, frame.Operation.Name)
			continue
		}
		s.out.Hanging(render.Caution, frame.Operation.Name+" never constrains in the next state: ", listed(free))
	}
	if len(complete) > 0 {
		label := "nothing is left out by " + plural.Count(len(complete), "operation") + ": "
		s.out.Hanging(render.Good, label, listed(complete))
	}
}

// unconstrainedNames qualifies a field by its signature if another of fields has its name.
func unconstrainedNames(frame eval.Frame, fields []*core.Field) []string {
	var names []string
	for _, sig := range frame.Sigs {
		names = append(names, sig.Name)
	}
	for _, field := range frame.Fields {
		if slices.ContainsFunc(fields, func(f *core.Field) bool { return f != field && f.Name == field.Name }) {
			names = append(names, field.Label())
		} else {
			names = append(names, field.Name)
		}
	}
	return names
}

// listed puts a comma after each word but the last.
func listed(words []string) []string {
	words = slices.Clone(words)
	for i := range len(words) - 1 {
		words[i] += ","
	}
	return words
}
