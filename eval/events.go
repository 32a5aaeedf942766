package eval

import (
	"slices"
	"strings"

	"assay/eval/internal/operation"
	"assay/eval/rel"
	"assay/lang/core"
)

// An eventSearch follows the reasons why the facts and the command hold, down to the operations that they rest on.
// Of a disjunction or an existential, it follows one case that holds.
type eventSearch struct {
	*interpreter
	analysis   *operation.Analysis
	links      []link        // the steps of an order
	candidates [][]candidate // by step
	found      int           // how many operations were met
	visited    map[visit]bool
}

// A position is where in the facts or the command a formula stands.
type position struct {
	env     *environment
	time    int
	holds   truth // the value that it must have for them to hold
	offered bool  // as in operation.Part
	perAtom bool  // it is under a universal within one step
}

func (p position) denied() position {
	p.holds = -p.holds
	return p
}

type visit struct {
	formula *core.Expr
	position
}

// A rank says how well an event tells what happened in a step.
type rank int8

const (
	bareWitness   rank = iota // no predicate was called
	requiredFrame             // a frame condition that holds with no alternative
	required                  // an operation that holds with no alternative
	chosenFrame               // a choice to change nothing
	chosen
)

type candidate struct {
	Event
	rank rank
}

func (s *eventSearch) hasValue(e *core.Expr, p position) bool {
	return s.formula(e, p.env, p.time) == p.holds
}

// isFirstVisit keeps a formula that spans many steps from being searched once for each way that leads to it.
func (s *eventSearch) isFirstVisit(e *core.Expr, p position) bool {
	first := !s.visited[visit{e, p}]
	s.visited[visit{e, p}] = true
	return first
}

// search assumes that e has the value that p asks for.
func (s *eventSearch) search(e *core.Expr, p position) {
	if !s.analysis.LeadsToStep(e) {
		return
	}
	s.work(1)
	switch e.Op {
	case core.OpNot:
		s.search(e.Args[0], p.denied())
	case core.OpVar:
		binding := p.env.find(e.Var)
		p.env = binding.exprEnv
		s.search(binding.expr, p)
	case core.OpLet:
		p.env = p.env.withLet(e)
		s.search(e.Args[1], p)
	case core.OpCall:
		s.searchCall(e, p)
	case core.OpAnd, core.OpOr:
		s.searchJunction(e, p)
	case core.OpImplies:
		s.searchImplication(e, p)
	case core.OpIf:
		p.offered = s.analysis.Parts(e, p.offered)[0].Offered
		if s.formula(e.Args[0], p.env, p.time) == yes {
			s.search(e.Args[1], p)
		} else {
			s.search(e.Args[2], p)
		}
	case core.OpIff:
		p.holds = yes
		for _, side := range e.Args {
			s.searchIfTrue(side, p)
		}
	case core.OpForAll, core.OpForSome, core.OpForOne:
		s.searchQuantifier(e, p)
	default:
		if e.Op.IsTemporal() && s.isFirstVisit(e, p) {
			s.searchTemporal(e, p)
		}
	}
}

// searchIfTrue searches e if it has the value that p asks for, and reports whether it does.
func (s *eventSearch) searchIfTrue(e *core.Expr, p position) bool {
	holds := s.hasValue(e, p)
	if holds {
		s.search(e, p)
	}
	return holds
}

func (s *eventSearch) searchCall(call *core.Expr, p position) {
	switch {
	case !operation.IsOwnCall(call), p.holds == no && s.analysis.IsStep(call):
	case s.analysis.IsOperation(call, p.offered):
		if s.hasValue(call, p) {
			s.addOperation(call, p)
		}
	default:
		p.env = p.env.forCall(call)
		if s.analysis.IsStep(call) || s.isFirstVisit(call, p) {
			s.search(call.Func.Body, p)
		}
	}
}

func (s *eventSearch) searchJunction(e *core.Expr, p position) {
	needsAll := p.holds == truthOf(e.Op == core.OpAnd)
	for _, part := range s.analysis.Parts(e, p.offered) {
		p.offered = part.Offered
		before := s.found
		switch {
		case needsAll:
			s.search(part.Formula, p)
			continue
		case s.analysis.LeadsToStep(part.Formula):
			s.searchIfTrue(part.Formula, p)
		}
		if s.found > before {
			return
		}
	}
	if needsAll || p.holds == no {
		return
	}
	// A predicate that says nothing of the next state explains a step only if no other does.
	for _, part := range s.analysis.Parts(e, false) {
		if s.analysis.IsEmptyOperation(e, part) && s.hasValue(part.Formula, p) {
			s.addOperation(part.Formula, p)
			return
		}
	}
}

func (s *eventSearch) searchImplication(e *core.Expr, p position) {
	if p.holds == no {
		s.search(e.Args[0], p.denied())
		s.search(e.Args[1], p)
	} else if s.analysis.LeadsToStep(e.Args[1]) && s.hasValue(e.Args[0], p) {
		s.search(e.Args[1], p)
	}
}

func (s *eventSearch) searchQuantifier(e *core.Expr, p position) {
	if e.Op == core.OpForOne && p.holds == no {
		return
	}
	if p.holds == truthOf(e.Op == core.OpForAll) { // every binding counts
		p.perAtom = p.perAtom || s.analysis.IsStep(e)
		s.eachBinding(e, p.env, p.time, func(inside *environment, inBounds truth) bool {
			if inBounds == yes {
				p.env = inside
				s.search(e.Args[0], p)
			}
			return true
		})
		return
	}
	inside := p
	inside.env = s.findBinding(e, p.env, p.time, p.holds)
	if inside.env == nil {
		return
	}
	before := s.found
	s.search(e.Args[0], inside)
	if s.found == before && p.holds == yes && !p.perAtom && s.analysis.IsStep(e) && e.Args[0].Span != e.Span {
		event := Event{Span: e.Span, Witnesses: bindingsOf(e, inside.env)}
		event.Text = s.describeBindings(event.Witnesses)
		s.add(e, p, candidate{event, bareWitness})
	}
}

// searchTemporal searches the operands of e in each state where they bear it out.
func (s *eventSearch) searchTemporal(e *core.Expr, p position) {
	goal := e.Args[len(e.Args)-1]
	p.offered = false
	switch {
	case e.Op == core.OpAfter:
		p.time = s.next(p.time)
		s.search(goal, p)
		return
	case e.Op == core.OpBefore && p.time > 0:
		p.time--
		s.search(goal, p)
		return
	case e.Op == core.OpBefore:
		return
	}
	needsAll := p.holds == truthOf(isUniversal(e.Op))
	for t := range s.timesFrom(e.Op, p.time) {
		p.time = s.canonicalTime(t)
		if needsAll && len(e.Args) == 1 {
			s.search(goal, p)
			continue
		}
		if s.searchIfTrue(goal, p) != needsAll {
			return
		}
		if len(e.Args) == 2 && s.searchIfTrue(e.Args[0], p) == needsAll {
			return
		}
	}
}

func (s *eventSearch) addOperation(call *core.Expr, p position) {
	c := candidate{Event: Event{Name: call.Func.Name, Span: call.Span}, rank: required}
	if p.offered {
		c.rank = chosen
	}
	if s.analysis.IsFrame(call) {
		c.rank--
	}
	c.Arguments = s.arguments(call, p.env, p.time)
	c.Text = c.Name
	if shown := s.shownArguments(call, p); len(shown) > 0 {
		c.Text += "[" + strings.Join(shown, ", ") + "]"
	} else if !s.analysis.IsFrame(call) {
		inside := p
		inside.env = p.env.forCall(call)
		s.addDetails(&c.Event, call.Func.Body, inside)
	}
	s.found++
	s.add(call, p, c)
}

// shownArguments leaves out the states of a step between atoms, and the sets that are read off those states.
func (s *eventSearch) shownArguments(call *core.Expr, p position) []string {
	step, ok := s.stepOf(call, p)
	var shown []string
	args := call.Args
	for _, d := range call.Func.Params {
		for range d.Vars {
			value := s.relation(args[0], p.env, p.time).certain
			passesState := false
			if ok && s.analysis.Order != nil && s.analysis.NamesState(args[0]) {
				l := s.links[step]
				passesState = d.HigherOrder() || value.Equal(singleton(l.before)) || value.Equal(singleton(l.after))
			}
			if !passesState {
				shown = append(shown, s.brief(value))
			}
			args = args[1:]
		}
	}
	return shown
}

// addDetails finds the Case and the Witnesses of an event in the body of its operation.
func (s *eventSearch) addDetails(event *Event, body *core.Expr, p position) {
	var details []string
	if selected := s.selectedCase(body, p); selected != nil {
		event.Case = selector(selected)
		details = append(details, event.Case.Name)
		body = selected.Args[1]
	}
	event.Witnesses = s.leadingWitnesses(body, p)
	if len(event.Witnesses) > 0 {
		details = append(details, s.describeBindings(event.Witnesses))
	}
	if len(details) > 0 {
		event.Text += " (" + strings.Join(details, ", ") + ")"
	}
}

// selector gives the `one sig` S of a formula `e = S implies F`, and nil for any other.
func selector(line *core.Expr) *core.Sig {
	if line.Op != core.OpImplies {
		return nil
	}
	premise := withoutBraces(line.Args[0])
	if premise.Op != core.OpEqual && premise.Op != core.OpIn {
		return nil
	}
	if right := premise.Args[1]; right.Op == core.OpSig && right.Sig.Mult == core.OneOf {
		return right.Sig
	}
	return nil
}

// selectedCase gives the line of body whose premise holds, if several lines have a selector.
func (s *eventSearch) selectedCase(body *core.Expr, p position) *core.Expr {
	cases := slices.DeleteFunc(operation.Conjuncts(body), func(line *core.Expr) bool { return selector(line) == nil })
	i := slices.IndexFunc(cases, func(line *core.Expr) bool { return s.hasValue(line.Args[0], p) })
	if len(cases) < 2 || i < 0 {
		return nil
	}
	return cases[i]
}

// leadingWitnesses gives those of the first existential that the true formula e takes its step with.
func (s *eventSearch) leadingWitnesses(e *core.Expr, p position) []Binding {
	switch e.Op {
	case core.OpForSome, core.OpForOne:
		if inside := s.findBinding(e, p.env, p.time, yes); inside != nil {
			return bindingsOf(e, inside)
		}
	case core.OpLet:
		p.env = p.env.withLet(e)
		return s.leadingWitnesses(e.Args[1], p)
	case core.OpAnd, core.OpOr:
		for _, part := range e.Args {
			isGuard := s.analysis.IsStep(e) && !s.analysis.IsStep(part)
			if isGuard || !s.hasValue(part, p) {
				continue
			}
			if witnesses := s.leadingWitnesses(part, p); witnesses != nil || e.Op == core.OpOr {
				return witnesses
			}
		}
	}
	return nil
}

// add files c under the step that the formula e takes, if it takes one.
func (s *eventSearch) add(e *core.Expr, p position, c candidate) {
	if step, ok := s.stepOf(e, p); ok {
		s.candidates[step] = append(s.candidates[step], c)
	}
}

// stepOf gives the index of the step that e relates the two states of.
func (s *eventSearch) stepOf(e *core.Expr, p position) (step int, ok bool) {
	if s.analysis.Order == nil {
		return s.instance.StateAt(p.time), true
	}
	atoms := s.appendStates(nil, e, p.env)
	direction := 0
	if len(atoms) == 1 {
		direction = s.analysis.Direction(e)
	}
	step = slices.IndexFunc(s.links, func(l link) bool {
		hasBefore := slices.Contains(atoms, l.before)
		hasAfter := slices.Contains(atoms, l.after)
		return hasBefore && (hasAfter || direction > 0) || hasAfter && direction < 0
	})
	return step, step >= 0
}

// appendStates adds the atoms of the order that the largest parts of e stand for, as far as env binds their variables.
func (s *eventSearch) appendStates(atoms []rel.Atom, e *core.Expr, env *environment) []rel.Atom {
	if !s.analysis.NamesState(e) {
		return atoms
	}
	if e.Sort == core.Relation && e.Arity == 1 && env.bindsAll(s.freeVars(e)) {
		value := s.relation(e, env, 0).certain
		if value.Len() == 1 && subset(value, s.sig(s.analysis.Order.Sig, 0)) {
			if atom := value.Tuple(0)[0]; !slices.Contains(atoms, atom) {
				atoms = append(atoms, atom)
			}
			return atoms
		}
	}
	for _, arg := range e.Args {
		atoms = s.appendStates(atoms, arg, env)
	}
	return atoms
}
