package eval_test

import (
	"fmt"
	"slices"
	"testing"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang"
	"assay/lang/source"
)

// evidenceIn lists what the lines of an explanation rest on, from the top down.
func evidenceIn(r eval.Reason, instance *rel.Instance) []string {
	var found []string
	e := r.Evidence
	for _, binding := range e.Bindings {
		found = append(found, fmt.Sprint(e.State, ": ", binding.Name, " = ", instance.Rows(binding.Tuples)))
	}
	if e.Tuples.Len() > 0 {
		found = append(found, fmt.Sprint(e.State, ": ", instance.Rows(e.Tuples), " missing ", e.Missing))
	}
	if e.Path != nil {
		found = append(found, fmt.Sprint(e.State, ": path ", e.Path))
	}
	for _, cause := range r.Because {
		found = append(found, evidenceIn(cause, instance)...)
	}
	return found
}

func TestReasonsCarryTheirEvidence(t *testing.T) {
	model, instance := fixture(t)
	for text, want := range map[string][]string{
		"some a: N | N$2 in a.r.r":         {"0: a = [[N$0]]", "0: [[N$2]] missing false"},
		"^r in r":                          {"0: [[N$0 N$2]] missing true", "0: path [0 1 2]"},
		"after N$0 in N - On":              {"1: [[N$0]] missing true", "1: [[N$0]] missing false"},
		"after always some a: N | a in On": {"1: a = [[N$0]]", "2: a = [[N$1]]"},
	} {
		entry, _ := model.Read(t.Context(), &source.File{Text: text}, lang.Names{Instance: instance.Names()})
		reason, err := eval.Explain(t.Context(), entry.Expr, instance, 0, rel.Forbid)
		if got := evidenceIn(reason, instance); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s rests on %q, want %q (error %v)", text, got, want, err)
		}
	}
}
