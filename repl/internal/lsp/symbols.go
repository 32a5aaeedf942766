package lsp

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang"
)

// An appearance is what the protocol calls a kind of symbol, in each of its three lists.
type appearance struct {
	symbolKind     int
	completionKind int
	token          tokenType
}

func appearanceOf(kind lang.SymbolKind) appearance {
	switch kind {
	case lang.ModuleSymbol:
		return appearance{2, 9, namespaceToken} // Module
	case lang.SigSymbol:
		return appearance{5, 7, typeToken} // Class
	case lang.FieldSymbol:
		return appearance{8, 5, propertyToken} // Field
	case lang.PredicateSymbol, lang.FunctionSymbol:
		return appearance{12, 3, functionToken} // Function
	case lang.MacroSymbol:
		return appearance{12, 3, macroToken} // Function
	case lang.FactSymbol, lang.AssertionSymbol, lang.InstSymbol:
		return appearance{14, 21, functionToken} // Constant
	case lang.CommandSymbol:
		return appearance{24, 23, functionToken} // Event
	case lang.KeywordSymbol:
		return appearance{20, 14, keywordToken} // Key, Keyword
	}
	return appearance{13, 6, variableToken} // Variable
}

// hover describes each meaning of a name. On the start of a command, it shows what came of running that.
func (q query) hover(params positionParams) (*hover, error) {
	var parts []string
	var place textRange
	if c, ok := q.cursorAt(q.ctx, params); ok {
		for _, o := range c.occurrences() {
			parts = append(parts, describe(o))
			place = q.rangeOf(o.Span)
		}
	}
	if v, line := q.verdictOnLine(params); v != nil {
		if len(parts) == 0 {
			place = line
		}
		parts = append(parts, codeBlock("text", v.report()))
	}
	if len(parts) == 0 {
		return nil, nil
	}
	return &hover{markdown(strings.Join(parts, "\n\n---\n\n")), place}, nil
}

func describe(o lang.Occurrence) string {
	s := o.Symbol
	summary := string(s.Kind)
	if s.Parent != nil {
		summary += " of `" + s.Parent.Name + "`"
	}
	t := o.Type
	if len(t) == 0 {
		t = s.Type
	}
	if len(t) > 0 {
		summary += ", of type `" + t.String() + "`"
	}
	if s.Span.File != nil && s.Span.File.Library {
		summary += ", in " + strings.TrimSuffix(s.Span.File.Name, ".als")
	}
	header := s.Header
	if header == "" {
		header = s.Name
	}
	return strings.TrimSpace(codeBlock("alloy", header) + "\n" + summary + "\n\n" + s.Comment)
}

func codeBlock(language, text string) string { return "```" + language + "\n" + text + "\n```" }

func (q query) complete(params positionParams) (completionList, error) {
	// Only names that start with the word are listed, so the editor must ask again when that changes.
	list := completionList{IsIncomplete: true, Items: []completionItem{}}
	c, ok := q.cursorAt(q.ctx, params)
	if !ok {
		return list, nil
	}
	q.completing.Lock()
	defer q.completing.Unlock()
	completion := c.index.Complete(q.ctx, c.file, c.offset)
	lines := q.linesOf(c.file)
	word := textRange{lines.position(c.offset - len(completion.Word)), lines.position(c.offset)}
	for i, s := range completion.Symbols {
		item := completionItem{
			Label:      s.Name,
			Kind:       appearanceOf(s.Kind).completionKind,
			Detail:     s.Header,
			SortText:   fmt.Sprintf("%05d", i),
			FilterText: s.Name,
			TextEdit:   textEdit{word, s.Name},
		}
		if !strings.HasPrefix(completion.Word, "@") {
			item.FilterText = strings.TrimPrefix(s.Name, "@")
		}
		if len(s.Type) > 0 && (s.Kind == lang.FieldSymbol || s.Kind == lang.VariableSymbol) {
			item.Detail = s.Type.String() // it tells overloaded fields apart
		}
		if s.Comment != "" {
			item.Documentation = markdown(s.Comment)
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

// symbols gives the outline of a file, with fields under their signature.
func (q query) symbols(params documentParams) ([]documentSymbol, error) {
	outline := []documentSymbol{}
	c, ok := q.cursorAt(q.ctx, positionParams{documentParams: params})
	if !ok {
		return outline, nil
	}
	var listed []*lang.Symbol // in step with outline
	for _, s := range c.index.Symbols(c.file) {
		extent := s.Extent.To(s.Span)
		if s.Kind == lang.ModuleSymbol {
			extent = s.Span // and not the whole file, which would overlap all the others
		}
		entry := documentSymbol{
			Name:           s.Name,
			Detail:         s.Header,
			Kind:           appearanceOf(s.Kind).symbolKind,
			Range:          q.rangeOf(extent),
			SelectionRange: q.rangeOf(s.Span),
		}
		if s.Parent != nil && s.Parent.Extent.Contains(extent) && slices.Contains(listed, s.Parent) {
			parent := &outline[slices.Index(listed, s.Parent)]
			parent.Children = append(parent.Children, entry)
			continue
		}
		listed = append(listed, s)
		outline = append(outline, entry)
	}
	return outline, nil
}
