package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
)

// totalOrder spells out pred/totalOrder[elements, first, next]. The Analyzer has two meanings for it. On stored
// relations there must be a first element, and next may have any tuples that start outside the elements.
func (c *Checker) totalOrder(t *term) *core.Expr {
	b := at(t.span)
	elements := c.lowerRelation(t.args[0])
	first := c.lowerRelation(t.args[1])
	next := c.lowerRelation(t.args[2])
	later := b.relation(core.OpClosure, 2, next)
	reached := b.relation(core.OpUnion, 1, first, b.join(first, later))
	firstIsLeast := b.formula(core.OpNo, b.join(next, first))
	isOnNoCycle := func(e *core.Expr) *core.Expr { return b.not(b.formula(core.OpIn, e, b.join(e, later))) }
	if t.ordersStored() {
		isChain := b.forAll(elements, func(e *core.Expr) *core.Expr {
			return b.and(b.formula(core.OpLone, b.join(e, next)), isOnNoCycle(e))
		})
		return b.and(b.formula(core.OpOne, first), b.formula(core.OpEqual, elements, reached), firstIsLeast, isChain)
	}
	last := b.relation(core.OpDifference, 1, elements, b.join(next, elements))
	isChain := b.forAll(elements, func(e *core.Expr) *core.Expr {
		return b.and(
			b.formula(core.OpOr, b.formula(core.OpEqual, e, first), b.formula(core.OpOne, b.join(next, e))),
			b.formula(core.OpOr, b.formula(core.OpEqual, e, last), b.formula(core.OpOne, b.join(e, next))),
			isOnNoCycle(e))
	})
	return b.and(b.formula(core.OpIn, elements, reached), firstIsLeast, isChain)
}

// ordersStored reports whether the Analyzer stores each argument of a pred/totalOrder as one relation of its own.
func (t *term) ordersStored() bool {
	return !slices.ContainsFunc(t.args, func(arg *term) bool { return !arg.isStored() })
}

func (t *term) isStored() bool {
	t = t.ungrouped()
	switch t.op {
	case core.OpSig:
		s := t.sig
		for s.Abstract && len(s.Children) == 1 {
			s = s.Children[0]
		}
		return len(s.Children) == 0 && !s.Builtin && !s.Equal
	case core.OpField:
		return !isStaticSingleton(t.field.Owner)
	}
	return t.fieldOfOneSig() != nil
}

func isStaticSingleton(s *core.Sig) bool { return s.Mult == core.OneOf && !s.Var }

// fieldOfOneSig is f if t is S.f for the `one sig` S that declares f, and f is not defined with =. Otherwise it is nil.
func (t *term) fieldOfOneSig() *field {
	t = t.ungrouped()
	if t.op != core.OpJoin || t.args[0].op != core.OpSig || t.args[1].op != core.OpField {
		return nil
	}
	s, f := t.args[0].sig, t.args[1].field
	if s != f.Owner || !isStaticSingleton(s) || f.decl == nil || f.decl.Defined {
		return nil
	}
	return f
}

// recordOrdersOfSigFact notes the orders in the fact of a `one sig`. That of any other signature need not hold,
// since there may be no atom for it to hold of.
func (c *Checker) recordOrdersOfSigFact(s *signature, fact *term) {
	if s.Mult != core.OneOf {
		return
	}
	if order, ok := c.orderStatedBy(fact); ok && s.ordersEnumAsDeclared(order) {
		order.AsDeclared = true
		c.Model.Orders = append(c.Model.Orders, order)
		return
	}
	isTemporal := fact.mentionsVar() || fact.contains(func(t *term) bool { return t.op.IsTemporal() })
	c.recordOrders(fact, !isTemporal)
}

// ordersEnumAsDeclared reports whether s, whose whole fact is order, is declared just as util/ordering's Ord is,
// for an enum E: { first: set E, next: E -> E }. The Analyzer gives no other order the sequence of the members.
func (s *signature) ordersEnumAsDeclared(order core.Order) bool {
	if !order.Elements.Enum || !slices.Equal(s.Fields, []*core.Field{order.First, order.Next}) {
		return false
	}
	first, next := s.fields[0].decl.Bound, s.fields[1].decl.Bound
	isName := func(e *syntax.Expr) bool { return e.Form == syntax.NameForm }
	isSet := first.Form == syntax.UnaryForm && first.Op == syntax.Set && isName(first.Args[0])
	isArrow := next.Form == syntax.BinaryForm && next.Op == syntax.Arrow && isName(next.Args[0]) && isName(next.Args[1])
	return isSet && isArrow && multiplicities[next.Left] == core.SetOf && multiplicities[next.Right] == core.SetOf
}

// recordOrders notes the orders among the conjuncts of a fact. mayFill is as in core.Order's Fills.
func (c *Checker) recordOrders(t *term, mayFill bool) {
	if order, ok := c.orderStatedBy(t); ok {
		order.Fills = order.Fills && mayFill
		c.Model.Orders = append(c.Model.Orders, order)
	} else if block := t.ungrouped(); block.op == core.OpAnd {
		for _, conjunct := range block.args {
			c.recordOrders(conjunct, mayFill)
		}
	}
}

// orderStatedBy recognises pred/totalOrder[S, O.first, O.next], where nothing is var
// and the types of the two fields keep them among the atoms that S can hold.
func (c *Checker) orderStatedBy(t *term) (order core.Order, ok bool) {
	t = t.ungrouped()
	if t.op != opTotalOrder || t.args[0].op != core.OpSig {
		return order, false
	}
	s := t.args[0].sig
	first, next := t.args[1].fieldOfOneSig(), t.args[2].fieldOfOneSig()
	if first == nil || next == nil || first.Var || next.Var || s.Var || s.Builtin {
		return order, false
	}
	elements := types.Of(s.Type)
	staysWithin := t.args[1].typ.Within(elements) && t.args[2].typ.Within(elements.Product(elements))
	isEnumMember := !s.IsSubset() && s.Parent.Enum // whose type is the whole enum
	stored := t.ordersStored()
	if !staysWithin || isEnumMember || s.IsSubset() && !stored {
		return order, false
	}
	return core.Order{Elements: s, First: first.Field, Next: next.Field, Formula: c.lower(t), Fills: stored}, true
}

// recordOwnedOrders notes the orders that a front end declares outright.
func (c *Checker) recordOwnedOrders() {
	for _, s := range c.sigs {
		if s.decl.Orders.Text != "" && len(s.Fields) == 2 {
			elements := c.findSig(s.module, s.decl.Orders)
			order := core.Order{Elements: elements.Sig, First: s.Fields[0], Next: s.Fields[1]}
			c.Model.Orders = append(c.Model.Orders, order)
		}
	}
}
