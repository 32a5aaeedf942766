package enumerate

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
	"assay/lang/source"
)

// Where gives an instance not seen before in whose first state condition holds, or nil if there is none. The condition
// may name the atoms and arguments of shown; it then speaks of those that have the same names in the new instance.
func (e *Explorer) Where(ctx context.Context, condition *core.Expr, shown *Found) (*Found, error) {
	n := &narrowing{
		model:   e.model,
		command: e.Command,
		shown:   shown.Instance,
		copies:  map[*core.Expr]*core.Expr{},
		atoms:   map[*core.Sig][]*core.Var{},
	}
	command, err := n.narrowed(condition)
	if err != nil {
		return nil, err
	}
	if err := e.recordFirst(ctx); err != nil {
		return nil, err
	}
	side := &Explorer{Command: command, model: e.model, options: e.options, excluded: maps.Clone(e.excluded)}
	side.seen = map[string]kodkod.Labelling{}
	for key := range e.seen {
		side.excluded[key] = true
	}
	var found *Found
	err = errNeedsOwnSearch
	if !n.namesArgument && e.pending == nil && e.CanNarrow(n.condition) {
		found, err = e.findOnLiveSolver(ctx, n.condition, side)
	}
	if err == errNeedsOwnSearch {
		side.Search, err = kodkod.Start(ctx, e.model, command, e.options)
		if err == nil {
			side.seen = map[string]kodkod.Labelling{}
			found, err = side.Next(ctx)
		}
	}
	if found == nil {
		return nil, err
	}
	if hints, ok := found.Hints[command.Goal]; ok {
		found.Hints[e.Command.Goal] = hints
	}
	n.nameAtoms(found.Instance)
	if err := e.Exclude(ctx, found); err != nil {
		return nil, err
	}
	return found, nil
}

var errNeedsOwnSearch = errors.New("the live solver cannot settle this condition")

// maxLiveDuplicates is how many renamings of seen instances are blocked one by one.
// A search of the condition's own rules out many at a time.
const maxLiveDuplicates = 20

// findOnLiveSolver has side, whose command includes condition, compare and check the solutions.
func (e *Explorer) findOnLiveSolver(ctx context.Context, condition *core.Expr, side *Explorer) (*Found, error) {
	var found *Found
	duplicates := 0
	err := e.FindWhere(ctx, condition, func(solution *kodkod.Solution) (_ bool, err error) {
		if hints, ok := solution.Instance.Hints[e.Command.Goal]; ok && len(e.Command.Arguments) > 0 {
			solution.Instance.Hints[side.Command.Goal] = hints
		}
		found, err = side.acceptIfNew(ctx, solution, false)
		duplicates++
		if found == nil && err == nil && duplicates > maxLiveDuplicates {
			err = errNeedsOwnSearch
		}
		return found != nil, err
	})
	return found, err
}

// A narrowing adds a condition to a command. The finder knows no names of atoms,
// so each becomes an existential variable, and the atom chosen for it is given the name afterwards.
type narrowing struct {
	model   *core.Model
	command *core.Command
	shown   *rel.Instance

	copies        map[*core.Expr]*core.Expr
	atoms         map[*core.Sig][]*core.Var // for Dish$2, those for Dish$0 and Dish$1 too
	quantifier    *core.Expr                // over all of them
	condition     *core.Expr                // with variables for names, and under the quantifier
	namesArgument bool
	problem       *source.Diagnostic
}

func (n *narrowing) narrowed(condition *core.Expr) (*core.Command, error) {
	core.Walk(n.checkFits, condition)
	condition = n.substituted(condition)
	if n.problem != nil {
		return nil, n.problem
	}
	if len(n.atoms) > 0 {
		condition = n.quantified(condition)
	}
	n.condition = condition
	command := *n.command
	if len(command.Arguments) == 0 {
		command.Goal = formula(core.OpAnd, command.Goal, condition)
	} else {
		goal := *command.Goal
		goal.Args = []*core.Expr{formula(core.OpAnd, goal.Args[0], condition)}
		command.Goal = &goal
	}
	return &command, nil
}

// checkFits refuses what would change the bounds of the command.
func (n *narrowing) checkFits(e *core.Expr) {
	if e.Op.IsTemporal() && !n.shown.Temporal {
		n.problem = e.Span.Error(source.Mutability,
			"this speaks of time, and the instances of this command have one state")
	}
	if e.Op == core.OpString && indexOfAtom(n.shown, e.Text) < 0 {
		n.problem = e.Span.Error(source.Scope,
			"this string is not among those of the command; put the condition in a new command")
	}
}

func (n *narrowing) substituted(e *core.Expr) *core.Expr {
	if known := n.copies[e]; known != nil {
		return known
	}
	changed := *e
	changed.Args = slices.Clone(e.Args)
	changed.Decls = slices.Clone(e.Decls)
	for i, arg := range e.Args {
		changed.Args[i] = n.substituted(arg)
	}
	for i, d := range e.Decls {
		changed.Decls[i].Bound = n.substituted(d.Bound)
	}
	if e.Op == core.OpNamed {
		changed.Op = core.OpVar
		changed.Text = ""
		changed.Var = n.variableFor(e)
	}
	n.copies[e] = &changed
	return &changed
}

// variableFor gives the variable that stands for an atom or an argument, or nil after a problem.
func (n *narrowing) variableFor(name *core.Expr) *core.Var {
	arguments := n.command.Arguments
	for _, w := range n.shown.Witnesses {
		if w.Argument && len(arguments) > 0 {
			if w.Name == name.Text {
				n.namesArgument = true
				return arguments[0]
			}
			arguments = arguments[1:]
		}
	}
	i := indexOfAtom(n.shown, name.Text)
	if i < 0 {
		n.problem = name.Span.Error(source.UnknownName,
			"this witness belongs to the current instance alone; use a quantifier in its place")
		return nil
	}
	sig := n.shown.Atoms[i].Sig
	if sig.Var || slices.ContainsFunc(sig.Children, func(child *core.Sig) bool { return child.Var }) {
		n.problem = name.Span.Error(source.UnknownName,
			"an atom of a var signature cannot be followed into another trace; use a quantifier in its place")
		return nil
	}
	for number := 0; ; number++ {
		if number == len(n.atoms[sig]) {
			n.atoms[sig] = append(n.atoms[sig], &core.Var{Name: atomName(sig, number), Span: name.Span, Type: sig.Type})
		}
		if v := n.atoms[sig][number]; v.Name == name.Text {
			return v
		}
		if number > len(n.shown.Atoms) {
			n.problem = name.Span.Error(source.UnknownName, "no search gives an atom this name")
			return nil
		}
	}
}

// quantified says that there are atoms, for the variables made so far, of which condition holds.
func (n *narrowing) quantified(condition *core.Expr) *core.Expr {
	body := formula(core.OpAnd, condition)
	n.quantifier = formula(core.OpForSome, body)
	for _, sig := range n.model.Sigs {
		if len(n.atoms[sig]) == 0 {
			continue
		}
		own := setOf(sig)
		for _, child := range sig.Children {
			own = relation(core.OpDifference, 1, own, setOf(child))
		}
		decl := core.Decl{Vars: n.atoms[sig], Bound: own, Mult: core.OneOf, Disjoint: len(n.atoms[sig]) > 1}
		n.quantifier.Decls = append(n.quantifier.Decls, decl)
		for _, order := range slices.Backward(n.model.Orders) { // the last one gives the numbers
			if sig.Within(order.Elements) && !order.Elements.IsSubset() {
				body.Args = append(body.Args, numberedAlong(order, own, n.atoms[sig])...)
				break
			}
		}
	}
	return n.quantifier
}

// numberedAlong says that atoms are the first members of set, in order.
func numberedAlong(order core.Order, set *core.Expr, atoms []*core.Var) (conjuncts []*core.Expr) {
	next := relation(core.OpField, 3)
	next.Field = order.Next
	later := relation(core.OpClosure, 2, relation(core.OpJoin, 2, setOf(order.Next.Owner), next))
	earlier := relation(core.OpEmpty, 1)
	for _, v := range atoms {
		atom := relation(core.OpVar, 1)
		atom.Var = v
		predecessors := relation(core.OpIntersect, 1, set, relation(core.OpJoin, 1, later, atom))
		conjuncts = append(conjuncts, formula(core.OpEqual, earlier, predecessors))
		earlier = relation(core.OpUnion, 1, earlier, atom)
	}
	return conjuncts
}

// nameAtoms gives each chosen atom the name of its variable, by a swap, and hides the witnesses for them.
func (n *narrowing) nameAtoms(instance *rel.Instance) {
	if n.quantifier == nil {
		return
	}
	chosen := instance.Hints[n.quantifier][0]
	for _, d := range n.quantifier.Decls {
		for _, v := range d.Vars {
			atom := &instance.Atoms[chosen[0].Tuple(0)[0]]
			holder := &instance.Atoms[indexOfAtom(instance, v.Name)]
			atom.Name, holder.Name = holder.Name, atom.Name
			chosen = chosen[1:]
			isOfVariable := func(w rel.Witness) bool { return strings.HasSuffix(w.Name, v.Name) }
			instance.Witnesses = slices.DeleteFunc(instance.Witnesses, isOfVariable)
		}
	}
}

func indexOfAtom(instance *rel.Instance, name string) int {
	return slices.IndexFunc(instance.Atoms, func(a rel.NamedAtom) bool { return a.Name == name })
}

func atomName(sig *core.Sig, number int) string { return sig.Name + "$" + strconv.Itoa(number) }

func formula(op core.Op, args ...*core.Expr) *core.Expr {
	return &core.Expr{Op: op, Sort: core.Formula, Args: args}
}

func relation(op core.Op, arity int, args ...*core.Expr) *core.Expr {
	return &core.Expr{Op: op, Sort: core.Relation, Arity: arity, Args: args}
}

func setOf(sig *core.Sig) *core.Expr {
	return &core.Expr{Op: core.OpSig, Sort: core.Relation, Arity: 1, Sig: sig}
}
