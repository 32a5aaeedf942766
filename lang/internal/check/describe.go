package check

import (
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/syntax"
)

// Bound describes the declaration of a field of the model.
func (c *Checker) Bound(f *core.Field) core.FieldBound {
	for _, s := range c.sigs {
		if s.Sig != f.Owner {
			continue
		}
		if d := fieldDecl(s.decl, f.Name); d != nil {
			c.begin()
			defer c.finish() // any warnings were given when the model was read
			return describe(f, d, c.fieldBound(s, d, thisOf(s.Sig)).ungrouped())
		}
	}
	return core.FieldBound{Text: f.Type.String(), Targets: columnSigs(f.Type, f.Type.Arity()-1)}
}

var multiplicityTokens = map[core.Mult]syntax.Token{
	core.OneOf: syntax.One, core.LoneOf: syntax.Lone, core.SomeOf: syntax.Some,
}

func describe(f *core.Field, d *syntax.Decl, bound *term) core.FieldBound {
	described := core.FieldBound{Text: d.Bound.String()}
	if bound.op == opMultiplicity {
		described.Target = bound.right
		bound = bound.args[0].ungrouped()
		if described.Target == core.OneOf && !strings.HasPrefix(described.Text, "one ") {
			described.Text = "one " + described.Text
		}
	}
	if d.DisjointValues {
		described.Source = core.LoneOf
		described.Text = "disj " + described.Text
	}
	arity := f.Type.Arity()
	for column := 1; column < arity-1; column++ {
		var names []string
		for _, sig := range columnSigs(f.Type, column) {
			names = append(names, sig.Name)
		}
		described.Between = append(described.Between, strings.Join(names, " + "))
	}
	for column := 0; bound.op == core.OpProduct; bound = bound.args[1].ungrouped() {
		column += bound.args[0].typ.Arity()
		if token, counted := multiplicityTokens[bound.left]; counted {
			described.Between[column-1] += " " + token.String()
		}
		if token, counted := multiplicityTokens[bound.right]; counted && column < len(described.Between) {
			described.Between[column] = token.String() + " " + described.Between[column]
		} else {
			described.Target = bound.right
		}
	}
	described.Targets = columnSigs(f.Type, arity-1)
	if bound.op == core.OpSig {
		described.Targets = []*core.Sig{bound.sig} // which may be a subset, where a type cannot
	}
	return described
}

func columnSigs(t core.Type, column int) (sigs []*core.Sig) {
	for _, product := range t {
		if !slices.Contains(sigs, product[column]) {
			sigs = append(sigs, product[column])
		}
	}
	return sigs
}
