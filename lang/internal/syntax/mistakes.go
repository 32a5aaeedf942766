package syntax

import (
	"fmt"
	"slices"

	"assay/lang/source"
)

// unexpected ends the parse at a word that cannot come here, naming the likely mistake.
func (p *parser) unexpected(wanted string) {
	if p.intAsType.File != nil {
		panic(intForInt(p.intAsType))
	}
	if p.is(EOF) {
		diagnostic := p.here().Error(source.Syntax, "the text ends where "+wanted+" should follow")
		if len(p.brackets) > 0 {
			opener := p.brackets[len(p.brackets)-1]
			diagnostic = p.spanOf(opener).Error(source.Syntax, "this `"+opener.token.String()+"` is never closed")
		}
		panic(Unfinished{diagnostic})
	}
	panic(p.withLikelyMistake(p.here().Error(source.Syntax, fmt.Sprintf("expected %s, found `%s`", wanted, p.text()))))
}

// behind is the token of the word that was taken so many words ago, or EOF.
func (p *parser) behind(words int) Token {
	if p.at < words {
		return EOF
	}
	return p.words[p.at-words].token
}

// noteIntAsType remembers the next word if it is `int`, and looks meant for the signature Int.
// That is then blamed for any error in the rest of the paragraph.
func (p *parser) noteIntAsType() {
	if !p.is(IntCast) {
		return
	}
	introducer := p.behind(1)
	if isMultiplicity(introducer) || introducer == Seq {
		introducer = p.behind(2)
	}
	isBound := (introducer == Colon || introducer == Arrow) && p.peek(1) != LBracket
	hasNoOperand := slices.Contains([]Token{RBrace, RBracket, RParen, Comma, Bar, Arrow}, p.peek(1))
	if isBound || hasNoOperand {
		p.intAsType = p.here()
	}
}

func intForInt(span source.Span) *source.Diagnostic {
	const message = "the signature of integers is written `Int`; `int` only sums a set of them, as in int[s]"
	return span.Error(source.Syntax, message).WithFix(Replacement(span, "Int"))
}

// withLikelyMistake adds to d a guess at why the next word cannot come here, if there is a good one.
func (p *parser) withLikelyMistake(d *source.Diagnostic) *source.Diagnostic {
	hint := func(text string) *source.Diagnostic { return d.Span.Error(d.Code, d.Message+"; "+text) }
	found := p.peek(0)
	previous := p.behind(1)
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
		return hint("`" + p.text() + "` is a keyword, and cannot be a name")
	case opener.token != EOF && (startsParagraph || closes && found != closers[opener.token]):
		unclosed := hint(fmt.Sprintf("the `%s` on line %d is not closed", opener.token, openedOn))
		return unclosed.WithRelated(p.spanOf(opener), "opened here")
	case closes && opener.token == EOF:
		return hint("there is no open bracket for it to close")
	case found == Comma && opener.token == LParen:
		return hint("a call takes square brackets, f[a, b], and a tuple is written a -> b")
	case found == Comma && opener.token == LBrace:
		return hint("write a set with +, as in a + b, and join formulas with `and`")
	case found == Question:
		return hint("for a choice, write `condition implies a else b`")
	case found == Prime && p.here().Text() != "'":
		return hint(`this is a typographic quote; a string takes a plain "`)
	case found == Else:
		return hint("`else` needs an `implies` before it")
	case found == Bar:
		return hint("`|` follows a declaration such as `x: A`; for a disjunction write `or`")
	case found == Colon:
		return hint("a declaration needs a quantifier before it, as in `all x: A | ...`")
	case found == Semicolon || previous == Semicolon:
		return hint("`;` means \"and in the next state\"; it does not end a line")
	case found == Slash || previous == Slash && found == Number:
		return hint("for division, write div[a, b]")
	case found == In && previous == Ident:
		return hint("a variable is declared with a colon, as in `x: A`")
	case found == Ident && p.peek(1) == Colon && opener.token != EOF:
		endOfLast := p.spanOf(p.words[p.at-1])
		endOfLast.Start = endOfLast.End
		return hint("a comma is missing between two declarations").WithFix(Insertion(endOfLast, ","))
	case found == Ident && opener.token == EOF:
		return Suggest(d, p.text(), paragraphKeywords)
	case infixLevel[previous] > 0 && previous != LBracket && (closes || infixLevel[found] > 0):
		return hint("`" + p.textOf(p.words[p.at-1]) + "` has nothing on its right")
	}
	return d
}

var paragraphKeywords = []string{
	"sig", "fact", "pred", "fun", "assert", "run", "check", "open", "module", "enum",
	"abstract", "extends", "expect", "but", "for",
}
