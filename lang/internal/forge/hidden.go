package forge

import (
	"slices"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// hiddenSigs are the signatures that the plans of commands need, beyond the model's own. Each has one atom in a command
// that uses it, and none in the others. Forge's univ leaves them out.
type hiddenSigs struct {
	ordered  []*sig   // for each, one that owns an order on its atoms
	standIns []string // for each of these atoms, one that stands for it while it is in no signature
	declared bool     // the model has been lowered, so no more can be added
}

// provideOrder reports whether the model has, or can be given, an order on s.
func (h *hiddenSigs) provideOrder(s *sig) bool {
	if !h.declared {
		h.ordered = including(h.ordered, s)
	}
	return slices.Contains(h.ordered, s)
}

// provideStandIn reports whether the model has, or can be given, a stand-in for an atom.
func (h *hiddenSigs) provideStandIn(atom string) bool {
	if !h.declared {
		h.standIns = including(h.standIns, atom)
	}
	return slices.Contains(h.standIns, atom)
}

func including[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

func orderName(s *sig) string { return "order$" + s.Name.Text }

func standInName(atom string) string { return "absent$" + atom[1:] }

func (h *hiddenSigs) names() (names []string) {
	for _, s := range h.ordered {
		names = append(names, orderName(s))
	}
	for _, atom := range h.standIns {
		names = append(names, standInName(atom))
	}
	return names
}

func (h *hiddenSigs) declare() (decls []*syntax.SigDecl) {
	h.declared = true
	b := at(librarySpan)
	for _, name := range h.names() {
		decls = append(decls, &syntax.SigDecl{Name: b.identifier(name), Mult: syntax.Lone, Private: true})
	}
	for i, s := range h.ordered {
		elements := b.name(s.Name.Text)
		decls[i].Orders = s.Name
		decls[i].Fields = []*syntax.Decl{
			b.decl("first$"+s.Name.Text, b.unary(syntax.Set, elements)),
			b.decl("next$"+s.Name.Text, b.binary(syntax.Arrow, elements, elements)),
		}
	}
	return decls
}

// librarySpan is the place of what the user did not write, and should get no warning about.
var librarySpan = source.Span{File: helpersFile}

// order gives the first atom of the order on s, and the relation from each to the next.
func (b builder) order(s *sig) (first, next *syntax.Expr) {
	owner := b.name(orderName(s))
	return b.join(owner, b.name("first$"+s.Name.Text)), b.join(owner, b.name("next$"+s.Name.Text))
}
