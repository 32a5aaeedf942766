package scene

import (
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/theme"
)

// minTuplesOfLoneGrid is where the labelled arrows of a ternary relation stop being readable.
const minTuplesOfLoneGrid = 16

// A plan holds the choices that are the same for all the frames of a scene.
type plan struct {
	Sequence
	settings map[*core.Sig]theme.Node
	// asText holds the signatures whose atoms are written where they are used, and get no nodes.
	asText map[*core.Sig]bool
	grids  map[*Relation]gridPlan
	// These give the Group of a node.
	sigGroups map[*core.Sig]int
	setGroups map[*Relation]int
}

type gridPlan struct {
	Axes
	hasOwners bool // there is a grid for each first atom
}

func (s Sequence) plan() plan {
	p := plan{
		Sequence: s,
		settings: map[*core.Sig]theme.Node{},
		asText:   map[*core.Sig]bool{},
		grids:    map[*Relation]gridPlan{},
	}
	values := s.valueSigs()
	for _, sig := range slices.Concat(s.Model.Sigs, []*core.Sig{core.Int, core.String}) {
		settings := s.Theme.Sig(sig)
		if s.hidesAtomsOf(sig) {
			settings.Visible = theme.No
		}
		if sig.Builtin {
			settings.HideUnconnected = theme.Yes
		}
		p.settings[sig] = settings
		declared := s.Theme.Declared(sig)
		isDrawnByTheme := declared.Look != theme.Look{} || declared.Visible != theme.Inherit
		p.asText[sig] = values[topOf(sig)] && !isDrawnByTheme
	}
	for _, r := range s.Snapshots[0].Contents {
		if r.Kind == Record {
			p.settings[r.Sig] = theme.Node{Visible: theme.No}
		}
	}
	for i, content := range s.Snapshots[0].Contents {
		axes, arity := s.GridsOf(i)
		if p.prefersGrid(i, axes, arity) {
			p.grids[content.Relation] = gridPlan{Axes: axes, hasOwners: arity == 4}
		}
	}
	p.sigGroups = SigGroups(s.Model)
	p.setGroups = p.groupsOfChangingSets()
	return p
}

// SigGroups numbers the signatures of a model, to choose their colours by. A singleton takes the number of the
// signature that it extends.
func SigGroups(model *core.Model) map[*core.Sig]int {
	groups := map[*core.Sig]int{}
	next := 0
	for _, sig := range model.Sigs {
		switch {
		case sig.IsHidden():
		case sig.IsSubset():
			groups[sig] = groups[sig.Supersets[0]]
		case sig.Mult == core.OneOf && !sig.IsTop():
			groups[sig] = groups[sig.Parent]
		default:
			groups[sig] = next
			next++
		}
	}
	return groups
}

// groupsOfChangingSets numbers, after the signatures that are drawn, the sets that atoms move in and out of. It leaves
// out a set whose atoms need their colours to tell their signatures apart.
func (p plan) groupsOfChangingSets() map[*Relation]int {
	next := 0
	isMixed := map[*core.Sig]bool{}
	for i, atom := range p.Atoms {
		if !p.asText[atom.Sig] && !p.projection.covers(rel.Atom(i)) {
			next = max(next, p.sigGroups[atom.Sig]+1)
		}
		top := topOf(atom.Sig)
		if p.sigGroups[atom.Sig] != p.sigGroups[top] {
			isMixed[top] = true
		}
	}
	groups := map[*Relation]int{}
	for _, snapshot := range p.Snapshots {
		for _, set := range snapshot.Contents {
			_, isNumbered := groups[set.Relation]
			if isNumbered || !set.Varies || set.Kind != SubsetSig && set.Kind != Field || len(set.Tuples) == 0 {
				continue
			}
			member := set.Tuples[0].Atoms
			if len(member) == 1 && !isMixed[topOf(p.SigOf(member[0]))] && !p.asText[p.SigOf(member[0])] {
				groups[set.Relation] = next
				next++
			}
		}
	}
	return groups
}

// valueSigs gives the top-level signatures whose atoms read better as text than as nodes. Those are integers, strings
// and enums, and the signatures that work like them: they are ordered or made of singletons, fields lead to them,
// and none leads away.
func (s Sequence) valueSigs() map[*core.Sig]bool {
	isSource := map[*core.Sig]bool{}
	isTarget := map[*core.Sig]bool{}
	for _, snapshot := range s.Snapshots {
		for _, content := range snapshot.Contents {
			if content.Kind != Field && content.Kind != Record {
				continue
			}
			for _, t := range content.Tuples {
				if len(t.Atoms) > 1 {
					isSource[topOf(s.SigOf(t.Atoms[0]))] = true
				}
			}
		}
	}
	for _, f := range s.Model.Fields {
		isSource[topOf(f.Owner)] = true
		for _, product := range f.Type {
			for _, column := range product[1:] {
				isTarget[topOf(column)] = isTarget[topOf(column)] || !f.Owner.IsHidden()
			}
		}
	}
	values := map[*core.Sig]bool{core.Int: true, core.String: true}
	for _, sig := range s.Model.Sigs {
		isOrdered := slices.ContainsFunc(s.Model.Orders, func(o core.Order) bool { return o.Elements == sig })
		values[sig] = sig.Enum || (isOrdered || s.isEnumeration(sig)) && isTarget[sig] && !isSource[sig]
	}
	return values
}

// isEnumeration reports whether sig has extensions, and no atoms but those of singletons.
func (s Sequence) isEnumeration(sig *core.Sig) bool {
	return len(sig.Children) > 0 && !slices.ContainsFunc(s.Atoms, func(atom rel.NamedAtom) bool {
		return atom.Sig.Within(sig) && atom.Sig.Mult != core.OneOf
	})
}

// prefersGrid reports whether relation number i is drawn as grids. A theme that styles its arrows keeps them.
func (p plan) prefersGrid(i int, axes Axes, arity int) bool {
	edge := p.Snapshots[0].Contents[i].style.Edge
	if arity == 0 || edge.Attribute != theme.Yes && edge != (theme.Edge{}) {
		return false
	}
	isLarge := slices.ContainsFunc(p.Snapshots, func(snapshot Snapshot) bool {
		return len(snapshot.Contents[i].Present()) >= minTuplesOfLoneGrid
	})
	return arity == 4 || isLarge || p.asText[p.SigOf(axes.Rows[0])]
}
