package explore

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"assay/eval"
	"assay/lang/source"
)

const ring = "sig N { e: set N } fact { e = ~e and no e & iden and N->N in ^e and all n: N | #n.e = 2 } " +
	"pred fits[n: N, most: Int] { no t: N -> N | #n.t > most and #t >= 0 }"

func hasUncheckedNote(diagnostics source.Diagnostics) bool {
	return slices.ContainsFunc(diagnostics, func(d *source.Diagnostic) bool {
		return d.Code == source.HigherOrder && strings.Contains(d.Message, "not checked independently")
	})
}

func TestTheInterpreterSaysWhenItTakesTheFindersWord(t *testing.T) {
	session := open(t, ring)
	enter(t, session, "run {} for exactly 5 N, 6 Int")
	for _, c := range []struct {
		text             string
		holds, unchecked bool
	}{
		{"no t: N -> one N | #t != 5", true, false},
		{"no t: N -> N | t in e and #t > 10", true, false},
		{"some t: N -> N | #t = 24 and #(t - iden) = 19", true, false}, // the finder's witness is checked
		{"let most = #N.e | all n: N | fits[n, most]", true, true},
		{"one t: N -> N | #t = 25", true, true},
	} {
		value, err := session.Evaluate(t.Context(), c.text)
		if err != nil || value.Holds != c.holds || hasUncheckedNote(value.Diagnostics) != c.unchecked {
			t.Errorf("%s is %v, with %v, %v", c.text, value.Holds, value.Diagnostics, err)
		}
	}
}

func TestExplanationsShowTheRelationThatSettlesAQuantifier(t *testing.T) {
	session := open(t, ring)
	enter(t, session, "run {} for exactly 5 N, 6 Int")
	for text, tuples := range map[string]int{
		"some t: N -> one N | t in e and N->N in ^t": 5,
		"all t: N -> N | #t < 25":                    25,
	} {
		reason, _, err := session.Explain(t.Context(), text)
		showsRelation := func(r eval.Reason) bool {
			return len(r.Evidence.Bindings) == 1 && r.Evidence.Bindings[0].Tuples.Len() == tuples
		}
		if err != nil || !slices.ContainsFunc(reason.Because, showsRelation) {
			t.Errorf("%s gives %+v, %v", text, reason, err)
		}
	}
}

func TestAnEndlessSearchSaysWhyItHasNoProof(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	stopAtWarning := func(progress Progress) {
		if len(progress.Warnings) > 0 {
			cancel()
		}
	}
	const text = "sig A {} var sig S in A {} " +
		"check { (always all s: set A | s in S or some s & (A - S')) implies always S' in S } for 15 but 1.. steps"
	session, err := OpenText(ctx, text, Options{Progress: stopAtWarning})
	if err != nil {
		t.Fatal(err)
	}
	warnings := session.Run(ctx, session.Commands()[0]).Warnings
	if len(warnings) != 1 || warnings[0].Code != source.HigherOrder || warnings[0].Span.Text() != "s" {
		t.Errorf("the warnings are %v", warnings)
	}
}
