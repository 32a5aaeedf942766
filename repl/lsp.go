package repl

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"assay/repl/internal/lsp"
)

// ServeEditor speaks the Language Server Protocol, from input to config.Results, until the editor says to exit.
// As the protocol asks, the status is 1 unless a shutdown came first.
func ServeEditor(ctx context.Context, input io.Reader, config Config) Status {
	server := lsp.Config{Input: input, Output: config.Results, Log: config.Messages, Options: config.options()}
	if cache, err := os.UserCacheDir(); err == nil {
		server.LibraryFolder = filepath.Join(cache, "assay", "library")
	}
	if wasShutDown := lsp.Serve(ctx, server); !wasShutDown {
		return Unexpected
	}
	return OK
}
