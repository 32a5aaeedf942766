// Package lsp is the language server. docs/editors.md describes what it offers.
//
// One goroutine reads the messages. It applies each edit at once, by making a new snapshot, and starts a goroutine for
// each request, which answers from the snapshot of that moment. So nothing that takes long holds up anything else.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"assay/repl/explore"
	"assay/repl/internal/task"
)

// Config sets up a server.
type Config struct {
	Input  io.Reader
	Output io.Writer
	Log    io.Writer // for faults of the connection
	// Options apply to the commands that are run, and their Dialect to every file.
	Options explore.Options
	// LibraryFolder is where util/ modules are copied for the editor to show. If it is empty, they are not.
	LibraryFolder string
}

// Serve answers one editor until that says to exit, the input ends or ctx does.
// It reports whether the editor asked for a shutdown first, as it should.
func Serve(ctx context.Context, config Config) (wasShutDown bool) {
	s := &server{config: config, requests: map[jsonrpc2.ID]context.CancelFunc{}}
	messages := &stream{input: bufio.NewReader(config.Input), output: config.Output, atEnd: s.finishWork}
	conn := jsonrpc2.NewConn(ctx, messages, s, jsonrpc2.SetLogger(log.New(config.Log, "", 0)))
	<-conn.DisconnectNotify()
	return s.isShutDown.Load()
}

type server struct {
	config     Config
	client     client // is set by initialize
	work       sync.WaitGroup
	runs       runTable
	publisher  publisher
	isShutDown atomic.Bool

	// These are the reading goroutine's alone.
	snapshot       *snapshot // nil until initialize
	stopPublishing context.CancelFunc

	mutex    sync.Mutex
	requests map[jsonrpc2.ID]context.CancelFunc // those under way
}

// Handle is called on the reading goroutine.
func (s *server) Handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) {
	switch {
	case request.Method == "exit":
		s.finishWork()
		conn.Close()
	case request.Notif && (s.snapshot == nil || s.isShutDown.Load()): // the protocol says to drop it
	case request.Notif:
		if err := task.Protect(func() error { return s.notice(ctx, request) }); err != nil {
			s.client.log(errorSeverity, request.Method+": "+err.Error())
		}
	case s.snapshot == nil && request.Method == "initialize":
		result, err := s.initialize(conn, request)
		reply(ctx, conn, request, result, err)
	case s.snapshot == nil:
		reply(ctx, conn, request, nil, protocolError(codeServerNotInitialized, "initialize must come first"))
	case s.isShutDown.Load() || request.Method == "initialize":
		reply(ctx, conn, request, nil, protocolError(jsonrpc2.CodeInvalidRequest, "it is too late for this request"))
	case request.Method == "shutdown":
		s.finishWork()
		s.isShutDown.Store(true)
		reply(ctx, conn, request, nil, nil)
	default:
		s.start(ctx, request)
	}
}

func (s *server) initialize(conn *jsonrpc2.Conn, request *jsonrpc2.Request) (initializeResult, error) {
	params, err := paramsOf[initializeParams](request)
	if err != nil {
		return initializeResult{}, err
	}
	w := &workspace{options: s.config.Options, libraryFolder: s.config.LibraryFolder}
	for _, folder := range params.WorkspaceFolders {
		w.folders = append(w.folders, folder.URI.path())
	}
	if len(w.folders) == 0 && params.RootURI != "" {
		w.folders = []string{params.RootURI.path()}
	}
	s.client = client{conn, params.Capabilities}
	s.snapshot = newSnapshot(w, nil)
	return initializeResult{ServerInfo: serverInfo{Name: "assay"}, Capabilities: serverCapabilities{
		PositionEncoding:  "utf-16",
		TextDocumentSync:  syncOptions{OpenClose: true, Change: incrementalSync, Save: true},
		Hover:             true,
		Definition:        true,
		References:        true,
		DocumentHighlight: true,
		DocumentSymbol:    true,
		CodeAction:        true,
		Rename:            renameOptions{Prepare: true},
		Completion:        completionOptions{TriggerCharacters: []string{".", "/", "@"}},
		SemanticTokens:    semanticTokensOptions{Legend: semanticTokensLegend{tokenTypes, tokenModifiers}, Full: true},
		ExecuteCommand:    executeCommandOptions{Commands: []string{runCommand, stopCommand}},
	}}, nil
}

func (s *server) start(ctx context.Context, request *jsonrpc2.Request) {
	ctx, cancel := context.WithCancel(ctx)
	s.mutex.Lock()
	s.requests[request.ID] = cancel
	s.mutex.Unlock()
	q := query{s.snapshot, ctx, &s.runs, s.client}
	s.work.Go(func() {
		defer cancel()
		var result any
		err := task.Protect(func() (err error) {
			result, err = q.answer(request)
			return err
		})
		if ctx.Err() != nil {
			err = protocolError(codeRequestCancelled, "the request was cancelled")
		}
		s.mutex.Lock()
		delete(s.requests, request.ID)
		s.mutex.Unlock()
		reply(ctx, s.client.conn, request, result, err)
	})
}

// notice acts on a notification. The protocol says to ignore an unknown one.
func (s *server) notice(ctx context.Context, request *jsonrpc2.Request) error {
	switch request.Method {
	case "initialized":
		go s.client.watchModelFiles(ctx)
	case "textDocument/didOpen":
		return apply(ctx, s.didOpen, request)
	case "textDocument/didChange":
		return apply(ctx, s.didChange, request)
	case "textDocument/didClose":
		return apply(ctx, s.didClose, request)
	case "textDocument/didSave", "workspace/didChangeWatchedFiles":
		s.moveTo(ctx, s.snapshot.reread(), "")
	case "$/cancelRequest":
		return apply(ctx, s.cancelRequest, request)
	case "window/workDoneProgress/cancel":
		return apply(ctx, s.cancelProgress, request)
	}
	return nil
}

func (s *server) didOpen(ctx context.Context, params documentParams) error {
	opened := params.TextDocument
	if opened.URI == "" {
		return errors.New("the document has no URI")
	}
	d := &document{uri: opened.URI, path: opened.URI.path(), version: opened.Version, text: opened.Text}
	s.moveTo(ctx, s.snapshot.with(d), d.path)
	return nil
}

func (s *server) didChange(ctx context.Context, params didChangeParams) error {
	d := s.snapshot.documents[params.TextDocument.URI.path()]
	if d == nil {
		return errors.New("the document is not open: " + string(params.TextDocument.URI))
	}
	s.moveTo(ctx, s.snapshot.with(d.edited(params.TextDocument.Version, params.ContentChanges)), d.path)
	return nil
}

func (s *server) didClose(ctx context.Context, params documentParams) error {
	path := params.TextDocument.URI.path()
	s.runs.forget(path)
	s.moveTo(ctx, s.snapshot.without(path), "")
	return nil
}

type cancelParams struct {
	ID jsonrpc2.ID `json:"id"`
}

func (s *server) cancelRequest(_ context.Context, params cancelParams) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if cancel := s.requests[params.ID]; cancel != nil {
		cancel()
	}
	return nil
}

func (s *server) cancelProgress(_ context.Context, params progressParams) error {
	s.runs.stop(func(r *run) bool { return string(r.token) == string(params.Token) })
	return nil
}

// moveTo makes a snapshot the current one, and starts on its diagnostics, with those of the edited file.
func (s *server) moveTo(ctx context.Context, next *snapshot, edited string) {
	if s.stopPublishing != nil {
		s.stopPublishing()
	}
	s.snapshot = next
	ctx, s.stopPublishing = context.WithCancel(ctx)
	s.work.Go(func() { s.publisher.publish(ctx, next, s.client, edited) })
}

// exitGrace is how long the answers under way may hold up a shutdown.
const exitGrace = 2 * time.Second

// finishWork stops the commands that are running, and lets the other requests be answered.
func (s *server) finishWork() {
	s.runs.close()
	finished := make(chan struct{})
	go func() {
		s.work.Wait()
		close(finished)
	}()
	select {
	case <-finished:
	case <-time.After(exitGrace):
	}
}

func paramsOf[P any](request *jsonrpc2.Request) (params P, err error) {
	if request.Params == nil {
		return params, protocolError(jsonrpc2.CodeInvalidParams, "the parameters are missing")
	}
	if err := json.Unmarshal(*request.Params, &params); err != nil {
		return params, protocolError(jsonrpc2.CodeInvalidParams, err.Error())
	}
	return params, nil
}

func apply[P any](ctx context.Context, handler func(context.Context, P) error, request *jsonrpc2.Request) error {
	params, err := paramsOf[P](request)
	if err != nil {
		return err
	}
	return handler(ctx, params)
}

func protocolError(code int64, message string) error {
	return &jsonrpc2.Error{Code: code, Message: message}
}

// reply ignores a failure to write, since the editor is then gone and the input ends too.
func reply(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request, result any, err error) {
	if err == nil {
		conn.Reply(ctx, request.ID, result)
		return
	}
	failure, hasCode := errors.AsType[*jsonrpc2.Error](err)
	if !hasCode {
		failure = &jsonrpc2.Error{Code: codeRequestFailed, Message: err.Error()}
	}
	conn.ReplyWithError(ctx, request.ID, failure)
}
