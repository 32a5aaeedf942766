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
	maxTrue      = 1 << 31 // beyond this, the next product of true numbers might not fit an int64
)

type integer struct {
	value     int64 // within the bit width
	truly     int64 // what it would be without a bit width
	untold    bool  // truly is not known
	undefined bool
}

func (in *interpreter) width() int { return in.instance.Bitwidth }

func (in *interpreter) wrapped(n int64) int64 { return n << (64 - in.width()) >> (64 - in.width()) }

// fit makes an integer of n, which e computed.
func (in *interpreter) fit(n int64, e *core.Expr) integer {
	result := integer{value: in.wrapped(n), truly: n}
	if result.value != n {
		in.overflow(&result, Overflow{Span: e.Span, True: n, Wrapped: result.value})
	}
	return result
}

func (in *interpreter) overflow(result *integer, event Overflow) {
	result.undefined = in.forbid
	if inLibrary(event.Span) {
		event.Span = in.site
	}
	if len(in.overflows) < maxOverflows && !slices.ContainsFunc(in.overflows, func(o Overflow) bool { return o.Span == event.Span }) {
		in.overflows = append(in.overflows, event)
	}
}

// atomOf takes an undefined integer to be any in Int, or one beyond them.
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

func (in *interpreter) integer(e *core.Expr, env *frame, time int) integer {
	in.work(1)
	switch e.Op {
	case core.OpVar, core.OpLet, core.OpCall:
		return in.indirect(e, env, time).integer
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
		return integer{undefined: true, untold: true}
	case core.OpCount, core.OpTotal:
		return in.measure(e, in.relation(e.Args[0], env, time))
	case core.OpSum:
		return in.sum(e, env, time)
	}
	return in.arithmetic(e, in.integer(e.Args[0], env, time), in.integer(e.Args[1], env, time))
}

func (in *interpreter) measure(e *core.Expr, r relation) integer {
	if e.Op == core.OpTotal && r.number != nil {
		return *r.number
	}
	if !r.isExact() {
		return integer{undefined: true, untold: true}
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
func (in *interpreter) sum(e *core.Expr, env *frame, time int) integer {
	var total integer
	in.eachBinding(e, env, time, func(inside *frame, inBounds truth) bool {
		n := in.integer(e.Args[0], inside, time)
		total.value, total.truly = total.value+n.value, total.truly+n.truly
		total.untold = total.untold || n.untold || inBounds != yes
		total.undefined = total.undefined || n.undefined || inBounds != yes
		return true
	})
	if total.undefined {
		return total
	}
	result := in.fit(total.value, e)
	result.truly, result.untold = total.truly, total.untold
	return result
}

func (in *interpreter) arithmetic(e *core.Expr, a, b integer) integer {
	var result integer
	// As in the Analyzer, a shift reads only as many bits of its distance as can name a position.
	distance := b.value & (1<<bits.Len(uint(in.width()-1)) - 1)
	switch isShift := e.Op >= core.OpShiftLeft; {
	case a.undefined || b.undefined:
		result.undefined = true
	case b.value == 0 && (e.Op == core.OpDivide || e.Op == core.OpRemainder):
		if result.value = a.value; e.Op == core.OpDivide { // what the Analyzer's circuit gives
			result.value = in.wrapped(-max(-1, min(a.value, 1)))
		}
		in.overflow(&result, Overflow{Span: e.Span, DivisionByZero: true, Wrapped: result.value})
	case isShift && distance != b.value:
		result.value = in.wrapped(in.exact(e.Op, a.value, distance))
		in.overflow(&result, Overflow{Span: e.Args[1].Span, True: b.value, Wrapped: distance})
	default:
		result = in.fit(in.exact(e.Op, a.value, b.value), e)
	}
	result.untold = a.untold || b.untold || max(a.truly, -a.truly, b.truly, -b.truly) > maxTrue ||
		b.truly == 0 && (e.Op == core.OpDivide || e.Op == core.OpRemainder) ||
		e.Op >= core.OpShiftLeft && (b.truly < 0 || b.truly > rel.MaxBitwidth)
	if !result.untold {
		result.truly = in.exact(e.Op, a.truly, b.truly)
	}
	return result
}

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

// Describe words an overflow at a bit width.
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
