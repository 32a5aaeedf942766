package eval

import (
	"fmt"
	"math/bits"
	"slices"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/source"
)

const (
	maxOverflows = 5       // places listed for one evaluation
	maxTrueValue = 1 << 31 // beyond this, the next product of true numbers might not fit an int64
)

type integer struct {
	value            int64 // within the bit width
	trueValue        int64 // what it would be without a bit width
	trueValueUnknown bool
	undefined        bool
}

// trueNumber is the true value of an integer that overflowed, if that is known, and else nil.
func (n integer) trueNumber() *int64 {
	if n.trueValueUnknown || !n.undefined && n.trueValue == n.value {
		return nil
	}
	return &n.trueValue
}

func (in *interpreter) width() int { return in.instance.Bitwidth }

func (in *interpreter) wrapped(n int64) int64 { return n << (64 - in.width()) >> (64 - in.width()) }

// fit makes an integer of n, which e computed.
func (in *interpreter) fit(n int64, e *core.Expr) integer {
	result := integer{value: in.wrapped(n), trueValue: n}
	if result.value != n {
		in.overflow(&result, Overflow{Span: e.Span, True: n, Wrapped: result.value})
	}
	return result
}

// overflow records event, and makes result undefined if overflow is forbidden.
func (in *interpreter) overflow(result *integer, event Overflow) {
	result.undefined = in.forbid
	if inLibrary(event.Span) {
		event.Span = in.userCall
	}
	samePlace := func(o Overflow) bool { return o.Span == event.Span }
	if len(in.overflows) < maxOverflows && !slices.ContainsFunc(in.overflows, samePlace) {
		in.overflows = append(in.overflows, event)
	}
}

// atomOf is the set that holds n. An undefined integer may be any in Int, or one beyond them.
func (in *interpreter) atomOf(n integer) relation {
	r := exactly(rel.NewTupleSet(1))
	if n.undefined {
		if in.anyInteger.Len() == 0 {
			in.anyInteger = union(in.sig(core.Int, 0), rel.NewTupleSet(1, rel.IntAtom(in.greatest+1)))
		}
		r.possible = in.anyInteger
	} else if !in.instance.NoInts {
		r = exactly(rel.NewTupleSet(1, rel.IntAtom(n.value)))
	}
	r.number = &n
	return r
}

func (in *interpreter) integer(e *core.Expr, env *environment, time int) integer {
	in.work(1)
	switch e.Op {
	case core.OpVar, core.OpLet, core.OpCall:
		return in.expand(e, env, time).integer
	case core.OpNumber:
		return in.fit(e.Number, e)
	case core.OpMinInt:
		return in.fit(in.least, e)
	case core.OpMaxInt:
		return in.fit(in.greatest, e)
	case core.OpIf:
		switch in.formula(e.Args[0], env, time) {
		case yes:
			return in.integer(e.Args[1], env, time)
		case no:
			return in.integer(e.Args[2], env, time)
		}
		return integer{undefined: true, trueValueUnknown: true}
	case core.OpCount, core.OpTotal:
		return in.measure(e, in.relation(e.Args[0], env, time))
	case core.OpSum:
		return in.sum(e, env, time)
	}
	return in.arithmetic(e, in.integer(e.Args[0], env, time), in.integer(e.Args[1], env, time))
}

// measure is the count or the total of r.
func (in *interpreter) measure(e *core.Expr, r relation) integer {
	if e.Op == core.OpTotal && r.number != nil {
		return *r.number
	}
	if !r.isExact() {
		return integer{undefined: true, trueValueUnknown: true}
	}
	if e.Op == core.OpCount {
		return in.fit(int64(r.certain.Len()), e)
	}
	var total int64
	for atom := range r.certain.All() {
		if n, ok := atom[0].Int(); ok && n <= in.greatest {
			total += n
		}
	}
	return in.fit(total, e)
}

// sum overflows only if the total does, so that the order of the atoms cannot matter.
func (in *interpreter) sum(e *core.Expr, env *environment, time int) integer {
	var total integer
	in.eachBinding(e, env, time, func(inside *environment, inBounds truth) bool {
		n := in.integer(e.Args[0], inside, time)
		total.value += n.value
		total.trueValue += n.trueValue
		total.trueValueUnknown = total.trueValueUnknown || n.trueValueUnknown || inBounds != yes
		total.undefined = total.undefined || n.undefined || inBounds != yes
		return true
	})
	if total.undefined {
		return total
	}
	result := in.fit(total.value, e)
	result.trueValue = total.trueValue
	result.trueValueUnknown = total.trueValueUnknown
	return result
}

func (in *interpreter) arithmetic(e *core.Expr, a, b integer) integer {
	var result integer
	// As in the Analyzer, a shift reads only as many bits of its distance as can name a position.
	distance := b.value & (1<<bits.Len(uint(in.width()-1)) - 1)
	isShift := e.Op >= core.OpShiftLeft
	divides := e.Op == core.OpDivide || e.Op == core.OpRemainder
	switch {
	case a.undefined || b.undefined:
		result.undefined = true
	case divides && b.value == 0:
		// As in the Analyzer, the remainder is a, and the quotient is 1, 0 or -1, against the sign of a.
		result.value = a.value
		if e.Op == core.OpDivide {
			result.value = in.wrapped(-max(-1, min(a.value, 1)))
		}
		in.overflow(&result, Overflow{Span: e.Span, DivisionByZero: true, Wrapped: result.value})
	case isShift && distance != b.value:
		result.value = in.wrapped(in.exact(e.Op, a.value, distance))
		in.overflow(&result, Overflow{Span: e.Args[1].Span, True: b.value, Wrapped: distance})
	default:
		result = in.fit(in.exact(e.Op, a.value, b.value), e)
	}
	tooLarge := max(a.trueValue, -a.trueValue, b.trueValue, -b.trueValue) > maxTrueValue
	illegal := divides && b.trueValue == 0 || isShift && (b.trueValue < 0 || b.trueValue > rel.MaxBitwidth)
	result.trueValueUnknown = a.trueValueUnknown || b.trueValueUnknown || tooLarge || illegal
	if !result.trueValueUnknown {
		result.trueValue = in.exact(e.Op, a.trueValue, b.trueValue)
	}
	return result
}

// exact applies op without wrapping the result.
func (in *interpreter) exact(op core.Op, a, b int64) int64 {
	switch op {
	case core.OpAdd:
		return a + b
	case core.OpSubtract:
		return a - b
	case core.OpMultiply:
		return a * b
	case core.OpDivide:
		return a / b
	case core.OpRemainder:
		return a % b
	case core.OpShiftLeft:
		return a << b
	case core.OpShiftRight:
		return a >> b
	case core.OpShiftRightZeroes:
		return in.wrapped(a & (1<<in.width() - 1) >> b)
	}
	panic(fmt.Sprintf("eval: operator %d gives no integer", op))
}

// Describe gives the warning for an overflow at a bit width.
func (o Overflow) Describe(bitwidth int, mode rel.Overflow) *source.Diagnostic {
	least, greatest := rel.IntRange(bitwidth)
	message := fmt.Sprintf("overflow: %d does not fit %d..%d", o.True, least, greatest)
	switch {
	case o.DivisionByZero:
		message = "division by zero"
	case least <= o.True && o.True <= greatest:
		message = fmt.Sprintf("overflow: a shift cannot go %d places", o.True)
	}
	if mode == rel.Wrap {
		message += fmt.Sprintf(", and is taken as %d", o.Wrapped)
	}
	if !o.DivisionByZero && (o.True < least || o.True > greatest) {
		message += fmt.Sprintf("; it needs `but %d Int`", bits.Len64(uint64(max(o.True, ^o.True)))+1)
	}
	return o.Span.Warning(source.Overflow, message)
}
