// Package plural puts amounts into words, for the messages of every layer.
package plural

import "strconv"

// Count is such as `1 state` or `3 states`.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
