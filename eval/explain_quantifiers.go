package eval

import (
	"slices"

	"assay/lang/core"
	"assay/lang/plural"
)

// maxExamples is the most bindings that are all shown when none meets a quantifier's body.
const maxExamples = 3

// quantifierCauses explains a quantifier by the bindings that decide it or, if none does, by a sample.
func (x explainer) quantifierCauses(e *core.Expr, value truth) []Reason {
	if rangesOverSets(e) && !x.hasFewBindings(e) {
		return x.manySetsCauses(e)
	}
	sign := truthOf(e.Op != core.OpForAll) // an `all` is decided by a binding that makes its body false
	sought := yes
	enough := decidingBindings(e.Op)
	if value == undefined {
		sought = undefined
		enough = 1
	}
	var found, others []*environment
	total := 0
	visit := func(env *environment, inBounds truth) bool {
		total++
		if min(inBounds, sign*x.formula(e.Args[0], env, x.time)) == sought {
			found = append(found, env)
		} else if len(others) < maxExamples {
			others = append(others, env)
		}
		return len(found) < enough
	}
	// The solver's own choice comes first, so that the explanation is about the witness that was shown.
	for _, values := range x.instance.Hints[e] {
		env, inBounds := x.bindHint(e, values, x.env, x.time)
		if enough == 1 && inBounds == yes && !visit(env, yes) {
			return x.forBindings(e, found)
		}
	}
	others = nil
	total = 0
	x.eachBinding(e, x.env, x.time, visit)
	switch {
	case len(found) == 1 && enough == 2:
		return append(x.remark("just 1 of %s meets it", plural.Count(total, "binding")), x.forBindings(e, found)...)
	case len(found) > 0:
		return x.forBindings(e, found)
	case total == 0:
		first := e.Decls[0]
		return append(x.remark("there is nothing for %s to range over", first.Vars[0].Name), x.values(first.Bound)...)
	case e.Args[0].Span == x.line:
		return nil
	case total == 1 || total == len(others) && e.Op != core.OpForAll:
		return x.forBindings(e, others)
	case e.Op == core.OpForAll:
		return x.remark("it holds for all %d bindings", total)
	}
	return append(x.remark("none of %d bindings meets it; for example:", total), x.forBindings(e, others[:1])...)
}

// maxCounted is the most bindings of a quantifier over sets that an explanation goes through one by one.
const maxCounted = 256

func (x explainer) hasFewBindings(e *core.Expr) bool {
	total := 0
	x.eachBinding(e, x.env, x.time, func(*environment, truth) bool {
		total++
		return total <= maxCounted
	})
	return total <= maxCounted
}

// manySetsCauses explains a quantifier whose bindings are too many to count.
func (x explainer) manySetsCauses(e *core.Expr) []Reason {
	s := x.settle(e, x.env, x.time)
	var finding string
	switch {
	case len(s.deciding) == decidingBindings(e.Op):
		return x.forBindings(e, s.deciding)
	case s.value == undefined:
		finding = "it is undefined for some binding"
	case len(s.deciding) == 1:
		finding = "just 1 binding meets it"
	case e.Op == core.OpForAll:
		finding = "it holds for every binding"
	case e.Op == core.OpForLone && s.unchecked:
		finding = "at most 1 binding meets it"
	default:
		finding = "no binding meets it"
	}
	if s.unchecked {
		finding += "; the solver decided this, and it was not checked independently"
	}
	return append(x.remark("%s", finding), x.forBindings(e, s.deciding)...)
}

// forBindings gives one line for the body of quantifier under each of envs.
func (x explainer) forBindings(quantifier *core.Expr, envs []*environment) []Reason {
	if len(envs) > 1 {
		x = x.forked()
	}
	var reasons []Reason
	for _, env := range envs {
		reasons = append(reasons, x.under(env).forBinding(quantifier, ""))
	}
	return reasons
}

// forBinding gives the line for the body of quantifier, whose variables x has bound. Its Where starts with prefix.
func (x explainer) forBinding(quantifier *core.Expr, prefix string) Reason {
	bindings := bindingsOf(quantifier, x.env)
	reason := x.operand(x.writtenBody(quantifier), prefix+"for "+x.describeBindings(bindings))[0]
	reason.Evidence.Bindings = bindings
	return reason
}

// writtenBody leaves out what the multiplicities of a quantifier's arrows add to its body, unless that decides it.
func (x explainer) writtenBody(quantifier *core.Expr) *core.Expr {
	body := quantifier.Args[0]
	if body.Span != quantifier.Span || body.Op != core.OpAnd && body.Op != core.OpImplies || len(body.Args) == 0 {
		return body
	}
	written := body.Args[len(body.Args)-1]
	if written.Span != body.Span && x.truth(written) == x.truth(body) {
		return written
	}
	return body
}

// temporalCauses explains a temporal operator, which quantifies over states, by the state that decides it.
// It walks as scan does.
func (x explainer) temporalCauses(e *core.Expr, value truth) []Reason {
	goal := e.Args[len(e.Args)-1]
	switch {
	case e.Op == core.OpAfter:
		return x.inState(goal, x.time+1)
	case e.Op == core.OpBefore && x.time == 0:
		return x.remark("there is no state before the first")
	case e.Op == core.OpBefore:
		return x.inState(goal, x.time-1)
	}
	universal := isUniversal(e.Op)
	sign := truthOf(!universal)
	isBinary := len(e.Args) == 2
	// An undefined state decides nothing, unless the whole is undefined.
	decides := func(t truth) bool { return t == yes || t == undefined && value == undefined }
	for t := range x.timesFrom(e.Op, x.time) {
		if decides(sign * x.at(t).truth(goal)) {
			reasons := x.inState(goal, t)
			if isBinary && t != x.time {
				onTheWay := x.remark("%s is %t in each state on the way there", x.text(e.Args[0]), !universal)
				reasons = append(reasons, onTheWay...)
			}
			return reasons
		}
		if isBinary && decides(-sign*x.at(t).truth(e.Args[0])) {
			soFar := x.remark("%s is %t in each state as far as that one", x.text(goal), universal)
			return append(x.inState(e.Args[0], t), soFar...)
		}
	}
	extent := "from " + x.instance.StateName(x.time) + " on"
	example := max(x.time, x.instance.Loop)
	if e.Op.IsPast() {
		extent = "up to " + x.instance.StateName(x.time)
		example = x.time
	}
	reasons := x.remark("%s is %t in every state %s", x.text(goal), universal, extent)
	if universal {
		return append(reasons, x.witnessInEachState(e.Op, goal)...)
	}
	return append(reasons, x.inState(goal, example)...) // shows how the goal is missed
}

func (x explainer) inState(e *core.Expr, time int) []Reason {
	return x.at(time).operand(e, "in "+x.instance.StateName(time))
}

// witnessInEachState gives a line for each state that op ranges over, if goal says that something exists there.
func (x explainer) witnessInEachState(op core.Op, goal *core.Expr) []Reason {
	if !saysSomethingExists(goal) {
		return nil
	}
	var reasons []Reason
	for t := range x.timesFrom(op, x.time) {
		here := x.at(t)
		here.forksLeft = 0
		reasons = append(reasons, here.witness(goal, "in "+x.instance.StateName(t)))
	}
	if op.IsPast() {
		slices.Reverse(reasons)
	}
	return reasons
}

// saysSomethingExists reports whether e is a `some` or a `one`, or a predicate or a disjunction that leads to one.
func saysSomethingExists(e *core.Expr) bool {
	e = withoutBraces(e)
	switch e.Op {
	case core.OpForSome, core.OpForOne, core.OpSome, core.OpOne:
		return true
	case core.OpOr:
		return slices.ContainsFunc(e.Args, saysSomethingExists)
	case core.OpCall:
		return isOpenable(e.Func) && e.Func.Cycle == nil && saysSomethingExists(e.Func.Body)
	}
	return false
}

// witness gives the line for what makes the formula e true: a binding, a value or a disjunct.
func (x explainer) witness(e *core.Expr, where string) Reason {
	e = withoutBraces(e)
	switch e.Op {
	case core.OpOr:
		return x.witness(x.firstWithValue(e.Args, yes), where)
	case core.OpCall:
		if saysSomethingExists(e) {
			body, inside := x.definition(e)
			return inside.witness(body, where)
		}
	case core.OpForSome, core.OpForOne:
		if env := x.findBinding(e, x.env, x.time, yes); env != nil {
			inside := x.under(env)
			reason := inside.forBinding(e, where+", ")
			if body := withoutBraces(e.Args[0]); body.Op == core.OpOr {
				reason.Formula = inside.firstWithValue(writtenOperands(body), yes).Span
			}
			return reason
		}
	case core.OpSome, core.OpOne:
		tuples := x.tuples(e.Args[0])
		return x.remarkOn(tuples, "%s, %s = %s", where, x.text(e.Args[0]), x.brief(tuples))[0]
	}
	return x.reason(e, where)
}
