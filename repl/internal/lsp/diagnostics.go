package lsp

import (
	"context"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"time"

	"assay/lang/source"
)

// A publisher keeps the editor's diagnostics up to date. Those of a file come from each buffer whose model has it.
type publisher struct {
	mutex sync.Mutex
	shown map[string]publishDiagnosticsParams // by path
}

// vetDelay is the pause in typing after which the scopes of the commands are looked at, which costs more than a load.
const vetDelay = 200 * time.Millisecond

// publish sends what has changed, unless ctx ends because there is a newer snapshot. The quickest comes first: what
// the edited file's own model finds in it, then what those of all buffers find, and last the warnings about scopes.
func (p *publisher) publish(ctx context.Context, s *snapshot, c client, edited string) {
	if edited != "" {
		own, err := s.findings(ctx, []string{edited})
		if err == nil && len(own[edited]) > 0 {
			p.send(ctx, s, c, map[string][]finding{edited: own[edited]})
		}
	}
	p.sendAll(ctx, s, c)
	go p.vetAfterPause(ctx, s, c) // a shutdown need not wait for it
}

func (p *publisher) vetAfterPause(ctx context.Context, s *snapshot, c client) {
	select {
	case <-time.After(vetDelay):
	case <-ctx.Done():
		return
	}
	for _, path := range s.bufferPaths() {
		s.vet(ctx, path)
	}
	p.sendAll(ctx, s, c)
}

// sendAll also clears the diagnostics of the files that no longer have any.
func (p *publisher) sendAll(ctx context.Context, s *snapshot, c client) {
	all, err := s.findings(ctx, s.bufferPaths())
	if err != nil {
		return
	}
	p.mutex.Lock()
	paths := slices.AppendSeq(s.bufferPaths(), maps.Keys(p.shown))
	p.mutex.Unlock()
	for _, path := range paths {
		if all[path] == nil {
			all[path] = []finding{}
		}
	}
	p.send(ctx, s, c, all)
}

func (p *publisher) send(ctx context.Context, s *snapshot, c client, byPath map[string][]finding) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.shown == nil {
		p.shown = map[string]publishDiagnosticsParams{}
	}
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		if ctx.Err() != nil {
			return
		}
		params := publishDiagnosticsParams{URI: s.uriOf(path), Diagnostics: []diagnostic{}}
		for _, f := range byPath[path] {
			params.Diagnostics = append(params.Diagnostics, f.diagnostic)
		}
		if d := s.documents[path]; d != nil {
			params.Version = &d.version
		} else if earlier, ok := p.shown[path]; ok {
			params.URI = earlier.URI
		}
		if !reflect.DeepEqual(params, p.shown[path]) {
			c.notify("textDocument/publishDiagnostics", params)
		}
		p.shown[path] = params
		if params.Version == nil && len(params.Diagnostics) == 0 {
			delete(p.shown, path)
		}
	}
}

// A finding is a diagnostic as the editor gets it, with its fixes.
type finding struct {
	diagnostic
	fixes []source.Fix
}

func (s *snapshot) bufferPaths() []string { return slices.Sorted(maps.Keys(s.documents)) }

// findings gives the diagnostics of the models in some buffers, by the path of the file that each is about.
func (s *snapshot) findings(ctx context.Context, mains []string) (map[string][]finding, error) {
	type identity struct {
		path, message string
		place         textRange
	}
	seen := map[identity]bool{}
	byPath := map[string][]finding{}
	for _, main := range mains {
		l, err := s.load(ctx, main)
		if err != nil {
			return nil, err
		}
		for _, d := range slices.Concat(l.fullest(), s.notesOnFailedModules(main, l.diagnostics)) {
			path, f := s.findingOf(main, d)
			if id := (identity{path, f.Message, f.Range}); !seen[id] {
				seen[id] = true
				byPath[path] = append(byPath[path], f)
			}
		}
	}
	return byPath, nil
}

// findingOf puts a diagnostic that has no place in the user's files at the start of the main one.
func (s *snapshot) findingOf(main string, d *source.Diagnostic) (path string, f finding) {
	f.diagnostic = diagnostic{Severity: severityOf(d), Code: string(d.Code), Source: "assay", Message: d.Message}
	f.fixes = d.Fixes()
	if isInUsersFile(d.Span) {
		path = d.Span.File.Name
		f.Range = s.rangeOf(d.Span)
	} else {
		path = main
		d = d.WithRelated(d.Span, "here in the library")
	}
	for _, related := range d.Related() {
		if place, ok := s.locationOf(related.Span); ok {
			f.RelatedInformation = append(f.RelatedInformation, relatedInformation{place, related.Message})
		}
	}
	return path, f
}

func isInUsersFile(span source.Span) bool { return span.File != nil && !span.File.Library }

func severityOf(d *source.Diagnostic) severity {
	switch d.Severity {
	case source.Error:
		return errorSeverity
	case source.Warning:
		return warningSeverity
	}
	return informationSeverity
}

// notesOnFailedModules marks the `open` of each module with an error, since the main file would otherwise look fine.
func (s *snapshot) notesOnFailedModules(main string, found source.Diagnostics) (notes source.Diagnostics) {
	noted := map[string]bool{main: true}
	for _, d := range found {
		if d.Severity != source.Error || !isInUsersFile(d.Span) || noted[d.Span.File.Name] {
			continue
		}
		module := d.Span.File.Name
		noted[module] = true
		place := s.placeOfOpen(main, module)
		note := place.Note(source.Module, "the model does not load, because of an error in "+filepath.Base(module))
		notes = append(notes, note.WithRelated(d.Span, d.Message))
	}
	return notes
}

// placeOfOpen is nowhere unless main opens the module itself.
func (s *snapshot) placeOfOpen(main, module string) source.Span {
	for _, open := range opensIn(s.sourceOf(main)) {
		if stemOf(open.Text()) == stemOf(module) {
			return open
		}
	}
	return source.Span{}
}

// actions offers the fixes of the diagnostics in a range. It also offers the lenses there, for editors that show none.
func (q query) actions(params codeActionParams) ([]codeAction, error) {
	byPath, err := q.findings(q.ctx, q.bufferPaths())
	if err != nil {
		return nil, err
	}
	only := params.Context.Only
	actions := []codeAction{}
	for _, f := range byPath[params.TextDocument.URI.path()] {
		if !f.Range.touches(params.Range) || len(only) > 0 && !slices.Contains(only, quickFixKind) {
			continue
		}
		for _, fix := range f.fixes {
			actions = append(actions, codeAction{
				Title:       fix.Title,
				Kind:        quickFixKind,
				Diagnostics: []diagnostic{f.diagnostic},
				Edit:        q.replacing([]source.Span{fix.Span}, fix.Text),
			})
		}
	}
	lenses, err := q.lenses(params.documentParams)
	for _, lens := range lenses {
		if len(only) == 0 && lens.Range.touches(params.Range) {
			actions = append(actions, codeAction{Title: lens.Command.Title, Command: &lens.Command})
		}
	}
	return actions, err
}
