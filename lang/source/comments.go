package source

import (
	"regexp"
	"strings"
	"sync"
)

// namesStringsAndComments matches names too, since one such as t" holds a quote that opens no string.
var namesStringsAndComments = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\pL[\pL\d_'"]*|"(?:\\.|[^"\\\n])*"|(?://|--)[^\n]*|(?s:/\*.*?\*/)`)
})

// TextWithoutComments is like Text, and leaves out comments, which on one line would seem to run to its end.
func (s Span) TextWithoutComments() string {
	if s.File == nil {
		return ""
	}
	text := namesStringsAndComments().ReplaceAllStringFunc(s.File.Text[s.Start:s.End], func(match string) string {
		if match[0] == '/' || match[0] == '-' {
			return " "
		}
		return match
	})
	return strings.Join(Words(text), " ")
}
