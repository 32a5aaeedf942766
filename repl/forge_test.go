package repl

import (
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
