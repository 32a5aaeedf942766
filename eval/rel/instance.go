package rel

import (
	"fmt"
	"math/bits"
	"strconv"

	"assay/lang/core"
)

// Overflow says what becomes of an integer that does not fit the bit width.
type Overflow string

const (
	Forbid Overflow = "forbid" // it is undefined, and no instance may depend on it
	Wrap   Overflow = "wrap"   // it wraps around, in two's complement
)

// OrDefault gives o or, if that is empty, the rule of a dialect. wraps is the Wraps of a core.Command or core.Model.
func (o Overflow) OrDefault(wraps bool) Overflow {
	switch {
	case o != "":
		return o
	case wraps:
		return Wrap
	}
	return Forbid
}

// An Instance is a lasso: its States in order, and then those from Loop on, again and again.
// A static instance has one state.
type Instance struct {
	Atoms     []NamedAtom
	States    []State
	Loop      int
	Temporal  bool // of a command that speaks of time, even if there is one state
	Witnesses []Witness

	Bitwidth, MaxSeq int
	NoInts           bool   // the scope was `0 Int`: Int is empty, and Bitwidth is that of arithmetic alone
	Command          string // the text of the command that found it
	// Overflow is the rule under which it was found or read, which the interpreter follows unless it is given another.
	// If neither says, integers wrap.
	Overflow Overflow

	// Hints gives, for some quantifiers, bindings of all their variables that may decide them.
	// The interpreter tries these first, and takes none on trust.
	Hints map[*core.Expr][][]TupleSet
}

// A NamedAtom is an atom that is not an integer.
type NamedAtom struct {
	Name string
	Sig  *core.Sig // the most specific type signature that holds it
}

// A State gives each signature and field its value.
type State struct {
	Sigs   map[*core.Sig]TupleSet // core.String too
	Fields map[*core.Field]TupleSet
}

// A Witness is the value found for an existential variable. Under universal
// quantifiers, its first columns are the values of their variables.
type Witness struct {
	Name     string // starts with $
	Type     core.Type
	Tuples   TupleSet
	Argument bool // of the predicate being run
	OfFact   bool // its quantifier is in a fact, and not in the command
}

// Name is how a is printed and typed.
func (in *Instance) Name(a Atom) string {
	if n, ok := a.Int(); ok {
		return strconv.FormatInt(n, 10)
	}
	return in.Atoms[a].Name
}

// Rows gives the tuples of s as names. It is never nil.
func (in *Instance) Rows(s TupleSet) [][]string {
	rows := make([][]string, 0, s.Len())
	for tuple := range s.All() {
		row := make([]string, len(tuple))
		for i, a := range tuple {
			row[i] = in.Name(a)
		}
		rows = append(rows, row)
	}
	return rows
}

// StateAt is the index in States of the state at a time, which may lie past the last.
func (in *Instance) StateAt(time int) int {
	if time < len(in.States) {
		return time
	}
	return in.Loop + (time-in.Loop)%(len(in.States)-in.Loop)
}

// StateName is such as `state 2` or, for a time past the last state that repeats state 1, `state 4=1`.
func (in *Instance) StateName(time int) string {
	if state := in.StateAt(time); state != time {
		return fmt.Sprintf("state %d=%d", time, state)
	}
	return fmt.Sprint("state ", time)
}

// Names gives the type of each atom and witness.
func (in *Instance) Names() map[string]core.Type {
	names := make(map[string]core.Type, len(in.Atoms)+len(in.Witnesses))
	for _, a := range in.Atoms {
		names[a.Name] = a.Sig.Type
	}
	for _, w := range in.Witnesses {
		names[w.Name] = w.Type
	}
	return names
}

// BitwidthWithoutInts is the width of arithmetic under `0 Int`: just enough to count that many atoms.
func BitwidthWithoutInts(atoms int) int { return bits.Len(uint(max(atoms, 1))) + 1 }

// IntRange gives the least and greatest integers of a bit width.
func IntRange(bitwidth int) (least, greatest int64) {
	half := int64(1) << max(bitwidth-1, 0)
	return -half, half - 1
}
