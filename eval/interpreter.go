package eval

import (
	"context"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

type interpreter struct {
	ctx      context.Context
	instance *rel.Instance
	forbid   bool
	effort   effort
	command  *core.Command // being verified

	least, greatest int64
	settled         int // the time from which every formula repeats with the loop

	steps      int
	site       source.Span // the latest call that the user wrote
	closed     memo        // values that depend on no variable
	free       map[*core.Expr][]*core.Var
	calls      map[*core.Expr]int // once expanded
	named      map[string]rel.TupleSet
	universe   map[int]rel.TupleSet // by state
	anyInteger rel.TupleSet         // what an undefined one may be; empty until needed
	recursion  callTable
	subsets    int // tried by higher-order quantifiers

	overflows  []Overflow
	undeclared source.Diagnostics
}

func newInterpreter(ctx context.Context, instance *rel.Instance, overflow rel.Overflow, roots ...*core.Expr) *interpreter {
	in := &interpreter{
		ctx: ctx, instance: instance, forbid: overflow == rel.Forbid,
		free: map[*core.Expr][]*core.Var{}, calls: map[*core.Expr]int{}, universe: map[int]rel.TupleSet{},
	}
	in.least, in.greatest = rel.IntRange(instance.Bitwidth)
	in.settled = instance.Loop + core.PastDepth(roots...)*in.period()
	return in
}

// stop carries an error up to the entry point.
type stop struct{ err error }

func (in *interpreter) recover(err *error) {
	if r := recover(); r != nil {
		s, ok := r.(stop)
		if !ok {
			panic(r)
		}
		*err = s.err
	}
}

// work notes some steps of progress, and looks now and then for cancellation.
func (in *interpreter) work(steps int) {
	if in.steps += steps; in.steps > 1<<12 {
		if in.steps = 0; in.ctx.Err() != nil {
			panic(stop{in.ctx.Err()})
		}
	}
}

// A frame binds one variable: to a value, or to an expression that is evaluated where the variable is used.
type frame struct {
	variable *core.Var
	outer    *frame
	tuples   rel.TupleSet
	expr     *core.Expr
	exprEnv  *frame
	byTime   []relation // of a parameter of a recursive call; just one if no other state is looked at
	memo     memo       // values that depend on this variable, and on none bound later
}

func (f *frame) valueAt(time int) relation { return f.byTime[min(time, len(f.byTime)-1)] }

func (f *frame) find(v *core.Var) *frame {
	for f.variable != v {
		f = f.outer
	}
	return f
}

func (in *interpreter) value(e *core.Expr, env *frame, time int) result {
	switch e.Sort {
	case core.Formula:
		return result{truth: in.formula(e, env, time)}
	case core.Integer:
		return result{integer: in.integer(e, env, time)}
	}
	return result{relation: in.relation(e, env, time)}
}
