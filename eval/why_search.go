package eval

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang/core"
)

// bindings explains a quantifier by the bindings that settle it or, if none does, by a sample.
func (x explainer) bindings(e *core.Expr, value truth) []Reason {
	sign, sought, enough := decided(e.Op != core.OpForAll), yes, 1
	if value == undefined {
		sought = undefined
	} else if e.Op == core.OpForLone || e.Op == core.OpForOne {
		enough = 2
	}
	var found, others []*frame
	total := 0
	visit := func(env *frame, inBounds truth) bool {
		if total++; min(inBounds, sign*x.formula(e.Args[0], env, x.time)) == sought {
			found = append(found, env)
		} else if len(others) < 3 {
			others = append(others, env)
		}
		return len(found) < enough
	}
	// The solver's own choice comes first, so that the explanation is about the witness that was shown.
	for _, values := range x.instance.Hints[e] {
		if env, inBounds := x.hinted(e, values, x.env, x.time); enough == 1 && inBounds == yes && !visit(env, yes) {
			return x.bound(e, found)
		}
	}
	others, total = nil, 0
	switch x.eachBinding(e, x.env, x.time, visit); {
	case len(found) == 1 && enough == 2:
		return append(remark("just 1 of %s meets it", plural(total, "binding")), x.bound(e, found)...)
	case len(found) > 0:
		return x.bound(e, found)
	case total == 0:
		return append(remark("there is nothing for %s to range over", variablesOf(e.Decls)[0].Name), x.values(e.Decls[0].Bound)...)
	case e.Args[0].Span == x.line:
		return nil
	case total == 1 || total == len(others) && e.Op != core.OpForAll:
		return x.bound(e, others)
	case e.Op == core.OpForAll:
		return remark("it holds for all %d bindings", total)
	}
	return append(remark("none of %d bindings meets it; for example:", total), x.bound(e, others[:1])...)
}

func (x explainer) bound(e *core.Expr, envs []*frame) (reasons []Reason) {
	if len(envs) > 1 {
		x = x.forked()
	}
	for _, env := range envs {
		var values []string
		inside := x.under(env)
		for _, v := range variablesOf(e.Decls) {
			value := x.brief(env.find(v).tuples)
			if v.Span != e.Span { // or the user gave it no name
				value = v.Name + " = " + value
			}
			values = append(values, value)
		}
		reasons = append(reasons, inside.part(inside.writtenBody(e), "for "+strings.Join(values, ", "))...)
	}
	return reasons
}

// writtenBody leaves out what the multiplicities of a quantifier's arrows add to its body, unless that settles it.
func (x explainer) writtenBody(quantifier *core.Expr) *core.Expr {
	body := quantifier.Args[0]
	if body.Span != quantifier.Span || body.Op != core.OpAnd && body.Op != core.OpImplies || len(body.Args) == 0 {
		return body
	}
	if written := body.Args[len(body.Args)-1]; written.Span != body.Span && x.truthOf(written) == x.truthOf(body) {
		return written
	}
	return body
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// moments explains a temporal operator by the state that settles it. It walks as scan does.
func (x explainer) moments(e *core.Expr, value truth) []Reason {
	goal := e.Args[len(e.Args)-1]
	then := func(operand *core.Expr, time int) []Reason {
		return x.at(x.earliestLike(time)).part(operand, "in "+x.instance.StateName(time))
	}
	switch {
	case e.Op == core.OpAfter:
		return then(goal, x.time+1)
	case e.Op == core.OpBefore && x.time == 0:
		return remark("there is no state before the first")
	case e.Op == core.OpBefore:
		return then(goal, x.time-1)
	}
	sign := decided(slices.Contains([]core.Op{core.OpEventually, core.OpUntil, core.OpOnce, core.OpSince}, e.Op))
	step, end, extent := 1, max(x.time, x.settled)+x.period(), "from "+x.instance.StateName(x.time)+" on"
	if e.Op.IsPast() {
		step, end, extent = -1, -1, "up to "+x.instance.StateName(x.time)
	}
	// An undefined step settles nothing, unless the whole is undefined.
	reaches := func(t truth) bool { return t == yes || t == undefined && value == undefined }
	for t := x.time; t != end; t += step {
		now := x.at(x.earliestLike(t))
		if reaches(sign * now.truthOf(goal)) {
			reasons := then(goal, t)
			if len(e.Args) == 2 && t != x.time {
				reasons = append(reasons, remark("%s is %t in each state on the way there", x.text(e.Args[0]), sign == yes)...)
			}
			return reasons
		}
		if len(e.Args) == 2 && reaches(-sign*now.truthOf(e.Args[0])) {
			return append(then(e.Args[0], t), remark("%s is %t in each state as far as that one", x.text(goal), sign == no)...)
		}
	}
	never := remark("%s is %t in every state %s", x.text(goal), sign == no, extent)
	if sign == yes { // what the user hoped for never comes, so show how it is missed
		never = append(never, then(goal, max(x.time, step*x.instance.Loop))...)
	}
	return never
}
