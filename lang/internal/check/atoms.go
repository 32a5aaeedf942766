package check

import (
	"maps"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// quotedAtom finds what Forge's `Node2 means in an instance: the witness that its bounds left for that name, or else Node$2.
func quotedAtom(name string, span source.Span, s scope) *term {
	stem := strings.TrimRight(name, "0123456789")
	meant := stem[1:] + "$" + name[len(stem):]
	for _, witness := range slices.Sorted(maps.Keys(s.named)) {
		if strings.HasSuffix(witness, name) {
			meant = witness
		}
	}
	if t, ok := s.named[meant]; ok {
		return &term{op: core.OpNamed, text: meant, typ: types.Of(t), span: span}
	}
	return failed(span.Error(source.UnknownName, "there is no atom "+name+" here; an atom can be named in a command whose bounds list it, or on an instance"))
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
