// Package scene decides what is shown of an instance. It knows no format.
//
// There are two stages. A View, which is an instance with a theme, becomes a Sequence: a Snapshot of the shown
// relations for each state and for each atom that is projected over, with what changed. Tables are made from that.
// For a picture, the Sequence becomes a Scene: a Frame of nodes and edges for each snapshot.
package scene

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/theme"
)

// A View is an instance with all that bears on how it is shown.
type View struct {
	Model *core.Model
	*rel.Instance
	Theme   theme.Theme
	Derived []Derived
	Events  Events
}

// A Derived is a function without parameters, or a watched expression, with its value in each state.
type Derived struct {
	Name    string
	Watched bool
	// A relation has a Type and Values. Anything else has Texts, such as "true".
	Type   core.Type
	Values []rel.TupleSet
	Texts  []string
}

// Events holds the calls that took each step, as texts such as `enter[P$1]`.
type Events struct {
	// FromState is for a trace. The step from its last state goes back to the start of the loop.
	FromState map[int][]string
	// Between is for the steps from an atom of an ordered signature to the next.
	Between map[[2]rel.Atom][]string
}

// Into gives the events of the step that leads to a time of a trace, which may lie past its last state.
func (e Events) Into(trace *rel.Instance, time int) []string {
	if time == 0 {
		return nil
	}
	return e.FromState[trace.StateAt(time-1)]
}

// A Kind says what a Relation is in the model.
type Kind string

const (
	TypeSig   Kind = "sig"
	SubsetSig Kind = "subset"
	Field     Kind = "field"
	Function  Kind = "fun"
	Witness   Kind = "witness"
	Watch     Kind = "watch"
	Record    Kind = "record" // a signature whose atoms are shown as tuples; see foldRecords
)

// A Relation is something with tuples to show.
type Relation struct {
	Kind  Kind
	Name  string
	Type  core.Type
	Sig   *core.Sig   // of a TypeSig, a SubsetSig or a Record
	Field *core.Field // of a Field
	// Columns names the fields that make up the tuples of a Record.
	Columns []string
	// Varies is set if its tuples can differ between the snapshots of a Sequence.
	Varies bool

	style   theme.Style
	mutable bool
	private bool // or otherwise shown only on request
	tuples  func(state int) []Tuple
}

// ID identifies r among the relations of any instance of the model.
func (r *Relation) ID() string {
	if r.Kind == Field {
		return string(r.Kind) + ":" + r.Field.Label()
	}
	return string(r.Kind) + ":" + r.Name
}

// IsMachinery reports whether r belongs to the language or its library, as an ordering's fields do.
func (r *Relation) IsMachinery() bool {
	return r.Sig != nil && r.Sig.IsHidden() || r.Field != nil && r.Field.Owner.IsHidden()
}

// InTheme is how a theme knows r.
func (r *Relation) InTheme() theme.Relation {
	if r.Kind == Function {
		return theme.Relation{Name: "$" + r.Name, Type: r.Type}
	}
	return theme.Relation{Name: r.Name, Type: r.Type, IsSig: r.Kind == SubsetSig}
}

// Relations lists everything that v could show, hidden or not. It needs no instance, but then lacks the witnesses.
func (v View) Relations() []*Relation {
	var all []*Relation
	add := func(r Relation, value func(state int) rel.TupleSet) {
		r.style = v.Theme.Style(r.InTheme())
		r.tuples = func(state int) []Tuple { return TuplesOf(value(state)) }
		all = append(all, &r)
	}
	for _, sig := range v.Model.Sigs {
		r := Relation{Kind: TypeSig, Name: sig.Name, Type: sig.Type, Sig: sig, mutable: sig.Var}
		if sig.IsSubset() {
			r.Kind = SubsetSig
			r.private = v.isPrivate(sig)
		}
		add(r, func(state int) rel.TupleSet { return v.States[state].Sigs[sig] })
	}
	for _, f := range v.Model.Fields {
		r := Relation{Kind: Field, Name: f.Name, Type: f.Type, Field: f, mutable: f.Var}
		// The fields of a private type signature come and go with its atoms.
		r.private = f.Private && !v.Theme.ShowPrivate && (!f.Owner.Private || f.Owner.IsSubset())
		add(r, func(state int) rel.TupleSet { return v.States[state].Fields[f] })
	}
	for _, d := range v.Derived {
		if d.Type == nil {
			continue
		}
		r := Relation{Kind: Function, Name: d.Name, Type: d.Type}
		if d.Watched {
			r.Kind = Watch
		}
		r.mutable = slices.ContainsFunc(d.Values, func(value rel.TupleSet) bool { return !value.Equal(d.Values[0]) })
		add(r, func(state int) rel.TupleSet { return d.Values[state] })
	}
	if v.Instance == nil {
		return all
	}
	for _, w := range v.Witnesses {
		r := Relation{Kind: Witness, Name: w.Name, Type: w.Type, private: w.OfFact || v.Theme.HideWitnesses}
		add(r, func(int) rel.TupleSet { return w.Tuples })
	}
	return all
}

// FieldName is the shortest way to type f.
func (v View) FieldName(f *core.Field) string {
	if slices.ContainsFunc(v.Model.Fields, func(other *core.Field) bool { return other != f && other.Name == f.Name }) {
		return f.Label()
	}
	return f.Name
}

// TypedName is the shortest way to type r.
func (v View) TypedName(r *Relation) string {
	if r.Kind == Field {
		return v.FieldName(r.Field)
	}
	return r.Name
}

// SigOf is the most specific type signature that holds atom.
func (v View) SigOf(atom rel.Atom) *core.Sig {
	if _, isInt := atom.Int(); isInt {
		return core.Int
	}
	return v.Atoms[atom].Sig
}

// Names gives the names of atoms.
func (v View) Names(atoms []rel.Atom) []string {
	names := make([]string, len(atoms))
	for i, atom := range atoms {
		names[i] = v.Name(atom)
	}
	return names
}

func (v View) isPrivate(sig *core.Sig) bool {
	if sig.Meta {
		return !v.Theme.ShowMeta
	}
	return sig.Private && !v.Theme.ShowPrivate
}

// hidesAtomsOf reports whether the atoms whose most specific signature is sig are left out.
func (v View) hidesAtomsOf(sig *core.Sig) bool {
	if v.isPrivate(sig) {
		return v.Theme.Declared(sig).Visible != theme.Yes
	}
	return v.Theme.Sig(sig).Visible == theme.No
}

// hidesAllOf reports whether every atom that a type signature can have is left out.
func (v View) hidesAllOf(sig *core.Sig) bool {
	if sig == core.Univ {
		return false
	}
	for _, child := range sig.Children {
		if !v.hidesAllOf(child) {
			return false
		}
	}
	return v.hidesAtomsOf(sig) || sig.Abstract && len(sig.Children) > 0
}

// Hides reports whether r is left out, of pictures and tables alike.
func (v View) Hides(r *Relation) bool {
	if r.Kind == TypeSig {
		return v.hidesAllOf(r.Sig)
	}
	return !slices.ContainsFunc(r.Type, func(product core.Product) bool { return v.showsProduct(r, product) })
}

// showsProduct reports whether the tuples of r that have one of its types can appear.
func (v View) showsProduct(r *Relation, product core.Product) bool {
	columns := slices.DeleteFunc(slices.Clone(product), v.Theme.Projects)
	if len(columns) < 2 {
		node := r.style.Node
		switch {
		case r.private && node.ShowLabel != theme.Yes, !showsLabel(node) && !restyles(node):
			return false
		case len(columns) == 0, node.Visible == theme.Yes:
			return true
		}
		return !v.hidesAllOf(columns[0])
	}
	edge := r.style.Edge
	switch {
	case r.private && edge.Visible != theme.Yes && edge.Attribute != theme.Yes, v.hidesAllOf(columns[0]):
		return false
	case edge.Attribute == theme.Yes:
		return true
	}
	return edge.Visible != theme.No && !v.hidesAllOf(columns[len(columns)-1])
}

func showsLabel(set theme.Node) bool { return set.ShowLabel != theme.No && set.Label.Or("unset") != "" }

// restyles reports whether a set changes how its atoms are drawn, apart from labelling them.
func restyles(set theme.Node) bool {
	return set.Look != theme.Look{} || set.Visible != theme.Inherit || set.HideUnconnected != theme.Inherit ||
		set.InAttributes == theme.Yes
}
