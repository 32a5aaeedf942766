package lsp

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

const disks = `open util/ordering[File]
-- Holds 😀 data.
sig File { size: Int }
sig Disk {
  // How much fits.
  size: Int,
  files: set File
}
pred fits[d: Disk] { /* 😀 */ d.size > first.size }
assert small { all d: Disk | fits[d] }
check small for 2
`

func TestHover(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", strings.ReplaceAll(disks, "\n", "\r\n"))
	hoverAt := func(marked string) *hover { return ask[*hover](e, "textDocument/hover", e.at("a.als", marked)) }
	h := hoverAt("d.si‸ze")
	expect(t, h.Contents.Value, "```alloy\nsize: Int\n```\nfield of `Disk`, of type `Disk->Int`\n\nHow much fits.")
	expect(t, e.quote(location{e.document("a.als").TextDocument.URI, h.Range}), "a.als:9 size")
	expectContains(t, hoverAt("set ‸File").Contents.Value, "sig File", "Holds 😀 data.")
	expectContains(t, hoverAt("‸d.size").Contents.Value, "variable, of type `Disk`")
	expectContains(t, hoverAt("‸first").Contents.Value, "util/ordering", "`File`")
	expect(t, hoverAt("Hol‸ds"), nil)
}

func TestDefinition(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", disks+"fact { some Disk.\n")
	definitionAt := func(marked string) []location {
		return ask[[]location](e, "textDocument/definition", e.at("a.als", marked))
	}
	expect(t, e.quoteAll(definitionAt("d.‸size")), "a.als:6 size")
	expect(t, e.quoteAll(definitionAt("first.size‸")), "a.als:3 size")
	expect(t, e.quoteAll(definitionAt("check ‸small")), "a.als:10 small")

	inLibrary := definitionAt("‸first")[0]
	expectContains(t, e.quote(inLibrary), "util/ordering.als", " first")
	info, err := os.Stat(inLibrary.URI.path())
	if err != nil || info.Mode().Perm()&0o222 != 0 {
		t.Errorf("the copy of the library is not read-only: %v, %v", info, err)
	}
	expect(t, definitionAt("‸first")[0], inLibrary)
}

func TestCompletion(t *testing.T) {
	e := newEditor(t, nil)
	for typed, want := range map[string]string{
		"fact { all d: Disk | /* 😀 */ d.fil": "files",
		"check sm":                           "small",
		"sig Tape extends D":                 "Disk",
		"fact { all device: Disk | some dev": "device",
		"-- a comment on Di":                 "",
	} {
		e.open("a.als", disks+typed)
		list := ask[completionList](e, "textDocument/completion", e.at("a.als", "2\n"+typed+"‸"))
		var labels []string
		for _, item := range list.Items {
			labels = append(labels, item.Label)
			edit := &workspaceEdit{map[documentURI][]textEdit{e.document("a.als").TextDocument.URI: {item.TextEdit}}}
			stem := typed[:strings.LastIndexAny(typed, " .")+1]
			expect(t, e.applied(edit)["a.als"], disks+stem+item.Label)
		}
		expect(t, strings.Join(labels, " "), want)
	}
}

func outlineOf(symbols []documentSymbol) string {
	var names []string
	for _, s := range symbols {
		if len(s.Children) > 0 {
			s.Name += "(" + outlineOf(s.Children) + ")"
		}
		names = append(names, s.Name)
	}
	return strings.Join(names, ", ")
}

func TestDocumentSymbols(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.als", disks)
	symbols := ask[[]documentSymbol](e, "textDocument/documentSymbol", e.document("a.als"))
	expect(t, outlineOf(symbols), "File(size), Disk(size, files), fits, small, check small for 2")
	expect(t, symbols[1].Range, textRange{position{3, 0}, position{7, 1}})
}

// tokensOf decodes the semantic tokens of a buffer, as `text/type`, with a ! for a declaration.
func (e *testEditor) tokensOf(name string) string {
	data := ask[semanticTokens](e, "textDocument/semanticTokens/full", e.document(name)).Data
	var decoded []string
	var p position
	for ; len(data) > 0; data = data[5:] {
		if data[0] > 0 {
			p = position{Line: p.Line + data[0]}
		}
		p.Character += data[1]
		upToEnd, _ := split(e.text(name), position{p.Line, p.Character + data[2]})
		_, text := split(upToEnd, p)
		mark := strings.Repeat("!", data[4]&declarationModifier)
		decoded = append(decoded, fmt.Sprintf("%s/%s%s", text, tokenTypes[data[3]], mark))
	}
	return strings.Join(decoded, " ")
}

func TestSemanticTokens(t *testing.T) {
	e := newEditor(t, nil)
	for _, test := range []struct{ name, text, want string }{
		{"a.als", "/*😀\r\n x*/ sig A { f: A }\r\nrun { some a: A | #a.f = 1 }",
			"/*😀/comment x*//comment sig/keyword A/type! f/property! A/type run/keyword some/keyword a/variable! " +
				"A/type a/variable f/property 1/number"},
		{"a.md", "A sig is 1 thing.\n```alloy\nsig A {} --x\n```\nprose\n```alloy\nfact { A = A }\n```",
			"sig/keyword A/type! --x/comment fact/keyword A/type A/type"},
		{"a.frg", "sig A { f: pfunc A -> A }", "sig/keyword A/type! f/property! pfunc/keyword A/type A/type"},
		{"four.als", "sig after {}", "sig/keyword after/type!"},
	} {
		e.open(test.name, test.text)
		expect(t, e.tokensOf(test.name), test.want)
	}
}
