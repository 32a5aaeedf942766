package eval

import (
	"cmp"
	"context"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// An interpreter holds the state of one evaluation on one instance.
type interpreter struct {
	ctx      context.Context
	instance *rel.Instance
	forbid   bool // overflow
	effort   effort
	command  *core.Command // being verified, if any

	least, greatest int64 // integers
	periodicFrom    int   // the time from which every formula repeats with the loop

	steps           int
	nextPoll        int         // in steps
	partialSearches int         // how many are evaluating a body on a value that is partly decided
	subsetsTried    int         // by higher-order quantifiers
	userCall        source.Span // the innermost call in progress that is not in the library
	recursion       callTable
	delegation

	// Caches.
	closed     memo // values that depend on no variable
	free       map[*core.Expr][]*core.Var
	callCounts map[*core.Expr]int
	named      map[string]rel.TupleSet // atoms and witnesses
	universe   map[int]rel.TupleSet    // by state
	anyInteger rel.TupleSet            // what an undefined integer may be

	overflows  []Overflow
	undeclared source.Diagnostics
}

// newInterpreter prepares to evaluate roots and their parts.
func newInterpreter(ctx context.Context, instance *rel.Instance, rule rel.Overflow, roots ...*core.Expr) *interpreter {
	in := &interpreter{
		ctx:        ctx,
		instance:   instance,
		forbid:     cmp.Or(rule, instance.Overflow) == rel.Forbid,
		free:       map[*core.Expr][]*core.Var{},
		callCounts: map[*core.Expr]int{},
		universe:   map[int]rel.TupleSet{},
	}
	in.nextPoll = stepsPerPoll
	in.decider, _ = ctx.Value(deciderKey{}).(*Decider)
	in.least, in.greatest = rel.IntRange(instance.Bitwidth)
	in.periodicFrom = instance.Loop + core.PastDepth(roots...)*in.period()
	return in
}

// An abort is the panic that carries an error up to the entry point.
type abort struct{ err error }

// recoverAbort must be deferred by each entry point.
func (in *interpreter) recoverAbort(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	default:
		panic(r)
	}
}

const stepsPerPoll = 1 << 12

// work counts steps of progress, and checks for cancellation now and then.
func (in *interpreter) work(steps int) {
	in.steps += steps
	if in.steps > in.nextPoll {
		in.poll()
	}
}

func (in *interpreter) step() { in.work(1) }

func (in *interpreter) poll() {
	in.nextPoll = in.steps + stepsPerPoll
	if err := in.ctx.Err(); err != nil {
		panic(abort{err})
	}
}

// A result is a value of whichever sort its expression has.
type result struct {
	truth    truth
	relation relation
	integer  integer
}

// isDefined is for the result of a call, which is a formula or a relation.
func (r result) isDefined(sort core.Sort) bool {
	if sort == core.Formula {
		return r.truth != undefined
	}
	return r.relation.isExact()
}

func (in *interpreter) value(e *core.Expr, env *environment, time int) result {
	switch e.Sort {
	case core.Formula:
		return result{truth: in.formula(e, env, time)}
	case core.Integer:
		return result{integer: in.integer(e, env, time)}
	}
	return result{relation: in.relation(e, env, time)}
}
