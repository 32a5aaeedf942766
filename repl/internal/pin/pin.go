// Package pin writes an instance as a command that has that instance and no other.
package pin

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"assay/eval/rel"
	"assay/lang"
	"assay/lang/core"
	"assay/lang/source"
)

// Label is that of the command.
const Label = "kept"

// A Host is the model that the command is written for.
type Host struct {
	Model  *lang.Model
	Prefix string // qualifies the names of the instance's model, such as `hotel/`; empty if the host declares them
	Forge  bool
}

// Command gives the text of a command for an instance of model. It also lists the signatures and fields that the host
// cannot name, because they are private. Those are left free.
func Command(ctx context.Context, host Host, model *core.Model, instance *rel.Instance) (text string, free []string) {
	w := &writer{ctx: ctx, Host: host, model: model, instance: instance, sigs: map[*core.Sig]string{}}
	w.nameRelations()
	declarations := w.nameAtoms()
	body := w.constraints()
	if len(declarations) > 0 {
		body = braced("some "+strings.Join(declarations, ",\n       ")+" | {", body)
	}
	block := strings.Join(braced("{", body), "\n")
	if host.Forge {
		return w.forgeOptions() + fmt.Sprintf("test expect { %s: %s for %s is sat }\n", Label, block, w.scope()), w.free
	}
	return fmt.Sprintf("run %s %s for %s expect 1\n", Label, block, w.scope()), w.free
}

type writer struct {
	Host
	ctx      context.Context
	model    *core.Model
	instance *rel.Instance

	sigs      map[*core.Sig]string // as the host spells them; one that it cannot name is absent
	relations []relation
	atoms     []string // the variable or `one` signature for each atom; empty if there is none
	free      []string
}

// A relation is a signature or field, as the host spells it.
type relation struct {
	name    string
	mutable bool
	valueIn func(rel.State) [][]rel.Atom
}

// spelling gives the first way to write name that the host accepts, or "".
func (w *writer) spelling(name string) string {
	for _, candidate := range []string{name, w.Prefix + name} {
		_, diagnostics := w.Model.Read(w.ctx, &source.File{Text: candidate}, lang.Names{})
		if !diagnostics.Failed() {
			return candidate
		}
	}
	return ""
}

func (w *writer) nameRelations() {
	for _, sig := range w.model.Sigs {
		if sig.IsHidden() {
			continue
		}
		name := w.spelling(sig.Name)
		if name == "" {
			w.free = append(w.free, sig.Name)
			continue
		}
		w.sigs[sig] = name
		if !isSingleton(sig) {
			w.add(name, sig.Var, func(state rel.State) rel.TupleSet { return state.Sigs[sig] }, 0)
		}
	}
	for _, field := range w.model.Fields {
		valueIn := func(state rel.State) rel.TupleSet { return state.Fields[field] }
		if !field.Owner.IsHidden() {
			w.addField(field, valueIn)
		} else if name := w.orderingFunction(field); name != "" {
			w.add(name, false, valueIn, 1)
		}
	}
}

func (w *writer) addField(field *core.Field, valueIn func(rel.State) rel.TupleSet) {
	name := w.spelling(field.Name)
	overloaded := slices.ContainsFunc(w.model.Fields, func(other *core.Field) bool {
		return other != field && other.Name == field.Name
	})
	if owner := w.sigs[field.Owner]; owner != "" && (name == "" || overloaded) {
		name = w.spelling("(" + owner + " <: " + field.Name + ")")
	}
	if name == "" {
		w.free = append(w.free, field.Label())
		return
	}
	w.add(name, field.Var, valueIn, 0)
}

// orderingFunction is the `next` of the util/ordering whose successor field this is, or "".
func (w *writer) orderingFunction(field *core.Field) string {
	alias := field.Owner.Name[:strings.LastIndex(field.Owner.Name, "/")+1]
	if alias == "" || !slices.ContainsFunc(w.model.Orders, func(order core.Order) bool { return order.Next == field }) {
		return ""
	}
	return w.spelling(alias + "next")
}

// add leaves out the first skipped columns of the value.
func (w *writer) add(name string, mutable bool, valueIn func(rel.State) rel.TupleSet, skipped int) {
	w.relations = append(w.relations, relation{name, mutable, func(state rel.State) (tuples [][]rel.Atom) {
		for tuple := range valueIn(state).All() {
			tuples = append(tuples, tuple[skipped:])
		}
		return tuples
	}})
}

// isSingleton reports whether the name of sig always stands for one atom, which is in no extension.
func isSingleton(sig *core.Sig) bool {
	return sig.Mult == core.OneOf && !sig.IsSubset() && len(sig.Children) == 0 && !hasVarSigs(sig.TopLevel())
}

func hasVarSigs(sig *core.Sig) bool { return sig.Var || slices.ContainsFunc(sig.Children, hasVarSigs) }

// nameAtoms gives each atom a name, and declares those that are variables.
func (w *writer) nameAtoms() (declarations []string) {
	variables := map[*core.Sig][]string{}
	taken := map[string]bool{}
	w.atoms = make([]string, len(w.instance.Atoms))
	for i, atom := range w.instance.Atoms {
		switch sig := atom.Sig; {
		case sig == core.String:
			w.atoms[i] = atom.Name
		case w.sigs[sig] == "":
		case isSingleton(sig):
			w.atoms[i] = w.sigs[sig]
		default:
			name := strings.ReplaceAll(atom.Name[strings.LastIndex(atom.Name, "/")+1:], "$", "")
			for taken[name] || w.Model.Defines(name, lang.Names{}) {
				name += "_"
			}
			taken[name] = true
			w.atoms[i] = name
			if hasVarSigs(sig.TopLevel()) {
				sig = sig.TopLevel()
			}
			variables[sig] = append(variables[sig], name)
		}
	}
	for _, sig := range w.model.Sigs {
		if names := variables[sig]; len(names) == 1 {
			declarations = append(declarations, names[0]+": "+w.bound(sig))
		} else if len(names) > 1 {
			declarations = append(declarations, "disj "+strings.Join(names, ", ")+": "+w.bound(sig))
		}
	}
	return declarations
}

// bound holds the atoms that nameAtoms files under sig.
func (w *writer) bound(sig *core.Sig) string {
	text := w.sigs[sig]
	if sig.Var { // an atom may exist only in a later state
		for state := 1; state < len(w.instance.States); state++ {
			text += " + " + w.sigs[sig] + strings.Repeat("'", state)
		}
	}
	for _, child := range sig.Children {
		if !hasVarSigs(sig) && w.sigs[child] != "" {
			text += " - " + w.sigs[child]
		}
	}
	return text
}

func (w *writer) constraints() []string {
	first := w.instance.States[0]
	lines := w.equations(false, first)
	if texts := slices.Collect(first.Sigs[core.String].All()); len(texts) > 0 {
		lines = append(lines, w.equation("String", texts)...)
	}
	after := "after "
	if w.Forge {
		after = "next_state "
	}
	period := strings.Repeat("'", len(w.instance.States)-w.instance.Loop)
	var repeats []string
	for _, r := range w.relations {
		if r.mutable {
			repeats = append(repeats, r.name+period+" = "+r.name)
		}
	}
	if repeats == nil {
		return lines
	}
	for i, state := range w.instance.States {
		opening := fmt.Sprintf("%s{ -- state %d", strings.Repeat(after, i), i)
		lines = append(lines, braced(opening, w.equations(true, state))...)
	}
	loop := w.instance.Loop
	opening := fmt.Sprintf("%salways { -- the loop back to state %d", strings.Repeat(after, loop), loop)
	return append(lines, braced(opening, repeats)...)
}

func (w *writer) equations(mutable bool, state rel.State) (lines []string) {
	for _, r := range w.relations {
		if r.mutable == mutable {
			lines = append(lines, w.equation(r.name, r.valueIn(state))...)
		}
	}
	return lines
}

const lineWidth = 100

// equation is empty if the value has an atom that the host cannot name.
func (w *writer) equation(name string, tuples [][]rel.Atom) []string {
	if len(tuples) == 0 {
		return []string{"no " + name}
	}
	lines := []string{name + " ="}
	for i, tuple := range tuples {
		var names []string
		for _, atom := range tuple {
			names = append(names, w.atomName(atom))
		}
		if slices.Contains(names, "") {
			return nil
		}
		text := " " + strings.Join(names, "->")
		if i < len(tuples)-1 {
			text += " +"
		}
		if len(lines[len(lines)-1])+len(text) > lineWidth {
			lines = append(lines, " ")
		}
		lines[len(lines)-1] += text
	}
	return lines
}

func (w *writer) atomName(atom rel.Atom) string {
	switch n, isInt := atom.Int(); {
	case !isInt:
		return w.atoms[atom]
	case n < 0:
		return fmt.Sprintf("(%d)", n)
	default:
		return fmt.Sprint(n)
	}
}

// scope gives each signature room for just the atoms that it has.
func (w *writer) scope() string {
	var bounds []string
	unnamed := 0 // the most atoms in a signature that the host cannot name
	for _, sig := range w.model.Sigs {
		hasFixedSize := sig.Enum || sig.Parent != nil && sig.Parent.Enum || sig.Mult == core.OneOf && !sig.Var
		switch {
		case sig.IsSubset() || sig.Var && !sig.IsTop() || hasFixedSize || sig.IsHidden():
		case w.sigs[sig] == "":
			unnamed = max(unnamed, w.size(sig))
		default:
			bounds = append(bounds, fmt.Sprint(w.size(sig), " ", w.sigs[sig]))
		}
	}
	bitwidth := w.instance.Bitwidth
	if w.instance.NoInts {
		bitwidth = 0
	}
	bounds = append(bounds, fmt.Sprint(bitwidth, " Int"))
	if w.Forge {
		return strings.Join(bounds, ", ")
	}
	bounds = append(bounds, fmt.Sprint(w.instance.MaxSeq, " seq"))
	if w.model.Mutable() {
		bounds = append(bounds, fmt.Sprintf("%d..%[1]d steps", len(w.instance.States)))
	}
	if unnamed > 0 {
		return fmt.Sprint(unnamed, " but ", strings.Join(bounds, ", "))
	}
	return strings.Join(bounds, ", ")
}

// size is the number of atoms that are in sig in some state.
func (w *writer) size(sig *core.Sig) int {
	atoms := map[rel.Atom]bool{}
	for _, state := range w.instance.States {
		for tuple := range state.Sigs[sig].All() {
			atoms[tuple[0]] = true
		}
	}
	return len(atoms)
}

func (w *writer) forgeOptions() string {
	if !w.model.Mutable() {
		return ""
	}
	return fmt.Sprintf("option min_tracelength %d\noption max_tracelength %[1]d\n", len(w.instance.States))
}

// braced indents lines after an opening that has a brace, and closes that.
func braced(opening string, lines []string) []string {
	block := []string{opening}
	for _, line := range lines {
		block = append(block, "  "+line)
	}
	return append(block, "}")
}
