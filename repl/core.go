package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"assay/kodkod"
	"assay/lang/core"
	"assay/repl/internal/enumerate"
	"assay/repl/internal/render"
)

// explainCore shows why the latest command without an instance has none.
func (s *Session) explainCore(ctx context.Context, _ string) {
	if s.refuted == nil {
		s.refuse("a core explains a command that has no instance, and there has been none since the model last changed")
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	command, subject := s.refuted, nameOf(s.refuted)+" has no "+noun(s.refuted, false)
	if s.vacuous == command {
		command, subject = enumerate.FactsAlone(command), "the facts have no instance"
	}
	s.progress.show("looking for a core")
	model, options := s.model.Model, s.searchOptions(command)
	facts, err := promptly(ctx, func() ([]*core.Fact, error) { return kodkod.Core(ctx, model, command, options) })
	if s.progress.stop(); err != nil {
		s.fail(err)
		return
	}
	switch len(facts) {
	case 0:
		s.out.Prose(subject + " because the signatures do not fit the scope")
	case 1:
		s.out.Prose(subject + " because this cannot hold:")
	default:
		s.out.Prose(subject + " because these cannot all hold, though any fewer can:")
	}
	for _, fact := range facts {
		origin := fact.Origin
		if command.Kind == core.Check && fact.Formula == command.Goal {
			origin = "the check, which needs this to be false"
		}
		s.out.Line("  ", s.out.Styled(render.Heading, fact.Span.String()+":"), " ", render.Printable(origin))
		if text := render.Quoted(fact.Span); !strings.Contains(origin, fact.Span.Text()) {
			s.out.Hanging(render.Faint, "      ", strings.Fields(text))
		}
	}
	s.blameScope(ctx, command)
}

// scopeBudget is for all the other scopes that :core tries.
const scopeBudget = 5 * time.Second

// blameScope says whether another scope has an instance.
func (s *Session) blameScope(ctx context.Context, command *core.Command) {
	trying, cancel := context.WithTimeout(ctx, scopeBudget)
	defer cancel()
	verdict := ""
	for _, other := range otherScopes(command.Scope) {
		retry := *command
		retry.Scope = other.scope
		search, err := s.startSearch(trying, &retry, "trying larger scopes")
		var found *enumerate.Found
		if err == nil {
			found, err = search.next(trying)
		}
		if found != nil {
			verdict = fmt.Sprintf("the scope is %s: %s found with %s", other.fault, noun(command, false), search.Scope())
			break
		} else if err == nil && other.fault == tooSmall {
			verdict = "a larger scope did not help; the largest tried had " + search.Scope()
		} else if trying.Err() != nil {
			verdict = strings.TrimPrefix(verdict+"; larger scopes were not settled in the time allowed", "; ")
			break
		}
	}
	if s.progress.stop(); ctx.Err() != nil {
		s.fail(ctx.Err())
	} else {
		s.out.Prose(verdict)
	}
}

type otherScope struct {
	scope core.Scope
	fault string // of the original, if this one has an instance
}

const tooSmall = "too small"

// otherScopes changes one kind of bound at a time, the least changes first.
func otherScopes(written core.Scope) (others []otherScope) {
	if slices.ContainsFunc(written.Sigs, func(entry core.SigScope) bool { return entry.Exact }) {
		loose := grown(written, 0, 0, 0)
		for i := range loose.Sigs {
			loose.Sigs[i].Exact = loose.Sigs[i].Sig == core.String
		}
		others = append(others, otherScope{loose, "too exact"})
	}
	for _, by := range [][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 4}, {2, 0, 0}, {0, 3, 0}, {0, 0, 12}, {4, 0, 0}, {4, 2, 12}} {
		others = append(others, otherScope{grown(written, by[0], by[1], by[2]), tooSmall})
	}
	return others
}

// grown adds to the bounds of a scope, whether they were written or are the defaults.
func grown(scope core.Scope, atoms, bits, steps int) core.Scope {
	add := func(bound *int, fallback, more int) {
		if more > 0 && *bound == core.Unset {
			*bound = fallback + more
		} else {
			*bound += more
		}
	}
	if scope.Default != core.Unset || len(scope.Sigs) == 0 {
		add(&scope.Default, core.DefaultAtoms, atoms)
	}
	scope.Sigs = slices.Clone(scope.Sigs)
	for i, entry := range scope.Sigs {
		if entry.Sig.Mult != core.OneOf && entry.Sig.Mult != core.LoneOf {
			scope.Sigs[i].Count += atoms
		}
	}
	if scope.Seq != core.Unset {
		scope.Seq += atoms
	}
	add(&scope.Bitwidth, core.DefaultBitwidth, bits)
	add(&scope.MaxSteps, core.DefaultSteps, steps)
	return scope
}
