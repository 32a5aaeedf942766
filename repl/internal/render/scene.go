package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"assay/eval/rel"
	"assay/lang/core"
)

// A Scene is an instance made ready to draw: a frame for each state, and for each atom that it is projected over.
type Scene struct {
	View
	frames []frame
}

type frame struct {
	title   string // empty if the frame is the whole instance
	details []detail
	changes map[detail]change // since the frame before; what went is among the details
}

// loopAfter says where the trace goes after a frame, if that shows its last state.
func (s Scene) loopAfter(index int) string {
	if !s.Temporal || (index+1)%len(s.States) != 0 {
		return ""
	}
	return fmt.Sprint("then back to state ", s.Loop)
}

type change uint8

const (
	stays change = iota
	comes
	goes
)

func (c change) sign() string { return [...]string{"", "+ ", "- "}[c] }

// A detail is one thing to draw. Most stand for a tuple.
type detail struct {
	role     role
	from, to rel.Atom
	relation string
	index    string // the atoms between the ends, in brackets
}

type role uint8

const (
	asBox       role = iota // the atom from
	asMark                  // a set that holds from
	asAttribute             // a value to, written in the box of from
	asArrow
	asNote // a value to that belongs to no box
	asFlag // a tuple of which projection has left nothing
)

func (d detail) label() string { return plain(d.relation + d.index) }

// caption is the text of a detail that is no box or arrow.
func (v View) caption(d detail) string {
	if d.role == asMark || d.role == asFlag {
		return "(" + d.label() + ")"
	}
	return d.label() + ": " + plain(v.Name(d.to))
}

// plain spells out the characters that a terminal or an XML reader would not take as text.
func plain(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// Scene draws every state whole.
func (v View) Scene() Scene { return v.scene([]viewpoint{nil}) }

func (v View) scene(viewpoints []viewpoint) Scene {
	s := Scene{View: v}
	var before []detail
	for _, point := range viewpoints {
		for state := range v.States {
			f := frame{details: v.details(v.States[state], point)}
			var title []string
			for _, pin := range point {
				title = append(title, plain(v.Name(pin.atom)))
			}
			if v.Temporal {
				title = append(title, fmt.Sprint("state ", state))
			}
			f.title = strings.Join(title, ", ")
			now := f.details
			if state > 0 || len(s.frames) > 0 && !v.Temporal {
				f.compareWith(before)
			}
			s.frames, before = append(s.frames, f), now
		}
	}
	return s
}

func (f *frame) compareWith(before []detail) {
	f.changes = map[detail]change{}
	for _, d := range f.details {
		f.changes[d] = comes
	}
	for _, d := range before {
		if _, kept := f.changes[d]; kept {
			f.changes[d] = stays
		} else {
			f.changes[d], f.details = goes, append(f.details, d)
		}
	}
}

// isValue reports whether the atoms of sig read better as text than as boxes.
func isValue(sig *core.Sig) bool {
	return sig.Builtin && sig != core.Univ || sig.Enum || sig.Parent != nil && sig.Parent.Enum
}

// details lists the boxes first.
func (v View) details(state rel.State, point viewpoint) []detail {
	var details []detail
	boxed := map[rel.Atom]bool{}
	for _, sig := range v.Model.Sigs {
		if !sig.IsTop() {
			continue
		}
		for tuple := range state.Sigs[sig].All() {
			if atom, own := tuple[0], v.Atoms[tuple[0]].Sig; !own.IsHidden() && !isValue(own) && !point.covers(atom) {
				boxed[atom], details = true, append(details, detail{role: asBox, from: atom})
			}
		}
	}
	add := func(name string, tuples rel.TupleSet) {
		for tuple := range tuples.All() {
			if rest, seen := point.project(tuple); seen {
				details = append(details, v.detail(name, rest, boxed))
			}
		}
	}
	for _, sig := range v.Model.Sigs {
		// An atom's name tells its signature, unless it can move to another.
		if !sig.IsHidden() && (sig.IsSubset() || sig.Var && !sig.IsTop()) {
			add(sig.Name, state.Sigs[sig])
		}
	}
	for _, w := range v.Witnesses {
		add(w.Name, w.Tuples)
	}
	for _, f := range v.Model.Fields {
		if !f.Owner.IsHidden() {
			add(f.Name, state.Fields[f])
		}
	}
	return details
}

func (v View) detail(relation string, tuple []rel.Atom, boxed map[rel.Atom]bool) detail {
	if len(tuple) == 0 {
		return detail{role: asFlag, relation: relation}
	}
	first, last, between := tuple[0], tuple[len(tuple)-1], tuple[:len(tuple)-1]
	d := detail{role: asNote, to: last, relation: relation}
	switch {
	case len(tuple) > 1 && boxed[first]:
		d.role, d.from, between = asAttribute, first, between[1:]
		if boxed[last] {
			d.role = asArrow
		}
	case boxed[last]:
		d.role, d.from = asMark, last
	}
	var names []string
	for _, atom := range between {
		names = append(names, v.Name(atom))
	}
	if len(names) > 0 {
		d.index = "[" + strings.Join(names, ", ") + "]"
	}
	return d
}

func withRole(details []detail, roles ...role) []detail {
	return slices.DeleteFunc(slices.Clone(details), func(d detail) bool { return !slices.Contains(roles, d.role) })
}

func byAtom(details []detail, roles ...role) map[rel.Atom][]detail {
	groups := map[rel.Atom][]detail{}
	for _, d := range withRole(details, roles...) {
		groups[d.from] = append(groups[d.from], d)
	}
	return groups
}
