package syntax

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"assay/lang/source"
)

func parse(t *testing.T, text string) *Expr {
	t.Helper()
	entry := ParseEntry(nil, &source.File{Text: text}, Alloy6)
	if entry.Expr == nil || len(entry.Expr.Args) != 1 {
		t.Fatalf("%s is not one expression: %v", text, entry.Error)
	}
	return entry.Expr.Args[0]
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		"a.b[c]":                    "(a.b)[c]",
		"a[b].c":                    "(a[b]).c",
		"~a.^b'":                    "(~a).(^(b'))",
		"a <: b :> c -> d":          "(a <: (b :> c)) -> d",
		"a -> b one -> lone c":      "a -> (b one -> lone c)",
		"a + b & c ++ d":            "a + ((b & c) ++ d)",
		"#a ++ b + c":               "(#(a ++ b)) + c",
		"a - -1 << b fun/add c":     "(a - -1) << (b fun/add c)",
		"not a !in b":               "not (a not in b)",
		"no a + b or c":             "(no (a + b)) or c",
		"a => b => c else d":        "a implies (b implies c else d)",
		"a iff b implies c or d":    "(a iff (b implies c)) or d",
		"always a until b and c":    "((always a) until b) and c",
		"a or b ; c ; d":            "(a or b) ; (c ; d)",
		"a and all x: b | c or d":   "a and (all x: b | (c or d))",
		"some x: a | b ; c":         "(some x: a | b) ; c",
		"all x: one a, y: b { c }":  "all x: (one a), y: b | { c }",
		"let x = a, y = b | x in y": "let x = a | (let y = b | (x in y))",
	} {
		if got := parse(t, text).Parenthesized(); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
}

type generator struct{ *rand.Rand }

func (g generator) token(choices ...Token) Token { return choices[g.IntN(len(choices))] }

func (g generator) some(n, depth int) (exprs []*Expr) {
	for range n {
		exprs = append(exprs, g.expr(depth-1))
	}
	return exprs
}

func (g generator) decls(depth int) (decls []*Decl) {
	for range 1 + g.IntN(2) {
		names := []Name{{Text: "x"}, {Text: "y"}}[:1+g.IntN(2)]
		decls = append(decls, &Decl{Names: names, Disjoint: g.IntN(3) == 0, Bound: g.expr(depth - 1)})
	}
	return decls
}

func (g generator) withLevel(levels [tokenCount]int) Token {
	for {
		if t := Token(g.IntN(int(tokenCount))); levels[t] > 0 && t != LBracket {
			return t
		}
	}
}

func (g generator) expr(depth int) *Expr {
	if depth <= 0 {
		return []*Expr{
			{Text: "a"}, {Text: "m/b"}, {Text: "@f"}, {Text: "this"}, {Text: "seq/Int"}, {Text: "A$0"},
			{Form: NumberForm, Number: g.Int64N(9) - 4}, {Form: StringForm, Text: `"s\"t"`},
			{Form: PrimitiveForm, Op: FunMax},
		}[g.IntN(9)]
	}
	depth -= g.IntN(2)
	switch g.IntN(14) {
	case 0, 1, 2:
		return &Expr{Form: UnaryForm, Op: g.withLevel(operandLevel), Args: g.some(1, depth)}
	case 3:
		return &Expr{Form: UnaryForm, Op: Prime, Args: g.some(1, depth)}
	case 4:
		return &Expr{Form: BoxForm, Op: LBracket, Args: g.some(1+g.IntN(3), depth)}
	case 5:
		return &Expr{Form: IfForm, Op: Implies, Args: g.some(3, depth)}
	case 6:
		quantifier := g.token(All, No, Some, Lone, One, Sum)
		return &Expr{Form: QuantifierForm, Op: quantifier, Decls: g.decls(depth), Args: g.some(1, depth)}
	case 7:
		definition := &Decl{Names: []Name{{Text: "x"}}, Defined: true, Bound: g.expr(depth - 1)}
		return []*Expr{
			{Form: ComprehensionForm, Decls: g.decls(depth), Args: g.some(1, depth)},
			{Form: BlockForm, Args: g.some(g.IntN(3), depth)},
			{Form: LetForm, Decls: []*Decl{definition}, Args: g.some(1, depth)},
		}[g.IntN(3)]
	}
	e := &Expr{Form: BinaryForm, Op: g.withLevel(infixLevel), Args: g.some(2, depth)}
	e.Negated = infixLevel[e.Op] == levelCompare && g.IntN(2) == 0
	if e.Op == Arrow {
		e.Left, e.Right = g.token(EOF, One, Set, Some), g.token(EOF, Lone, One)
	}
	return e
}

func withoutSpans(e *Expr) *Expr {
	e.Span, e.OpSpan = source.Span{}, source.Span{}
	for _, arg := range e.Args {
		withoutSpans(arg)
	}
	for _, d := range e.Decls {
		d.Span = source.Span{}
		withoutSpans(d.Bound)
		for i := range d.Names {
			d.Names[i].Span = source.Span{}
		}
	}
	return e
}

func TestPrintingThenParsingIsTheIdentity(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	for range 20000 {
		e := g.expr(4)
		for _, text := range []string{e.String(), e.Parenthesized()} {
			if again := withoutSpans(parse(t, text)); !reflect.DeepEqual(again, e) {
				t.Fatalf("%s reads as\n%s, and was\n%s", text, again.Parenthesized(), e.Parenthesized())
			}
		}
	}
}
