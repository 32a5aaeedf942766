package syntax

import (
	"strings"
	"testing"

	"assay/lang/source"
)

// FuzzParse holds each version's parser to never panicking, and to placing its errors within the text.
func FuzzParse(f *testing.F) {
	f.Add("module m[exactly T] open util/ordering[T] as o " +
		"var sig A in B + C { disj f, g: seq A } { f' = g } run {} for 1..2 steps")
	f.Add("sig S { r: option T, q: T ?->! U } " +
		"pred p(s, s': S) { s.f(s') in s::g() } check { let a = 1 | a fun/add 2 > 0 }")
	f.Add("---\n---\n```alloy\nenum E { a, b } fact \"é\" { {x: E | no x} = none } /* c */\n```\n")
	f.Fuzz(func(t *testing.T, text string) {
		src := &source.File{Name: "fuzz.als", Text: text}
		_, found := ParseFile(nil, src, Readings{})
		for version := Alloy6; version <= Alloy3; version++ {
			if entry := ParseEntry(nil, src, version); entry.Error != nil {
				found = append(found, entry.Error)
			}
		}
		for _, d := range found {
			if d.Span.File != src || d.Span.Start > d.Span.End || d.Span.End > len(text) {
				t.Errorf("%q is placed at %d..%d", d.Message, d.Span.Start, d.Span.End)
			}
		}
	})
}

func BenchmarkLongUnion(b *testing.B) {
	src := &source.File{Text: "fact { f = A->A" + strings.Repeat(" + A->A", 50_000) + " }"}
	for b.Loop() {
		if _, found := ParseFile(nil, src, Alloy6); found.Failed() {
			b.Fatal(found[0])
		}
	}
}
