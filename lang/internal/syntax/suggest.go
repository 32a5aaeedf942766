package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"assay/lang/source"
)

// Suggestion is the end of a message about an unknown name: the candidates that it could be a slip for, if any.
func Suggestion(name string, candidates []string) string {
	return suggestionOf(nearest(name, candidates))
}

// Suggest ends the message of d with the Suggestion for name, and adds a fix for each near name.
// The span of d must be that of the name.
func Suggest(d *source.Diagnostic, name string, candidates []string) *source.Diagnostic {
	near := nearest(name, candidates)
	suggesting := *d
	suggesting.Message += suggestionOf(near)
	d = &suggesting
	for _, other := range near {
		d = d.WithFix(Replacement(BareName(d.Span), other))
	}
	return d
}

// Replacement is the fix that writes text in the place of span.
func Replacement(span source.Span, text string) source.Fix {
	return source.Fix{Title: "Change to `" + text + "`", Span: span, Text: text}
}

// Insertion is the fix that writes text just before span.
func Insertion(before source.Span, text string) source.Fix {
	before.End = before.Start
	return source.Fix{Title: "Insert `" + strings.TrimSpace(text) + "`", Span: before, Text: text}
}

// BareName narrows the span of a name to leave out any @ before it, and any parentheses around it.
func BareName(span source.Span) source.Span {
	if span.File == nil {
		return span
	}
	text := strings.TrimLeft(span.File.Text[span.Start:span.End], "@( \t\n")
	span.Start = span.End - len(text)
	span.End = span.Start + len(strings.TrimRight(text, ") \t\n"))
	return span
}

func suggestionOf(near []string) string {
	if len(near) == 0 {
		return ""
	}
	return "; did you mean `" + strings.Join(near, "` or `") + "`?"
}

// longestCompared keeps the edit distance, which takes quadratic time, to names that someone may have typed.
const longestCompared = 100

// nearest gives up to three of the candidates that are closest to name, if any is close enough.
func nearest(name string, candidates []string) []string {
	wanted := []rune(strings.ToLower(name))
	if len(wanted) > longestCompared {
		return nil
	}
	reach := min((len(wanted)+1)/3, 3)
	best := reach + 1
	var near []string
	for _, candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if candidate == name || len(other) > len(wanted)+reach || len(wanted) > len(other)+reach {
			continue
		}
		distance := editDistance(wanted, other)
		if distance > reach {
			continue
		}
		if startsUpper(name) != startsUpper(candidate) { // by custom, that tells a signature from a field
			distance++
		}
		if distance < best {
			best = distance
			near = nil
		}
		if distance == best {
			near = append(near, candidate)
		}
	}
	slices.Sort(near)
	near = slices.Compact(near)
	return near[:min(len(near), 3)]
}

func startsUpper(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			cost := 1
			if a[i] == b[j] {
				cost = 0
			}
			row[j+1] = min(old[j+1]+1, row[j]+1, old[j]+cost)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
