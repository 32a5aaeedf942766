package repl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The files state their own verdicts.
func TestForgeVerdicts(t *testing.T) {
	for path, tests := range map[string]int{
		"testdata/forge/atoms.frg":      14,
		"testdata/forge/bounds.frg":     37,
		"testdata/forge/extensions.frg": 17,
		"testdata/forge/hiding.frg":     6,
		"testdata/forge/numbers.frg":    9,
		"testdata/forge/operators.frg":  20,
		"testdata/forge/overflow.frg":   23,
		"testdata/forge/sequences.frg":  2,
		"testdata/forge/traces.frg":     7,
		"../testdata/relay.frg":         4,
	} {
		var results, messages strings.Builder
		s := NewSession(Config{JSON: true, Results: Output{Writer: &results}, Messages: Output{Writer: &messages}})
		s.Exec(t.Context(), ExecRequest{Path: path})
		passed := 0
		for line := range strings.Lines(results.String()) {
			if !strings.Contains(line, `"ok":true`) {
				t.Errorf("%s: %s", path, line)
			} else if strings.Contains(line, `"kind":"test"`) {
				passed++
			}
		}
		if passed != tests {
			t.Errorf("%s: %d of %d tests passed\n%s", path, passed, tests, &messages)
		}
	}
}

func TestAFailingExampleSaysWhatItBreaks(t *testing.T) {
	const model = "#lang forge\nsig Pet { owner: one Kid }\nsig Kid {}\n" +
		"pred shared { some disj a, b: Pet | a.owner = b.owner }\n"
	for bounds, wanted := range map[string][]string{
		"Pet = `Rex  Kid = `Ida  owner = `Rex -> `Ida": {"fit the declarations, but its predicate is false"},
		"Pet = `Rex + `Tom  Kid = `Ida  owner = `Rex -> `Ida": {
			"break a declaration", "model.frg:2:11: note: this is a declaration that they break",
		},
	} {
		path := filepath.Join(t.TempDir(), "model.frg")
		if err := os.WriteFile(path, []byte(model+"example e is shared for { "+bounds+" }"), 0o666); err != nil {
			t.Fatal(err)
		}
		var results, messages strings.Builder
		s := NewSession(Config{Results: Output{Writer: &results}, Messages: Output{Writer: &messages}})
		s.Exec(t.Context(), ExecRequest{Path: path})
		for _, want := range wanted {
			if !strings.Contains(messages.String(), want) {
				t.Errorf("%s: got %s, want %s", bounds, &messages, want)
			}
		}
	}
}
