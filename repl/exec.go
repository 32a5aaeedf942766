package repl

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"assay/history"
	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/explore"
	"assay/repl/internal/render"
)

// A Format is a way to write instances.
type Format string

const (
	Table  Format = "table"
	Tuples Format = "tuples"
	XML    Format = "xml"
	Dot    Format = "dot"
	CNF    Format = "cnf" // the SAT problem, which is then not solved
)

// AllInstances asks for every instance.
const AllInstances = -1

// An ExecRequest says what Exec does.
type ExecRequest struct {
	Path      string
	Command   string // a position or a name; empty for all
	Instances int    // how many to write for each command
	Count     bool
	Format    Format // the default is Table
}

// Exec loads a model and runs its commands.
func (s *Session) Exec(ctx context.Context, request ExecRequest) Status {
	return s.guarded(func() {
		commands, found := []*core.Command(nil), s.load(ctx, request.Path)
		if !found.Failed() {
			var more source.Diagnostics
			commands, more = s.commandsNamed(request.Command)
			found = append(found, more...)
		}
		if !s.report(found...) && s.config.JSON {
			record := render.CommandRecord{Label: request.Command, Result: render.Failed, Error: firstError(found), Instances: []render.InstanceRecord{}}
			s.check(render.WriteJSON(s.out, record))
		}
		s.execAll(ctx, commands, request)
	})
}

func (s *Session) execAll(ctx context.Context, commands []*core.Command, request ExecRequest) {
	if request.Format == CNF {
		for i := 0; i < len(commands) && s.status != Interrupted; i++ {
			limited, cancel := s.limited(ctx)
			s.check(kodkod.WriteCNF(limited, s.out, s.model.Model, commands[i], s.searchOptions(commands[i])))
			cancel()
		}
		return
	}
	ahead := s.solveAhead(ctx, commands)
	defer ahead.stop()
	for i := 0; i < len(commands) && s.status != Interrupted; i++ {
		s.exec(ctx, s.await(ahead.take()), request)
		ahead.release()
	}
}

func firstError(found source.Diagnostics) string {
	return found[slices.IndexFunc(found, func(d *source.Diagnostic) bool { return d.Severity == source.Error })].Error()
}

func (s *Session) check(err error) {
	if err != nil {
		s.fail(err)
	}
}

// commandsNamed takes a position, a name, or nothing for all.
func (s *Session) commandsNamed(name string) ([]*core.Command, source.Diagnostics) {
	all := s.model.Commands
	if name == "" {
		return all, nil
	}
	position, err := strconv.Atoi(name)
	if err != nil {
		command, found := s.model.Command(name)
		if command == nil {
			return nil, found
		}
		return []*core.Command{command}, found
	}
	if position < 0 || position >= len(all) {
		message := fmt.Sprintf("there is no command %d; the model has %s, counted from 0", position, counted(len(all), "command"))
		return nil, source.Diagnostics{source.Span{}.Error(source.UnknownName, message)}
	}
	return all[position : position+1], nil
}

// exec writes an outcome, with as many more instances as are asked for.
func (s *Session) exec(ctx context.Context, o outcome, request ExecRequest) {
	if s.config.Timeout > 0 {
		rest, cancel := context.WithTimeout(ctx, s.config.Timeout-o.translating-o.solving)
		defer cancel()
		ctx = rest
	}
	command := o.command
	words := s.out // where the verdict goes, unless a program reads that
	if request.Format == XML || request.Format == Dot {
		words = s.log
	}
	record := s.record(o)
	if !s.config.JSON {
		s.announce(words, o)
	} else if s.annotate(o); o.result() == render.Failed {
		s.fail(o.err)
	}
	start, total, err := time.Now(), 0, o.err
	for found := o.first; found != nil; {
		if total++; request.Instances == AllInstances || total <= request.Instances {
			s.progress.stop()
			s.deliver(found, total, request, &record)
		}
		if !request.Count && request.Instances != AllInstances && total >= request.Instances {
			break
		}
		s.progress.show(counted(total, noun(command, found.Temporal)) + " so far")
		found, err = o.explorer.Next(ctx)
		if found == nil && !s.config.JSON {
			s.summarize(words, command, o.first.Temporal, total, err)
		}
	}
	s.progress.stop()
	if err != nil {
		s.earn(statusOf(err))
		record.Error = s.describe(err)
	}
	if request.Count && err == nil {
		record.Count = &total
	} else if request.Count {
		record.CountSoFar = &total
	}
	if record.SolveMS += milliseconds(time.Since(start)); s.config.JSON {
		s.check(render.WriteJSON(s.out, record))
	} else if request.Command == "" && command != s.model.Commands[len(s.model.Commands)-1] {
		words.Line()
	}
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func (s *Session) record(o outcome) render.CommandRecord {
	record := render.CommandRecord{
		Label: o.command.Label, Kind: o.command.Kind, Result: o.result(), OK: o.expected(),
		Instances: []render.InstanceRecord{}, TranslateMS: milliseconds(o.translating), SolveMS: milliseconds(o.solving),
	}
	if o.command.Test {
		record.Kind = "test"
	}
	if position := slices.Index(s.model.Commands, o.command); position >= 0 {
		record.Command = &position
	}
	if o.explorer != nil {
		record.Scope = o.explorer.Scope()
	}
	if o.first != nil {
		record.States = len(o.first.States)
	} else {
		record.Cleared = o.cleared
	}
	return record
}

func (s *Session) deliver(found *explore.Found, number int, request ExecRequest, record *render.CommandRecord) {
	view := s.view(found)
	switch {
	case s.config.JSON:
		instance := view.Record()
		instance.ByOverflow = found.ByOverflow
		record.Instances = append(record.Instances, instance)
	case request.Format == XML:
		s.check(history.WriteXML(s.out, view.Model, view.Instance, s.path))
	case request.Format == Dot:
		s.out.Dot(view)
	default:
		if s.out.Line(); request.Instances != 1 {
			s.out.Line(s.out.Styled(render.Heading, title(found, number)))
		}
		if request.Format == Tuples {
			s.out.Tuples(view)
		} else {
			s.showWhole(found)
		}
	}
}

func title(found *explore.Found, number int) string {
	text := fmt.Sprint("instance ", number)
	if found.Temporal {
		text = fmt.Sprintf("trace %d, of %s", number, counted(len(found.States), "state"))
	}
	if found.ByOverflow {
		text += ", due to overflow"
	}
	return text
}

// summarize says how an enumeration ended.
func (s *Session) summarize(page render.Page, command *core.Command, temporal bool, total int, err error) {
	s.progress.stop()
	amount := counted(total, "distinct "+noun(command, temporal))
	switch {
	case err == nil:
		page.Line(amount, " in all; there are no more within this scope")
	case statusOf(err) == Failed:
		s.fail(err)
	default:
		page.Line("at least ", amount, "; ", s.describe(err))
		s.earn(statusOf(err))
	}
}
