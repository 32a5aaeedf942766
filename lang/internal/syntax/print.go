package syntax

import (
	"strconv"
	"strings"
)

// String writes e with only the parentheses that it needs. Parsing the result gives e again.
func (e *Expr) String() string {
	var p printer
	p.expr(e, levelSequence)
	return p.String()
}

// Parenthesized writes e with parentheses around every compound operand.
func (e *Expr) Parenthesized() string {
	p := printer{explicit: true}
	p.bare(e)
	return p.String()
}

type printer struct {
	strings.Builder
	explicit bool // write every parenthesis
}

// level is how tightly e holds together as an operand.
func (e *Expr) level() int {
	switch e.Form {
	case BinaryForm, BoxForm, IfForm:
		return infixLevel[e.Op]
	case LetForm, QuantifierForm:
		return levelSequence
	case UnaryForm:
		if e.Op == Prime {
			return levelUnary
		}
		if operandLevel[e.Op] == levelShift { // no, some, lone and the like
			return levelCompare
		}
		return operandLevel[e.Op]
	}
	return levelAtom
}

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
}

// expr writes e as an operand at a level, in parentheses if it holds together less tightly.
func (p *printer) expr(e *Expr, level int) {
	if e.level() >= level && !(p.explicit && e.level() < levelAtom) {
		p.bare(e)
		return
	}
	p.write("(")
	p.bare(e)
	p.write(")")
}

func (p *printer) bare(e *Expr) {
	switch e.Form {
	case NameForm, StringForm:
		p.write(e.Text)
	case NumberForm:
		p.write(strconv.FormatInt(e.Number, 10))
	case PrimitiveForm:
		p.write(e.Op.String())
	case UnaryForm:
		p.unary(e)
	case BinaryForm:
		p.binary(e)
	case BoxForm:
		p.expr(e.Args[0], levelJoin)
		p.write("[")
		for i, arg := range e.Args[1:] {
			p.separate(i)
			p.expr(arg, levelSequence)
		}
		p.write("]")
	case IfForm:
		p.expr(e.Args[0], levelAnd)
		p.write(" implies ")
		p.expr(e.Args[1], levelAnd)
		p.write(" else ")
		p.expr(e.Args[2], levelImplies)
	case LetForm:
		p.write("let ")
		p.binder(e)
	case QuantifierForm:
		p.write(e.Op.String(), " ")
		p.binder(e)
	case ComprehensionForm:
		p.write("{")
		p.binder(e)
		p.write("}")
	case BlockForm:
		p.write("{")
		for _, item := range e.Args {
			p.write(" ")
			if len(e.Args) > 1 {
				p.expr(item, levelAtom+1) // or `a` `-1` would read as a difference
			} else {
				p.expr(item, levelSequence)
			}
		}
		p.write(" }")
	}
}

// separate writes the comma before item i of a list.
func (p *printer) separate(i int) {
	if i > 0 {
		p.write(", ")
	}
}

func (p *printer) unary(e *Expr) {
	switch {
	case e.Op == Prime:
		p.expr(e.Args[0], levelAtom)
		p.write("'")
		return
	case e.Op == Sum: // or `sum a, x: A` would read as a quantifier
		p.write("sum ")
		p.expr(e.Args[0], levelAtom+1)
		return
	case e.Op >= Abstract:
		p.write(e.Op.String(), " ")
	default:
		p.write(e.Op.String())
	}
	p.expr(e.Args[0], operandLevel[e.Op])
}

func (p *printer) binary(e *Expr) {
	left, right := e.level(), e.level()+1
	if e.Op == Arrow || e.Op == Implies || e.Op == Semicolon {
		left, right = right, left
	}
	operator := e.Op.String()
	switch {
	case e.Negated && e.Op == In:
		operator = "not in"
	case e.Negated:
		operator = "!" + operator
	case e.Op == Arrow:
		operator = strings.TrimSpace(e.Left.String() + " -> " + e.Right.String())
	}
	if e.Op != Dot {
		operator = " " + operator + " "
	}
	p.expr(e.Args[0], left)
	p.write(operator)
	p.expr(e.Args[1], right)
}

func (p *printer) binder(e *Expr) {
	for i, d := range e.Decls {
		p.separate(i)
		if d.Disjoint {
			p.write("disj ")
		}
		for j, name := range d.Names {
			p.separate(j)
			p.write(name.Text)
		}
		level := levelShift // or `a and some b, c: C` would read as a quantifier
		if d.Bound.Form == UnaryForm && d.Bound.level() == levelCompare {
			level = levelCompare
		}
		if d.Defined {
			p.write(" = ")
		} else {
			p.write(": ")
		}
		p.expr(d.Bound, level)
	}
	p.write(" | ")
	if body := e.Args[0]; !p.explicit && (body.Form == LetForm || body.Form == QuantifierForm) {
		p.bare(body)
	} else {
		p.expr(body, levelOr)
	}
}
