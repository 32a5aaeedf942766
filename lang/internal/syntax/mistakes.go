package syntax

import (
	"fmt"
	"strings"

	"assay/lang/source"
)

// unexpected ends the parse at a word that cannot come here, naming the likely mistake.
func (p *parser) unexpected(wanted string) {
	if p.is(EOF) {
		diagnostic := p.here().Error(source.Syntax, "the text ends where "+wanted+" should follow")
		if len(p.brackets) > 0 {
			opener := p.brackets[len(p.brackets)-1]
			diagnostic = p.spanOf(opener).Error(source.Syntax, "this `"+opener.token.String()+"` is never closed")
		}
		panic(Unfinished{diagnostic})
	}
	message := fmt.Sprintf("expected %s, found `%s`", wanted, p.text())
	if hint := p.likelyMistake(); hint != "" {
		message += "; " + hint
	}
	p.fail(p.here(), message)
}

// likelyMistake guesses why the next word cannot come here. It is empty if there is no good guess.
func (p *parser) likelyMistake() string {
	found := p.peek(0)
	previous := EOF
	if p.at > 0 {
		previous = p.words[p.at-1].token
	}
	var opener word
	if len(p.brackets) > 0 {
		opener = p.brackets[len(p.brackets)-1]
	}
	openedOn, _ := p.spanOf(opener).Position()
	closes := found == RParen || found == RBracket || found == RBrace
	isDeclared := p.peek(1) == Colon || p.peek(1) == Comma || previous == Sig || previous == Pred || previous == Fun
	startsParagraph := p.startsParagraph() && found != Let && found != Ident
	switch {
	case found >= Abstract && isDeclared:
		return "`" + p.text() + "` is a keyword, and cannot be a name"
	case opener.token != EOF && (startsParagraph || closes && found != closers[opener.token]):
		return fmt.Sprintf("the `%s` on line %d is not closed", opener.token, openedOn)
	case closes && opener.token == EOF:
		return "there is no open bracket for it to close"
	case found == Comma && opener.token == LParen:
		return "a call takes square brackets, f[a, b], and a tuple is written a -> b"
	case found == Comma && opener.token == LBrace:
		return "write a set with +, as in a + b, and join formulas with `and`"
	case found == Question:
		return "for a choice, write `condition implies a else b`"
	case found == Prime && p.here().Text() != "'":
		return `this is a typographic quote; a string takes a plain "`
	case found == Else:
		return "`else` needs an `implies` before it"
	case found == Bar:
		return "`|` follows a declaration such as `x: A`; for a disjunction write `or`"
	case found == Colon:
		return "a declaration needs a quantifier before it, as in `all x: A | ...`"
	case found == Semicolon || previous == Semicolon:
		return "`;` means \"and in the next state\"; it does not end a line"
	case found == Slash || previous == Slash && found == Number:
		return "for division, write div[a, b]"
	case found == In && previous == Ident:
		return "a variable is declared with a colon, as in `x: A`"
	case found == Ident && p.peek(1) == Colon && opener.token != EOF:
		return "a comma is missing between two declarations"
	case found == Ident && opener.token == EOF:
		return strings.TrimPrefix(Suggestion(p.text(), paragraphKeywords), "; ")
	case infixLevel[previous] > 0 && previous != LBracket && (closes || infixLevel[found] > 0):
		return "`" + p.textOf(p.words[p.at-1]) + "` has nothing on its right"
	}
	return ""
}

var paragraphKeywords = []string{
	"sig", "fact", "pred", "fun", "assert", "run", "check", "open", "module", "enum",
	"abstract", "extends", "expect", "but", "for",
}
