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

type xmlWriter struct {
	model    *core.Model
	instance *rel.Instance
	ids      map[*core.Sig]string
}

// Write writes instance as the Analyzer would. filename is that of the model.
func Write(w io.Writer, model *core.Model, instance *rel.Instance, filename string) error {
	x := xmlWriter{model, instance, map[*core.Sig]string{}}
	for i, sig := range slices.Concat(builtinSigs, model.Sigs) {
		x.ids[sig] = strconv.Itoa(i)
	}
	var file xmlFile
	for _, state := range instance.States {
		written := x.state(state)
		written.Filename = filename
		file.States = append(file.States, written)
	}
	text, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	text = regexp.MustCompile(`></(atom|type)>`).ReplaceAll(text, []byte("/>"))
	_, err = w.Write(append(text, '\n'))
	return err
}

func (x xmlWriter) state(state rel.State) xmlState {
	in := x.instance
	written := xmlState{
		Bitwidth: in.Bitwidth, MaxSeq: in.MaxSeq, MinTrace: -1, MaxTrace: -1,
		Command: in.Command, TraceLength: len(in.States), BackLoop: in.Loop,
	}
	if in.NoInts {
		written.Bitwidth = 0
	}
	if in.Temporal {
		written.MinTrace, written.MaxTrace = 1, len(in.States)
	}
	for _, sig := range slices.Concat(builtinSigs, x.model.Sigs) {
		written.Sigs = append(written.Sigs, x.sig(sig, state))
	}
	id := len(x.ids)
	for _, f := range x.model.Fields {
		field := x.relation(f.Name, id, state.Fields[f], f.Type)
		field.ParentID, field.Private, field.Var = x.ids[f.Owner], flag(f.Private), flag(f.Var)
		written.Fields, id = append(written.Fields, field), id+1
	}
	for _, w := range in.Witnesses {
		if w.Type[0][0] != core.None {
			written.Skolems, id = append(written.Skolems, x.relation(w.Name, id, w.Tuples, w.Type)), id+1
		}
	}
	return written
}

func (x xmlWriter) sig(sig *core.Sig, state rel.State) xmlSig {
	written := xmlSig{
		Label: xmlLabel(sig), ID: x.ids[sig], ParentID: x.ids[sig.Parent],
		Builtin: flag(sig.Builtin), Abstract: flag(sig.Abstract), Private: flag(sig.Private), Meta: flag(sig.Meta),
		One: sig.Mult == core.OneOf, Lone: sig.Mult == core.LoneOf, Some: sig.Mult == core.SomeOf,
		Exact: flag(sig.Equal), Enum: flag(sig.Enum), Var: flag(sig.Var),
	}
	for tuple := range state.Sigs[sig].All() {
		if sig.IsSubset() || x.instance.Atoms[tuple[0]].Sig == sig { // an atom is listed under its most specific type only
			written.Atoms = append(written.Atoms, xmlAtom{labelOfAtom(x.instance.Name(tuple[0]))})
		}
	}
	for _, superset := range sig.Supersets {
		written.Supersets = append(written.Supersets, xmlType{x.ids[superset]})
	}
	return written
}

func (x xmlWriter) relation(label string, id int, tuples rel.TupleSet, t core.Type) xmlRelation {
	written := xmlRelation{Label: label, ID: strconv.Itoa(id)}
	for _, row := range x.instance.Rows(tuples) {
		var tuple xmlTuple
		for _, name := range row {
			tuple.Atoms = append(tuple.Atoms, xmlAtom{labelOfAtom(name)})
		}
		written.Tuples = append(written.Tuples, tuple)
	}
	for _, product := range t {
		var columns xmlProduct
		for _, sig := range product {
			columns.Columns = append(columns.Columns, xmlType{x.ids[sig]})
		}
		written.Types = append(written.Types, columns)
	}
	return written
}
