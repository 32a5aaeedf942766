package scene

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/theme"
)

// A Sequence is an instance as the snapshots in which it is shown.
type Sequence struct {
	View
	// Whole is the first state without projection, which is where relations that do not vary are complete.
	Whole     Snapshot
	Snapshots []Snapshot
	// HidesChanges is set if a signature or field of the user's that can vary is left out.
	HidesChanges bool

	projection Projection
	dates      map[*core.Sig]*core.Field // see dateField
}

// A Moment is a state of the instance, with an atom for each signature that is projected over.
type Moment struct {
	State int
	Atoms []rel.Atom
	// Title is such as "state 2" or "Time$1". It is empty if the moment is the whole instance.
	Title string
	// Follows is set if changes are marked since the moment before.
	Follows bool
	// Events names the calls that led to the moment.
	Events []string
	// Loop is set on the last state of a trace.
	Loop *Loop
}

// A Loop is the step from the last state of a trace.
type Loop struct {
	To     int
	Events []string
}

// A Snapshot is what the shown relations hold at a moment.
type Snapshot struct {
	Moment
	Contents []Content // the same relations in each snapshot of a Sequence
	Readings []Reading
}

// A Content is the tuples of one relation, followed by those that were just removed from it.
type Content struct {
	*Relation
	Tuples []Tuple
}

// A Reading is the value of a watched expression that is not a relation.
type Reading struct {
	Name, Text string
	Changed    bool
}

// A Tuple is a tuple of the instance as it is shown.
type Tuple struct {
	Atoms  []rel.Atom // those that projection leaves, which may be none
	Source []rel.Atom // the tuple in the instance; for a Record, the atom that it stands for
	Change Change
}

// A Change says how something differs from the moment before.
type Change uint8

const (
	Unchanged Change = iota
	Added
	Removed
)

// TuplesOf gives the tuples of a set without projection.
func TuplesOf(set rel.TupleSet) []Tuple {
	tuples := make([]Tuple, 0, set.Len())
	for atoms := range set.All() {
		tuples = append(tuples, Tuple{Atoms: atoms, Source: atoms})
	}
	return tuples
}

// Present gives the tuples that the relation has, without the removed ones.
func (c Content) Present() []Tuple {
	end := slices.IndexFunc(c.Tuples, func(t Tuple) bool { return t.Change == Removed })
	if end < 0 {
		return c.Tuples
	}
	return c.Tuples[:end]
}

// Changed gives the tuples that were added, or those that were removed.
func (c Content) Changed(change Change) []Tuple {
	return slices.DeleteFunc(slices.Clone(c.Tuples), func(t Tuple) bool { return t.Change != change })
}

// Sequence has a snapshot for each state and each atom of a projection.
func (v View) Sequence(p Projection) Sequence {
	states := make([]int, len(v.States))
	for i := range states {
		states[i] = i
	}
	return v.sequence(p, states)
}

// StateSequence is like Sequence, for the state at one time alone.
func (v View) StateSequence(p Projection, time int) Sequence {
	s := v.sequence(p, []int{v.StateAt(time)})
	s.Snapshots[0].Events = v.Events.Into(v.Instance, time)
	return s
}

// IsOver reports whether s is projected over sig.
func (s Sequence) IsOver(sig *core.Sig) bool { return slices.Contains(s.projection.sigs, sig) }

func (v View) sequence(p Projection, states []int) Sequence {
	s := Sequence{View: v, projection: p, dates: v.dateFields(p)}
	var relations []*Relation
	for _, r := range v.Relations() {
		r.Varies = r.mutable && v.Temporal || p.affects(r.Type)
		switch {
		case r.Kind == Field && slices.Contains(p.orders, r.Field), v.repeatsEvents(r, p):
		case !v.Hides(r):
			relations = append(relations, r)
		case r.Varies && !r.IsMachinery() && (r.Field != nil || r.Sig != nil && r.Sig.Var):
			s.HidesChanges = true
		}
	}
	relations = s.foldRecords(relations)
	for _, point := range p.viewpoints() {
		for _, state := range states {
			snapshot := v.snapshot(relations, state, point)
			if state > states[0] || len(s.Snapshots) > 0 && len(states) == 1 {
				s.follow(&snapshot)
			}
			if v.Temporal && state == len(v.States)-1 && len(states) == len(v.States) {
				snapshot.Loop = &Loop{To: v.Loop, Events: v.Events.FromState[state]}
			}
			s.Snapshots = append(s.Snapshots, snapshot)
		}
	}
	s.Whole = s.Snapshots[0]
	if len(p.sigs) > 0 {
		s.Whole = v.snapshot(relations, states[0], nil)
	}
	return s
}

// repeatsEvents reports whether r is a witness of what happens in each step, which the events tell better.
func (v View) repeatsEvents(r *Relation, p Projection) bool {
	if r.Kind != Witness || r.Type.Arity() < 2 || len(v.Events.Between) == 0 || r.style != (theme.Style{}) {
		return false
	}
	return slices.Contains(p.sigs, r.Type[0][0])
}

func (v View) snapshot(relations []*Relation, state int, point viewpoint) Snapshot {
	snapshot := Snapshot{Moment: Moment{State: state}}
	for _, pin := range point {
		snapshot.Atoms = append(snapshot.Atoms, pin.atom)
	}
	title := v.Names(snapshot.Atoms)
	if v.Temporal {
		title = append(title, fmt.Sprint("state ", state))
	}
	snapshot.Title = strings.Join(title, ", ")
	for _, r := range relations {
		snapshot.Contents = append(snapshot.Contents, Content{Relation: r, Tuples: point.project(r.tuples(state))})
	}
	for _, d := range v.Derived {
		if d.Type == nil {
			snapshot.Readings = append(snapshot.Readings, Reading{Name: d.Name, Text: d.Texts[state]})
		}
	}
	return snapshot
}

// follow marks how next differs from the last snapshot so far.
func (s Sequence) follow(next *Snapshot) {
	last := s.Snapshots[len(s.Snapshots)-1]
	*next = next.Since(last)
	if next.State != last.State {
		next.Events = s.Events.FromState[last.State]
		return
	}
	for i, atom := range next.Atoms {
		next.Events = append(next.Events, s.Events.Between[[2]rel.Atom{last.Atoms[i], atom}]...)
	}
}

// Since gives s with its changes marked against another snapshot of its Sequence.
func (s Snapshot) Since(earlier Snapshot) Snapshot {
	s.Follows = true
	s.Contents = slices.Clone(s.Contents)
	for i, content := range s.Contents {
		if content.Varies && content.Kind != Witness { // a witness points something out, and is no part of the state
			s.Contents[i].Tuples = compared(earlier.Contents[i].Present(), content.Present())
		}
	}
	s.Readings = slices.Clone(s.Readings)
	for i, reading := range s.Readings {
		s.Readings[i].Changed = reading.Text != earlier.Readings[i].Text
	}
	return s
}

func compared(before, now []Tuple) []Tuple {
	had := tupleKeys(before)
	has := tupleKeys(now)
	var tuples []Tuple
	for _, t := range now {
		t.Change = Unchanged
		if !had[tupleKey(t.Atoms)] {
			t.Change = Added
		}
		tuples = append(tuples, t)
	}
	for _, t := range before {
		if !has[tupleKey(t.Atoms)] {
			t.Change = Removed
			tuples = append(tuples, t)
		}
	}
	return tuples
}

func tupleKeys(tuples []Tuple) map[string]bool {
	keys := make(map[string]bool, len(tuples))
	for _, t := range tuples {
		keys[tupleKey(t.Atoms)] = true
	}
	return keys
}

func tupleKey(atoms []rel.Atom) string {
	var key []byte
	for _, atom := range atoms {
		key = binary.AppendVarint(key, int64(atom))
	}
	return string(key)
}

// HidesAtom reports whether tables leave out the row of an atom.
func (v View) HidesAtom(atom rel.Atom) bool { return v.hidesAtomsOf(v.SigOf(atom)) }

// Unprojected is the sequence of the one snapshot Whole.
func (s Sequence) Unprojected() Sequence {
	s.Snapshots = []Snapshot{s.Whole}
	return s
}
