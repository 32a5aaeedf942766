package display

import (
	"fmt"
	"slices"

	"assay/lang"
	"assay/lang/core"
	"assay/repl/internal/scene"
	"assay/repl/internal/theme"
)

// The edits in this file take the names of signatures, fields, functions and witnesses. Given a name that they cannot
// use, they change nothing.

// Hide leaves things out of pictures and tables.
func (d *Display) Hide(names ...string) error {
	return d.edit(names, func(v scene.View, r *scene.Relation) (theme.Theme, error) {
		if r.Kind == scene.TypeSig {
			return v.Theme.WithSigVisible(r.Sig, theme.No), nil
		}
		return v.Theme.WithHidden(r.InTheme()), nil
	})
}

// Unhide shows things in the usual way, even private ones. It turns an attribute back into arrows, and gives nodes to
// atoms that were written as text.
func (d *Display) Unhide(names ...string) error {
	return d.edit(names, func(v scene.View, r *scene.Relation) (theme.Theme, error) {
		if r.Kind != scene.TypeSig {
			v.Theme = v.Theme.WithShown(r.InTheme())
			return v.Theme, checkShown(v, r)
		}
		wasHidden := v.Hides(r)
		v.Theme = v.Theme.WithSigVisible(r.Sig, theme.Inherit)
		if wasHidden && !v.Hides(r) {
			return v.Theme, nil
		}
		return v.Theme.WithSigVisible(r.Sig, theme.Yes), nil
	})
}

// UnhideAll shows all that is [Display.Hidden].
func (d *Display) UnhideAll() error {
	for _, name := range d.Hidden() {
		// Signatures come first, and bring back what was hidden only through them.
		if !slices.Contains(d.Hidden(), name) {
			continue
		}
		if err := d.Unhide(name); err != nil {
			return err
		}
	}
	return nil
}

// ShowAsAttribute writes relations inside the nodes of their first atoms, in place of arrows.
func (d *Display) ShowAsAttribute(names ...string) error {
	return d.edit(names, func(v scene.View, r *scene.Relation) (theme.Theme, error) {
		if r.Type.Arity() == 1 {
			return v.Theme, fmt.Errorf("`%s` is a set, and only a relation can be an attribute", r.Name)
		}
		v.Theme = v.Theme.WithAttribute(r.InTheme())
		return v.Theme, checkShown(v, r)
	})
}

// checkShown fails if r is hidden even with the theme of v, which shows it, because its atoms are.
func checkShown(v scene.View, r *scene.Relation) error {
	isHidden := func(restyled *scene.Relation) bool { return restyled.ID() == r.ID() && v.Hides(restyled) }
	if !slices.ContainsFunc(v.Relations(), isHidden) {
		return nil
	}
	return fmt.Errorf("`%s` is a relation on atoms that are hidden (%s); unhide their signature first", r.Name, r.Type)
}

// Project sets the top-level signatures that instances are projected over, which may be none.
func (d *Display) Project(names ...string) error {
	v := d.subjects()
	for _, name := range names {
		named, err := find(v, name)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(named, func(r *scene.Relation) bool { return r.Sig != nil && r.Sig.IsTop() }) {
			return fmt.Errorf("a theme can project only over a top-level signature, which `%s` is not", name)
		}
	}
	if v.Instance != nil {
		if _, err := v.Project(names...); err != nil {
			return err
		}
	}
	var known []theme.Relation
	for _, r := range v.Relations() {
		known = append(known, r.InTheme())
	}
	d.theme = d.theme.WithProjection(names, known)
	d.edited = true
	return nil
}

// Names lists what the edits can take.
func (d *Display) Names() []string {
	return d.namesWhere(func(scene.View, *scene.Relation) bool { return true })
}

// Hidden lists what the theme leaves out of what would be shown without it.
func (d *Display) Hidden() []string {
	unthemed := d.subjects()
	unthemed.Theme = theme.Theme{}
	shown := map[string]bool{}
	for _, r := range unthemed.Relations() {
		shown[r.ID()] = !unthemed.Hides(r)
	}
	return d.namesWhere(func(v scene.View, r *scene.Relation) bool { return shown[r.ID()] && v.Hides(r) })
}

// Attributes lists the relations that the theme shows as attributes.
func (d *Display) Attributes() []string {
	return d.namesWhere(func(v scene.View, r *scene.Relation) bool {
		return r.Type.Arity() > 1 && v.Theme.Style(r.InTheme()).Edge.Attribute == theme.Yes && !v.Hides(r)
	})
}

func (d *Display) namesWhere(chosen func(scene.View, *scene.Relation) bool) []string {
	v := d.subjects()
	var names []string
	for _, r := range v.Relations() {
		if !r.IsMachinery() && chosen(v, r) {
			names = append(names, v.TypedName(r))
		}
	}
	return names
}

// subjects is a view of all that has a name. It has no values of functions, and no instance unless one is current.
func (d *Display) subjects() scene.View {
	v := scene.View{Model: d.session.Model().Model, Theme: d.theme}
	if current := d.session.Current(); current != nil {
		v.Instance = current.Instance
	}
	for _, f := range drawnFunctions(v.Model) {
		v.Derived = append(v.Derived, derivedOf(f))
	}
	return v
}

// edit applies change to signatures first, so that a field can be named in one request with the atoms that it needs.
func (d *Display) edit(names []string, change func(scene.View, *scene.Relation) (theme.Theme, error)) error {
	v := d.subjects()
	var sigs, others []*scene.Relation
	for _, name := range names {
		named, err := find(v, name)
		if err != nil {
			return err
		}
		for _, r := range named {
			if r.Kind == scene.TypeSig {
				sigs = append(sigs, r)
			} else {
				others = append(others, r)
			}
		}
	}
	for _, r := range append(sigs, others...) {
		var err error
		v.Theme, err = change(v, r)
		if err != nil {
			return err
		}
	}
	d.theme = v.Theme
	d.edited = true
	return nil
}

// find gives all that has a name. Sig<:field and Sig.field name one of several fields.
func find(v scene.View, name string) ([]*scene.Relation, error) {
	for _, builtin := range []*core.Sig{core.Int, core.String} {
		if name == builtin.Name {
			return []*scene.Relation{{Kind: scene.TypeSig, Name: name, Sig: builtin, Type: builtin.Type}}, nil
		}
	}
	var named []*scene.Relation
	var known []string
	for _, r := range v.Relations() {
		spellings := []string{r.Name, r.InTheme().Name}
		if r.Field != nil {
			spellings = append(spellings, r.Field.Label(), r.Field.Owner.Name+"."+r.Name)
		}
		if slices.Contains(spellings, name) {
			named = append(named, r)
		}
		known = append(known, r.Name)
	}
	if len(named) == 0 {
		const problem = "`%s` is no signature, field, witness or function that is drawn%s"
		return nil, fmt.Errorf(problem, name, lang.Suggestion(name, known))
	}
	return named, nil
}
