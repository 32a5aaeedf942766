package lsp

import (
	"context"
	"encoding/json"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

// A client sends the editor what it did not ask for. Failures are ignored, since nothing here is needed for an answer.
type client struct {
	conn         *jsonrpc2.Conn
	capabilities clientCapabilities
}

func (c client) notify(method string, params any) {
	c.conn.Notify(context.Background(), method, params)
}

// maxWaitForClient bounds the wait for an editor that never responds.
const maxWaitForClient = 5 * time.Second

// ask reports whether the editor did as it was asked.
func (c client) ask(ctx context.Context, method string, params any) bool {
	ctx, cancel := context.WithTimeout(ctx, maxWaitForClient)
	defer cancel()
	return c.conn.Call(ctx, method, params, nil) == nil
}

func (c client) show(level severity, text string) {
	c.notify("window/showMessage", messageParams{level, text})
}

func (c client) log(level severity, text string) {
	c.notify("window/logMessage", messageParams{level, text})
}

// refreshLenses does not wait for the response.
func (c client) refreshLenses() {
	if c.capabilities.Workspace.CodeLens.RefreshSupport {
		go c.ask(context.Background(), "workspace/codeLens/refresh", nil)
	}
}

func (c client) watchModelFiles(ctx context.Context) {
	const registration = `{"registrations": [{
		"id": "models",
		"method": "workspace/didChangeWatchedFiles",
		"registerOptions": {"watchers": [{"globPattern": "**/*.{als,frg,md}"}]}
	}]}`
	if c.capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		c.ask(ctx, "client/registerCapability", json.RawMessage(registration))
	}
}

// A progressBar shows long work in the editor, with a way to cancel it. Without a token it does nothing.
type progressBar struct {
	client client
	token  progressToken
}

// beginProgress shows a bar, if the editor can. It first registers the token, unless that is the editor's own.
func (c client) beginProgress(ctx context.Context, token progressToken, isClients bool, title string) progressBar {
	bar := progressBar{client: c}
	canCreate := c.capabilities.Window.WorkDoneProgress
	if isClients || canCreate && c.ask(ctx, "window/workDoneProgress/create", progressParams{Token: token}) {
		bar.token = token
	}
	bar.send(workDoneProgress{Kind: "begin", Title: title, Cancellable: true})
	return bar
}

func (b progressBar) report(message string) {
	b.send(workDoneProgress{Kind: "report", Message: message, Cancellable: true})
}

func (b progressBar) end() { b.send(workDoneProgress{Kind: "end"}) }

func (b progressBar) send(value workDoneProgress) {
	if b.token != nil {
		b.client.notify("$/progress", progressParams{b.token, &value})
	}
}
