package shell

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"assay/repl/explore"
	"assay/repl/internal/console"
)

func newShell(results console.Stream, messages io.Writer) *Shell {
	out := console.New(results, console.Stream{Writer: messages})
	return New(explore.New(explore.Options{Progress: out.ShowProgress}), out)
}

// scripted gives a function that types at one session, fails the test on an error, and gives the results.
func scripted(t *testing.T) (*Shell, func(lines ...string) string) {
	var results, messages strings.Builder
	s := newShell(console.Stream{Writer: &results}, &messages)
	return s, func(lines ...string) string {
		t.Helper()
		results.Reset()
		messages.Reset()
		if s.Script(t.Context(), strings.NewReader(strings.Join(lines, "\n"))) >= console.Failed {
			t.Errorf("%q fails: %s", lines, &messages)
		}
		return strings.TrimSpace(results.String())
	}
}

func TestOperatorExamplesHaveTheirValues(t *testing.T) {
	for _, c := range chapters {
		_, typed := scripted(t)
		typed(c.setUp...)
		for _, op := range c.topics {
			if got := typed(op.example); got != op.value {
				t.Errorf("%s is %q, not %q", op.example, got, op.value)
			}
			if help := typed(":help " + strings.Fields(op.words)[0]); !strings.Contains(help, op.example) {
				t.Errorf("the help on %s lacks its example: %s", op.form, help)
			}
		}
	}
}

func TestCommandExamplesWork(t *testing.T) {
	model, err := os.ReadFile("../../../testdata/kitchen.als")
	t.Chdir(t.TempDir())
	if err != nil || os.WriteFile("kitchen.als", model, 0o666) != nil {
		t.Fatal("cannot copy the model", err)
	}
	t.Setenv("VISUAL", "echo") // as an editor that changes nothing
	for _, c := range commands() {
		if c.argument != "" && c.example == "" {
			t.Errorf(":%s has no example", c.name)
		}
	}
	needs := map[string][]string{
		":state +":              {"var sig Fresh in Staple {}", "run sauce"},
		":unwatch Special.uses": {":watch Special.uses"},
		":prove staysFresh":     {"var sig Fresh in Staple {}", "assert staysFresh { always Fresh in Staple }"},
		":core":                 {"run { no Special.uses }"},
	}
	for _, c := range slices.Concat(inputForms, commandTopics()) {
		_, typed := scripted(t)
		typed(":load kitchen.als", "pred extra {}", "run sauce", ":next")
		typed(append(needs[c.example], c.example)...)
	}
}

func TestTheManualHasTheSameOperators(t *testing.T) {
	const path = "../../../docs/operators.md"
	code := func(text string) string { return "`" + strings.ReplaceAll(text, "\n", "`, `") + "`" }
	var page strings.Builder
	page.WriteString("# Operators\n\n`:help operators` lists these in the shell, and `:help ^` explains one. " +
		"Integers are atoms, so most examples\n" +
		"need no model. They have four bits here, from -8 to 7; see [integers](integers.md). " +
		"`:parse E` shows how E is grouped.\n")
	for _, c := range chapters {
		fmt.Fprintf(&page, "\n## %s\n\n", c.title)
		if c.setUp != nil {
			fmt.Fprintf(&page, "The examples follow these entries:\n\n    %s\n\n", strings.Join(c.setUp, "\n    "))
		}
		page.WriteString("| Form | Meaning | Example | Value |\n|---|---|---|---|\n")
		for _, op := range c.topics {
			for _, cell := range []string{code(op.form), op.meaning, code(op.example), code(op.value)} {
				page.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
			}
			page.WriteString("|\n")
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(page.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if manual, err := os.ReadFile(path); err != nil || string(manual) != page.String() {
		t.Errorf("%s is out of date (%v); `go test ./repl/internal/shell -update` rewrites it", path, err)
	}
}
