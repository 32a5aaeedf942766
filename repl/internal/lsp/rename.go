package lsp

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/source"
)

func (q query) prepareRename(params positionParams) (textRange, error) {
	o, _, err := q.renamable(params)
	if err != nil {
		return textRange{}, err
	}
	return q.rangeOf(o.Span), nil
}

// renamable gives the name at a position with the index that it is from, or the reason why it cannot be renamed.
func (q query) renamable(params positionParams) (lang.Occurrence, *lang.Index, error) {
	c, ok := q.cursorAt(q.ctx, params)
	if !ok || len(c.occurrences()) == 0 {
		return lang.Occurrence{}, nil, errors.New("there is no declared name here")
	}
	o := c.occurrences()[0]
	var err error
	switch {
	case len(c.occurrences()) > 1:
		err = fmt.Errorf("`%s` has several meanings here", o.Symbol.Name)
	case !isInUsersFile(o.Symbol.Span) || q.isLibraryCopy(o.Symbol.Span.File.Name):
		err = fmt.Errorf("`%s` belongs to the library", o.Symbol.Name)
	case o.Symbol.Kind == lang.ModuleSymbol:
		err = errors.New("a module is named after its file, so it cannot be renamed here")
	}
	return o, c.index, err
}

// rename tries the edit out before it offers it, and refuses one that would change the meaning of a model.
func (q query) rename(params renameParams) (*workspaceEdit, error) {
	q.snapshot = q.reread() // a file that is no buffer may have changed unannounced
	o, own, err := q.renamable(params.positionParams)
	if err != nil {
		return nil, err
	}
	models := q.modelsWith(o.Symbol, own)
	r := renaming{symbol: o.Symbol, newName: params.NewName, spans: referencesIn(models, o.Symbol)}
	if err := r.checkUnambiguous(models); err != nil {
		return nil, err
	}
	renamed := r.appliedTo(q.snapshot)
	for _, x := range models {
		if err := q.checkSameMeaning(r, x, renamed); err != nil {
			return nil, fmt.Errorf("cannot rename `%s` to `%s`: %w", o.Symbol.Name, r.newName, err)
		}
	}
	return q.replacing(r.spans, r.newName), nil
}

type renaming struct {
	symbol  *lang.Symbol
	newName string
	spans   []source.Span // sorted
}

// search gives the number of spans before a place, and whether the next starts there.
func (r renaming) search(p place) (int, bool) {
	return slices.BinarySearchFunc(r.spans, p, func(s source.Span, p place) int { return comparePlaces(placeOf(s), p) })
}

func (r renaming) checkUnambiguous(models []*lang.Index) error {
	for _, o := range allOccurrences(models) {
		_, isRenamed := r.search(placeOf(o.Span))
		if isRenamed && placeOf(o.Symbol.Span) != placeOf(r.symbol.Span) {
			return fmt.Errorf("`%s` has several meanings at %s", r.symbol.Name, brief(o.Span))
		}
	}
	return nil
}

func (r renaming) appliedTo(s *snapshot) *snapshot {
	documents := map[string]*document{}
	maps.Copy(documents, s.documents)
	texts := map[string]string{}
	for _, span := range slices.Backward(r.spans) {
		path := span.File.Name
		text, isEdited := texts[path]
		if !isEdited {
			text = span.File.Text
		}
		texts[path] = text[:span.Start] + r.newName + text[span.End:]
		documents[path] = &document{path: path, text: texts[path]}
	}
	return newSnapshot(s.workspace, documents)
}

// moved gives where a place is after the renaming.
func (r renaming) moved(p place) place {
	first, _ := r.search(place{path: p.path})
	before, isRenamed := r.search(p)
	length := p.end - p.start
	if isRenamed && length > 0 {
		length = len(r.newName)
	}
	for _, span := range r.spans[first:before] {
		p.start += len(r.newName) - (span.End - span.Start)
	}
	p.end = p.start + length
	return p
}

// A binding says that the name at one place refers to the declaration at another.
type binding struct{ use, declaration place }

// checkSameMeaning makes sure that a model gains no error, and that each of its names refers to what it did.
func (q query) checkSameMeaning(r renaming, x *lang.Index, renamed *snapshot) error {
	main := x.Files()[0].Name
	before, err := q.load(q.ctx, main)
	if err != nil {
		return err
	}
	if unknown := x.Unresolved(r.symbol.Name); before.diagnostics.Failed() && len(unknown) > 0 {
		return fmt.Errorf("the model has errors, which hide what the name means at %s", brief(unknown[0]))
	}
	after, err := renamed.load(q.ctx, main)
	if err != nil {
		return err
	}
	if gained := errorsOf(after); len(gained) > len(errorsOf(before)) {
		isOld := func(d *source.Diagnostic) bool { return slices.ContainsFunc(errorsOf(before), hasMessage(d.Message)) }
		first := gained[max(0, slices.IndexFunc(gained, func(d *source.Diagnostic) bool { return !isOld(d) }))]
		return fmt.Errorf("there would be an error at %s: %s", brief(first.Span), first.Message)
	}

	expected := map[binding]source.Span{}
	for _, o := range allOccurrences([]*lang.Index{x}) {
		expected[binding{r.moved(placeOf(o.Span)), r.moved(placeOf(o.Symbol.Span))}] = o.Span
	}
	newIndex := renamed.index(q.ctx, main)
	if newIndex == nil {
		return errors.New("the model could no longer be read")
	}
	for _, o := range allOccurrences([]*lang.Index{newIndex}) {
		b := binding{placeOf(o.Span), placeOf(o.Symbol.Span)}
		if _, ok := expected[b]; !ok {
			return fmt.Errorf("the name at %s would change its meaning", brief(o.Span))
		}
		delete(expected, b)
	}
	if lost := sortedDistinct(slices.Collect(maps.Values(expected))); len(lost) > 0 {
		return fmt.Errorf("the name at %s would lose its meaning", brief(lost[0]))
	}
	return nil
}

func errorsOf(l *load) source.Diagnostics {
	isNoError := func(d *source.Diagnostic) bool { return d.Severity != source.Error }
	return slices.DeleteFunc(slices.Clone(l.diagnostics), isNoError)
}

func hasMessage(message string) func(*source.Diagnostic) bool {
	return func(d *source.Diagnostic) bool { return d.Message == message }
}

// brief gives a place without the folder of its file.
func brief(span source.Span) string {
	if span.File == nil {
		return "the start"
	}
	return filepath.Base(span.File.Name) + strings.TrimPrefix(span.String(), span.File.Name)
}
