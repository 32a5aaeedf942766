package repl

import (
	"fmt"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/internal/render"
)

func (s *Session) fill(record *render.ValueRecord, value eval.Value) {
	record.TrueNumber = value.TrueNumber
	for _, overflow := range value.Overflows {
		record.Overflows = append(record.Overflows, overflow.Describe(value.Instance.Bitwidth, s.overflow()).Message)
	}
	switch {
	case value.Undefined:
		record.Error = "undefined" + s.overflowRemark(value)
	case value.Sort == core.Formula:
		record.Value = render.Encoded(value.Holds)
	default:
		record.Value = render.Encoded(value.Instance.Rows(value.Tuples))
	}
}

// overflowRemark goes beside a value, so that a wrong figure never stands bare.
func (s *Session) overflowRemark(value eval.Value) string {
	switch {
	case value.TrueNumber != nil:
		return fmt.Sprintf(" (overflow: the true number is %d)", *value.TrueNumber)
	case len(value.Overflows) == 0 || !value.Undefined && s.overflow() == rel.Forbid:
		return ""
	case value.Overflows[0].DivisionByZero:
		return " (division by zero)"
	}
	return fmt.Sprintf(" (overflow: %d does not fit)", value.Overflows[0].True)
}

func (s *Session) showValue(page render.Page, e *core.Expr, value eval.Value) {
	if word := s.scalar(e, value); word != "" {
		page.Line(word)
		return
	}
	page.Relation(value.Instance, value.Tuples)
	if remark := s.overflowRemark(value); remark != "" {
		page.Line(page.Styled(render.Caution, remark))
	}
}

// scalar puts a value into a word, unless it is a set of tuples.
func (s *Session) scalar(e *core.Expr, value eval.Value) string {
	remark := s.out.Styled(render.Caution, s.overflowRemark(value))
	switch {
	case value.Undefined:
		return "undefined" + remark
	case value.Sort == core.Formula && value.Holds:
		return s.out.Styled(render.Good, "true") + remark
	case value.Sort == core.Formula:
		return s.out.Styled(render.Bad, "false") + remark
	case isNumber(e, value.Tuples):
		return value.Instance.Name(value.Tuples.Tuple(0)[0]) + remark
	}
	return ""
}

// isNumber shows one integer without braces, unless set operators made it: 3 + 3 is {3}.
func isNumber(e *core.Expr, tuples rel.TupleSet) bool {
	if tuples.Len() != 1 || tuples.Arity() != 1 {
		return false
	}
	_, isInt := tuples.Tuple(0)[0].Int()
	return isInt && e.Op != core.OpUnion && e.Op != core.OpDifference && e.Op != core.OpIntersect && e.Op != core.OpComprehension
}
