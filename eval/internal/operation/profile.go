package operation

import (
	"slices"
	"strings"

	"assay/lang/core"
)

// An Order is a signature whose atoms may stand for states.
type Order struct {
	Sig   *core.Sig
	First *core.Field   // nil unless the model declares the order
	Next  []*core.Field // each relates an atom to its successor, in its last two columns
}

// Orders lists the signatures that are ordered, or that have a successor field with `next` in its name.
// If some of them are named as states are, the others are taken to be mere data, such as keys or identifiers.
func Orders(model *core.Model) []*Order {
	var orders []*Order
	orderOf := func(sig *core.Sig) *Order {
		i := slices.IndexFunc(orders, func(o *Order) bool { return o.Sig == sig })
		if i >= 0 {
			return orders[i]
		}
		orders = append(orders, &Order{Sig: sig})
		return orders[len(orders)-1]
	}
	for _, declared := range model.Orders {
		order := orderOf(declared.Elements)
		order.First = declared.First
		order.Next = append(order.Next, declared.Next)
	}
	for _, field := range model.Fields {
		sig := SuccessorSig(field)
		if sig == nil || !strings.Contains(strings.ToLower(field.Name), "next") {
			continue
		}
		if order := orderOf(sig); !slices.Contains(order.Next, field) {
			order.Next = append(order.Next, field)
		}
	}
	if slices.ContainsFunc(orders, (*Order).isNamedAsState) {
		return slices.DeleteFunc(orders, func(o *Order) bool { return !o.isNamedAsState() })
	}
	return orders
}

func (o *Order) isNamedAsState() bool {
	name := strings.ToLower(o.Sig.Name)
	return slices.ContainsFunc([]string{"time", "state", "tick", "step"}, func(word string) bool {
		return strings.HasSuffix(name, word)
	})
}

// SuccessorSig gives the signature whose atoms a static field could relate to their successors, or nil.
func SuccessorSig(field *core.Field) *core.Sig {
	if field.Var || len(field.Type) != 1 {
		return nil
	}
	columns := field.Type[0]
	if len(columns) == 3 && field.Owner.Mult == core.OneOf {
		columns = columns[1:]
	}
	if len(columns) != 2 || columns[0] != columns[1] || columns[0].Builtin {
		return nil
	}
	return columns[0]
}

// unbounded is the lookahead of `always` and its like.
const unbounded = 1 << 20

// A profile says how an expression, with what it calls, refers to states.
type profile struct {
	leadsToStep bool // it is, or has within it, a call or an existential that is a step

	lookahead int // how many states past the present one it looks in a trace

	// For an Order:
	stateVars        []*core.Var // those that are free
	usesFirst        bool        // names the first or the last state, other than within a call
	usesNext         bool
	usesPrevious     bool
	rangesOverStates bool
}

// IsStep reports whether e relates a state to the next.
func (a *Analysis) IsStep(e *core.Expr) bool { return a.isStep(a.profile(e)) }

func (a *Analysis) isStep(p *profile) bool {
	if a.Order == nil {
		return p.lookahead == 1
	}
	namesState := len(p.stateVars) == 1 || p.usesFirst
	return len(p.stateVars) > 1 || namesState && (p.usesNext || p.usesPrevious) && !p.rangesOverStates
}

// LeadsToStep reports whether an operation could be found in e.
func (a *Analysis) LeadsToStep(e *core.Expr) bool { return a.profile(e).leadsToStep }

// NamesState reports whether e depends on some particular atom of the Order.
func (a *Analysis) NamesState(e *core.Expr) bool {
	p := a.profile(e)
	return len(p.stateVars) > 0 || p.usesFirst
}

// Direction is 1 if e takes the successor of a state, -1 if it only takes the predecessor, and else 0.
func (a *Analysis) Direction(e *core.Expr) int {
	p := a.profile(e)
	switch {
	case p.usesNext:
		return 1
	case p.usesPrevious:
		return -1
	}
	return 0
}

func (a *Analysis) isStateVar(v *core.Var) bool {
	if a.Order == nil || len(v.Type) == 0 || v.Type.Arity() != 1 {
		return false
	}
	return !slices.ContainsFunc(v.Type, func(product core.Product) bool { return !product[0].Within(a.Order.Sig) })
}

// isState reports whether e is a state variable, or its successor or predecessor.
func (a *Analysis) isState(e *core.Expr) bool {
	if e.Op == core.OpJoin && e.Arity == 1 {
		for i, state := range e.Args {
			other := e.Args[1-i]
			if a.isState(state) && a.Direction(other) != 0 && !a.NamesState(other) {
				return true
			}
		}
	}
	return e.Op == core.OpVar && a.isStateVar(e.Var)
}

func (a *Analysis) profile(e *core.Expr) *profile {
	if p := a.profiles[e]; p != nil {
		return p
	}
	a.poll()
	p := &profile{}
	a.profiles[e] = p // for a recursive call
	var bound []*core.Var
	for _, d := range e.Decls {
		p.include(a.profile(d.Bound), bound)
		p.rangesOverStates = p.rangesOverStates || e.Op == core.OpForAll && a.isStateVar(d.Vars[0])
		bound = append(bound, d.Vars...)
	}
	if e.Op == core.OpLet {
		a.letValues[e.Var] = a.profile(e.Args[0])
		bound = []*core.Var{e.Var}
	}
	for _, arg := range e.Args {
		p.include(a.profile(arg), bound)
	}
	switch e.Op {
	case core.OpVar:
		a.profileVariable(p, e.Var)
	case core.OpField:
		p.usesNext = a.Order != nil && slices.Contains(a.Order.Next, e.Field)
		p.usesFirst = a.Order != nil && e.Field == a.Order.First
	case core.OpTranspose:
		p.usesNext, p.usesPrevious = p.usesPrevious, p.usesNext
	case core.OpClosure:
		p.usesNext = false
		p.usesPrevious = false
	case core.OpCall:
		a.profileCall(p, e.Func)
	case core.OpPrime, core.OpAfter:
		p.lookahead = min(p.lookahead+1, unbounded)
	case core.OpAlways, core.OpEventually, core.OpUntil, core.OpReleases:
		p.lookahead = unbounded
	}
	p.leadsToStep = p.leadsToStep || (IsOwnCall(e) || e.Op == core.OpForSome) && a.isStep(p)
	return p
}

// include adds what a part says, within which the variables bound are not free.
func (p *profile) include(part *profile, bound []*core.Var) {
	p.leadsToStep = p.leadsToStep || part.leadsToStep
	p.lookahead = max(p.lookahead, part.lookahead)
	p.usesFirst = p.usesFirst || part.usesFirst
	p.usesNext = p.usesNext || part.usesNext
	p.usesPrevious = p.usesPrevious || part.usesPrevious
	p.rangesOverStates = p.rangesOverStates || part.rangesOverStates
	for _, v := range part.stateVars {
		if !slices.Contains(bound, v) && !slices.Contains(p.stateVars, v) {
			p.stateVars = append(p.stateVars, v)
		}
	}
}

func (a *Analysis) profileVariable(p *profile, v *core.Var) {
	if a.isStateVar(v) {
		p.stateVars = []*core.Var{v}
	} else if value := a.letValues[v]; value != nil {
		p.include(value, nil)
	}
}

func (a *Analysis) profileCall(p *profile, f *core.Func) {
	body := *a.profile(f.Body)
	body.stateVars = nil
	switch {
	case !inLibrary(f):
		body.usesFirst = false
	case f.Name == "last":
		body = profile{usesFirst: body.usesNext}
	case f.Name != "first" && f.Name != "next" && f.Name != "prev":
		return
	}
	p.include(&body, nil)
}
