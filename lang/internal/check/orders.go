package check

import (
	"slices"

	"assay/lang/core"
	"assay/lang/internal/types"
)

// totalOrder spells out pred/totalOrder[elements, first, next].
func (c *Checker) totalOrder(t *term) *core.Expr {
	b := at(t.span)
	elements, first, next := c.lowerRelation(t.args[0]), c.lowerRelation(t.args[1]), c.lowerRelation(t.args[2])
	later := b.relation(core.OpClosure, 2, next)
	last := b.relation(core.OpDifference, 1, elements, b.join(next, elements))
	conjuncts := []*core.Expr{
		b.formula(core.OpIn, elements, b.relation(core.OpUnion, 1, first, b.join(first, later))),
		b.formula(core.OpNo, b.join(next, first)),
		b.forAll(elements, func(e *core.Expr) *core.Expr {
			return b.and(
				b.formula(core.OpOr, b.formula(core.OpEqual, e, first), b.formula(core.OpOne, b.join(next, e))),
				b.formula(core.OpOr, b.formula(core.OpEqual, e, last), b.formula(core.OpOne, b.join(e, next))),
				b.not(b.formula(core.OpIn, e, b.join(e, later))))
		}),
	}
	// On stored relations, the Analyzer's order also has a first element, and stays among the elements.
	if t.ordersStored() {
		conjuncts = append(conjuncts, b.formula(core.OpOne, first), b.formula(core.OpIn, first, elements),
			b.formula(core.OpIn, b.join(elements, next), elements))
	}
	return b.and(conjuncts...)
}

func (t *term) ordersStored() bool {
	return !slices.ContainsFunc(t.args, func(arg *term) bool {
		arg = arg.ungrouped()
		return !(arg.op == core.OpSig && len(arg.sig.Children) == 0 && !arg.sig.Builtin || arg.op == core.OpField || arg.fieldOfOneSig() != nil)
	})
}

// fieldOfOneSig is f if t is S.f for the `one sig` S that declares f.
func (t *term) fieldOfOneSig() *core.Field {
	if t = t.ungrouped(); t.op == core.OpJoin && t.args[0].op == core.OpSig && t.args[1].op == core.OpField {
		if s, f := t.args[0].sig, t.args[1].field; s == f.Owner && s.Mult == core.OneOf && !s.Var && f.value == nil {
			return f.Field
		}
	}
	return nil
}

// recordOrders notes the conjuncts of a fact that have the shape of util/ordering's.
func (c *Checker) recordOrders(t *term) {
	if t = t.ungrouped(); t.op == core.OpAnd {
		for _, conjunct := range t.args {
			c.recordOrders(conjunct)
		}
	}
	if t.op != opTotalOrder || t.args[0].op != core.OpSig {
		return
	}
	s, first, next := t.args[0].sig, t.args[1].fieldOfOneSig(), t.args[2].fieldOfOneSig()
	if first == nil || next == nil || first.Var || next.Var || s.Var || s.Builtin {
		return
	}
	elements := types.Of(s.Type)
	if t.args[1].typ.Within(elements) && t.args[2].typ.Within(elements.Product(elements)) && (t.ordersStored() || !s.IsSubset()) {
		c.Model.Orders = append(c.Model.Orders, core.Order{Elements: s, First: first, Next: next, Fills: t.ordersStored()})
	}
}

// recordOwnedOrders notes the orders that a front end declares outright.
func (c *Checker) recordOwnedOrders() {
	for _, s := range c.sigs {
		if s.decl.Orders.Text != "" && len(s.Fields) == 2 {
			elements := c.findSig(s.module, s.decl.Orders)
			c.Model.Orders = append(c.Model.Orders, core.Order{Elements: elements.Sig, First: s.Fields[0], Next: s.Fields[1]})
		}
	}
}
