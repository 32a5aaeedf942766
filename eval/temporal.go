package eval

import (
	"fmt"
	"iter"

	"assay/lang/core"
)

// Time here is a position in the infinite trace. States repeat from the loop on,
// but a past operator can tell one pass through the loop from the next. With past
// operators nested d deep, nothing tells pass d from a later one (Laroussinie,
// Markey and Schnoebelen), so only the times up to the end of that pass are visited.

func (in *interpreter) period() int { return len(in.instance.States) - in.instance.Loop }

// canonicalTime is the first time at which every formula has the value that it has at time.
func (in *interpreter) canonicalTime(time int) int {
	if time < in.periodicFrom {
		return time
	}
	return in.periodicFrom + (time-in.periodicFrom)%in.period()
}

func (in *interpreter) next(time int) int { return in.canonicalTime(time + 1) }

func (in *interpreter) temporal(e *core.Expr, env *environment, time int) truth {
	switch e.Op {
	case core.OpAfter:
		return in.formula(e.Args[0], env, in.next(time))
	case core.OpBefore:
		if time == 0 {
			return no
		}
		return in.formula(e.Args[0], env, time-1)
	}
	return in.memoized(e, env, time, func() result { return result{truth: in.scan(e, env, time)} }).truth
}

// isUniversal reports whether a temporal operator asks something of every state that it ranges over, and not of some.
func isUniversal(op core.Op) bool {
	return op == core.OpAlways || op == core.OpReleases || op == core.OpHistorically || op == core.OpTriggered
}

// timesFrom yields the times that an unbounded temporal operator looks at, nearest first, until they repeat.
func (in *interpreter) timesFrom(op core.Op, time int) iter.Seq[int] {
	return func(yield func(int) bool) {
		step := 1
		end := max(time, in.periodicFrom) + in.period()
		if op.IsPast() {
			step = -1
			end = -1
		}
		for t := time; t != end; t += step {
			if !yield(t) {
				return
			}
		}
	}
}

// scan walks away from time until the goal, the last operand of e, is met. The
// universal operators are the negations of such a walk over negated operands.
func (in *interpreter) scan(e *core.Expr, env *environment, time int) truth {
	if !e.Op.IsTemporal() {
		panic(fmt.Sprintf("eval: operator %d gives no formula", e.Op))
	}
	sign := truthOf(!isUniversal(e.Op))
	goal := e.Args[len(e.Args)-1]
	met := no
	heldSoFar := yes
	for t := range in.timesFrom(e.Op, time) {
		met = max(met, min(heldSoFar, sign*in.formula(goal, env, in.canonicalTime(t))))
		if len(e.Args) == 2 && met < heldSoFar {
			heldSoFar = min(heldSoFar, sign*in.formula(e.Args[0], env, in.canonicalTime(t)))
		}
		if met >= heldSoFar {
			break
		}
	}
	return sign * met
}
