package view

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"assay/repl/internal/scene"
)

//go:embed page/*.html page/*.css page/*.js
var pageFiles embed.FS

// A Document is a page that needs no server and no other file.
type Document struct {
	HTML []byte
	// NoGraph says why the page has only tables. It is empty if it has the graph too.
	NoGraph string
}

// Document gives a function that makes a page of a sequence of the current instance, with what is lit.
// The function takes long, and does not use the session.
func (v *View) Document(ctx context.Context, sequence scene.Sequence) func(context.Context) (Document, error) {
	now := v.status(ctx, fullBudget)
	now.Fruitless = nil
	shown := &subject{sequence: sequence, controls: v.display.Controls()}
	return func(ctx context.Context) (Document, error) {
		drawn := pictureOf(shown, 1)
		placed := layOut(ctx, drawn)
		if ctx.Err() != nil {
			return Document{}, ctx.Err()
		}
		saved, err := json.Marshal(map[topic]any{pictureTopic: drawn, layoutTopic: placed, statusTopic: now})
		return Document{HTML: selfContained(string(saved)), NoGraph: placed.Problem}, err
	}
}

// selfContained is the page with its style, its scripts and its data inside. JSON from Go has no `<`.
func selfContained(data string) []byte {
	page := pageFile("index.html")
	var links, style string
	for _, match := range regexp.MustCompile(`<link rel="stylesheet" href="(.*)">\n`).FindAllStringSubmatch(page, -1) {
		links += match[0]
		style += pageFile(match[1])
	}
	script := "const modules = {};\n" + bundle("main.js", map[string]bool{})
	policy := fmt.Sprintf("%s; script-src %s; style-src %s", basePolicy, hashSource(script), hashSource(style))
	return []byte(strings.NewReplacer(
		links,
		`<meta http-equiv="Content-Security-Policy" content="`+policy+`">`+"\n<style>"+style+"</style>\n",
		`<script type="module" src="main.js"></script>`,
		`<script type="application/json" id="saved">`+data+"</script>\n"+`<script type="module">`+script+"</script>",
	).Replace(page))
}

// pageFile has plain line ends even from a checkout on Windows, since a browser hashes the text with those.
func pageFile(name string) string {
	content, err := pageFiles.ReadFile("page/" + name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// bundle gives a module, after those that it imports and that are not done, each in a scope of its own.
// It knows the forms that the page uses: `import { a, b } from "./file.js"`, and `export` before a declaration.
func bundle(name string, done map[string]bool) string {
	if done[name] {
		return ""
	}
	done[name] = true
	imports := regexp.MustCompile(`(?m)^import (\{[^}]*\}) from "\./([^"]+)";`)
	exports := regexp.MustCompile(`(?m)^export ((?:const|class|function) (\w+))`)
	text := pageFile(name)
	var before strings.Builder
	for _, match := range imports.FindAllStringSubmatch(text, -1) {
		before.WriteString(bundle(match[2], done))
	}
	var exported []string
	for _, match := range exports.FindAllStringSubmatch(text, -1) {
		exported = append(exported, match[2])
	}
	text = imports.ReplaceAllString(text, `const $1 = modules["$2"];`)
	text = exports.ReplaceAllString(text, "$1")
	const wrapped = "%smodules[%q] = (() => {\n%sreturn { %s };\n})();\n"
	return fmt.Sprintf(wrapped, &before, name, text, strings.Join(exported, ", "))
}

// hashSource allows one inline text in a content security policy.
func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
