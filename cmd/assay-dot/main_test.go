//go:build !race

// The race detector would take a minute over the compilation of Graphviz, and has nothing of ours to find here.

package main

import (
	"strings"
	"testing"
)

func TestFormats(t *testing.T) {
	for format, want := range map[string]string{"svg": ">label</text>", "png": "\x89PNG", "json0": `"lp":`} {
		var out strings.Builder
		err := run(t.Context(), []string{"-T" + format}, strings.NewReader("digraph { a -> b [label=label] }"), &out)
		if err != nil || !strings.Contains(out.String(), want) {
			t.Errorf("%s: %v, %.300q", format, err, &out)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ arguments, input, want string }{
		{"", "digraph {}", "usage"},
		{"-Tpdf", "digraph {}", "needs the `dot` program"},
		{"-Tsvg", "", "no graph"},
		{"-Tsvg", "digraph {", "syntax error"},
	} {
		err := run(t.Context(), strings.Fields(c.arguments), strings.NewReader(c.input), new(strings.Builder))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q on %q: %v", c.arguments, c.input, err)
		}
	}
}
