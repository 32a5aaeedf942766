package enumerate

import (
	"fmt"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/kodkod"
	"assay/lang/core"
)

// witnessModel has several witnesses among interchangeable atoms. The parameters are part of an instance, and the
// other witnesses are not.
func (g *generator) witnessModel() string {
	g.sets = []string{"A", "S", "B"}
	g.relations = []string{"(S -> B)", "(iden & A -> A)"}
	var parameters []string
	for _, name := range []string{"p", "q"}[:g.IntN(3)] {
		parameters = append(parameters, name+": "+g.pick("A", "A", "lone A", "B", "set S", "A + B"))
		g.use("", name, name)
	}
	body := fmt.Sprintf(g.pick("%s and %s", "%s or %s", "(no S implies %s) and %s"), g.witnesses(2), g.witnesses(1))
	return fmt.Sprintf("sig A {}\nsig B %s {}\nsig S in A {}\npred goal[%s] { %s }\nrun goal for %s %s",
		g.pick("", "extends A", "in A"), strings.Join(parameters, ", "), body,
		g.pick("3", "4", "2 but exactly 4 A"), g.pick("", "expect 1"))
}

// witnesses nests existential quantifiers.
func (g *generator) witnesses(depth int) string {
	if depth == 0 {
		return g.fill(1, "$S != $S", "$S in $S", "no $S & $S", "some $S - $S", "$F")
	}
	outer := g.sets
	defer func() { g.sets = outer }()
	domain := g.pick("A", "A", "lone A", "A + B", "A - "+g.pick(outer...), g.pick(outer...))
	var names []string
	for range 1 + g.IntN(3) {
		g.variables++
		names = append(names, fmt.Sprint("w", g.variables))
	}
	g.sets = append(append(append([]string{}, outer...), names...), names...)
	return fmt.Sprintf("(some %s%s: %s | %s %s %s)", g.pick("", "disj "), strings.Join(names, ", "), domain,
		g.witnesses(0), g.pick("and", "and", "or"), g.witnesses(depth-1))
}

func TestPinnedWitnessesLoseNoInstance(t *testing.T) {
	forRandomModels(t, (*generator).witnessModel, func(t *testing.T, model *core.Model, overflow rel.Overflow) int {
		want := map[string]*rel.Instance{}
		for _, found := range everyInstance(t, start(t, model, kodkod.Options{Overflow: overflow, KeepSymmetries: true})) {
			want[formOf(t, model, found.Instance)] = found.Instance
		}
		expectEachOnce(t, model, everyInstance(t, start(t, model, kodkod.Options{Overflow: overflow})), want)
		return len(want)
	})
}
