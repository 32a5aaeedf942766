package eval

import (
	"slices"

	"assay/lang/core"
)

type memoKey struct {
	expr       *core.Expr
	time       int
	direction  direction // if set, the entry is a relation that is kept for walking that way
	anyOfArity int       // if set, the entry is the undefined relation of this arity
}

// A result is a value of whichever sort its expression has.
type result struct {
	truth    truth
	relation relation
	integer  integer
}

func (r result) isDefined(sort core.Sort) bool {
	if sort == core.Formula {
		return r.truth != undefined
	}
	return r.relation.isExact()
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
	return in.rememberedClosed(key, compute)
}

// rememberedClosed keeps a value that depends on no variable, unless it rests on the estimate of a recursive call.
func (in *interpreter) rememberedClosed(key memoKey, compute func() result) result {
	readBefore := in.recursion.estimatesRead
	r := in.closed.through(key, compute)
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
