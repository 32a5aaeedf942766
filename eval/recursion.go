package eval

import (
	"encoding/binary"
	"fmt"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

// A recursive call has the value of the least fixed point, in Kleene's logic: it is undefined unless some finite
// unrolling decides it. So the order of operands does not matter, and `p[x.next] or no x.next` ends.
//
// Each call is evaluated once for its arguments' values, and kept in a table. A call that needs its own value gets an
// estimate, at first undefined. The outermost call is then evaluated again, in rounds, until no estimate improves.

const (
	maxRecursionHeight = 100_000 // of the bodies of the calls in progress together, which keeps them within the stack
	maxRecursiveCalls  = 1 << 20 // with different arguments
)

type callKey struct {
	function  *core.Func
	time      int
	arguments string
}

// A tabledCall is what is known of the value of a recursive call.
type tabledCall struct {
	value  *result // nil if nothing is known yet
	final  bool
	round  int // the latest in which it was evaluated
	active bool
}

// A callTable holds the recursive calls of one evaluation.
type callTable struct {
	calls         map[callKey]*tabledCall
	depth, height int // of the calls in progress
	estimatesRead int

	round     int
	improved  bool               // some value became better known in this round
	estimated []*tabledCall      // those of this round that rest on estimates
	circular  *source.Diagnostic // the first call of this round that needed its own value

	// endless is the error for a call that was left undefined because it never ends.
	endless *source.Diagnostic
}

// recursiveCall evaluates call, whose parameters are bound to its arguments in params.
func (in *interpreter) recursiveCall(call *core.Expr, params *environment, time int) result {
	env, arguments, defined := in.evaluateArguments(call.Func, params, time)
	if !defined {
		return in.undefinedResult(call)
	}
	table := &in.recursion
	tabled := table.lookUp(callKey{call.Func, time, arguments}, call)
	if tabled.final {
		return *tabled.value
	}
	if table.depth > 0 {
		return in.estimate(call, tabled, env, time)
	}
	for {
		table.startRound()
		value := in.estimate(call, tabled, env, time)
		if tabled.final {
			return value
		}
		if !table.improved {
			table.acceptEstimates()
			return value
		}
		for param := env; param != nil; param = param.outer {
			param.memo = nil // it rests on the estimates of this round
		}
	}
}

func (t *callTable) lookUp(key callKey, call *core.Expr) *tabledCall {
	if tabled := t.calls[key]; tabled != nil {
		return tabled
	}
	if len(t.calls) == maxRecursiveCalls {
		message := fmt.Sprintf("`%s` leads to over %d different recursive calls", call.Func.Name, maxRecursiveCalls)
		panic(abort{call.Span.Error(source.Limit, message)})
	}
	if t.calls == nil {
		t.calls = map[callKey]*tabledCall{}
	}
	t.calls[key] = &tabledCall{}
	return t.calls[key]
}

func (t *callTable) startRound() {
	t.round++
	t.improved = false
	t.estimated = nil
	t.circular = nil
}

// acceptEstimates ends the rounds, at the fixed point.
func (t *callTable) acceptEstimates() {
	for _, tabled := range t.estimated {
		tabled.final = true
	}
	if t.endless == nil {
		t.endless = t.circular
	}
}

// estimate evaluates the body of call, unless this round has already begun to.
func (in *interpreter) estimate(call *core.Expr, tabled *tabledCall, env *environment, time int) result {
	table := &in.recursion
	if tabled.round == table.round {
		table.estimatesRead++
		if tabled.active && table.circular == nil {
			table.circular = in.neverEnds(call, env, time)
		}
		return in.knownValue(call, tabled)
	}
	if table.height > maxRecursionHeight {
		message := fmt.Sprintf("`%s` has not ended after %d nested calls", call.Func.Name, table.depth)
		panic(abort{call.Span.Error(source.Recursion, message)})
	}
	readBefore := table.estimatesRead
	tabled.round = table.round
	tabled.active = true
	table.depth++
	table.height += call.Func.Cycle.Height
	value := in.value(call.Func.Body, env, time)
	table.height -= call.Func.Cycle.Height
	table.depth--
	tabled.active = false

	if table.estimatesRead > readBefore && !value.isDefined(call.Sort) {
		known := in.knownValue(call, tabled)
		value.relation = known.relation.narrowedBy(value.relation)
		table.improved = table.improved || value.relation.uncertainty() < known.relation.uncertainty()
	}
	tabled.value = &value
	tabled.final = table.estimatesRead == readBefore || value.isDefined(call.Sort)
	if tabled.final {
		table.improved = true
	} else {
		table.estimated = append(table.estimated, tabled)
	}
	return value
}

func (in *interpreter) knownValue(call *core.Expr, tabled *tabledCall) result {
	if tabled.value == nil {
		value := in.undefinedResult(call)
		tabled.value = &value
	}
	return *tabled.value
}

// undefinedResult is a value of the sort of e about which nothing is known.
func (in *interpreter) undefinedResult(e *core.Expr) result {
	if e.Sort == core.Formula {
		return result{truth: undefined}
	}
	return in.closed.getOrCompute(memoKey{anyOfArity: int32(e.Arity)}, func() result {
		named := make([]rel.Atom, len(in.instance.Atoms))
		for i := range named {
			named[i] = rel.Atom(i)
		}
		atoms := union(rel.NewTupleSet(1, named...), in.atomOf(integer{undefined: true}).possible)
		tuples := atoms
		for tuples.Arity() < e.Arity {
			tuples = in.product(tuples, atoms, e.Span)
		}
		return result{relation: relation{certain: rel.NewTupleSet(e.Arity), possible: tuples}}
	})
}

// evaluateArguments binds the parameters of f to values in place of expressions, and encodes those values as a key.
// If f looks at other states, it needs the values at every time. A call with an undefined argument is undefined.
func (in *interpreter) evaluateArguments(
	f *core.Func, params *environment, time int,
) (env *environment, key string, defined bool) {
	var encoded []byte
	for param := params; param != nil; param = param.outer {
		now := in.relation(param.expr, param.exprEnv, time)
		if !now.isExact() {
			return nil, "", false
		}
		values := []relation{now}
		if f.Cycle.Temporal {
			values = make([]relation, in.periodicFrom+in.period())
			for t := range values {
				values[t] = in.relation(param.expr, param.exprEnv, t)
			}
		}
		for i := range values {
			values[i] = values[i].withoutTrueNumber()
			encoded = values[i].appendKey(encoded)
		}
		env = &environment{variable: param.variable, outer: env, byTime: values}
	}
	return env, string(encoded), true
}

// withoutTrueNumber forgets what an integer that wrapped would have been, which could differ at every call.
func (r relation) withoutTrueNumber() relation {
	if r.number != nil {
		n := *r.number
		n.trueValueUnknown = n.trueValueUnknown || n.trueValue != n.value
		n.trueValue = n.value
		r.number = &n
	}
	return r
}

func (r relation) appendKey(key []byte) []byte {
	if r.number != nil && !r.number.undefined {
		kind := byte('n')
		if r.number.trueValueUnknown {
			kind = 'w'
		}
		return binary.AppendVarint(append(key, kind), r.number.value)
	}
	key = appendTuples(append(key, 'r'), r.certain)
	return appendTuples(key, difference(r.possible, r.certain))
}

func appendTuples(key []byte, s rel.TupleSet) []byte {
	key = binary.AppendUvarint(key, uint64(s.Len()))
	for tuple := range s.All() {
		for _, atom := range tuple {
			key = binary.AppendUvarint(key, uint64(atom))
		}
	}
	return key
}

func (in *interpreter) neverEnds(call *core.Expr, env *environment, time int) *source.Diagnostic {
	var arguments []string
	for param := env; param != nil; param = param.outer {
		arguments = append(arguments, in.brief(param.valueAt(time).certain))
	}
	text := call.Func.Name
	if len(arguments) > 0 {
		text += "[" + strings.Join(arguments, ", ") + "]"
	}
	return call.Span.Error(source.Recursion, "this recursion never ends: `"+text+"` needs its own value")
}
