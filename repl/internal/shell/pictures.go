package shell

import (
	"bytes"
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"assay/repl/internal/display"
	"assay/repl/internal/graphviz"
	"assay/repl/internal/render"
	"assay/repl/internal/task"
)

// pictureFormat is empty if path names no kind of picture.
func pictureFormat(path string) string {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if !slices.Contains([]string{"dot", "svg", "png", "pdf", "html"}, format) {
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
	return strings.TrimSpace(spaced[:i]), listedNames(spaced[i+len(projectionWord):]), true
}

const stateWord = "state"

// cutState takes the word `state` from before or after a file's name.
func cutState(text string) (path string, oneState bool) {
	if word, rest := cutWord(text); word == stateWord {
		return rest, true
	}
	path, oneState = strings.CutSuffix(text, " "+stateWord)
	return strings.TrimSpace(path), oneState
}

func (s *Shell) drawInstance(ctx context.Context, argument string) {
	path, over, projected := cutProjection(argument)
	if projected && (len(over) == 0 || pictureFormat(argument) != "") {
		s.console.Refuse("signatures or atoms come last, after `over`, as in :graph steps.svg over Time")
		return
	}
	path, oneState := cutState(path)
	request := display.Request{Over: over, OneState: oneState, State: s.session.State()}
	if pictureFormat(typedPath(path)) == "html" {
		s.writePage(ctx, typedPath(path), request)
		return
	}
	scene, err := s.display.Scene(ctx, s.session.Current(), request)
	switch {
	case err != nil:
		s.fail(err)
	case path == "":
		s.out.Outline(scene)
	default:
		s.writePicture(ctx, typedPath(path), func(p render.Page) { p.SceneDot(scene) })
	}
}

func (s *Shell) drawModel(ctx context.Context, path string) {
	if path == "" {
		s.out.DiagramOutline(s.session.Model())
		return
	}
	s.writePicture(ctx, path, func(p render.Page) { p.DiagramDot(s.session.Model()) })
}

func (s *Shell) writePicture(ctx context.Context, path string, draw func(render.Page)) {
	format := pictureFormat(path)
	if format == "" || format == "html" {
		s.console.Refuse("the file's name must end in .dot, .svg, .png or .pdf, or for :graph in .html")
		return
	}
	var graph bytes.Buffer
	draw(render.Page{Writer: &graph})
	if format == "dot" {
		s.writeFile(path, graph.Bytes())
		return
	}
	ctx, cancel := task.WithLimit(ctx, time.Now(), s.session.Options().Timeout)
	defer cancel()
	picture, err := task.Run(ctx, s.console.Ticker("drawing"), func() ([]byte, error) {
		return graphviz.Run(ctx, graph.Bytes(), format)
	})
	if err != nil {
		s.fail(err)
		return
	}
	s.writeFile(path, picture)
}
