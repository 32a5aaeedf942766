package render

import (
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang/core"
)

var (
	fills = []string{"#fff2b3", "#cfe8ff", "#d5f5d5", "#ffd9cc", "#e6dcff", "#e8e8e8"}
	inks  = []string{"#b03a2e", "#1f618d", "#1e8449", "#7d3c98", "#9a7d0a", "#515a5a"}
)

func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(text) + `"`
}

// Dot writes an instance for Graphviz, with a box for each state of a trace.
func (p Page) Dot(v View) {
	p.Line("digraph instance {")
	p.Line(`  node [shape=box, style="rounded,filled", fontname=Helvetica]; edge [fontname=Helvetica, fontsize=11]; fontname=Helvetica`)
	for i := range v.States {
		if !v.Temporal {
			p.dotState(v, i)
			continue
		}
		label := fmt.Sprint("state ", i)
		if i == len(v.States)-1 {
			label += fmt.Sprint(", then state ", v.Loop)
		}
		p.Line(fmt.Sprintf("  subgraph cluster_%d { label=%s", i, quoted(label)))
		p.dotState(v, i)
		p.Line("  }")
	}
	p.Line("}")
}

// dotState draws a tuple as an edge, or as a line in its first atom's box if it ends in a plain value.
func (p Page) dotState(v View, index int) {
	state := v.States[index]
	node := func(a rel.Atom) string { return quoted(fmt.Sprint(index, " ", v.Name(a))) }
	captions := map[rel.Atom][]string{}
	mark := func(name string, set rel.TupleSet) {
		for tuple := range set.All() {
			captions[tuple[0]] = append(captions[tuple[0]], "("+name+")")
		}
	}
	for _, sig := range v.Model.Sigs {
		if sig.IsSubset() {
			mark(sig.Name, state.Sigs[sig])
		}
	}
	for _, w := range v.Witnesses {
		if w.Tuples.Arity() == 1 {
			mark(w.Name, w.Tuples)
		}
	}
	var edges []string
	for i, f := range v.Model.Fields {
		for row, names := range v.Rows(state.Fields[f]) {
			tuple, label := state.Fields[f].Tuple(row), f.Name
			from, to := tuple[0], tuple[len(tuple)-1]
			if len(tuple) > 2 {
				label += "[" + strings.Join(names[1:len(names)-1], ", ") + "]"
			}
			if _, isInt := to.Int(); isInt || v.Atoms[to].Sig == core.String {
				captions[from] = append(captions[from], label+": "+v.Name(to))
			} else if ink := quoted(inks[i%len(inks)]); !hidden(f.Owner) {
				edges = append(edges, fmt.Sprintf("  %s -> %s [label=%s, color=%s, fontcolor=%s]", node(from), node(to), quoted(label), ink, ink))
			}
		}
	}
	for i, sig := range slices.DeleteFunc(slices.Clone(v.Model.Sigs), func(s *core.Sig) bool { return !s.IsTop() || hidden(s) }) {
		for tuple := range state.Sigs[sig].All() {
			label := strings.Join(append([]string{v.Name(tuple[0])}, captions[tuple[0]]...), "\n")
			p.Line(fmt.Sprintf("  %s [label=%s, fillcolor=%s]", node(tuple[0]), quoted(label), quoted(fills[i%len(fills)])))
		}
	}
	for _, edge := range edges {
		p.Line(edge)
	}
}
