package eval

import (
	"fmt"

	"assay/lang/core"
)

// Time here is a position in the infinite trace. States repeat from the loop on,
// but a past operator can tell one pass through the loop from the next. With past
// operators nested d deep, nothing tells pass d from a later one (Laroussinie,
// Markey and Schnoebelen), so only the times up to the end of that pass are visited.

func (in *interpreter) period() int { return len(in.instance.States) - in.instance.Loop }

// earliestLike is the first time at which every formula has the value that it has at time.
func (in *interpreter) earliestLike(time int) int {
	if time < in.settled {
		return time
	}
	return in.settled + (time-in.settled)%in.period()
}

func (in *interpreter) next(time int) int { return in.earliestLike(time + 1) }

func (in *interpreter) temporal(e *core.Expr, env *frame, time int) truth {
	switch e.Op {
	case core.OpAfter:
		return in.formula(e.Args[0], env, in.next(time))
	case core.OpBefore:
		if time == 0 {
			return no
		}
		return in.formula(e.Args[0], env, time-1)
	}
	return in.remembered(e, env, time, func() result { return result{truth: in.scan(e, env, time)} }).truth
}

// scan walks away from time until the goal, its last operand, is met. The
// universal operators are the negations of such a walk over negated operands.
func (in *interpreter) scan(e *core.Expr, env *frame, time int) truth {
	sign := yes
	switch e.Op {
	case core.OpAlways, core.OpReleases, core.OpHistorically, core.OpTriggered:
		sign = no
	case core.OpEventually, core.OpUntil, core.OpOnce, core.OpSince:
	default:
		panic(fmt.Sprintf("eval: operator %d gives no formula", e.Op))
	}
	step, end := 1, max(time, in.settled)+in.period()
	if e.Op.IsPast() {
		step, end = -1, -1
	}
	met, heldSoFar := no, yes
	for t := time; t != end && met < heldSoFar; t += step {
		met = max(met, min(heldSoFar, sign*in.formula(e.Args[len(e.Args)-1], env, in.earliestLike(t))))
		if len(e.Args) == 2 && met < heldSoFar {
			heldSoFar = min(heldSoFar, sign*in.formula(e.Args[0], env, in.earliestLike(t)))
		}
	}
	return sign * met
}
