package repl

import (
	"os"
	"strings"
	"testing"
)

// The files state their own verdicts.
func TestForgeVerdicts(t *testing.T) {
	for path, tests := range map[string]int{
		"testdata/forge/operators.frg": 20, "testdata/forge/bounds.frg": 37, "testdata/forge/traces.frg": 7, "../testdata/relay.frg": 4,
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

func TestSourceWritesForgeThatLoads(t *testing.T) {
	path := t.TempDir() + "/model.frg"
	if err := os.WriteFile(path, []byte("#lang forge\nsig A {}\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, typed := scripted(t)
	typed(":load "+path, "pred p { no A }", "pred p { some A }", "let x = A", "fact { lone A }")
	added := typed(":source")
	if want := "pred p { some A }\n// let x = A\n// fact { lone A }"; added != want {
		t.Errorf("got %q, want %q", added, want)
	}
	if err := os.WriteFile(path, []byte("#lang forge\nsig A {}\n"+added), 0o666); err != nil {
		t.Fatal(err)
	}
	typed(":load "+path, "run { p }")
}
