package alloyxml

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"assay/lang/core"
)

// composeAccents spells the names in s as a model does. The Analyzer keeps them as they were typed.
func (s xmlState) composeAccents() {
	compose := func(atoms []xmlAtom) {
		for i, atom := range atoms {
			if !strings.HasPrefix(atom.Label, `"`) {
				atoms[i].Label = norm.NFC.String(atom.Label)
			}
		}
	}
	for i, sig := range s.Sigs {
		s.Sigs[i].Label = norm.NFC.String(sig.Label)
		compose(sig.Atoms)
	}
	for _, relations := range [][]xmlRelation{s.Fields, s.Skolems} {
		for i, relation := range relations {
			relations[i].Label = norm.NFC.String(relation.Label)
			for _, tuple := range relation.Tuples {
				compose(tuple.Atoms)
			}
		}
	}
}

// checkColumns refuses an atom from the wrong top-level signature. Finer misfits only break the field's declaration.
func (x *xmlReader) checkColumns(written xmlRelation, field *core.Field) {
	if x.err != nil || written.Meta {
		return
	}
	for _, tuple := range written.Tuples {
		for column, atom := range tuple.Atoms {
			sig := core.Int
			if a, named := x.atoms[atom.Label]; named {
				sig = topLevel(x.instance.Atoms[a].Sig)
			}
			fits := func(p core.Product) bool {
				return p[column].Within(sig) || sig.Within(p[column]) || p[column].IsSubset()
			}
			if !slices.ContainsFunc(field.Type, fits) {
				x.fail(fmt.Errorf("the field %s has type %s, so %s cannot be in its column %d", field.Label(), field.Type, atom.Label, column+1))
				return
			}
		}
	}
}

func topLevel(sig *core.Sig) *core.Sig {
	for sig.Parent != nil && sig.Parent != core.Univ {
		sig = sig.Parent
	}
	return sig
}
