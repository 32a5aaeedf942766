package batch

import (
	"fmt"
	"strings"
	"time"

	"assay/lang/plural"
	"assay/repl/explore"
	"assay/repl/internal/console"
)

// A result is what the summary and the JUnit report say of one command, or of a file that did not load.
type result struct {
	file    string
	name    string
	status  console.Status
	message string // the verdict, or the error
	details string // the instance, if that was not expected
	elapsed time.Duration
}

func resultOf(file string, outcome *explore.Outcome) result {
	r := result{
		file:    file,
		name:    console.NameOf(outcome.Command),
		status:  console.StatusOf(outcome.Err),
		message: console.Verdict(outcome),
		elapsed: outcome.Translating + outcome.Solving,
	}
	switch {
	case outcome.Result() == explore.Failed:
		r.message = console.Describe(outcome.Err)
	case outcome.Err == nil && !outcome.Expected():
		r.status = console.Unexpected
	}
	return r
}

// statusWords are in the order in which a summary gives them.
var statusWords = []struct {
	status console.Status
	words  string
}{
	{console.OK, "as expected"},
	{console.Unexpected, "not as expected"},
	{console.Undecided, "unknown"},
	{console.Failed, "with an error"},
	{console.Interrupted, "interrupted"},
}

// A tally collects the results of one exec.
type tally struct {
	results  []result // of commands
	unloaded []result // of files
	files    int
}

// summary is such as `3 commands: 2 as expected, 1 not as expected`.
func (t *tally) summary() string {
	text := plural.Count(len(t.results), "command")
	if t.files > 1 {
		text += " in " + plural.Count(t.files-len(t.unloaded), "file")
	}
	var parts []string
	for _, kind := range statusWords {
		if n := countWith(t.results, kind.status); n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", kind.words))
		}
	}
	if len(parts) > 0 {
		text += ": " + strings.Join(parts, ", ")
	}
	if len(t.unloaded) > 0 {
		text += "; " + plural.Count(len(t.unloaded), "file") + " could not be run"
	}
	return text
}

func countWith(results []result, status console.Status) (n int) {
	for _, r := range results {
		if r.status == status {
			n++
		}
	}
	return n
}
