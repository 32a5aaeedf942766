package lsp

import (
	"cmp"
	"slices"
	"strings"

	"assay/lang"
	"assay/lang/source"
)

func (q query) definition(params positionParams) ([]location, error) {
	var declarations []source.Span
	if c, ok := q.cursorAt(q.ctx, params); ok {
		for _, o := range c.occurrences() {
			declarations = append(declarations, o.Symbol.Span)
		}
	}
	return q.locationsOf(declarations), nil
}

// highlights gives the references within the file.
func (q query) highlights(params positionParams) ([]documentHighlight, error) {
	highlights := []documentHighlight{}
	c, ok := q.cursorAt(q.ctx, params)
	if !ok {
		return highlights, nil
	}
	var spans []source.Span
	for _, o := range c.occurrences() {
		spans = append(spans, c.index.References(o.Symbol)...)
	}
	for _, span := range sortedDistinct(spans) {
		if span.File == c.file {
			highlights = append(highlights, documentHighlight{q.rangeOf(span)})
		}
	}
	return highlights, nil
}

func (q query) references(params referenceParams) ([]location, error) {
	q.snapshot = q.reread()
	c, ok := q.cursorAt(q.ctx, params.positionParams)
	if !ok {
		return []location{}, nil
	}
	var spans []source.Span
	for _, o := range c.occurrences() {
		for _, span := range referencesIn(q.modelsWith(o.Symbol, c.index), o.Symbol) {
			if params.Context.IncludeDeclaration || placeOf(span) != placeOf(o.Symbol.Span) {
				spans = append(spans, span)
			}
		}
	}
	return q.locationsOf(sortedDistinct(spans)), nil
}

func (q query) locationsOf(spans []source.Span) []location {
	locations := []location{}
	for _, span := range spans {
		if l, ok := q.locationOf(span); ok {
			locations = append(locations, l)
		}
	}
	return locations
}

// modelsWith gives the index of each model that can refer to a symbol of own, which comes first.
func (q query) modelsWith(s *lang.Symbol, own *lang.Index) []*lang.Index {
	models := []*lang.Index{own}
	if s.Kind == lang.VariableSymbol || !isInUsersFile(s.Span) {
		return models
	}
	module := s.Span.File.Name
	for _, path := range q.possibleOpeners(q.ctx, module) {
		if x := q.index(q.ctx, path); x != nil && x != own && x.File(module) != nil {
			models = append(models, x)
		}
	}
	return models
}

// referencesIn gives the places in several models of the name of a symbol, which may be that of any one of them.
func referencesIn(models []*lang.Index, s *lang.Symbol) (spans []source.Span) {
	for _, o := range allOccurrences(models) {
		if placeOf(o.Symbol.Span) == placeOf(s.Span) {
			spans = append(spans, o.Span)
		}
	}
	return sortedDistinct(spans)
}

func allOccurrences(models []*lang.Index) (all []lang.Occurrence) {
	for _, x := range models {
		for _, file := range x.Files() {
			all = append(all, x.Occurrences(file)...)
		}
	}
	return all
}

// A place is like a Span, but the same in each index that has read the file.
type place struct {
	path       string
	start, end int
}

func placeOf(span source.Span) place {
	if span.File == nil {
		return place{}
	}
	return place{span.File.Name, span.Start, span.End}
}

func comparePlaces(a, b place) int { return cmp.Or(strings.Compare(a.path, b.path), a.start-b.start) }

func sortedDistinct(spans []source.Span) []source.Span {
	slices.SortFunc(spans, func(a, b source.Span) int { return comparePlaces(placeOf(a), placeOf(b)) })
	return slices.CompactFunc(spans, func(a, b source.Span) bool { return placeOf(a) == placeOf(b) })
}
