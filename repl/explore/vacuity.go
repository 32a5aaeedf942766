package explore

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"assay/lang/core"
	"assay/repl/internal/task"
)

// minVacuityBudget is the time that a check which was quick itself may spend on its facts.
const minVacuityBudget = 500 * time.Millisecond

// factChecks records in which scopes the facts of one model have an instance, so that commands of one scope do that
// work once. It is safe for concurrent use. A nil one records nothing.
type factChecks struct {
	mutex sync.Mutex
	known map[factScope]factCheck
}

// A factScope is all of a command that bears on whether the facts have an instance.
type factScope struct {
	words            string
	literals         string // the strings of the goal, which are atoms too
	fallback, maxSeq int    // which the words may leave out
	wraps            bool
}

type factCheck struct {
	settled  bool
	conflict bool
	spent    time.Duration // in vain, if not settled
}

func factScopeOf(outcome *Outcome) factScope {
	command := outcome.Command
	var literals []string
	core.Walk(func(e *core.Expr) {
		if e.Op == core.OpString {
			literals = append(literals, e.Text)
		}
	}, command.Goal)
	slices.Sort(literals)
	return factScope{
		words:    outcome.Scope,
		literals: strings.Join(slices.Compact(literals), " "),
		fallback: command.Scope.Default,
		maxSeq:   command.Scope.Seq,
		wraps:    command.Wraps,
	}
}

func (f *factChecks) lookUp(outcome *Outcome) factCheck {
	if f == nil {
		return factCheck{}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.known[factScopeOf(outcome)]
}

func (f *factChecks) record(outcome *Outcome, check factCheck) {
	if f == nil {
		return
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if scope := factScopeOf(outcome); !f.known[scope].settled {
		f.known[scope] = check
	}
}

// conflict reports whether the facts are found to have no instance in the scope of a check that has passed.
// The search may take as long as the check did.
func (f *factChecks) conflict(ctx context.Context, outcome *Outcome, live *solver, tick func()) bool {
	budget := max(outcome.Translating+outcome.Solving, minVacuityBudget)
	if earlier := f.lookUp(outcome); earlier.settled || budget < 2*earlier.spent {
		return earlier.conflict
	}
	live.progress.setStage(CheckingFacts)
	start := time.Now()
	ctx, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	consistent, err := task.Run(ctx, tick, func() (bool, error) { return live.explorer.Consistent(ctx) })
	check := factCheck{settled: err == nil, conflict: err == nil && !consistent, spent: time.Since(start)}
	f.record(outcome, check)
	return check.conflict
}
