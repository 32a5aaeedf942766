package bounds

import (
	"slices"

	"assay/lang/core"
)

// fillOrdered gives an ordered signature every atom that it can hold, where the Analyzer does. This is part of the
// meaning of a scope, and no shortcut. The Analyzer does it for one order on each class of atoms, which it picks by
// name. So where different signatures compete for a class, none is filled.
func (b *Bounds) fillOrdered(orders []core.Order) {
	for _, order := range orders {
		sig := order.Elements
		atoms := b.Upper[sig]
		competes := func(other core.Order) bool {
			return other.Fills && other.Elements != sig && slices.Equal(b.Upper[other.Elements], atoms)
		}
		if !order.Fills || b.Exact[sig] || b.classIndex(atoms) < 0 || slices.ContainsFunc(orders, competes) {
			continue
		}
		if limit, limited := b.Count[sig]; limited && limit < len(atoms) {
			continue
		}
		b.Filled[sig] = len(b.Lower[sig]) < len(atoms)
		b.Lower[sig] = atoms
		b.Count[sig] = len(atoms)
		b.Exact[sig] = true
	}
}

// fix makes an order constant, if the order is so by definition or if that loses only renamings. The second needs
// its signature to hold all the atoms of one class, which then stop being interchangeable.
func (b *Bounds) fix(order core.Order) {
	sharesField := func(fixed core.Order) bool { return fixed.First == order.First || fixed.Next == order.Next }
	if len(b.Lower[order.First.Owner]) != 1 || slices.ContainsFunc(b.Orders, sharesField) {
		return
	}
	if order.AsDeclared {
		b.Orders = append(b.Orders, order)
		return
	}
	if class := b.classIndex(b.Upper[order.Elements]); class >= 0 && b.Exact[order.Elements] {
		b.Orders = append(b.Orders, order)
		b.Classes = slices.Delete(b.Classes, class, class+1)
	}
}

// classIndex is the position of the class that has just these atoms, or -1.
func (b *Bounds) classIndex(atoms []int) int {
	return slices.IndexFunc(b.Classes, func(class []int) bool { return slices.Equal(class, atoms) })
}

// WithFreeOrders is b with the solver left to choose each order that is not constant by definition.
func (b *Bounds) WithFreeOrders() *Bounds {
	free := b.clone()
	free.Orders = nil
	for _, order := range b.Orders {
		if order.AsDeclared {
			free.Orders = append(free.Orders, order)
		} else {
			free.Classes = append(free.Classes, b.Upper[order.Elements])
		}
	}
	return free
}

// WithRetractableOrders is b without what it takes from the facts that state orders, for a search that may leave
// facts out. The library's order on an exact signature stays constant, as part of the scope. The other fixed orders
// move to Conditional.
func (b *Bounds) WithRetractableOrders() *Bounds {
	loose := b.clone()
	loose.Orders = nil
	for _, order := range b.Orders {
		if order.Formula == nil || order.Formula.Span.File.Library && !b.Filled[order.Elements] {
			loose.Orders = append(loose.Orders, order)
		} else {
			loose.Conditional = append(loose.Conditional, order)
		}
	}
	for sig, filled := range b.Filled {
		if filled {
			loose.Lower[sig] = nil
			loose.Exact[sig] = false
		}
	}
	return loose
}
