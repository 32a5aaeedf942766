package lsp

import (
	"context"

	"github.com/sourcegraph/jsonrpc2"
)

// A query is one request, with what it may read. Its methods give nothing, and no error, for a file that is missing.
type query struct {
	*snapshot
	ctx    context.Context
	runs   *runTable
	client client
}

// answer gives the result of a request. It is called on a goroutine of its own.
func (q query) answer(request *jsonrpc2.Request) (any, error) {
	switch request.Method {
	case "textDocument/hover":
		return call(q.hover, request)
	case "textDocument/definition":
		return call(q.definition, request)
	case "textDocument/references":
		return call(q.references, request)
	case "textDocument/documentHighlight":
		return call(q.highlights, request)
	case "textDocument/prepareRename":
		return call(q.prepareRename, request)
	case "textDocument/rename":
		return call(q.rename, request)
	case "textDocument/completion":
		return call(q.complete, request)
	case "textDocument/documentSymbol":
		return call(q.symbols, request)
	case "textDocument/semanticTokens/full":
		return call(q.tokens, request)
	case "textDocument/codeAction":
		return call(q.actions, request)
	case "textDocument/codeLens":
		return call(q.lenses, request)
	case "workspace/executeCommand":
		return call(q.execute, request)
	}
	return nil, protocolError(jsonrpc2.CodeMethodNotFound, "assay does not offer "+request.Method)
}

func call[P, R any](handler func(P) (R, error), request *jsonrpc2.Request) (any, error) {
	params, err := paramsOf[P](request)
	if err != nil {
		return nil, err
	}
	return handler(params)
}
