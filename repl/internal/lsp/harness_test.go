package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/sourcegraph/jsonrpc2"
)

// patience only ends a test that would hang.
const patience = time.Minute

// A message is any that the server writes.
type message struct {
	ID     *int
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *jsonrpc2.Error
}

// A testEditor talks to a server over pipes. It counts UTF-16 in a way of its own, so as to check the server's.
type testEditor struct {
	t        testing.TB
	folder   string
	toServer *io.PipeWriter
	writing  sync.Mutex
	incoming chan message
	unread   []message
	exited   chan bool

	lastID   int
	buffers  map[string]string // by name
	versions map[string]int
}

// startServer writes files to a new folder, and starts a server that is not yet initialized.
func startServer(t testing.TB, files map[string]string) *testEditor {
	e := &testEditor{
		t: t, folder: filepath.Join(t.TempDir(), "my modèles"),
		incoming: make(chan message, 10000), exited: make(chan bool, 1),
		buffers: map[string]string{}, versions: map[string]int{},
	}
	for name, text := range files {
		e.save(name, text)
	}
	input, toServer := io.Pipe()
	fromServer, output := io.Pipe()
	e.toServer = toServer
	config := Config{Input: input, Output: output, Log: io.Discard, LibraryFolder: t.TempDir()}
	go func() {
		e.exited <- Serve(context.Background(), config)
		output.Close()
	}()
	go e.readAll(bufio.NewReader(fromServer))
	t.Cleanup(func() { toServer.Close() })
	return e
}

func newEditor(t testing.TB, files map[string]string) *testEditor {
	e := startServer(t, files)
	params := initializeParams{RootURI: fileURI(e.folder)}
	params.Capabilities.Window.WorkDoneProgress = true
	params.Capabilities.Workspace.CodeLens.RefreshSupport = true
	ask[initializeResult](e, "initialize", params)
	e.notify("initialized", struct{}{})
	return e
}

// readAll also agrees to each request of the server.
func (e *testEditor) readAll(reader *bufio.Reader) {
	for {
		var body json.RawMessage
		var m message
		if (jsonrpc2.VSCodeObjectCodec{}).ReadObject(reader, &body) != nil || json.Unmarshal(body, &m) != nil {
			close(e.incoming)
			return
		}
		if m.ID != nil && m.Method != "" {
			go e.sendBody(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"result":null}`, *m.ID))
		}
		e.incoming <- m
	}
}

func (e *testEditor) sendRaw(text string) {
	e.writing.Lock()
	defer e.writing.Unlock()
	io.WriteString(e.toServer, text)
}

func (e *testEditor) sendBody(body string) {
	e.sendRaw(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (e *testEditor) encode(value any) []byte {
	data, err := json.Marshal(value)
	if err != nil {
		e.t.Fatal(err)
	}
	return data
}

func decode[T any](e *testEditor, data json.RawMessage) (value T) {
	e.t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		e.t.Fatalf("%s: %v", data, err)
	}
	return value
}

func (e *testEditor) notify(method string, params any) {
	e.sendBody(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, e.encode(params)))
}

func (e *testEditor) request(method string, params any) (id int) {
	e.lastID++
	e.sendBody(fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, e.lastID, method, e.encode(params)))
	return e.lastID
}

// await takes the first message that matches.
func (e *testEditor) await(what string, matches func(message) bool) message {
	e.t.Helper()
	if i := slices.IndexFunc(e.unread, matches); i >= 0 {
		m := e.unread[i]
		e.unread = slices.Delete(e.unread, i, i+1)
		return m
	}
	for {
		select {
		case m, isOpen := <-e.incoming:
			if !isOpen {
				e.t.Fatalf("the server ended before %s", what)
			}
			if matches(m) {
				return m
			}
			e.unread = append(e.unread, m)
		case <-time.After(patience):
			e.t.Fatalf("no %s came, only %s", what, e.encode(e.unread))
		}
	}
}

func (e *testEditor) response(id int) message {
	e.t.Helper()
	return e.await("response", func(m message) bool { return m.Method == "" && m.ID != nil && *m.ID == id })
}

func (e *testEditor) notification(method string) message {
	e.t.Helper()
	return e.await(method, func(m message) bool { return m.Method == method })
}

func ask[T any](e *testEditor, method string, params any) T {
	e.t.Helper()
	m := e.response(e.request(method, params))
	if m.Error != nil {
		e.t.Fatalf("%s: %v", method, m.Error)
	}
	return decode[T](e, m.Result)
}

// refusal gives the error of a request that must fail.
func (e *testEditor) refusal(method string, params any) *jsonrpc2.Error {
	e.t.Helper()
	m := e.response(e.request(method, params))
	if m.Error == nil {
		e.t.Fatalf("%s gave %s, and no error", method, m.Result)
	}
	return m.Error
}

func (e *testEditor) path(name string) string { return filepath.Join(e.folder, name) }

func (e *testEditor) document(name string) documentParams {
	return documentParams{textDocument{URI: fileURI(e.path(name)), Version: e.versions[name]}}
}

func (e *testEditor) nameOf(uri documentURI) string {
	name, _ := filepath.Rel(e.folder, uri.path())
	return filepath.ToSlash(name)
}

func (e *testEditor) save(name, text string) {
	os.MkdirAll(filepath.Dir(e.path(name)), 0o755)
	if err := os.WriteFile(e.path(name), []byte(text), 0o644); err != nil {
		e.t.Fatal(err)
	}
}

// text gives a buffer, or else a file.
func (e *testEditor) text(name string) string {
	e.t.Helper()
	if text, isOpen := e.buffers[name]; isOpen {
		return text
	}
	data, err := os.ReadFile(e.path(name))
	if err != nil {
		e.t.Fatal(err)
	}
	return string(data)
}

func (e *testEditor) open(name, text string) {
	e.buffers[name] = text
	e.versions[name]++
	params := e.document(name)
	params.TextDocument.Text = text
	e.notify("textDocument/didOpen", params)
}

func (e *testEditor) close(name string) {
	delete(e.buffers, name)
	e.notify("textDocument/didClose", e.document(name))
}

// edit replaces the first old in a buffer, by an incremental change.
func (e *testEditor) edit(name, old, replacement string) {
	e.t.Helper()
	place := textRange{e.at(name, "‸"+old).Position, e.at(name, old+"‸").Position}
	e.buffers[name] = strings.Replace(e.buffers[name], old, replacement, 1)
	e.versions[name]++
	e.notify("textDocument/didChange", didChangeParams{e.document(name), []contentChange{{&place, replacement}}})
}

// at finds the first occurrence of some text, which has ‸ at the place that is meant.
func (e *testEditor) at(name, marked string) positionParams {
	e.t.Helper()
	left, right, _ := strings.Cut(marked, "‸")
	before, _, found := strings.Cut(e.text(name), left+right)
	if !found {
		e.t.Fatalf("%s does not have %q", name, marked)
	}
	lines := strings.Split(before+left, "\n")
	last := len(lines) - 1
	return positionParams{e.document(name), position{last, len(utf16.Encode([]rune(lines[last])))}}
}

// split gives a text up to a position, and from there on.
func split(text string, p position) (before, after string) {
	lines := strings.SplitAfter(text, "\n")
	units := utf16.Encode([]rune(lines[p.Line]))
	before = strings.Join(lines[:p.Line], "") + string(utf16.Decode(units[:p.Character]))
	return before, text[len(before):]
}

// quote gives a location as `name:line text`, with lines from 1.
func (e *testEditor) quote(l location) string {
	name := e.nameOf(l.URI)
	upToEnd, _ := split(e.text(name), l.Range.End)
	_, covered := split(upToEnd, l.Range.Start)
	return fmt.Sprintf("%s:%d %s", name, l.Range.Start.Line+1, covered)
}

func (e *testEditor) quoteAll(locations []location) string {
	var quoted []string
	for _, l := range locations {
		quoted = append(quoted, e.quote(l))
	}
	return strings.Join(quoted, ", ")
}

// applied gives the text of each file that an edit changes.
func (e *testEditor) applied(edit *workspaceEdit) map[string]string {
	texts := map[string]string{}
	for uri, changes := range edit.Changes {
		text := e.text(e.nameOf(uri))
		for _, change := range slices.Backward(changes) {
			before, _ := split(text, change.Range.Start)
			_, after := split(text, change.Range.End)
			text = before + change.NewText + after
		}
		texts[e.nameOf(uri)] = text
	}
	return texts
}

// diagnostics waits until a file has the wanted ones, which are written as `code name:line text`.
func (e *testEditor) diagnostics(name string, want ...string) []diagnostic {
	e.t.Helper()
	var published publishDiagnosticsParams
	e.await(fmt.Sprintf("diagnostics %q of %s", want, name), func(m message) bool {
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		published = decode[publishDiagnosticsParams](e, m.Params)
		_, isOpen := e.buffers[name]
		isCurrent := isOpen == (published.Version != nil) && (!isOpen || *published.Version == e.versions[name])
		if e.nameOf(published.URI) != name || !isCurrent || len(published.Diagnostics) != len(want) {
			return false
		}
		return slices.EqualFunc(published.Diagnostics, want, func(d diagnostic, want string) bool {
			return d.Code+" "+e.quote(location{published.URI, d.Range}) == want
		})
	})
	// Earlier ones must not satisfy a later wait.
	e.unread = slices.DeleteFunc(e.unread, func(m message) bool {
		isPublication := m.Method == "textDocument/publishDiagnostics"
		return isPublication && decode[publishDiagnosticsParams](e, m.Params).URI == published.URI
	})
	return published.Diagnostics
}

func expect[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

func expectTexts(t testing.TB, got, want map[string]string) {
	t.Helper()
	if !maps.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func expectContains(t testing.TB, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}
