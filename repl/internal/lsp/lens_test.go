package lsp

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"assay/repl/explore"
)

func (e *testEditor) lenses(name string) []codeLens {
	e.t.Helper()
	return ask[[]codeLens](e, "textDocument/codeLens", e.document(name))
}

func (e *testEditor) lensTitles(name string) string {
	e.t.Helper()
	var titles []string
	for _, lens := range e.lenses(name) {
		titles = append(titles, lens.Command.Title)
	}
	return strings.Join(titles, "; ")
}

func TestLensRunsTheBuffersAndShowsTheVerdict(t *testing.T) {
	e := newEditor(t, map[string]string{"lib.als": "sig A {}\nfact { no A }"})
	e.open("lib.als", "sig A {}")
	e.open("a.als", "open lib\nrun { one A }\nempty: check {\n  no A\n}\n")
	expect(t, e.lensTitles("a.als"), "Run; Check")
	expect(t, e.lensTitles("lib.als"), "")
	check := e.lenses("a.als")[1]
	expect(t, check.Range.Start.Line, 2)

	v := ask[verdict](e, "workspace/executeCommand", check.Command)
	expect(t, v.Result, explore.Sat)
	shown := decode[messageParams](e, e.notification("window/showMessage").Params)
	expect(t, shown, messageParams{warningSeverity, "check empty: counterexample found"})
	e.notification("workspace/codeLens/refresh")
	e.notify("textDocument/didSave", e.document("a.als"))
	expect(t, e.lensTitles("a.als"), "Run; Check again: counterexample found")
	onCommand := ask[hover](e, "textDocument/hover", e.at("a.als", "ch‸eck"))
	expectContains(t, onCommand.Contents.Value, "counterexample found", "A$0")

	e.edit("lib.als", "{}", "{} fact { no A }")
	expect(t, e.lensTitles("a.als"), "Run; Check")
	e.edit("a.als", "run { one A }\n", "")
	expect(t, ask[verdict](e, "workspace/executeCommand", check.Command).Result, explore.Unsat)
	actions := ask[[]codeAction](e, "textDocument/codeAction", codeActionParams{
		documentParams: e.document("a.als"), Range: e.lenses("a.als")[0].Range,
	})
	expect(t, actions[0].Command.Title, "Check again: no counterexample within this scope")

	e.edit("a.als", "empty", "other")
	expectContains(t, e.refusal("workspace/executeCommand", check.Command).Message, "no longer has")
	e.edit("a.als", "no A", "no A.")
	expect(t, e.lensTitles("a.als"), "Run, once the errors are fixed")
	expectContains(t, e.refusal("workspace/executeCommand", e.lenses("a.als")[0].Command).Message, "does not load")
	expect(t, e.refusal("workspace/executeCommand", command{Command: runCommand}).Code, jsonrpc2.CodeInvalidParams)
}

// endless has a counterexample only after 2^30 steps.
const endless = `open util/ordering[Bit]
sig Bit {}
var sig On in Bit {}
fact { no On and always On' = { b: Bit | b in On iff prevs[b] not in On } }
check { always On != Bit } for exactly 30 Bit, 1.. steps
`

func TestARunBlocksNothingAndCanBeStopped(t *testing.T) {
	for name, stop := range map[string]func(e *testEditor, id int, token progressToken){
		"request": func(e *testEditor, id int, _ progressToken) {
			e.notify("$/cancelRequest", cancelParams{jsonrpc2.ID{Num: uint64(id)}})
		},
		"progress": func(e *testEditor, _ int, token progressToken) {
			e.notify("window/workDoneProgress/cancel", progressParams{Token: token})
		},
		"lens": func(e *testEditor, _ int, _ progressToken) {
			ask[json.RawMessage](e, "workspace/executeCommand", e.lenses("a.als")[0].Command)
		},
		"close":    func(e *testEditor, _ int, _ progressToken) { e.close("a.als") },
		"shutdown": func(e *testEditor, _ int, _ progressToken) { ask[json.RawMessage](e, "shutdown", nil) },
	} {
		t.Run(name, func(t *testing.T) {
			e := newEditor(t, nil)
			e.open("a.als", endless)
			id := e.request("workspace/executeCommand", e.lenses("a.als")[0].Command)
			begin := decode[progressParams](e, e.notification("$/progress").Params)
			expect(t, *begin.Value, workDoneProgress{Kind: "begin", Title: "check$1", Cancellable: true})

			e.edit("a.als", "sig Bit {}", "sig Bit { f: Nothing }")
			e.diagnostics("a.als", "unknown-name a.als:2 Nothing")
			expect(t, e.lensTitles("a.als"), "Stop")

			stop(e, id, begin.Token)
			response := e.response(id)
			if name == "request" {
				expect(t, response.Error.Code, codeRequestCancelled)
			} else {
				expect(t, decode[verdict](e, response.Result).Result, explore.Unknown)
			}
			e.await("end of progress", func(m message) bool { return strings.Contains(string(m.Params), `"end"`) })
		})
	}
}
