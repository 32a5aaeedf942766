package alloyxml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

// Read reads an instance of model from the text of a file in the Analyzer's XML.
// The signatures and fields that the file lacks are empty, and listed in missing.
// It ignores embedded sources and the values of functions, since model defines both.
func Read(text string, model *core.Model) (instance *rel.Instance, missing []string, err error) {
	states, err := decode(text)
	if err != nil {
		return nil, nil, err
	}
	r := newReader(model)
	states = r.readHeader(states)
	for _, state := range states {
		state.composeAccents()
		r.declareAtoms(state)
	}
	if r.instance.Bitwidth == 0 {
		r.instance.NoInts = true
		r.instance.Bitwidth = rel.BitwidthWithoutInts(len(r.instance.Atoms))
	}
	for i, state := range states {
		r.readState(state)
		if i == 0 { // every state repeats them
			r.readWitnesses(state)
		}
	}
	if r.err != nil {
		return nil, nil, r.err
	}
	return r.instance, append(r.fillMissingFields(), r.missingSigs(states[0])...), nil
}

// decode gives at least one state.
func decode(text string) ([]xmlState, error) {
	decoder := xml.NewDecoder(strings.NewReader(repairReferences(text)))
	// The text is UTF-8 by now, whatever encoding it declares.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var file xmlFile
	if err := decoder.Decode(&file); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if len(file.States) == 0 {
		return nil, errors.New("it holds no <instance> element")
	}
	return file.States, nil
}

// A reader builds an instance from the elements of a file. After an error it goes on, and its result is dropped.
type reader struct {
	model    *core.Model
	instance *rel.Instance
	byLabel  map[string]*core.Sig
	byID     map[string]*core.Sig // in the state being read
	atoms    map[string]rel.Atom  // by label
	err      error                // the first
}

func newReader(model *core.Model) *reader {
	r := &reader{model: model, byLabel: map[string]*core.Sig{}, atoms: map[string]rel.Atom{}}
	for _, sig := range slices.Concat(builtinSigs, model.Sigs) {
		r.byLabel[labelOfSig(sig)] = sig
	}
	return r
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

// readHeader starts the instance from the attributes of the first state, and gives the states that are in the trace.
func (r *reader) readHeader(states []xmlState) []xmlState {
	first := states[0]
	if first.TraceLength > len(states) {
		r.fail("it claims %d states, and holds %d", first.TraceLength, len(states))
	} else if first.TraceLength > 0 {
		states = states[:first.TraceLength]
	}
	loop := first.BackLoop
	if first.LoopLength > 0 {
		loop = len(states) - first.LoopLength
	}
	if loop < 0 || loop >= len(states) {
		r.fail("it loops back to state %d, which it does not have", loop)
	}
	if first.Bitwidth < 0 || first.Bitwidth > rel.MaxBitwidth {
		r.fail("its bit width, %d, is not in 0..%d", first.Bitwidth, rel.MaxBitwidth)
	}
	_, greatest := rel.IntRange(first.Bitwidth)
	if first.MaxSeq < 0 || int64(first.MaxSeq) > greatest+1 {
		r.fail("its sequence length, %d, does not suit its bit width", first.MaxSeq)
	}
	r.instance = &rel.Instance{
		Bitwidth: first.Bitwidth,
		MaxSeq:   first.MaxSeq,
		Command:  unescape(first.Command),
		Loop:     loop,
		Temporal: len(states) > 1 || r.model.Mutable(),
		Overflow: rel.Overflow("").OrDefault(r.model.Wraps),
	}
	return states
}

func (r *reader) declareAtoms(state xmlState) {
	for _, written := range state.Sigs {
		sig := r.byLabel[written.Label]
		if sig == nil && !written.Meta {
			r.fail("it has the signature %s, and the model does not", written.Label)
		}
		for sig != nil && sig.IsSubset() && written.ParentID != "" {
			sig = parentOf(sig, written)
		}
		if sig != nil && !sig.IsSubset() && sig != core.Univ {
			for _, atom := range written.Atoms {
				r.atom(atom.Label, sig)
			}
		}
	}
}

// parentOf is the next signature above sig that holds the atoms listed under written. A file may have as an extension
// what the model has as a subset: Forge's var extensions are subsets, and older files list their atoms only once.
func parentOf(sig *core.Sig, written xmlSig) *core.Sig {
	if sig.IsSubset() && written.ParentID != "" {
		return sig.Supersets[0]
	}
	return sig.Parent
}

// atom finds the atom with a label. If it is new, sig is its type, or nil if it must not be new.
func (r *reader) atom(label string, sig *core.Sig) rel.Atom {
	if n, err := strconv.ParseInt(label, 10, 64); err == nil {
		least, greatest := rel.IntRange(r.instance.Bitwidth)
		if n < least || n > greatest || r.instance.NoInts {
			r.fail("it has the integer %d, which does not fit its bit width", n)
		}
		return rel.IntAtom(n)
	}
	if a, known := r.atoms[label]; known {
		if sig != nil && r.err == nil && sig.Within(r.instance.Atoms[a].Sig) {
			r.instance.Atoms[a].Sig = sig
		}
		return a
	}
	if sig == nil {
		r.fail("it uses the atom %s, which is in none of its signatures", label)
	}
	a := rel.Atom(len(r.instance.Atoms))
	r.atoms[label] = a
	r.instance.Atoms = append(r.instance.Atoms, rel.NamedAtom{Name: nameOfAtom(label), Sig: sig})
	return a
}

func (r *reader) readState(written xmlState) {
	r.byID = map[string]*core.Sig{}
	for _, sig := range written.Sigs {
		r.byID[sig.ID] = r.byLabel[sig.Label]
	}
	state := rel.State{Sigs: r.sigValues(written.Sigs), Fields: r.fieldValues(written.Fields)}
	r.instance.States = append(r.instance.States, state)
}

func (r *reader) sigValues(sigs []xmlSig) map[*core.Sig]rel.TupleSet {
	members := map[*core.Sig][]rel.Atom{}
	for _, written := range sigs {
		for _, atom := range written.Atoms {
			for sig := r.byLabel[written.Label]; sig != nil && sig != core.Univ; sig = parentOf(sig, written) {
				members[sig] = append(members[sig], r.atom(atom.Label, nil))
			}
		}
	}
	values := map[*core.Sig]rel.TupleSet{}
	for _, sig := range append([]*core.Sig{core.String}, r.model.Sigs...) {
		values[sig] = rel.NewTupleSet(1, members[sig]...)
	}
	return values
}

func (r *reader) fieldValues(fields []xmlRelation) map[*core.Field]rel.TupleSet {
	values := map[*core.Field]rel.TupleSet{}
	for _, written := range fields {
		owner := r.byID[written.ParentID]
		matches := func(f *core.Field) bool { return f.Owner == owner && f.Name == written.Label }
		if i := slices.IndexFunc(r.model.Fields, matches); i >= 0 {
			field := r.model.Fields[i]
			values[field] = r.tuples(written, field.Type.Arity(), nil)
			r.checkColumns(written, field)
		} else if !written.Meta {
			r.fail("it has a field %s that the model does not", written.Label)
		}
	}
	return values
}

// tuples gives the type undeclared to an atom that is in no signature, or refuses it if that is nil.
func (r *reader) tuples(written xmlRelation, arity int, undeclared *core.Sig) rel.TupleSet {
	var atoms []rel.Atom
	for _, tuple := range written.Tuples {
		if len(tuple.Atoms) != arity {
			r.fail("%s has a tuple of %d atoms, where %d belong", written.Label, len(tuple.Atoms), arity)
			continue
		}
		for _, atom := range tuple.Atoms {
			atoms = append(atoms, r.atom(atom.Label, undeclared))
		}
	}
	return rel.NewTupleSet(arity, atoms...)
}

// checkColumns refuses an atom from the wrong top-level signature.
// One that is in the wrong extension of the right signature only breaks the field's declaration.
func (r *reader) checkColumns(written xmlRelation, field *core.Field) {
	if r.err != nil || written.Meta {
		return
	}
	for _, tuple := range written.Tuples {
		for column, atom := range tuple.Atoms {
			sig := core.Int
			if a, named := r.atoms[atom.Label]; named {
				sig = r.instance.Atoms[a].Sig.TopLevel()
			}
			fits := func(p core.Product) bool {
				return p[column].Within(sig) || sig.Within(p[column]) || p[column].IsSubset()
			}
			if !slices.ContainsFunc(field.Type, fits) {
				r.fail("the field %s has type %s, so %s cannot be in its column %d",
					field.Label(), field.Type, atom.Label, column+1)
				return
			}
		}
	}
}

func (r *reader) readWitnesses(state xmlState) {
	for _, written := range state.Skolems {
		if strings.HasPrefix(written.ID, functionID) {
			continue
		}
		typ := r.typeOf(written)
		if typ == nil {
			r.fail("%s has no <types>", written.Label)
			return
		}
		// A witness that the Analyzer's solution does not depend on may hold an atom that is in no signature.
		tuples := r.tuples(written, typ.Arity(), core.Univ)
		r.instance.Witnesses = append(r.instance.Witnesses, rel.Witness{Name: written.Label, Type: typ, Tuples: tuples})
	}
}

// typeOf keeps the products that have the arity of the first.
func (r *reader) typeOf(written xmlRelation) (typ core.Type) {
	for _, columns := range written.Types {
		var product core.Product
		for _, column := range columns.Columns {
			sig := r.byID[column.ID]
			if sig == nil || sig.IsSubset() {
				sig = core.Univ
			}
			product = append(product, sig)
		}
		if len(product) > 0 && (typ == nil || len(product) == typ.Arity()) {
			typ = append(typ, product)
		}
	}
	return typ
}

// fillMissingFields makes each field empty in the states that lack it, and names those that the first state lacks.
func (r *reader) fillMissingFields() (missing []string) {
	for _, field := range r.model.Fields {
		for i, state := range r.instance.States {
			if _, listed := state.Fields[field]; listed {
				continue
			}
			state.Fields[field] = rel.NewTupleSet(field.Type.Arity())
			if i == 0 {
				missing = append(missing, field.Label())
			}
		}
	}
	return missing
}

func (r *reader) missingSigs(state xmlState) (missing []string) {
	for _, sig := range r.model.Sigs {
		label := labelOfSig(sig)
		if !sig.Meta && !slices.ContainsFunc(state.Sigs, func(s xmlSig) bool { return s.Label == label }) {
			missing = append(missing, sig.Name)
		}
	}
	return missing
}
