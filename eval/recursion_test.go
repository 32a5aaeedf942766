package eval_test

import (
	"errors"
	"strings"
	"testing"

	"assay/eval/rel"
	"assay/lang/source"
)

// recursiveDefinitions are part of the fixture's model.
const recursiveDefinitions = `
fun depth[n: lone N]: Int { no n.r implies 0 else plus[1, depth[n.r]] }
fun fib[i: Int]: Int { i < 2 implies i else plus[fib[minus[i, 1]], fib[minus[i, 2]]] }
pred even[n: lone N] { no n or odd[n.r] }
pred odd[n: lone N] { some n and even[n.r] }
pred baseLast[n: lone N] { baseLast[n.r] or no n }
pred reaches[a, b: N, edges: N -> N] { a = b or some c: a.edges | reaches[c, b, edges] }
fun around[a: N]: set N { a + { c: N | some b: a.(r + ~r) | c in around[b] } }
pred soon[n: N] { n in On or after soon[n] }
pred changes[s: set N] { s != s' or changes[s'] }
pred liar { some N and not liar }
`

func TestRecursion(t *testing.T) {
	expectValues(t, 0, rel.Forbid, map[string]string{
		"depth[N$0]":                "2",
		"fib[5]":                    "5",
		"fib[7]":                    "undefined",
		"fib[plus[7, 1]]":           "undefined",
		"odd[N$0] and even[N$1]":    "true",
		"baseLast[N$0]":             "true",
		"reaches[N$2, N$0, r]":      "false",
		"reaches[N$0, N$2, r + ~r]": "true",
		"N in around[N$0]":          "true",
		"soon[N$1]":                 "true",
		"always changes[On]":        "true",
		"liar or some N":            "true",
	})
}

func TestEndlessRecursionIsAnError(t *testing.T) {
	for text, want := range map[string]string{
		"liar":                    "`liar` needs its own value",
		"soon[N$2]":               "`soon[N$2]` needs its own value",
		"reaches[N$0, N$2, iden]": "`reaches[N$0, N$2, {N$0->N$0",
		"changes[N]":              "needs its own value",
		"endless":                 "always calls itself",
	} {
		_, err := evaluate(t.Context(), t, text, 0, rel.Forbid)
		var d *source.Diagnostic
		isLocated := errors.As(err, &d) && d.Code == source.Recursion && d.Span.File != nil
		if !isLocated || !strings.Contains(d.Message, want) {
			t.Errorf("%s gives %v, want a located error with %q", text, err, want)
		}
	}
}
