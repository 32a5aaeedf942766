package alloy2001

import (
	"os"
	"testing"

	"assay/lang/source"
)

func TestTranslation(t *testing.T) {
	const model = "model M { domain {A, B} state { S: A  r: A -> B  t[B]: A -> A } cond C (a: A) {} cond D {} }"
	m, _, found := ParseFile(nil, &source.File{Text: model})
	if found.Failed() {
		t.Fatal(found)
	}
	for text, want := range map[string]string{
		"D || D && !D -> D -> D <-> D": "((D or (D and (not D))) implies (D implies D)) iff D",
		"A - S + A & S":                "(A - S) + (A & S)",
		"no S & A || sole S.r'":        "(no (S & A)) or (lone (S.(r')))",
		"not S !in A":                  "not (S not in A)",
		"S /= A":                       "(some S) and (S = A)",
		"all x, y | x in x.+~t[y]":     "all x: A, y: B | (x in (x.(^(~(y.t)))))",
		"some x, y | x = y && C' (y)":  "some x: A, y: A | ((x = y) and (C'[y]))",
		"D\n(no S)":                    "D and (no S)",
		"all S":                        "A in S",
	} {
		entry := m.ParseEntry(nil, &source.File{Text: text})
		if entry.Error != nil {
			t.Errorf("%s: %v", text, entry.Error)
		} else if got := entry.Expr.Args[0].Parenthesized(); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"all x |", "cond E {", "no S ->", "C (S,"} {
		if !m.ParseEntry(nil, &source.File{Text: text}).Unfinished {
			t.Errorf("%s does not ask for another line", text)
		}
	}
}

// FuzzParse holds the front end to never panicking, and to giving a file or a placed error.
func FuzzParse(f *testing.F) {
	example, err := os.ReadFile("../../../testdata/library-2001.als")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(example))
	f.Add("model M { domain {A} state { r[A] (~q): static A? -> A+ } " +
		"op O (a: A') { {x | x /in a.*r'[x]} = a } } run O for 2")
	f.Fuzz(func(t *testing.T, text string) {
		_, file, found := ParseFile(nil, &source.File{Name: "fuzz.als", Text: text})
		if len(found) == 0 {
			_, found = Complete(file)
		}
		for _, d := range found {
			if line, _ := d.Span.Position(); line == 0 {
				t.Errorf("%v has no place", d)
			}
		}
	})
}
