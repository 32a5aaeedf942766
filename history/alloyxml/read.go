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

type xmlReader struct {
	model    *core.Model
	instance *rel.Instance
	byLabel  map[string]*core.Sig
	byID     map[string]*core.Sig // in the state being read
	atoms    map[string]rel.Atom
	err      error // the first
}

// Read reads an instance of model from the text of a file in the Analyzer's XML.
// The signatures and fields that the file lacks are empty, and listed in missing.
func Read(text string, model *core.Model) (instance *rel.Instance, missing []string, err error) {
	var file xmlFile
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(&file); errors.Is(err, io.EOF) || err == nil && len(file.States) == 0 {
		return nil, nil, errors.New("it holds no <instance> element")
	} else if err != nil {
		return nil, nil, err
	}
	x := &xmlReader{model: model, byLabel: map[string]*core.Sig{}, atoms: map[string]rel.Atom{}}
	for _, sig := range slices.Concat(builtinSigs, model.Sigs) {
		x.byLabel[xmlLabel(sig)] = sig
	}
	states := x.header(file.States)
	for _, state := range states {
		state.composeAccents()
		x.declareAtoms(state)
	}
	if x.instance.NoInts = x.instance.Bitwidth == 0; x.instance.NoInts {
		x.instance.Bitwidth = rel.BitwidthWithoutInts(len(x.instance.Atoms))
	}
	for _, state := range states {
		x.instance.States = append(x.instance.States, x.state(state))
	}
	if x.err != nil {
		return nil, nil, x.err
	}
	for _, f := range model.Fields {
		for i, state := range x.instance.States {
			if _, listed := state.Fields[f]; !listed {
				if state.Fields[f] = rel.NewTupleSet(f.Type.Arity()); i == 0 {
					missing = append(missing, f.Label())
				}
			}
		}
	}
	for _, sig := range model.Sigs {
		if !sig.Meta && !slices.ContainsFunc(states[0].Sigs, func(s xmlSig) bool { return s.Label == xmlLabel(sig) }) {
			missing = append(missing, sig.Name)
		}
	}
	return x.instance, missing, nil
}

func (x *xmlReader) fail(err error) {
	if x.err == nil {
		x.err = err
	}
}

func (x *xmlReader) header(states []xmlState) []xmlState {
	first := states[0]
	if first.TraceLength > len(states) {
		x.fail(fmt.Errorf("it claims %d states, and holds %d", first.TraceLength, len(states)))
	} else if first.TraceLength > 0 {
		states = states[:first.TraceLength]
	}
	x.instance = &rel.Instance{
		Bitwidth: first.Bitwidth, MaxSeq: first.MaxSeq, Command: first.Command, Loop: first.BackLoop,
		Temporal: len(states) > 1 || x.model.Mutable(),
	}
	if first.LoopLength > 0 {
		x.instance.Loop = len(states) - first.LoopLength
	}
	if x.instance.Loop < 0 || x.instance.Loop >= len(states) {
		x.fail(fmt.Errorf("it loops back to state %d, which it does not have", x.instance.Loop))
	}
	if first.Bitwidth < 0 || first.Bitwidth > rel.MaxBitwidth {
		x.fail(fmt.Errorf("its bit width, %d, is not in 0..%d", first.Bitwidth, rel.MaxBitwidth))
	} else if _, greatest := rel.IntRange(first.Bitwidth); first.MaxSeq < 0 || int64(first.MaxSeq) > greatest+1 {
		x.fail(fmt.Errorf("its sequence length, %d, does not suit its bit width", first.MaxSeq))
	}
	return states
}

func (x *xmlReader) declareAtoms(state xmlState) {
	for _, written := range state.Sigs {
		sig := x.byLabel[written.Label]
		if sig == nil && !written.Meta {
			x.fail(fmt.Errorf("it has the signature %s, and the model does not", written.Label))
		}
		if sig != nil && !sig.IsSubset() && sig != core.Univ {
			for _, atom := range written.Atoms {
				x.atom(atom.Label, sig)
			}
		}
	}
}

// atom finds the atom with a label. If it is new, sig is its type, or nil if it must not be new.
func (x *xmlReader) atom(label string, sig *core.Sig) rel.Atom {
	if n, err := strconv.ParseInt(label, 10, 64); err == nil {
		if least, greatest := rel.IntRange(x.instance.Bitwidth); n < least || n > greatest || x.instance.NoInts {
			x.fail(fmt.Errorf("it has the integer %d, which does not fit its bit width", n))
		}
		return rel.IntAtom(n)
	}
	a, known := x.atoms[label]
	if !known {
		if sig == nil {
			x.fail(fmt.Errorf("it uses the atom %s, which is in none of its signatures", label))
		}
		a = rel.Atom(len(x.instance.Atoms))
		x.atoms[label], x.instance.Atoms = a, append(x.instance.Atoms, rel.NamedAtom{Name: nameOfAtom(label), Sig: sig})
	} else if known := &x.instance.Atoms[a]; sig != nil && x.err == nil && sig.Within(known.Sig) {
		known.Sig = sig
	}
	return a
}

func (x *xmlReader) state(written xmlState) rel.State {
	state := rel.State{Sigs: map[*core.Sig]rel.TupleSet{}, Fields: map[*core.Field]rel.TupleSet{}}
	x.byID = map[string]*core.Sig{}
	members := map[*core.Sig][]rel.Atom{}
	for _, s := range written.Sigs {
		x.byID[s.ID] = x.byLabel[s.Label]
		for _, atom := range s.Atoms {
			for sig := x.byID[s.ID]; sig != nil && sig != core.Univ; sig = sig.Parent {
				members[sig] = append(members[sig], x.atom(atom.Label, nil))
			}
		}
	}
	for _, sig := range append([]*core.Sig{core.String}, x.model.Sigs...) {
		state.Sigs[sig] = rel.NewTupleSet(1, members[sig]...)
	}
	for _, f := range written.Fields {
		owner := x.byID[f.ParentID]
		i := slices.IndexFunc(x.model.Fields, func(field *core.Field) bool { return field.Owner == owner && field.Name == f.Label })
		if i >= 0 {
			state.Fields[x.model.Fields[i]] = x.tuples(f, x.model.Fields[i].Type.Arity(), nil)
			x.checkColumns(f, x.model.Fields[i])
		} else if !f.Meta {
			x.fail(fmt.Errorf("it has a field %s that the model does not", f.Label))
		}
	}
	if len(x.instance.States) == 0 {
		for _, skolem := range written.Skolems {
			x.witness(skolem)
		}
	}
	return state
}

func (x *xmlReader) tuples(written xmlRelation, arity int, stray *core.Sig) rel.TupleSet {
	var atoms []rel.Atom
	for _, tuple := range written.Tuples {
		if len(tuple.Atoms) != arity {
			x.fail(fmt.Errorf("%s has a tuple of %d atoms, where %d belong", written.Label, len(tuple.Atoms), arity))
			continue
		}
		for _, atom := range tuple.Atoms {
			atoms = append(atoms, x.atom(atom.Label, stray))
		}
	}
	return rel.NewTupleSet(arity, atoms...)
}

func (x *xmlReader) witness(written xmlRelation) {
	w := rel.Witness{Name: written.Label}
	for _, columns := range written.Types {
		var product core.Product
		for _, column := range columns.Columns {
			sig := x.byID[column.ID]
			if sig == nil || sig.IsSubset() {
				sig = core.Univ
			}
			product = append(product, sig)
		}
		if len(product) > 0 && (w.Type == nil || len(product) == w.Type.Arity()) {
			w.Type = append(w.Type, product)
		}
	}
	if w.Type == nil {
		x.fail(fmt.Errorf("%s has no <types>", written.Label))
		return
	}
	w.Tuples = x.tuples(written, w.Type.Arity(), core.Univ) // an idle witness of the Analyzer's may hold an unused atom
	x.instance.Witnesses = append(x.instance.Witnesses, w)
}
