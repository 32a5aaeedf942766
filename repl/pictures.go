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

// pictureFormat is empty if path names no kind of picture.
func pictureFormat(path string) string {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if !slices.Contains([]string{"dot", "svg", "png", "pdf"}, format) {
		return ""
	}
	return format
}

const projectionWord = " over "

// cutProjection splits the argument of :graph at the word `over`, unless that is part of a file's name.
func cutProjection(argument string) (path string, over []string, projected bool) {
	spaced := " " + argument + " "
	i := strings.LastIndex(spaced, projectionWord)
	if i < 0 || pictureFormat(argument) != "" && i > 0 {
		return argument, nil, false
	}
	return typedPath(strings.TrimSpace(spaced[:i])), strings.Fields(strings.ReplaceAll(spaced[i+len(projectionWord):], ",", " ")), true
}

func (s *Session) drawInstance(ctx context.Context, argument string) {
	path, over, projected := cutProjection(argument)
	if projected && (len(over) == 0 || pictureFormat(argument) != "") {
		s.refuse("signatures or atoms come last, after `over`, as in :graph steps.svg over Time")
		return
	}
	switch scene, err := s.view(s.instance()).Projected(over); {
	case err != nil:
		s.fail(err)
	case path == "":
		s.out.Outline(scene)
	default:
		s.writePicture(ctx, path, func(p render.Page) { p.SceneDot(scene) })
	}
}

func (s *Session) drawModel(ctx context.Context, path string) {
	if path == "" {
		s.out.DiagramOutline(s.model)
		return
	}
	s.writePicture(ctx, path, func(p render.Page) { p.DiagramDot(s.model) })
}

func (s *Session) writePicture(ctx context.Context, path string, draw func(render.Page)) {
	format := pictureFormat(path)
	if format == "" {
		s.refuse("the file's name must end in .dot, .svg, .png or .pdf")
		return
	}
	var graph, complaints bytes.Buffer
	if draw(render.Page{Writer: &graph}); format == "dot" {
		s.writeFile(path, graph.Bytes())
		return
	}
	ctx, cancel := s.limited(ctx)
	defer cancel()
	dot := exec.CommandContext(ctx, "dot", "-T"+format)
	dot.Stdin, dot.Stderr = &graph, &complaints
	s.progress.show("drawing")
	picture, err := dot.Output()
	switch s.progress.stop(); {
	case errors.Is(err, exec.ErrNotFound):
		s.refuse("drawing needs the `dot` program of Graphviz, which is not on the PATH; a .dot file can be written without it")
	case err != nil:
		s.fail(fmt.Errorf("dot failed: %w", errors.Join(ctx.Err(), fmt.Errorf("%w %s", err, bytes.TrimSpace(complaints.Bytes())))))
	default:
		s.writeFile(path, picture)
	}
}
