package shell

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"assay/repl/internal/console"
)

var update = flag.Bool("update", false, "rewrite the transcripts with what the shell now says")

// In a transcript, a line that starts with "> " is typed, and the others are what the shell answers.
func TestTranscripts(t *testing.T) {
	t.Chdir("../../../testdata")
	paths, err := filepath.Glob("*.transcript")
	if err != nil || len(paths) == 0 {
		t.Fatal("no transcripts", err)
	}
	for _, path := range paths {
		holdFile(t, path, newReplayer(t))
	}
}

func TestTutorial(t *testing.T) { holdFences(t, "../../../docs/tutorial.md") }

func TestReadme(t *testing.T) {
	t.Chdir("../../..")
	holdFences(t, "README.md")
}

// holdFences takes the `assay` fences of a page as one transcript.
func holdFences(t *testing.T, path string) {
	replay := newReplayer(t)
	holdFile(t, path, func(page string) string {
		return regexp.MustCompile("(?s)```assay\n.*?```").ReplaceAllStringFunc(page, func(fence string) string {
			return "```assay\n" + replay(fence) + "```"
		})
	})
}

func TestManualHasTheTableOfCommands(t *testing.T) {
	table := "| Command | Effect |\n|---|---|\n"
	for _, c := range commands() {
		escaped := strings.NewReplacer("|", `\|`).Replace
		table += "| `" + escaped(c.usage()) + "` | " + strings.ToUpper(c.help[:1]) + escaped(c.help[1:]) + " |\n"
	}
	holdFile(t, "../../../docs/shell.md", func(page string) string {
		old := regexp.MustCompile(`\| Command \| Effect \|\n(\|.*\n)+`).FindString(page)
		return strings.Replace(page, old, table, 1)
	})
}

// holdFile fails if rewrite changes a file or, under -update, changes it.
func holdFile(t *testing.T, path string, rewrite func(string) string) {
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got := rewrite(string(want)); got != string(want) && !*update {
		t.Errorf("%s is out of date; `go test ./repl/internal/shell -update` would make it:\n%s", path, got)
	} else if got != string(want) {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// newReplayer gives a function that types the lines of a transcript into one session, and gives the screen.
func newReplayer(t *testing.T) func(transcript string) string {
	var screen strings.Builder
	s := newShell(console.Stream{Writer: &screen, Width: func() int { return 72 }}, &screen)
	var pending assembler
	return func(transcript string) string {
		screen.Reset()
		for line := range strings.Lines(transcript) {
			if typed, ok := strings.CutPrefix(line, "> "); ok {
				screen.WriteString(line)
				for _, entry := range pending.add(t.Context(), strings.TrimSuffix(typed, "\n"), s.session) {
					s.execute(t.Context(), entry)
				}
			}
		}
		return screen.String()
	}
}

func TestReloadKeepsWhatWasTyped(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.als")
	var results, messages strings.Builder
	s := newShell(console.Stream{Writer: &results}, &messages)
	play := func(model, script string) console.Status {
		if err := os.WriteFile(path, []byte(model), 0o666); err != nil {
			t.Fatal(err)
		}
		results.Reset()
		return s.Script(t.Context(), strings.NewReader(script))
	}
	play("sig A {}", ":load "+path+"\npred two { #A = 2 }\nlet n = #A\nrun two")
	if status := play("sig A {", ":reload\nn"); status != console.Failed || results.String() != "2\n" {
		t.Errorf("after a failed reload: status %d, %q", status, &results)
	}
	if status := play("\ufeffsig A {}\r\nfun same: set A { A }\r\n",
		":reload\ntwo and #same = n"); status != console.OK || results.String() != "true\n" {
		t.Errorf("after a reload: status %d, %q, %s", status, &results, &messages)
	}
}
