package enumerate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
)

// A hierarchy is the signatures of a random model. A is always the top one, and S a subset of some.
type hierarchy struct {
	text     string
	ordered  []string // those that can be ordered
	scoped   []string // those that can be given a scope
	branches []string // those that are not stored as one relation, since they have extensions
}

func (g *generator) hierarchy() hierarchy {
	top := g.pick("", "abstract ") + "sig A {}\n"
	switch g.IntN(7) {
	case 0:
		text := "enum A { B, C" + g.pick("", ", D") + " }"
		return hierarchy{text: text, ordered: []string{"A"}, branches: []string{"A"}}
	case 1, 2:
		text := top + "sig B extends A {}\n" + g.pick("", "", "one ", "lone ", "some ") + "sig C extends A {}"
		return hierarchy{text, []string{"A", "B", "B"}, []string{"A", "B"}, []string{"A"}}
	case 3:
		text := top + "sig B, C extends A {}"
		return hierarchy{text, []string{"B", "C"}, []string{"A", "B", "C"}, []string{"A"}}
	case 4:
		text := top + "sig B extends A {}\nsig C extends A {}\n" + g.pick("", "one ") + "sig D extends B {}"
		return hierarchy{text, []string{"B", "C"}, []string{"A", "B", "C"}, []string{"A", "B"}}
	}
	return hierarchy{text: "sig A {}", ordered: []string{"A"}, scoped: []string{"A"}}
}

// An orderedModel is a random model that varies what decides the bounds.
type orderedModel struct {
	*generator
	hierarchy
	opens, paragraphs []string
	goal              []string
	storedOrders      []string // as bruteForce takes them
}

func (g *generator) orderedModel() *orderedModel {
	m := &orderedModel{generator: g, hierarchy: g.hierarchy()}
	g.sets = slices.Concat([]string{"A"}, m.ordered, m.scoped)
	g.relations = []string{"(A -> A)"}
	if g.chance(45) {
		m.paragraphs = append(m.paragraphs, "sig S in "+g.pick(m.ordered...)+" {}")
		m.ordered = append(m.ordered, "S", "S")
		g.sets = append(g.sets, "S")
	}
	orders := g.IntN(3)
	for i := range orders {
		if sig := g.pick(m.ordered...); g.chance(45) {
			m.openOrdering(sig, fmt.Sprint("o", i))
		} else {
			m.stateOrder(sig, fmt.Sprint("O", i))
		}
	}
	most := 3
	if orders == 2 && g.chance(85) {
		most = 2
	}
	m.goal = append(m.goal, g.pick("some A or no A", g.formula(1), g.formula(1)))
	command := fmt.Sprintf("run { %s } for %s", strings.Join(m.goal, " and "), m.scope(most))
	m.paragraphs = append(m.paragraphs, command)
	return m
}

func (m *orderedModel) String() string {
	return strings.Join(slices.Concat(m.opens, []string{m.text}, m.paragraphs), "\n")
}

func (m *orderedModel) noteUnconditionalOrder(sig string) {
	if !slices.Contains(m.branches, sig) {
		m.storedOrders = append(m.storedOrders, sig)
	}
}

func (m *orderedModel) openOrdering(sig, alias string) {
	open := fmt.Sprintf("open util/ordering[%s] as ", sig)
	isOpen := slices.ContainsFunc(m.opens, func(line string) bool { return strings.HasPrefix(line, open) })
	if isOpen || sig == "A" && strings.HasPrefix(m.text, "enum") {
		return
	}
	m.opens = append(m.opens, open+alias)
	m.sets = append(m.sets, alias+"/first", alias+"/last")
	m.relations = append(m.relations, "("+alias+"/next)")
	m.noteUnconditionalOrder(sig)
}

// stateOrder writes a pred/totalOrder in one of the places where it can stand.
func (m *orderedModel) stateOrder(sig, owner string) {
	order := fmt.Sprintf("pred/totalOrder[%s, %s.@low%[2]s, %[2]s.@up%[2]s]", sig, owner)
	text := fmt.Sprintf("one sig %s { low%[1]s: lone %s, up%[1]s: %[2]s lone -> lone %[2]s }", owner, sig)
	switch m.IntN(7) {
	case 0, 1:
		text += " fact { " + order + " and (some A or no A) }"
		m.noteUnconditionalOrder(sig)
	case 2:
		text += " { " + order + " }"
		m.noteUnconditionalOrder(sig)
	case 3:
		text += " " + m.pick("lone", "some") + " sig Holder" + owner + " in " + owner + " {} { " + order + " }"
	case 4:
		text += " fact { " + order + " or no " + owner + ".up" + owner + " }"
	case 5:
		text += " fact { " + strings.Replace(order, sig, sig+" + "+sig, 1) + " }"
	default:
		m.goal = append(m.goal, order)
	}
	m.paragraphs = append(m.paragraphs, text)
	m.sets = append(m.sets, "("+owner+".low"+owner+")")
	m.relations = append(m.relations, "("+owner+".up"+owner+")")
}

// scope gives A up to most atoms, unless exact extensions or a sum raise that a little.
func (m *orderedModel) scope(most int) string {
	items := []string{"3 Int"}
	for _, sig := range m.scoped {
		sizes := []string{"0", "1", "1", "0..1", "1..2"}
		if sig == "A" {
			sizes = []string{"1", "2", fmt.Sprint(most), fmt.Sprint("1..", most), fmt.Sprint("0..", most, ":2")}
		} else if slices.Contains(m.scoped, "C") {
			sizes = sizes[:4]
		}
		// An ordered extension without a scope would take all of its parent's, and make the parent larger.
		mayRaiseParent := sig != "A" && len(m.opens) > 0 && slices.Contains(m.scoped, "C")
		if m.chance(45) || mayRaiseParent {
			items = append(items, m.pick("", "", "exactly ")+m.pick(sizes...)+" "+sig)
		}
	}
	if len(m.opens) > 0 && strings.Contains(m.text, "one sig C") {
		most--
	}
	return fmt.Sprintf("%d but %s", most, strings.Join(items, ", "))
}

func forOrderedModels(t *testing.T, test func(*testing.T, *core.Model, rel.Overflow, map[string]*rel.Instance)) {
	var latest *orderedModel
	write := func(g *generator) string {
		latest = g.orderedModel()
		return latest.String()
	}
	forRandomModels(t, write, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		want := bruteForce(t, model, overflow, latest.storedOrders...)
		test(t, model, overflow, want)
		return len(want)
	})
}

func TestBoundsKeepTheInstancesOfBruteForce(t *testing.T) {
	forOrderedModels(t, func(t *testing.T, model *core.Model, overflow rel.Overflow, want map[string]*rel.Instance) {
		all := []kodkod.Options{{}, {KeepSymmetries: true}, {Without: kodkod.AllOptimisations}}
		if len(want) < 20 {
			for _, one := range kodkod.EachOptimisation() {
				all = append(all, kodkod.Options{Without: one})
			}
		}
		for _, options := range all {
			options.Overflow = overflow
			expectEachOnce(t, model, everyInstance(t, start(t, model, options)), want)
		}
		_, err := kodkod.Core(t.Context(), model, model.Commands[0], kodkod.Options{Overflow: overflow})
		if (err == nil) != (len(want) == 0) {
			t.Errorf("there are %d instances, and the search for a core gives the error %v", len(want), err)
		}
	})
}

func TestMinimizingKeepsTheSizeOfAGrowingScope(t *testing.T) {
	model := compile(t, "sig A { r: set A } run { #A = 2 implies #r > 1 } for exactly 1..2 A")
	e := start(t, model, kodkod.Options{})
	for _, found := range everyInstance(t, e) {
		least, err := e.Minimize(t.Context(), found)
		if err != nil {
			t.Fatal(err)
		}
		if least == nil {
			least = found
		}
		atoms := len(found.Atoms)
		if tuples := least.States[0].Fields[model.Fields[0]].Len(); len(least.Atoms) != atoms || tuples != 2*(atoms-1) {
			t.Errorf("%d atoms became %d, with %d tuples", atoms, len(least.Atoms), tuples)
		}
	}
}
