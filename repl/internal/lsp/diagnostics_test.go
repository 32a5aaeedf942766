package lsp

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDiagnosticsFollowEdits(t *testing.T) {
	e := newEditor(t, map[string]string{"a.als": "this is not what the buffer has"})
	e.open("a.als", "\ufeff/* 😀 */ sig Node { link: Nod }\r\n/* 𝔸𝔹 */ fact { some link }\r\n")
	found := e.diagnostics("a.als", "unknown-name a.als:1 Nod")
	expect(t, found[0].Severity, errorSeverity)
	e.edit("a.als", "Nod }", "Node }")
	e.diagnostics("a.als")
	e.edit("a.als", "some link", "some /* 😀 */ lnk")
	e.diagnostics("a.als", "unknown-name a.als:2 lnk")
	e.edit("a.als", "lnk }\r\n", "link }\r\nsig Node {}")
	found = e.diagnostics("a.als", "declaration a.als:3 Node")
	expect(t, e.quote(found[0].RelatedInformation[0].Location), "a.als:1 Node")
	e.close("a.als")
	e.diagnostics("a.als")
}

func TestDiagnosticsOfAnOpenedModule(t *testing.T) {
	e := newEditor(t, map[string]string{"lib/parts.als": "module lib/parts\nsig Part { in_: Box }"})
	e.open("main.als", "open lib/parts\nfact { some Part }")
	e.diagnostics("lib/parts.als", "unknown-name lib/parts.als:2 Box")
	note := e.diagnostics("main.als", "module main.als:1 lib/parts")[0]
	expect(t, note.Severity, informationSeverity)

	e.open("lib/parts.als", e.text("lib/parts.als"))
	e.diagnostics("lib/parts.als", "unknown-name lib/parts.als:2 Box") // once, though two models have it
	e.edit("lib/parts.als", "Box", "Part")
	e.diagnostics("lib/parts.als")
	e.diagnostics("main.als")
	e.edit("lib/parts.als", "Part { in_: Part }", "Piece {}")
	e.diagnostics("main.als", "unknown-name main.als:2 Part")

	e.close("lib/parts.als")
	e.diagnostics("lib/parts.als", "unknown-name lib/parts.als:2 Box")
	e.save("lib/parts.als", "module lib/parts\nsig Part {}")
	e.notify("workspace/didChangeWatchedFiles", struct{}{})
	e.diagnostics("lib/parts.als")
}

func TestWarningsAboutScopes(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", "sig A {}\nrun { #A > 2 } for 9")
	e.diagnostics("a.als", "overflow a.als:2 #A")
	e.edit("a.als", "for 9", "for 9 but 5 Int")
	e.diagnostics("a.als")
}

func TestMarkdownWithoutAlloyHasNoDiagnostics(t *testing.T) {
	e := newEditor(t, nil)
	e.open("notes.md", "# On alloy\nSome prose.\n")
	e.diagnostics("notes.md")
	e.edit("notes.md", "prose.\n", "prose.\n```alloy\nsig A { f: B }\n```\n")
	e.diagnostics("notes.md", "unknown-name notes.md:4 B")
}

func TestQuickFixes(t *testing.T) {
	e := newEditor(t, nil)
	actionsAt := func(name, marked string, only ...string) []codeAction {
		p := e.at(name, marked).Position
		params := codeActionParams{documentParams: e.document(name), Range: textRange{p, p}}
		params.Context.Only = only
		return ask[[]codeAction](e, "textDocument/codeAction", params)
	}
	e.open("a.als", "sig Node {}\r\nfact { /* 😀 */ some Nod }\r\n")
	fix := actionsAt("a.als", "No‸d }")[0]
	expect(t, fix.Kind, quickFixKind)
	expect(t, e.applied(fix.Edit)["a.als"], "sig Node {}\r\nfact { /* 😀 */ some Node }\r\n")
	expect(t, len(actionsAt("a.als", "‸sig")), 0)
	expect(t, len(actionsAt("a.als", "No‸d }", "refactor")), 0)

	e.open("b.als", "sig A { f: Bool }\r\n")
	fixed := e.applied(actionsAt("b.als", "‸Bool")[0].Edit)["b.als"]
	expect(t, fixed, "open util/boolean\r\nsig A { f: Bool }\r\n")
}

// BenchmarkDiagnostics measures from an edit, sent over a pipe, to the diagnostics that it causes.
// The goal is 50 ms on the default model. ASSAY_MODEL names another.
func BenchmarkDiagnostics(b *testing.B) {
	const jobShard = "../../../../shared/conformance/models/gadget-inc+silo/specs/job_shard.als"
	path := absolute(cmp.Or(os.Getenv("ASSAY_MODEL"), jobShard))
	text, err := os.ReadFile(path)
	if err != nil {
		b.Skip(err)
	}
	for _, mistake := range []struct{ name, text string }{{"type", "some Unheard"}, {"syntax", "some univ."}} {
		b.Run(mistake.name, func(b *testing.B) {
			e := newEditor(b, nil)
			e.folder = filepath.Dir(path)
			name := filepath.Base(path)
			e.open(name, string(text)+"\nfact { "+mistake.text+" }")
			e.notification("textDocument/publishDiagnostics")
			end := position{Line: strings.Count(string(text), "\n") + 2}
			for b.Loop() {
				e.versions[name]++
				changes := []contentChange{{&textRange{end, end}, " "}}
				e.notify("textDocument/didChange", didChangeParams{e.document(name), changes})
				m := e.notification("textDocument/publishDiagnostics")
				published := decode[publishDiagnosticsParams](e, m.Params)
				if len(published.Diagnostics) == 0 || *published.Version != e.versions[name] {
					b.Fatalf("the diagnostics are %v", published)
				}
			}
		})
	}
}
