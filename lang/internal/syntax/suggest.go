package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Suggestion is the end of a message about an unknown name: the candidates that it could be a slip for, if any.
func Suggestion(name string, candidates []string) string {
	return suggestionOf(nearest(name, candidates))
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
