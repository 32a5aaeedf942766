package lsp

import (
	"encoding/json"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

var queryMethods = []string{
	"hover", "definition", "references", "documentHighlight", "completion", "documentSymbol", "semanticTokens/full",
	"codeAction", "codeLens",
}

func TestLifeCycle(t *testing.T) {
	e := startServer(t, nil)
	e.open("early.als", "sig A {}")
	expect(t, e.refusal("textDocument/hover", e.document("early.als")).Code, codeServerNotInitialized)
	result := ask[json.RawMessage](e, "initialize", struct{}{})
	expectContains(t, string(result), `"hoverProvider":true`, `"positionEncoding":"utf-16"`, `"assay.run"`)
	expect(t, e.refusal("initialize", struct{}{}).Code, jsonrpc2.CodeInvalidRequest)
	expect(t, e.refusal("textDocument/formatting", struct{}{}).Code, jsonrpc2.CodeMethodNotFound)
	expect(t, string(ask[json.RawMessage](e, "shutdown", nil)), "null")
	expect(t, e.refusal("textDocument/hover", e.document("early.als")).Code, jsonrpc2.CodeInvalidRequest)
	e.notify("exit", nil)
	expect(t, <-e.exited, true)
}

func TestTheEndOfInputLeavesNoRequestUnanswered(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", "sig A {}")
	id := e.request("textDocument/documentSymbol", e.document("a.als"))
	e.toServer.Close()
	expect(t, <-e.exited, false)
	expect(t, len(decode[[]documentSymbol](e, e.response(id).Result)), 1)
}

func TestMalformedMessages(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", "sig A {}")
	expectAlive := func() {
		t.Helper()
		expect(t, len(ask[[]documentSymbol](e, "textDocument/documentSymbol", e.document("a.als"))), 1)
	}
	for body, code := range map[string]int64{
		``:                              jsonrpc2.CodeParseError,
		`{"jsonrpc":`:                   jsonrpc2.CodeParseError,
		"\xff\x00":                      jsonrpc2.CodeParseError,
		`null`:                          jsonrpc2.CodeInvalidRequest,
		`[]`:                            jsonrpc2.CodeInvalidRequest,
		`[{"method":"exit"}]`:           jsonrpc2.CodeInvalidRequest,
		`{"id":900,"method":7}`:         jsonrpc2.CodeInvalidRequest,
		`{"id":{},"method":"shutdown"}`: jsonrpc2.CodeInvalidRequest,
		`{"id":901,"method":"textDocument/hover"}`:            jsonrpc2.CodeInvalidParams,
		`{"id":902,"method":"textDocument/hover","params":3}`: jsonrpc2.CodeInvalidParams,
	} {
		e.sendBody(body)
		expect(t, e.await("error for "+body, func(m message) bool { return m.Error != nil }).Error.Code, code)
		expectAlive()
	}
	for _, raw := range []string{
		"stray text\n", "Content-Length: many\r\n\r\n{}", "Content-Length: -1\r\n\r\n", "Content-Type: x\r\n\r\n{}",
		"Content-Length: 99999999999\r\n\r\n", "Content-Length: 2\r\n\r\n{\"too\": \"long\"}",
	} {
		e.sendRaw(raw)
		expectAlive()
	}
	e.sendBody(`{"id":77,"result":1}`)
	e.notify("textDocument/didOpen", 5)
	e.notify("textDocument/didChange", didChangeParams{e.document("unopened.als"), []contentChange{{Text: "x"}}})
	e.notify("textDocument/didClose", e.document("unopened.als"))
	e.notify("$/cancelRequest", cancelParams{jsonrpc2.ID{Num: 12345}})
	expectAlive()
}

func TestMissingFilesAndWildPositions(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", "open nowhere\nsig A {}")
	e.diagnostics("a.als", "module a.als:1 nowhere")
	e.open("prose.md", "# No model here\n")
	e.open("empty.als", "")
	for _, name := range []string{"a.als", "missing.als", "prose.md", "empty.als", ""} {
		for _, p := range []position{{-1, -1}, {0, -5}, {0, 1000}, {1000, 0}} {
			for _, method := range queryMethods {
				ask[json.RawMessage](e, "textDocument/"+method, positionParams{e.document(name), p})
			}
		}
	}
}

// No request fails on any beginning of a model, as the user types it.
func TestHalfTypedText(t *testing.T) {
	for name, text := range map[string]string{
		"a.als":   "open util/ordering[A]\nsig A { f: A } /* é */ pred p[a: A] { a.f = first }\nc: run p for 3",
		"a.frg":   "#lang forge\nsig A { f: one A }\ninst i { A = `a }\ntest expect { t: {} for i is sat }",
		"old.als": "model M { domain {A} state { f: A -> A! }\nop O (a: A!) { a.f' = a } }\nrun O",
		"a.md":    "# T\n```alloy\nsig A {}\nrun { \"s\" in String }\n```\n",
	} {
		e := newEditor(t, nil)
		for end := range text {
			e.open(name, text[:end])
			for _, method := range queryMethods {
				ask[json.RawMessage](e, "textDocument/"+method, positionParams{e.document(name), position{Line: 99}})
			}
			e.unread = nil
		}
	}
}

func TestPositions(t *testing.T) {
	lines := newLineTable("a😀é\r\nb\rc\n")
	byOffset := map[int]position{0: {0, 0}, 1: {0, 1}, 5: {0, 3}, 7: {0, 4}, 9: {1, 0}, 11: {2, 0}, 13: {3, 0}}
	for offset, p := range byOffset {
		expect(t, lines.position(offset), p)
		expect(t, lines.offset(p), offset)
	}
	expect(t, lines.offset(position{0, 2}), 1) // between the halves of a surrogate pair
	expect(t, lines.offset(position{0, 50}), 7)
}

func TestBuffersThatAreNoFiles(t *testing.T) {
	e := newEditor(t, nil)
	e.notify("textDocument/didOpen", documentParams{textDocument{URI: "untitled:Untitled-1", Text: "sig A { f: B }"}})
	published := decode[publishDiagnosticsParams](e, e.notification("textDocument/publishDiagnostics").Params)
	expect(t, published.URI, "untitled:Untitled-1")
	expect(t, len(published.Diagnostics), 1)
}
