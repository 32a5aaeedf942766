package repl

import (
	"context"
	"time"

	"assay/history"
	"assay/kodkod"
	"assay/kodkod/sat"
	"assay/lang/core"
	"assay/lang/source"
	"assay/repl/internal/enumerate"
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
	return s.guarded(ctx, func() {
		commands, found := []*core.Command(nil), s.load(ctx, request.Path)
		if !found.Failed() {
			var more source.Diagnostics
			commands, more = s.commandsNamed(ctx, request.Command)
			found = append(found, more...)
		}
		if !s.report(found...) && s.config.JSON {
			record := render.CommandRecord{Label: request.Command, Result: render.Failed, Error: firstError(found).Error(), Instances: []render.InstanceRecord{}}
			s.check(render.WriteJSON(s.out, record))
		}
		s.execAll(ctx, commands, request)
	})
}

func (s *Session) execAll(ctx context.Context, commands []*core.Command, request ExecRequest) {
	if request.Format == CNF {
		for i := 0; i < len(commands) && s.status != Interrupted; i++ {
			s.writeCNF(ctx, commands[i])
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

// writeCNF applies the time limit to the translation alone, so that it never cuts a problem short.
func (s *Session) writeCNF(ctx context.Context, command *core.Command) {
	limited, cancel := s.limited(ctx)
	defer cancel()
	model, options := s.model.Model, s.searchOptions(command)
	clauses, err := promptly(limited, func() (*sat.Recorder, error) { return kodkod.CNF(limited, model, command, options) })
	if err == nil {
		s.out.Line("c ", string(command.Kind), " ", command.Label)
		err = clauses.WriteDIMACS(ctx, s.out)
	}
	s.check(err)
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
	start := time.Now()
	total, ended, err := s.enumerate(ctx, o, request, func(found *enumerate.Found, number int) { s.deliver(found, number, request, &record) })
	if ended && !s.config.JSON {
		s.summarize(words, command, o.first.Temporal, total, err)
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

// enumerate delivers as many instances as are asked for, and counts the rest if that is. It tells whether the search ended, and did not just have enough.
func (s *Session) enumerate(ctx context.Context, o outcome, request ExecRequest, deliver func(found *enumerate.Found, number int)) (total int, ended bool, err error) {
	if o.first == nil {
		return 0, false, o.err
	}
	for found := o.first; found != nil; found, err = o.search.next(ctx) {
		if total++; request.Instances != 0 {
			s.progress.stop()
			deliver(found, total)
		}
		enough := request.Instances != AllInstances && total >= request.Instances
		if enough && !request.Count {
			return total, false, nil
		}
		o.search.say(soFar(total, o.command, found))
		if s.progress.follow(o.search.activity); enough {
			total, err = o.search.countRest(ctx, total)
			break
		}
	}
	return total, true, err
}

func (s *Session) deliver(found *enumerate.Found, number int, request ExecRequest, record *render.CommandRecord) {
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
