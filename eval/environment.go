package eval

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
)

// An environment binds one variable, and links to those that were bound before it. The empty one is nil.
type environment struct {
	variable *core.Var
	outer    *environment

	// The variable is bound in one of four ways.
	tuples  rel.TupleSet // by a quantifier
	partial *relation    // by a search through subsets, while it is only partly decided
	expr    *core.Expr   // by a let or a call; it is evaluated under exprEnv, in the state where the variable is used
	exprEnv *environment
	byTime  []relation // by a recursive call; just one value, unless the function looks at other states

	memo memo // values that depend on this variable, and on none bound later
}

func (env *environment) withTuples(v *core.Var, tuples rel.TupleSet) *environment {
	return &environment{variable: v, outer: env, tuples: tuples}
}

func (env *environment) withPartial(v *core.Var, value relation) *environment {
	return &environment{variable: v, outer: env, partial: &value}
}

// withLet is the environment of the body of let.
func (env *environment) withLet(let *core.Expr) *environment {
	return &environment{variable: let.Var, outer: env, expr: let.Args[0], exprEnv: env}
}

// forCall is the environment of the body of the function that call calls.
func (env *environment) forCall(call *core.Expr) *environment {
	var inside *environment
	args := call.Args
	for _, d := range call.Func.Params {
		for _, v := range d.Vars {
			inside = &environment{variable: v, outer: inside, expr: args[0], exprEnv: env}
			args = args[1:]
		}
	}
	return inside
}

// find gives the innermost binding of v, which must have one.
func (env *environment) find(v *core.Var) *environment {
	for env.variable != v {
		env = env.outer
	}
	return env
}

func (env *environment) bindsAll(vars []*core.Var) bool {
	unbound := slices.Clone(vars)
	for ; env != nil; env = env.outer {
		unbound = slices.DeleteFunc(unbound, func(v *core.Var) bool { return v == env.variable })
	}
	return len(unbound) == 0
}

func (env *environment) valueAt(time int) relation { return env.byTime[min(time, len(env.byTime)-1)] }

func variablesOf(decls []core.Decl) []*core.Var {
	var vars []*core.Var
	for _, d := range decls {
		vars = append(vars, d.Vars...)
	}
	return vars
}

type memoKey struct {
	expr       *core.Expr
	time       int
	direction  direction // if set, the entry is a relation that is kept for walking that way
	onCycles   bool      // the entry is the set of atoms on the cycles of a relation
	anyOfArity int32     // if set, the entry is the undefined relation of this arity
}

type memo map[memoKey]result

func (m *memo) getOrCompute(key memoKey, compute func() result) result {
	if r, ok := (*m)[key]; ok {
		return r
	}
	r := compute()
	if *m == nil {
		*m = memo{}
	}
	(*m)[key] = r
	return r
}

// memoized computes e once for each time and each binding of its free variables.
func (in *interpreter) memoized(e *core.Expr, env *environment, time int, compute func() result) result {
	return in.memoizedAs(memoKey{expr: e, time: time}, env, compute)
}

// memoizedAs keeps the value with the innermost variable that it depends on.
func (in *interpreter) memoizedAs(key memoKey, env *environment, compute func() result) result {
	free := in.freeVars(key.expr)
	for ; env != nil; env = env.outer {
		if slices.Contains(free, env.variable) {
			return env.memo.getOrCompute(key, compute)
		}
	}
	return in.memoizedClosed(key, compute)
}

// memoizedClosed keeps a value that depends on no variable, unless it rests on the estimate of a recursive call.
func (in *interpreter) memoizedClosed(key memoKey, compute func() result) result {
	readBefore := in.recursion.estimatesRead
	r := in.closed.getOrCompute(key, compute)
	if in.recursion.depth > 0 && in.recursion.estimatesRead > readBefore {
		delete(in.closed, key)
	}
	return r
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
	switch e.Op {
	case core.OpVar:
		free = []*core.Var{e.Var}
	case core.OpLet:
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
