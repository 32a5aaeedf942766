package editor

import (
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// A completer answers the Tab key.
type completer struct {
	complete func(before string) (word string, candidates []string)
	tooWide  bool // whether one of the last candidates fills a row of the screen
}

// Do gives what each candidate would add, and the length of the word so far. At the start of a line, Tab indents.
func (c *completer) Do(line []rune, cursor int) (endings [][]rune, typed int) {
	before := withNewlines(string(line[:cursor]))
	lastLine := before[strings.LastIndexByte(before, '\n')+1:]
	if c.complete == nil || strings.TrimSpace(lastLine) == "" {
		return [][]rune{[]rune(tabSpaces)}, 0
	}
	word, candidates := c.complete(before)
	widest := 0
	for _, candidate := range candidates {
		if ending, ok := strings.CutPrefix(candidate, word); ok {
			endings = append(endings, []rune(ending))
			widest = max(widest, readline.Runes{}.WidthAll([]rune(candidate)))
		}
	}
	c.tooWide = widest+1 >= screenWidth()
	return endings, utf8.RuneCountInString(word)
}

// crashesMenu reports whether key would make readline divide by zero while a candidate is selected.
func (c *completer) crashesMenu(key rune) bool {
	switch key {
	case readline.CharKill:
		return true
	case readline.CharLineStart, readline.CharLineEnd, readline.CharNext, readline.CharPrev:
		return c.tooWide
	}
	return false
}
