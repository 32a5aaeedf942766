package lsp

import (
	"slices"

	"assay/lang/source"
)

// A tokenType is an index in tokenTypes.
type tokenType int

const (
	namespaceToken tokenType = iota
	typeToken
	propertyToken
	functionToken
	macroToken
	variableToken
	keywordToken
	numberToken
	stringToken
	commentToken
)

var tokenTypes = []string{
	"namespace", "type", "property", "function", "macro", "variable", "keyword", "number", "string", "comment",
}

// These are the bits for tokenModifiers.
const (
	declarationModifier = 1 << iota
	libraryModifier
)

var tokenModifiers = []string{"declaration", "defaultLibrary"}

// A token is a range of bytes within a line.
type token struct {
	start, end int
	kind       tokenType
	modifiers  int
}

// tokens colours names by their meaning, and also keywords, literals and comments, since few editors know the syntax.
func (q query) tokens(params documentParams) (semanticTokens, error) {
	encoded := semanticTokens{Data: []int{}}
	c, ok := q.cursorAt(q.ctx, positionParams{documentParams: params})
	if !ok {
		return encoded, nil
	}
	// Of two tokens at one place the first is kept, so a name that is a keyword in another dialect stays a name.
	all := append(nameTokens(c), lexicalTokens(c)...)
	slices.SortStableFunc(all, func(a, b token) int { return a.start - b.start })
	lines := q.linesOf(c.file)
	var previous position
	covered := 0
	for _, t := range all {
		start := lines.position(t.start)
		end := lines.position(t.end)
		if t.start < covered || start == end || start.Line != end.Line {
			continue
		}
		column := start.Character
		if start.Line == previous.Line {
			column -= previous.Character
		}
		length := end.Character - start.Character
		encoded.Data = append(encoded.Data, start.Line-previous.Line, column, length, int(t.kind), t.modifiers)
		previous = start
		covered = t.end
	}
	return encoded, nil
}

func nameTokens(c cursor) (tokens []token) {
	for _, o := range c.index.Occurrences(c.file) {
		t := token{start: o.Span.Start, end: o.Span.End, kind: appearanceOf(o.Symbol.Kind).token}
		if o.Span == o.Symbol.Span {
			t.modifiers |= declarationModifier
		}
		if !isInUsersFile(o.Symbol.Span) {
			t.modifiers |= libraryModifier
		}
		tokens = append(tokens, t)
	}
	return tokens
}

func lexicalTokens(c cursor) (tokens []token) {
	for _, h := range c.index.Highlights(c.file) {
		t := token{start: h.Start, end: h.End, kind: numberToken}
		switch {
		case h.Class == source.Keyword:
			t.kind = keywordToken
		case h.Class == source.Comment:
			t.kind = commentToken
		case c.file.Text[h.Start] == '"':
			t.kind = stringToken
		}
		tokens = append(tokens, t)
	}
	return tokens
}
