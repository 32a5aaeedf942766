// Package syntax scans, parses and prints Alloy, from version 3 to 6.2.
package syntax

// A Token is a kind of word or symbol. It also names the operators of the syntax tree.
type Token uint8

const (
	EOF Token = iota
	Ident
	Number
	StringLit

	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace
	Comma
	Colon
	Bar
	At
	Slash
	Dot
	Hash
	Tilde
	Caret
	Star
	Prime
	Plus
	Minus
	Override
	Intersect
	Arrow
	Domain
	Range
	Equal
	Less
	LessEqual
	Greater
	GreaterEqual
	ShiftLeft
	ShiftRight
	ShiftRightZeroes
	Semicolon
	Question

	FunAdd
	FunSub
	FunMul
	FunDiv
	FunRem
	FunMin
	FunMax
	FunNext
	TotalOrder

	Abstract
	All
	And
	As
	Assert
	But
	Check
	Disj
	Else
	Enum
	Exactly
	Expect
	Extends
	Fact
	For
	Fun
	Iff
	Implies
	In
	IntCast
	Let
	Lone
	Module
	No
	Not
	One
	Open
	Or
	Pred
	Private
	Run
	Seq
	Set
	Sig
	Some
	Sum
	This
	Builtin // Int, String, iden, none, univ

	// Alloy 6 made keywords of the rest.
	After
	Always
	Before
	Eventually
	Historically
	Once
	Releases
	Since
	Steps
	Triggered
	Until
	Var

	tokenCount
)

var spellings = [tokenCount]string{
	LParen: "(", RParen: ")", LBracket: "[", RBracket: "]", LBrace: "{", RBrace: "}",
	Comma: ",", Colon: ":", Bar: "|", At: "@", Slash: "/", Dot: ".", Hash: "#",
	Tilde: "~", Caret: "^", Star: "*", Prime: "'", Plus: "+", Minus: "-", Override: "++",
	Intersect: "&", Arrow: "->", Domain: "<:", Range: ":>", Equal: "=", Less: "<",
	LessEqual: "=<", Greater: ">", GreaterEqual: ">=", ShiftLeft: "<<", ShiftRight: ">>",
	ShiftRightZeroes: ">>>", Semicolon: ";", Question: "?",

	FunAdd: "fun/add", FunSub: "fun/sub", FunMul: "fun/mul", FunDiv: "fun/div", FunRem: "fun/rem",
	FunMin: "fun/min", FunMax: "fun/max", FunNext: "fun/next", TotalOrder: "pred/totalOrder",

	Abstract: "abstract", All: "all", And: "and", As: "as", Assert: "assert", But: "but",
	Check: "check", Disj: "disj", Else: "else", Enum: "enum", Exactly: "exactly", Expect: "expect",
	Extends: "extends", Fact: "fact", For: "for", Fun: "fun", Iff: "iff", Implies: "implies",
	In: "in", IntCast: "int", Let: "let", Lone: "lone", Module: "module", No: "no", Not: "not",
	One: "one", Open: "open", Or: "or", Pred: "pred", Private: "private", Run: "run", Seq: "seq",
	Set: "set", Sig: "sig", Some: "some", Sum: "sum", This: "this",

	After: "after", Always: "always", Before: "before", Eventually: "eventually",
	Historically: "historically", Once: "once", Releases: "releases", Since: "since",
	Steps: "steps", Triggered: "triggered", Until: "until", Var: "var",
}

func (t Token) String() string { return spellings[t] }

// A spelt is one way to write a token.
type spelt struct {
	text  string
	token Token
}

var otherSpellings = []spelt{
	{"&&", And}, {"||", Or}, {"!", Not}, {"=>", Implies}, {"<=>", Iff}, {"<=", LessEqual}, {"::", Dot},
	{"‘", Prime}, {"’", Prime}, {"disjoint", Disj},
	{"Int", Builtin}, {"String", Builtin}, {"iden", Builtin}, {"none", Builtin}, {"univ", Builtin},
}

// byFirstByte has every spelling. Its short lists are searched in a third of the time that a map takes.
var byFirstByte = func() (lists [256][]spelt) {
	add := func(s spelt) { lists[s.text[0]] = append(lists[s.text[0]], s) }
	for t, spelling := range spellings {
		if spelling != "" {
			add(spelt{spelling, Token(t)})
		}
	}
	for _, s := range otherSpellings {
		add(s)
	}
	return lists
}()

// tokenOf gives the token that text spells, or EOF and false.
func tokenOf(text string) (Token, bool) {
	if text == "" {
		return EOF, false
	}
	for _, s := range byFirstByte[text[0]] {
		if s.text == text {
			return s.token, true
		}
	}
	return EOF, false
}

// Levels of precedence, loosest first.
const (
	levelSequence = iota + 1
	levelOr
	levelIff
	levelImplies
	levelAnd
	levelUntil
	levelNot
	levelCompare
	levelShift
	levelUnion
	levelMultiply
	levelCount
	levelOverride
	levelIntersect
	levelArrow
	levelDomain
	levelRange
	levelJoin
	levelUnary
	levelAtom
)

// infixLevel is zero for a token that is not an infix operator.
var infixLevel = [tokenCount]int{
	Semicolon: levelSequence, Or: levelOr, Iff: levelIff, Implies: levelImplies, And: levelAnd,
	Until: levelUntil, Releases: levelUntil, Since: levelUntil, Triggered: levelUntil,
	In: levelCompare, Equal: levelCompare, Less: levelCompare, LessEqual: levelCompare,
	Greater: levelCompare, GreaterEqual: levelCompare,
	ShiftLeft: levelShift, ShiftRight: levelShift, ShiftRightZeroes: levelShift,
	Plus: levelUnion, Minus: levelUnion, FunAdd: levelUnion, FunSub: levelUnion,
	FunMul: levelMultiply, FunDiv: levelMultiply, FunRem: levelMultiply,
	Override: levelOverride, Intersect: levelIntersect, Arrow: levelArrow,
	Domain: levelDomain, Range: levelRange, Dot: levelJoin, LBracket: levelJoin,
}

// operandLevel gives, for each prefix operator, the loosest operator that can stand bare in its operand.
var operandLevel = [tokenCount]int{
	Not: levelNot, After: levelNot, Always: levelNot, Before: levelNot,
	Eventually: levelNot, Historically: levelNot, Once: levelNot,
	No: levelShift, Some: levelShift, Lone: levelShift, One: levelShift, Set: levelShift, Seq: levelShift,
	Hash: levelCount, Sum: levelCount, IntCast: levelCount,
	Tilde: levelUnary, Caret: levelUnary, Star: levelUnary,
}
