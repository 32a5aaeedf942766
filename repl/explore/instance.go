package explore

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"assay/eval"
	"assay/eval/rel"
	"assay/history/alloyxml"
	"assay/history/diff"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/task"
)

// An Instance gives each signature and field of a model its value, in each state of a trace.
type Instance struct {
	*rel.Instance
	Model      *core.Model
	Notes      source.Diagnostics // on what re-checking it found, such as overflows
	ByOverflow bool               // it would be no instance with overflow forbidden

	found  *enumerate.Found
	origin *origin // nil unless a command of Model has this instance
	scope  string
	types  map[string]core.Type // of its atoms and witnesses; nil until needed

	steps      []eval.Step
	stepsKnown bool
}

// newInstance gives nil for a nil found.
func newInstance(model *core.Model, found *enumerate.Found, from *origin) *Instance {
	if found == nil {
		return nil
	}
	return &Instance{
		Instance: found.Instance, Model: model, Notes: found.Notes, ByOverflow: found.ByOverflow,
		found: found, origin: from,
	}
}

// Origin is the command that found the instance. It is nil if that was read from a file, or no longer has it.
func (in *Instance) Origin() *core.Command {
	if in == nil || in.origin == nil {
		return nil
	}
	return in.origin.command
}

// Scope says in words within which bounds the instance was found. It is empty unless that was in the present model.
func (in *Instance) Scope() string { return in.scope }

func (in *Instance) typesByName() map[string]core.Type {
	if in == nil {
		return nil
	}
	if in.types == nil {
		in.types = in.Names()
	}
	return in.types
}

// Diff compares a state of one instance with a state of another, or of the same, by the names of their atoms.
func Diff(old *Instance, oldState int, now *Instance, state int) []diff.Change {
	return diff.States(now.Model, old.Instance, old.StateAt(oldState), now.Instance, now.StateAt(state))
}

// XML gives an instance in the Analyzer's format, with the model's text and the values of its functions that have
// no parameters. If those outlast the time limit, it goes without them.
func (s *Session) XML(ctx context.Context, instance *Instance) ([]byte, error) {
	sources := s.Model().Sources()
	sources[0] = &source.File{Name: sources[0].Name, Text: s.Model().Merged(s.entries)}
	overflow := s.Overflow()
	write := func(ctx context.Context, model *core.Model) ([]byte, error) {
		return task.Run(ctx, nil, func() ([]byte, error) {
			var text bytes.Buffer
			err := alloyxml.WriteStandalone(ctx, &text, model, instance.Instance, sources, overflow)
			return text.Bytes(), err
		})
	}
	limited, cancel := s.options.withLimit(ctx)
	defer cancel()
	text, err := write(limited, instance.Model)
	if task.Stopped(err) && ctx.Err() == nil {
		withoutFuncs := *instance.Model
		withoutFuncs.Funcs = nil
		return write(ctx, &withoutFuncs)
	}
	return text, err
}

// OpenInstance makes an instance that was saved as XML the current one, even if it breaks a fact.
func (s *Session) OpenInstance(ctx context.Context, path string) (source.Diagnostics, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	var missing []string
	model := s.Model().Model
	instance, err := task.Run(ctx, nil, func() (instance *rel.Instance, err error) {
		file, err := lang.ReadFile(path)
		if err != nil {
			return nil, err
		}
		instance, missing, err = alloyxml.Read(file.Text, model)
		if err != nil {
			return nil, fmt.Errorf("%s is no instance of this model: %w", path, err)
		}
		return instance, nil
	})
	if err != nil {
		return nil, err
	}
	s.visit(newInstance(model, &enumerate.Found{Instance: instance}, nil))
	if len(missing) == 0 {
		return nil, nil
	}
	message := path + " lacks these, so they are taken as empty: " + strings.Join(missing, ", ")
	return source.Diagnostics{source.Span{}.Warning(source.Unreadable, message)}, nil
}

// BrokenFact gives a fact or declaration that instance does not meet, or nil. Only one from a file can have any.
func (s *Session) BrokenFact(ctx context.Context, instance *Instance) (*core.Fact, error) {
	return s.brokenFact(ctx, instance, nil)
}

// brokenFact checks the goal of command too, unless that is nil.
func (s *Session) brokenFact(ctx context.Context, instance *Instance, command *core.Command) (*core.Fact, error) {
	ctx, cancel := s.options.withLimit(ctx)
	defer cancel()
	if command == nil {
		command = &core.Command{Goal: &core.Expr{Op: core.OpAnd}}
	}
	overflow := s.Overflow()
	ctx = eval.WithDecider(ctx, enumerate.NewDecider(instance.Model, s.options.forFinder()))
	verdict, err := task.Run(ctx, nil, func() (eval.Verdict, error) {
		return eval.Verify(ctx, instance.Model, command, instance.Instance, overflow)
	})
	return verdict.Broken, err
}
