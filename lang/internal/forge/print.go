package forge

import (
	"slices"
	"strings"

	"assay/lang/internal/syntax"
)

// Parenthesized is the text of e as it was typed, with parentheses around every compound operand.
func Parenthesized(e *syntax.Expr) string {
	return strings.Join(strings.Fields(string(appendParenthesized(nil, e))), " ")
}

func appendParenthesized(shown []byte, e *syntax.Expr) []byte {
	operands := slices.Clone(e.Args)
	for _, d := range e.Decls {
		operands = append(operands, d.Bound)
	}
	slices.SortFunc(operands, func(a, b *syntax.Expr) int { return a.Span.Start - b.Span.Start })
	text, from, start := e.Span.File.Text, e.Span.Start, len(shown)
	between := func(to int) { // an operand's own parentheses lie outside its span
		shown = append(shown, slices.DeleteFunc([]byte(text[from:to]), func(c byte) bool { return c == '(' || c == ')' })...)
	}
	for _, operand := range operands {
		if operand.Span.Start < from || operand.OpSpan == e.OpSpan && e.Form == syntax.LetForm {
			return append(shown[:start], e.Span.Text()...) // several definitions share one `let`
		}
		between(operand.Span.Start)
		if len(operand.Args) > 0 && operand.Form != syntax.BlockForm && operand.Form != syntax.ComprehensionForm {
			shown = append(appendParenthesized(append(shown, '('), operand), ')')
		} else {
			shown = appendParenthesized(shown, operand)
		}
		from = operand.Span.End
	}
	between(e.Span.End)
	return shown
}
