package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"assay/repl/internal/render"
)

func pictureCommands() []command {
	return []command{
		{"graph", "[FILE]", true, (*Session).drawInstance, "draw the instance as DOT, or into a .dot, .svg, .png or .pdf file"},
	}
}

func (s *Session) drawInstance(ctx context.Context, path string) {
	if path == "" {
		s.out.Dot(s.view(s.instance()))
		return
	}
	format := strings.TrimPrefix(filepath.Ext(path), ".")
	if !slices.Contains([]string{"dot", "svg", "png", "pdf"}, format) {
		s.refuse("the file's name must end in .dot, .svg, .png or .pdf")
		return
	}
	var graph bytes.Buffer
	render.Page{Writer: &graph}.Dot(s.view(s.instance()))
	if format == "dot" {
		s.writeFile(path, graph.Bytes())
		return
	}
	dot := exec.CommandContext(ctx, "dot", "-T"+format)
	dot.Stdin, dot.Stderr = &graph, s.log
	switch picture, err := dot.Output(); {
	case errors.Is(err, exec.ErrNotFound):
		s.refuse("drawing needs the `dot` program of Graphviz; a .dot file can be written without it")
	case err != nil:
		s.fail(fmt.Errorf("dot failed: %w", errors.Join(ctx.Err(), err)))
	default:
		s.writeFile(path, picture)
	}
}
