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
	operands := operandsOf(e)
	slices.SortFunc(operands, func(a, b *syntax.Expr) int { return a.Span.Start - b.Span.Start })
	text := e.Span.File.Text
	start := len(shown)
	from := e.Span.Start
	for _, operand := range operands {
		if operand.Span.Start < from || operand.OpSpan == e.OpSpan && e.Form == syntax.LetForm {
			return append(shown[:start], e.Span.Text()...) // several definitions share one `let`
		}
		shown = appendOperatorText(shown, text[from:operand.Span.Start])
		if len(operand.Args) > 0 && operand.Form != syntax.BlockForm && operand.Form != syntax.ComprehensionForm {
			shown = append(shown, '(')
			shown = appendParenthesized(shown, operand)
			shown = append(shown, ')')
		} else {
			shown = appendParenthesized(shown, operand)
		}
		from = operand.Span.End
	}
	return appendOperatorText(shown, text[from:e.Span.End])
}

// appendOperatorText drops the user's parentheses, which lie between the operands.
func appendOperatorText(shown []byte, text string) []byte {
	return append(shown, slices.DeleteFunc([]byte(text), func(c byte) bool { return c == '(' || c == ')' })...)
}
