package shell

import (
	"bytes"
	"cmp"
	"context"
	"strings"

	"assay/lang"
	"assay/lang/source"
	"assay/repl/explore"
)

// An assembler gathers lines into entries.
type assembler struct {
	text      strings.Builder // each line with its end
	brackets  int             // still open
	inComment bool
	ending    string // the code of the latest line that has any
}

// longEntry is the size from which an entry that plainly goes on is no longer parsed at each line, which would take
// quadratic time.
const longEntry = 4 << 10

func (a *assembler) isEmpty() bool { return a.text.Len() == 0 }

// add gives the entries that line completes.
// A command, or a blank line outside brackets, ends one that is unfinished.
func (a *assembler) add(ctx context.Context, line string, session *explore.Session) []string {
	if isCommand(line) && (a.isEmpty() || !strings.HasPrefix(strings.TrimSpace(line), ": ")) {
		return append(a.flush(), line)
	}
	a.write(line)
	open := a.brackets > 0 || a.inComment
	if !open && strings.TrimSpace(line) == "" {
		return a.flush()
	}
	plainlyGoesOn := a.text.Len() > longEntry && (open || a.endsInOperator())
	if plainlyGoesOn || session.Model().Unfinished(ctx, a.text.String()) {
		return nil
	}
	return a.flush()
}

func (a *assembler) write(line string) {
	a.text.WriteString(line + "\n")
	if a.inComment {
		line = "/*" + line
	}
	code := []byte(line)
	a.inComment = false
	for _, h := range lang.Highlights(line) {
		text := line[h.Start:h.End]
		switch h.Class {
		case source.Comment:
			copy(code[h.Start:], strings.Repeat(" ", len(text)))
			a.inComment = h.End == len(line) && !closesItsComments(text)
		case source.Literal:
			copy(code[h.Start:], strings.Repeat("0", len(text)))
		}
	}
	for _, c := range code {
		switch c {
		case '(', '[', '{':
			a.brackets++
		case ')', ']', '}':
			a.brackets--
		}
	}
	a.ending = cmp.Or(string(bytes.TrimSpace(code)), a.ending)
}

// closesItsComments reports whether a word on the next line would be read as one.
func closesItsComments(comments string) bool {
	all := lang.Highlights(comments + "\n0")
	return all[len(all)-1].Class == source.Literal
}

func (a *assembler) endsInOperator() bool {
	word := a.ending[strings.LastIndexAny(a.ending, " \t)")+1:]
	return strings.TrimRight(word, "+-&|.,>") != word || word == "and" || word == "or"
}

func (a *assembler) flush() []string {
	text := strings.TrimSuffix(a.text.String(), "\n")
	*a = assembler{}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return []string{text}
}
