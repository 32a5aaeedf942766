package eval

import (
	"context"
	"slices"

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

	steps    int
	site     source.Span // the latest call that the user wrote
	closed   memo        // values that depend on no variable
	free     map[*core.Expr][]*core.Var
	calls    map[*core.Expr]int // once expanded
	named    map[string]rel.TupleSet
	universe map[int]rel.TupleSet // by state
	subsets  int                  // tried by higher-order quantifiers

	overflows  []Overflow
	undeclared source.Diagnostics
}

func newInterpreter(ctx context.Context, instance *rel.Instance, overflow rel.Overflow, roots ...*core.Expr) *interpreter {
	in := &interpreter{
		ctx: ctx, instance: instance, forbid: overflow == rel.Forbid,
		free: map[*core.Expr][]*core.Var{}, calls: map[*core.Expr]int{}, universe: map[int]rel.TupleSet{},
	}
	in.least, in.greatest = rel.IntRange(instance.Bitwidth)
	in.settled = instance.Loop + pastDepth(roots)*in.period()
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
	memo     memo // values that depend on this variable, and on none bound later
}

func (f *frame) find(v *core.Var) *frame {
	for f.variable != v {
		f = f.outer
	}
	return f
}

type memoKey struct {
	expr      *core.Expr
	time      int
	direction direction // if set, the entry is a relation that is kept for walking that way
}

// A result is a value of whichever sort its expression has.
type result struct {
	truth    truth
	relation relation
	integer  integer
}

type memo map[memoKey]result

func (m *memo) through(key memoKey, compute func() result) result {
	r, ok := (*m)[key]
	if !ok {
		if r = compute(); *m == nil {
			*m = memo{}
		}
		(*m)[key] = r
	}
	return r
}

// remembered computes e once for each time and each binding of its free variables.
func (in *interpreter) remembered(e *core.Expr, env *frame, time int, compute func() result) result {
	return in.rememberedAs(memoKey{expr: e, time: time}, env, compute)
}

func (in *interpreter) rememberedAs(key memoKey, env *frame, compute func() result) result {
	free := in.freeVars(key.expr)
	for ; env != nil; env = env.outer {
		if slices.Contains(free, env.variable) {
			return env.memo.through(key, compute)
		}
	}
	return in.closed.through(key, compute)
}

func (in *interpreter) freeVars(e *core.Expr) []*core.Var {
	free, ok := in.free[e]
	if ok {
		return free
	}
	var bound []*core.Var
	add := func(part *core.Expr) {
		for _, v := range in.freeVars(part) {
			if !slices.Contains(free, v) && !slices.Contains(bound, v) {
				free = append(free, v)
			}
		}
	}
	if e.Op == core.OpVar {
		free = []*core.Var{e.Var}
	} else if e.Op == core.OpLet {
		bound = []*core.Var{e.Var}
	}
	for _, d := range e.Decls {
		add(d.Bound)
		bound = append(bound, d.Vars...)
	}
	for _, arg := range e.Args {
		add(arg)
	}
	in.free[e] = free
	return free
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

// indirect evaluates a variable, a let or a call.
func (in *interpreter) indirect(e *core.Expr, env *frame, time int) result {
	switch e.Op {
	case core.OpVar:
		f := env.find(e.Var)
		if f.expr == nil {
			return result{relation: exactly(f.tuples)}
		}
		if f.expr.Op == core.OpVar {
			return in.indirect(f.expr, f.exprEnv, time)
		}
		return f.memo.through(memoKey{time: time}, func() result { return in.value(f.expr, f.exprEnv, time) })
	case core.OpLet:
		return in.value(e.Args[1], &frame{variable: e.Var, outer: env, expr: e.Args[0], exprEnv: env}, time)
	}
	if len(e.Args) == 0 {
		return in.closed.through(memoKey{expr: e.Func.Body, time: time}, func() result { return in.call(e, env, time) })
	}
	return in.call(e, env, time)
}

func (in *interpreter) call(e *core.Expr, env *frame, time int) result {
	in.checkExpansion(e)
	var inside *frame
	args := e.Args
	for _, d := range e.Func.Params {
		for _, v := range d.Vars {
			inside = &frame{variable: v, outer: inside, expr: args[0], exprEnv: env}
			in.noteUndeclared(e, d, inside, time)
			args = args[1:]
		}
	}
	outerSite := in.site
	if !inLibrary(e.Span) {
		in.site = e.Span
	}
	r := in.value(e.Func.Body, inside, time)
	in.site = outerSite
	return r
}

func inLibrary(span source.Span) bool { return span.File == nil || span.File.Library }

// noteUndeclared tells of an argument, in the text of the command, that lies outside its parameter's signature.
func (in *interpreter) noteUndeclared(call *core.Expr, d core.Decl, param *frame, time int) {
	if in.command == nil || len(in.undeclared) > 0 || !in.command.Span.Contains(call.Span) || d.Bound.Op != core.OpSig || inLibrary(d.Bound.Span) {
		return
	}
	if !subset(in.relation(param.expr, param.exprEnv, time).certain, in.sig(d.Bound.Sig, time)) {
		in.undeclared = append(in.undeclared, param.expr.Span.Note(source.Argument, "`"+call.Func.Name+"` is given an atom that is no "+
			d.Bound.Sig.Name+"; the declaration of `"+param.variable.Name+"` is enforced only when `"+call.Func.Name+"` itself is run"))
	}
}
