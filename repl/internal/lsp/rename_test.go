package lsp

import (
	"fmt"
	"strings"
	"testing"
)

// Two models open one module, the second through another. Only the first is a buffer.
var shop = map[string]string{
	"lib/goods.als": "module lib/goods\r\nsig Item { /* 😀 */ name: Tag }\r\nsig Tag {}\r\n",
	"lib/stock.als": "module lib/stock\nopen /* all of it */ lib/goods\npred named { some Item.name }\n",
	"till.als":      "open lib/goods as g\nsig Clerk { name: Tag }\nfact { Clerk.name != g/Item.name }\n",
	"audit.md":      "The name:\n```alloy\nopen lib/stock\nrun { named and no name }\n```\n",
	"other.als":     "sig Item { name: Item }\nfact { some name }\n",
}

func TestReferences(t *testing.T) {
	e := newEditor(t, shop)
	e.open("till.als", shop["till.als"])
	params := referenceParams{positionParams: e.at("till.als", "Item.‸name")}
	uses := "lib/stock.als:3 name, till.als:3 name"
	expect(t, e.quoteAll(ask[[]location](e, "textDocument/references", params)), "audit.md:4 name, "+uses)
	params.Context.IncludeDeclaration = true
	expect(t, e.quoteAll(ask[[]location](e, "textDocument/references", params)),
		"audit.md:4 name, lib/goods.als:2 name, "+uses)
	expect(t, len(ask[[]documentHighlight](e, "textDocument/documentHighlight", e.at("till.als", "Clerk.‸name"))), 2)
}

func (e *testEditor) renamed(name, marked, newName string) map[string]string {
	e.t.Helper()
	return e.applied(ask[*workspaceEdit](e, "textDocument/rename", renameParams{e.at(name, marked), newName}))
}

func TestRenameUnderOverloadingAndAcrossModules(t *testing.T) {
	e := newEditor(t, shop)
	e.open("till.als", shop["till.als"])
	expectTexts(t, e.renamed("till.als", "Item.‸name", "label"), map[string]string{
		"lib/goods.als": strings.Replace(shop["lib/goods.als"], "name:", "label:", 1),
		"lib/stock.als": strings.Replace(shop["lib/stock.als"], ".name", ".label", 1),
		"till.als":      strings.Replace(shop["till.als"], "Item.name", "Item.label", 1),
		"audit.md":      strings.Replace(shop["audit.md"], "no name", "no label", 1),
	})
	expectTexts(t, e.renamed("till.als", "Clerk.‸name", "id"), map[string]string{
		"till.als": "open lib/goods as g\nsig Clerk { id: Tag }\nfact { Clerk.id != g/Item.name }\n",
	})
}

func TestRenameRefuses(t *testing.T) {
	const model = `module m
open util/ordering[A]
sig A { f: A }
sig B { f: B, g: B }
let both[x] = x.f
fact { some both[A] and some both[B] and some first }
pred p[a: A] { all b: A | a != b and some B }
`
	e := newEditor(t, nil)
	e.open("m.als", model)
	for _, test := range []struct{ marked, newName, reason string }{
		{"‸first", "x", "belongs to the library"},
		{"module ‸m", "x", "named after its file"},
		{"‸fact", "x", "no declared name"},
		{"x.‸f", "h", "several meanings here"},
		{"A { ‸f", "h", "several meanings at m.als:5:17"},
		{"sig ‸B", "A", "there would be an error"},
		{"‸g: B", "sig", "there would be an error"},
		{"‸g: B", "", "there would be an error"},
		{"‸g: B", "h, k", "change its meaning"},
		{"all ‸b", "a", "change its meaning"},
		{"all ‸b", "B", "change its meaning"},
	} {
		refusal := e.refusal("textDocument/rename", renameParams{e.at("m.als", test.marked), test.newName})
		expectContains(t, refusal.Message, test.reason)
	}
	expectContains(t, e.refusal("textDocument/prepareRename", e.at("m.als", "‸first")).Message, "library")

	// An error elsewhere is no obstacle, unless it hides which of two fields a name means.
	e.open("broken.als", "sig A { f: A }\nsig B { f: B }\nfact { some A.f. }\n")
	refusal := e.refusal("textDocument/rename", renameParams{e.at("broken.als", "A { ‸f"), "h"})
	expectContains(t, refusal.Message, "hide what the name means at broken.als:3:15")
	expectTexts(t, e.renamed("broken.als", "sig ‸A", "C"), map[string]string{
		"broken.als": "sig C { f: C }\nsig B { f: B }\nfact { some C.f. }\n",
	})
}

// In each model, the field `link` is declared after a comment and used once, in a command that has an instance.
func TestEveryDialect(t *testing.T) {
	for name, text := range map[string]string{
		"six.als":   "sig A {\n-- Joins.\nvar link: A }\nrun { always some A.link' }",
		"four.als":  "sig A {\n-- Joins.\nlink: A }\nrun { some a': A | some a'.link }",
		"three.als": "sig A {\n-- Joins.\nlink: A }\nsig B { g: option A }\nrun { some A.link }",
		"2001.als":  "model M { domain {A} state {\n// Joins.\nlink: A -> A!\n}\ncond C { some A.link } }\nrun C",
		"forge.frg": "#lang forge\nsig A {\n-- Joins.\nlink: one A }\nrun { some A.link }",
		"prose.md":  "# 😀\n```alloy\nsig A {\n-- Joins.\nlink: A }\n```\nThen:\n```alloy\nrun { some A.link }\n```\n",
	} {
		t.Run(name, func(t *testing.T) {
			e := newEditor(t, nil)
			e.open(name, text)
			use := e.at(name, ".li‸nk")
			expectContains(t, ask[hover](e, "textDocument/hover", use).Contents.Value, "`A->A`", "Joins.")
			expect(t, ask[[]location](e, "textDocument/definition", use)[0].Range.Start, e.at(name, "‸link").Position)
			expect(t, ask[completionList](e, "textDocument/completion", use).Items[0].Label, "link")
			symbols := ask[[]documentSymbol](e, "textDocument/documentSymbol", e.document(name))
			expectContains(t, outlineOf(symbols), "link")
			expectContains(t, e.tokensOf(name), "link/property!", "some/keyword")
			expect(t, e.renamed(name, ".li‸nk", "to")[name], strings.ReplaceAll(text, "link", "to"))
			expect(t, ask[verdict](e, "workspace/executeCommand", e.lenses(name)[0].Command).Result, "sat")

			e.edit(name, ".link", ".lnk")
			line := e.at(name, "‸lnk").Position.Line
			e.await("an error", func(m message) bool {
				return m.Method == "textDocument/publishDiagnostics" && strings.Contains(string(m.Params), "`lnk`") &&
					strings.Contains(string(m.Params), fmt.Sprintf(`"line":%d`, line))
			})
		})
	}
}

func TestRenameLeavesNoUseBehindInAMacroThatIsNeverCalled(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", "sig A { f: A }\nlet unused[x] = x.f\n")
	expect(t, e.renamed("a.als", "‸f:", "g")["a.als"], "sig A { g: A }\nlet unused[x] = x.g\n")
	e.edit("a.als", "x.f\n", "x.f\nsig B { f: B }")
	refusal := e.refusal("textDocument/rename", renameParams{e.at("a.als", "‸f:"), "g"})
	expectContains(t, refusal.Message, "the name at a.als:2:19 would change its meaning")
}
