package check

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

var unaryOps = map[syntax.Token]core.Op{
	syntax.Not:          core.OpNot,
	syntax.No:           core.OpNo,
	syntax.Some:         core.OpSome,
	syntax.Lone:         core.OpLone,
	syntax.One:          core.OpOne,
	syntax.After:        core.OpAfter,
	syntax.Always:       core.OpAlways,
	syntax.Eventually:   core.OpEventually,
	syntax.Before:       core.OpBefore,
	syntax.Historically: core.OpHistorically,
	syntax.Once:         core.OpOnce,
	syntax.Hash:         core.OpCount,
	syntax.Sum:          opExplicitSum,
	syntax.IntCast:      opExplicitSum,
	syntax.Prime:        core.OpPrime,
	syntax.Tilde:        core.OpTranspose,
	syntax.Caret:        core.OpClosure,
	syntax.Star:         opReflexiveClosure,
	syntax.Set:          opMultiplicity,
}

var binaryOps = map[syntax.Token]core.Op{
	syntax.And:              core.OpAnd,
	syntax.Or:               core.OpOr,
	syntax.Implies:          core.OpImplies,
	syntax.Iff:              core.OpIff,
	syntax.Semicolon:        core.OpAnd,
	syntax.Until:            core.OpUntil,
	syntax.Releases:         core.OpReleases,
	syntax.Since:            core.OpSince,
	syntax.Triggered:        core.OpTriggered,
	syntax.In:               core.OpIn,
	syntax.Equal:            core.OpEqual,
	syntax.Less:             core.OpLess,
	syntax.LessEqual:        core.OpLessEqual,
	syntax.Greater:          core.OpLess,
	syntax.GreaterEqual:     core.OpLessEqual,
	syntax.ShiftLeft:        core.OpShiftLeft,
	syntax.ShiftRight:       core.OpShiftRight,
	syntax.ShiftRightZeroes: core.OpShiftRightZeroes,
	syntax.FunAdd:           core.OpAdd,
	syntax.FunSub:           core.OpSubtract,
	syntax.FunMul:           core.OpMultiply,
	syntax.FunDiv:           core.OpDivide,
	syntax.FunRem:           core.OpRemainder,
	syntax.Plus:             core.OpUnion,
	syntax.Minus:            core.OpDifference,
	syntax.Override:         core.OpOverride,
	syntax.Intersect:        core.OpIntersect,
	syntax.Arrow:            core.OpProduct,
	syntax.Domain:           core.OpDomain,
	syntax.Range:            core.OpRange,
}

var primitiveOps = map[syntax.Token]core.Op{
	syntax.Disj:       core.OpDisjoint,
	syntax.TotalOrder: opTotalOrder,
	syntax.IntCast:    opExplicitSum,
	syntax.Sum:        opExplicitSum,
	syntax.FunMin:     core.OpMinInt,
	syntax.FunMax:     core.OpMaxInt,
	syntax.FunNext:    core.OpSuccessor,
}

// bound makes the term for e, from the bottom up.
func (c *Checker) bound(e *syntax.Expr, s scope) *term {
	c.poll(e.Span)
	if c.depth > maxHeight {
		return failed(tooTall(e.Span))
	}
	c.depth++
	t := c.boundForm(e, s)
	c.depth--
	return t
}

// maxHeight keeps every later recursion within the stack.
// The parser's limits do that only until macros and calls are expanded.
const maxHeight = 200_000

func tooTall(at source.Span) *source.Diagnostic {
	const format = "with its macros and calls expanded, this is nested more than %d deep; use fewer levels of them"
	return at.Error(source.Limit, fmt.Sprintf(format, maxHeight))
}

func (c *Checker) boundForm(e *syntax.Expr, s scope) *term {
	switch e.Form {
	case syntax.NameForm:
		return c.lookup(e.Text, e.Span, s)
	case syntax.NumberForm:
		return &term{op: core.OpNumber, number: e.Number, typ: types.Int, span: e.Span}
	case syntax.StringForm:
		return &term{op: core.OpString, text: e.Text, typ: types.Of(core.String.Type), span: e.Span}
	case syntax.PrimitiveForm:
		return c.primitive(e, nil, e.Span)
	case syntax.UnaryForm:
		return c.unary(e, s)
	case syntax.BinaryForm, syntax.BoxForm:
		if e.Op == syntax.Dot || e.Form == syntax.BoxForm {
			return c.application(e, s)
		}
		return c.binary(e, s)
	case syntax.IfForm:
		return written(core.OpIf, e, c.bound(e.Args[0], s), c.bound(e.Args[1], s), c.bound(e.Args[2], s))
	case syntax.LetForm:
		return c.let(e, s)
	case syntax.BlockForm:
		return c.block(e, s)
	}
	return c.quantifier(e, s)
}

// written is like operation, at the place of e.
func written(op core.Op, e *syntax.Expr, args ...*term) *term {
	return (&term{op: op, args: args, span: e.Span, mark: e.OpSpan}).typed()
}

func (c *Checker) primitive(e *syntax.Expr, args []*term, span source.Span) *term {
	t := &term{op: primitiveOps[e.Op], args: args, span: span, mark: e.Span}
	switch {
	case t.op == core.OpSuccessor:
		t.typ = types.Int.Product(types.Int)
		return t
	case t.op == opExplicitSum && len(args) != 1:
		return failed(span.Error(source.Arity, "`"+e.Op.String()+"` takes one set of integers"))
	}
	return t.typed()
}

func (c *Checker) unary(e *syntax.Expr, s scope) *term {
	if name, ok := primedWitness(e, s); ok {
		return c.lookup(name, e.Span, s)
	}
	operand := c.bound(e.Args[0], s)
	switch {
	case e.Op == syntax.Seq:
		t := &term{op: core.OpProduct, right: core.LoneOf, sequence: true, span: e.Span, mark: e.OpSpan}
		t.args = []*term{sigTerm(core.SeqInt, e.OpSpan), operand}
		return t.typed()
	case e.Op == syntax.Set && operand.hasMultiplicity:
		return operand
	}
	return written(unaryOps[e.Op], e, operand)
}

// primedWitness gives the text of e if that names a witness such as $x', which the Analyzer's files may have.
func primedWitness(e *syntax.Expr, s scope) (name string, ok bool) {
	if s.named == nil {
		return "", false
	}
	const mostPrimes = 100
	primes := 0
	for primes < mostPrimes && e.Form == syntax.UnaryForm && e.Op == syntax.Prime {
		primes++
		e = e.Args[0]
	}
	name = e.Text + strings.Repeat("'", primes)
	return name, s.named[name] != nil && s.named[strings.TrimRight(name, "'")] == nil
}

// multiplied is like bound, where a leading one, lone or some is a multiplicity and no formula.
func (c *Checker) multiplied(e *syntax.Expr, s scope) *term {
	if mult, ok := multiplicities[e.Op]; ok && e.Form == syntax.UnaryForm {
		return withMultiplicity(mult, c.bound(e.Args[0], s), e.Span, e.OpSpan)
	}
	return c.bound(e, s)
}

func withMultiplicity(mult core.Mult, set *term, span, mark source.Span) *term {
	return (&term{op: opMultiplicity, right: mult, args: []*term{set}, span: span, mark: mark}).typed()
}

func (c *Checker) binary(e *syntax.Expr, s scope) *term {
	if links := longUnionChain(e); links != nil {
		return c.longUnion(links, s)
	}
	t := &term{op: binaryOps[e.Op], span: e.Span, mark: e.OpSpan}
	if e.Op == syntax.Arrow {
		t.left, t.right = multiplicities[e.Left], multiplicities[e.Right]
	}
	boundRight := c.bound
	if e.Op == syntax.In {
		boundRight = c.multiplied
	}
	t.args = []*term{c.bound(e.Args[0], s), boundRight(e.Args[1], s)}
	switch e.Op {
	case syntax.Greater, syntax.GreaterEqual:
		slices.Reverse(t.args)
	case syntax.Semicolon:
		t.args[1] = operation(core.OpAfter, e.Args[1].Span, t.args[1])
	case syntax.Equal:
		a, b := t.args[0].typ, t.args[1].typ
		if a.Formula && b.Formula && !a.SharesArity(b) {
			return failed(e.OpSpan.Error(source.Mistyped, "formulas are compared with `iff`, not with `=`"))
		}
	}
	t = t.typed()
	if e.Negated {
		return written(core.OpNot, e, t)
	}
	return t
}

// longChain is the length from which a + b + ... is regrouped, as the listing of a large relation needs.
const longChain = 32

// longUnionChain gives the unions down the left side of e, innermost first, if they are more than longChain.
func longUnionChain(e *syntax.Expr) []*syntax.Expr {
	length := 0
	for link := e; link.Form == syntax.BinaryForm && link.Op == syntax.Plus; link = link.Args[0] {
		length++
	}
	if length <= longChain {
		return nil
	}
	links := make([]*syntax.Expr, length)
	for i := length - 1; i >= 0; i-- {
		links[i] = e
		e = e.Args[0]
	}
	return links
}

// longUnion makes a balanced tree, on which every later pass takes far less time.
func (c *Checker) longUnion(links []*syntax.Expr, s scope) *term {
	operands := []*syntax.Expr{links[0].Args[0]}
	for _, link := range links {
		operands = append(operands, link.Args[1])
	}
	var unite func(from, to int) *term
	unite = func(from, to int) *term {
		if from == to {
			return c.bound(operands[from], s)
		}
		middle := (from + to) / 2
		halves := []*term{unite(from, middle), unite(middle+1, to)}
		span := operands[from].Span.To(operands[to].Span)
		return (&term{op: core.OpUnion, args: halves, span: span, mark: links[middle].OpSpan}).typed()
	}
	return unite(0, len(links))
}

// application handles a chain such as a.f[b][c], which hands a, b and c in turn to f.
func (c *Checker) application(e *syntax.Expr, s scope) *term {
	steps := make([]*syntax.Expr, 0, 8) // outermost first
	head := e
	for head.Form == syntax.BoxForm || head.Form == syntax.BinaryForm && head.Op == syntax.Dot {
		steps = append(steps, head)
		if head.Form == syntax.BoxForm {
			head = head.Args[0]
		} else {
			head = head.Args[1]
		}
	}
	// disj, pred/totalOrder and int collect their arguments. Anything else takes them one by one.
	isConstant := head.Op == syntax.FunNext || head.Op == syntax.FunMin || head.Op == syntax.FunMax
	variadic := head.Form == syntax.PrimitiveForm && !isConstant
	var t *term
	var collected []*term
	if !variadic {
		t = c.bound(head, s)
	}
	for _, step := range slices.Backward(steps) {
		args := step.Args[:1]
		if step.Form == syntax.BoxForm {
			args = step.Args[1:]
		}
		for _, arg := range args {
			if variadic {
				collected = append(collected, c.bound(arg, s))
				t = c.primitive(head, collected, step.Span)
				variadic = t.op != opExplicitSum
			} else {
				t = c.apply(t, c.bound(arg, s), step.Span, step.OpSpan, s)
			}
		}
	}
	if t == nil {
		return c.primitive(head, nil, e.Span)
	}
	return t
}

func (c *Checker) block(e *syntax.Expr, s scope) *term {
	items := make([]*term, len(e.Args))
	for i, item := range e.Args {
		items[i] = c.bound(item, s)
	}
	if len(items) == 1 {
		return operation(opGroup, e.Span, items[0])
	}
	for i := 1; i < len(items); i++ {
		before, after := e.Args[i-1], e.Args[i]
		if before.Span.File != after.Span.File || before.Span.End > after.Span.Start {
			continue // a front end gathered them from different places
		}
		gap := after.Span.File.Text[before.Span.End:after.Span.Start]
		if gap == "" && before.Form == syntax.NameForm && items[i-1].awaitsArgument() {
			items[i-1] = failed(roundBrackets(before.Text, after.Span))
			items[i] = items[i-1]
		} else if !strings.Contains(gap, "\n") {
			const format = "two formulas on one line have no operator between them, and are read as (%s) and (%s)"
			c.warn(after.Span, source.Conjoined, fmt.Sprintf(format, before, after))
		}
	}
	return operation(core.OpAnd, e.Span, items...)
}

// roundBrackets is the error for f(x), which reads as the two formulas f and (x).
func roundBrackets(function string, argument source.Span) *source.Diagnostic {
	d := argument.Error(source.Syntax, "the arguments of a call go in square brackets: "+function+"[...]")
	inner, opens := strings.CutPrefix(argument.File.Text[argument.Start:argument.End], "(")
	inner, closes := strings.CutSuffix(inner, ")")
	if !opens || !closes || strings.ContainsAny(inner, "()") {
		return d
	}
	return d.WithFix(syntax.Replacement(argument, "["+inner+"]"))
}
