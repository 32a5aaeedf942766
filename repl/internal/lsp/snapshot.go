package lsp

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/explore"
)

// A snapshot is the editor's buffers at one moment, and what has been worked out from them. Each edit makes a new one,
// so a request sees the text that it was asked about, however long it takes.
type snapshot struct {
	*workspace
	documents map[string]*document // by path; never changed
	files     lang.Files

	loads   memo[string, *load]
	indexes memo[string, *lang.Index]
	lines   memo[*source.File, *lineTable]

	completing sync.Mutex // completion is the one query that changes an Index
}

func newSnapshot(w *workspace, documents map[string]*document) *snapshot {
	s := &snapshot{workspace: w, documents: documents}
	s.files.Overlay = map[string]string{}
	for path, d := range documents {
		s.files.Overlay[path] = d.text
	}
	return s
}

// reread gives a snapshot of the same buffers that reads all other files again.
func (s *snapshot) reread() *snapshot { return newSnapshot(s.workspace, s.documents) }

// with gives the snapshot after a buffer is opened or edited. It keeps the loads that are known not to depend on it.
func (s *snapshot) with(d *document) *snapshot {
	documents := map[string]*document{}
	maps.Copy(documents, s.documents)
	documents[d.path] = d
	next := newSnapshot(s.workspace, documents)
	isEdited := func(src *source.File) bool { return src.Name == d.path }
	for path := range documents {
		l, known := s.loads.peek(path)
		if known && l.sources != nil && !slices.ContainsFunc(l.sources, isEdited) {
			next.loads.put(path, l)
		}
	}
	return next
}

// without gives the snapshot after a buffer is closed.
func (s *snapshot) without(path string) *snapshot {
	documents := maps.Clone(s.documents)
	delete(documents, path)
	return newSnapshot(s.workspace, documents)
}

// sessionOptions are those for a session over the buffers.
func (s *snapshot) sessionOptions() explore.Options {
	options := s.options
	options.Files = s.files
	return options
}

// sourceOf gives the text of a buffer, or else of a file. It is empty if there is neither.
func (s *snapshot) sourceOf(path string) *source.File {
	if d := s.documents[path]; d != nil {
		return d.source()
	}
	src, err := lang.ReadFile(path)
	if err != nil {
		return &source.File{Name: path}
	}
	return src
}

// index gives that of the model in a file. It is nil if the file is missing or too broken, or if ctx has ended.
func (s *snapshot) index(ctx context.Context, path string) *lang.Index {
	x, _ := s.indexes.get(ctx, path, func() (*lang.Index, error) {
		x, _ := s.files.Index(ctx, path, s.options.Dialect) // the diagnostics tell the user why
		return x, ctx.Err()
	})
	return x
}

// A cursor is a place in the main file of an index.
type cursor struct {
	index  *lang.Index
	file   *source.File
	offset int
}

func (c cursor) occurrences() []lang.Occurrence { return c.index.At(c.file, c.offset) }

func (s *snapshot) cursorAt(ctx context.Context, params positionParams) (c cursor, ok bool) {
	x := s.index(ctx, params.TextDocument.URI.path())
	if x == nil {
		return cursor{}, false
	}
	file := x.Files()[0]
	return cursor{x, file, s.linesOf(file).offset(params.Position)}, true
}

// linesOf gives the editor's positions for a file as lang has read it: with LF line ends and no byte-order mark.
func (s *snapshot) linesOf(file *source.File) *lineTable {
	lines, known := s.lines.peek(file)
	if known {
		return lines
	}
	lines = newLineTable(file.Text)
	if d := s.documents[file.Name]; d != nil && strings.HasPrefix(d.text, byteOrderMark) {
		lines.indent = 1
	}
	s.lines.put(file, lines)
	return lines
}

func (s *snapshot) rangeOf(span source.Span) textRange {
	lines := s.linesOf(span.File)
	return textRange{lines.position(span.Start), lines.position(span.End)}
}

func (s *snapshot) uriOf(path string) documentURI {
	if d := s.documents[path]; d != nil {
		return d.uri
	}
	return fileURI(path)
}

// locationOf fails for what is built in, and for the library if it cannot be copied to a file.
func (s *snapshot) locationOf(span source.Span) (l location, ok bool) {
	if span.File == nil {
		return location{}, false
	}
	path := span.File.Name
	if span.File.Library {
		var err error
		if path, err = s.libraryCopy(span.File); err != nil {
			return location{}, false
		}
	}
	return location{s.uriOf(path), s.rangeOf(span)}, true
}

// replacing gives the edit that puts text in each of some places, with the line ends of its buffer.
func (s *snapshot) replacing(spans []source.Span, text string) *workspaceEdit {
	edit := &workspaceEdit{Changes: map[documentURI][]textEdit{}}
	for _, span := range spans {
		change := textEdit{s.rangeOf(span), text}
		if strings.Contains(text, "\n") && strings.Contains(s.files.Overlay[span.File.Name], "\r\n") {
			change.NewText = strings.ReplaceAll(text, "\n", "\r\n")
		}
		uri := s.uriOf(span.File.Name)
		edit.Changes[uri] = append(edit.Changes[uri], change)
	}
	return edit
}
