package alloyxml

import (
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strconv"

	"assay/eval/rel"
	"assay/lang/core"
)

// Write writes the signatures, fields and witnesses of instance as the Analyzer would. filename is that of the model.
// For a file that other tools are to show, use WriteStandalone.
func Write(w io.Writer, model *core.Model, instance *rel.Instance, filename string) error {
	return newWriter(model, instance).file(filename).writeTo(w)
}

func (file xmlFile) writeTo(w io.Writer) error {
	text, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	text = regexp.MustCompile(`></(atom|type|source)>`).ReplaceAll(text, []byte("/>")) // encoding/xml has no short form
	_, err = w.Write(append(text, '\n'))
	return err
}

// A writer turns an instance into the elements of its file.
type writer struct {
	model    *core.Model
	instance *rel.Instance
	sigs     []*core.Sig // the built-in ones too
	ids      map[*core.Sig]string
}

func newWriter(model *core.Model, instance *rel.Instance) *writer {
	w := &writer{
		model:    model,
		instance: instance,
		sigs:     slices.Concat(builtinSigs, model.Sigs),
		ids:      map[*core.Sig]string{},
	}
	for i, sig := range w.sigs {
		w.ids[sig] = strconv.Itoa(i)
	}
	return w
}

func (w *writer) file(filename string) xmlFile {
	var file xmlFile
	for _, state := range w.instance.States {
		written := w.header(filename)
		w.addRelations(&written, state)
		file.States = append(file.States, written)
	}
	return file
}

// header gives the attributes that every state repeats.
func (w *writer) header(filename string) xmlState {
	header := xmlState{
		Bitwidth:    w.instance.Bitwidth,
		MaxSeq:      w.instance.MaxSeq,
		MinTrace:    -1,
		MaxTrace:    -1,
		Command:     escape(w.instance.Command),
		Filename:    escape(filename),
		TraceLength: len(w.instance.States),
		BackLoop:    w.instance.Loop,
	}
	if w.instance.NoInts {
		header.Bitwidth = 0
	}
	if w.instance.Temporal {
		header.MinTrace = 1
		header.MaxTrace = len(w.instance.States)
	}
	return header
}

func (w *writer) addRelations(written *xmlState, state rel.State) {
	nextID := func() string { return strconv.Itoa(len(written.Sigs) + len(written.Fields) + len(written.Skolems)) }
	for _, sig := range w.sigs {
		written.Sigs = append(written.Sigs, w.sig(sig, state))
	}
	for _, f := range w.model.Fields {
		field := w.relation(f.Name, nextID(), state.Fields[f], f.Type)
		field.ParentID = w.ids[f.Owner]
		field.Private = flag(f.Private)
		field.Var = flag(f.Var)
		written.Fields = append(written.Fields, field)
	}
	for _, witness := range w.instance.Witnesses {
		if !isNone(witness.Type) {
			skolem := w.relation(witness.Name, nextID(), witness.Tuples, witness.Type)
			written.Skolems = append(written.Skolems, skolem)
		}
	}
}

// isNone reports whether t is the type of an empty relation, which the format cannot express.
func isNone(t core.Type) bool { return t[0][0] == core.None }

func (w *writer) sig(sig *core.Sig, state rel.State) xmlSig {
	written := xmlSig{
		Label:    labelOfSig(sig),
		ID:       w.ids[sig],
		ParentID: w.ids[sig.Parent],
		Builtin:  flag(sig.Builtin),
		Abstract: flag(sig.Abstract),
		One:      sig.Mult == core.OneOf,
		Lone:     sig.Mult == core.LoneOf,
		Some:     sig.Mult == core.SomeOf,
		Private:  flag(sig.Private),
		Meta:     flag(sig.Meta),
		Exact:    flag(sig.Equal),
		Enum:     flag(sig.Enum),
		Var:      flag(sig.Var),
	}
	for tuple := range state.Sigs[sig].All() {
		// Among type signatures, only the most specific lists an atom.
		if sig.IsSubset() || w.instance.Atoms[tuple[0]].Sig == sig {
			written.Atoms = append(written.Atoms, w.atom(tuple[0]))
		}
	}
	for _, superset := range sig.Supersets {
		written.Supersets = append(written.Supersets, xmlType{w.ids[superset]})
	}
	return written
}

func (w *writer) atom(a rel.Atom) xmlAtom { return xmlAtom{labelOfAtom(w.instance.Name(a))} }

func (w *writer) relation(label, id string, tuples rel.TupleSet, t core.Type) xmlRelation {
	written := xmlRelation{Label: label, ID: id}
	for tuple := range tuples.All() {
		var row xmlTuple
		for _, a := range tuple {
			row.Atoms = append(row.Atoms, w.atom(a))
		}
		written.Tuples = append(written.Tuples, row)
	}
	for _, product := range t {
		var columns xmlProduct
		for _, sig := range product {
			columns.Columns = append(columns.Columns, xmlType{w.ids[sig]})
		}
		written.Types = append(written.Types, columns)
	}
	return written
}
