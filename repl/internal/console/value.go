package console

import (
	"fmt"

	"assay/eval/rel"
	"assay/lang/core"
	"assay/repl/explore"
	"assay/repl/internal/render"
)

// ReportValue writes the diagnostics of a value. An undefined one counts as an error.
func (c *Console) ReportValue(value explore.Value) {
	c.Report(value.Diagnostics...)
	if value.Undefined {
		c.RaiseStatus(Failed)
	}
}

// WriteValue writes a value on one line or, if it is a relation, as rows.
func WriteValue(page render.Page, value explore.Value) {
	if word := Scalar(page, value); word != "" {
		page.Line(word)
		return
	}
	page.Relation(value.Instance, value.Tuples)
	if remark := OverflowRemark(value); remark != "" {
		page.Line(page.Styled(render.Caution, remark))
	}
}

// Scalar puts a value into a word, in the colours of page. It is empty for a set of tuples.
func Scalar(page render.Page, value explore.Value) string {
	remark := page.Styled(render.Caution, OverflowRemark(value))
	switch {
	case value.Undefined, isNumber(value):
		return value.String() + remark
	case value.Sort != core.Formula:
		return ""
	case value.Holds:
		return page.Styled(render.Good, "true") + remark
	}
	return page.Styled(render.Bad, "false") + remark
}

// isNumber holds for one integer, unless set operators made it: 3 + 3 is {3}.
func isNumber(value explore.Value) bool {
	switch value.Expr.Op {
	case core.OpUnion, core.OpDifference, core.OpIntersect, core.OpComprehension:
		return false
	}
	_, isInt := value.Int()
	return isInt
}

// OverflowRemark goes beside a value, so that a wrong figure never stands alone.
func OverflowRemark(value explore.Value) string {
	switch {
	case value.TrueNumber != nil:
		return fmt.Sprintf(" (overflow: the true number is %d)", *value.TrueNumber)
	case len(value.Overflows) == 0 || !value.Undefined && value.Overflow == rel.Forbid:
		return ""
	case value.Overflows[0].DivisionByZero:
		return " (division by zero)"
	}
	return fmt.Sprintf(" (overflow: %d does not fit)", value.Overflows[0].True)
}
