package shell

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/render"
	"assay/repl/internal/task"
)

// definitions lists what a name is declared as, the model's own first.
func (s *Shell) definitions(ctx context.Context, name string) ([]*lang.Symbol, error) {
	index := s.session.Model().Index(ctx)
	if index == nil {
		return nil, task.Err(ctx)
	}
	var symbols []*lang.Symbol
	for _, symbol := range index.Definitions(name, s.session.Names()) {
		if symbol.Extent.File != nil {
			symbols = append(symbols, symbol)
		}
	}
	if len(symbols) > 0 {
		return symbols, nil
	}
	known := namesOf(index.Declared(s.session.Names()))
	return nil, errors.New("nothing in the model declares `" + name + "`" + lang.Suggestion(name, known))
}

func (s *Shell) isDefined(ctx context.Context, name string) bool {
	if name == "" || strings.HasPrefix(name, ".") {
		return false
	}
	_, err := s.definitions(ctx, name)
	return err == nil
}

func namesOf(symbols []*lang.Symbol) []string {
	names := make([]string, len(symbols))
	for i, symbol := range symbols {
		names[i] = symbol.Name
	}
	return names
}

func (s *Shell) showDefinition(ctx context.Context, name string) {
	symbols, err := s.definitions(ctx, name)
	s.fail(err)
	for i, symbol := range symbols {
		if i > 0 {
			s.out.Line()
		}
		place := symbol.Span.String()
		if symbol.Parent != nil {
			place += ", in " + symbol.Parent.Name
		}
		s.out.Line(s.out.Styled(render.Heading, place))
		for line := range strings.Lines(symbol.Comment) {
			s.out.Line("  ", s.out.Styled(render.Faint, "-- "+strings.TrimSpace(line)))
		}
		for line := range strings.Lines(s.paint(outdented(symbol.Extent))) {
			s.out.Line("  ", strings.TrimSuffix(line, "\n"))
		}
	}
}

// outdented is the text of span, less the indentation of the line on which it starts.
func outdented(span source.Span) string {
	text := span.File.Text
	line := text[strings.LastIndexByte(text[:span.Start], '\n')+1 : span.Start]
	indentation := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	return strings.NewReplacer("\n"+indentation, "\n", "\t", "  ").Replace(text[span.Start:span.End])
}

// edit opens the user's editor at a definition, or else at the model's file, and reloads what it changed.
func (s *Shell) edit(ctx context.Context, name string) {
	path, line, err := s.placeToEdit(ctx, name)
	if err != nil {
		s.fail(err)
		return
	}
	if err := runEditor(path, line); err != nil {
		s.fail(err)
	}
	if ctx.Err() == nil { // after a Ctrl-C in the editor, the next entry reloads
		s.reloadIfChanged(ctx)
	}
}

// placeToEdit gives line 0 for wherever the editor likes.
func (s *Shell) placeToEdit(ctx context.Context, name string) (path string, line int, err error) {
	file := s.session.File()
	place := file.Problem
	if name != "" {
		symbols, err := s.definitions(ctx, name)
		if err != nil {
			return "", 0, err
		}
		place = symbols[0].Span
	}
	switch {
	case name == "" && file.Path == "":
		return "", 0, explore.ErrNoFile
	case name == "" && (place.File == nil || place.File.Library):
		return file.Path, 0, nil
	case place.File.Library:
		return "", 0, fmt.Errorf("`%s` is in the library, which cannot be edited; :def shows it", name)
	case place.File.Name == explore.EntryName:
		return "", 0, fmt.Errorf("`%s` was typed, and is in no file; type it again to replace it", name)
	}
	line, _ = place.Position()
	return place.File.Name, line, nil
}
