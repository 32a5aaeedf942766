package forge

import (
	"slices"
	"strconv"

	"assay/lang/internal/syntax"
	"assay/lang/source"
)

// relationBounds gathers the bounds of one command on one relation, to refuse those that Forge cannot combine.
// Bounds that contradict each other would leave no instance, and so let every `is unsat` and `is checked` pass.
type relationBounds struct {
	plan        *plan
	first       *syntax.Bound
	firstTuples *syntax.Expr    // not yet in lower and upper: a relation with just one bound needs no check
	rows        map[string]bool // the atoms whose part has a bound

	lower  []string        // the tuples that it must hold
	upper  map[string]bool // those that it may hold, if closed
	closed bool
}

// add takes a bound with its row and tuples resolved.
func (r *relationBounds) add(bound *syntax.Bound, row, tuples *syntax.Expr) {
	if r.first == nil {
		r.first = bound
		r.firstTuples = tuples
		r.rows = map[string]bool{}
	}
	switch {
	case (row == nil) != (r.first.Row == nil):
		panic(bound.Span.Error(source.Scope,
			"`"+bound.Name.Text+"` is bounded both as a whole and atom by atom; keep one of the two"))
	case row != nil:
		r.addRow(bound, row)
	case bound != r.first:
		if !r.closed && r.lower == nil {
			r.narrow(r.first, r.firstTuples)
		}
		r.narrow(bound, tuples)
	}
}

func (r *relationBounds) addRow(bound *syntax.Bound, row *syntax.Expr) {
	name := spelling(row)
	if r.rows[name] {
		panic(bound.Span.Error(source.Scope, name+"."+bound.Name.Text+" already has a bound"))
	}
	if bound.Kind != r.first.Kind {
		panic(bound.Span.Error(source.Scope,
			"the bounds on the parts of `"+bound.Name.Text+"` must all use the same one of `=`, `in` and `ni`"))
	}
	r.rows[name] = true
}

func (r *relationBounds) narrow(bound *syntax.Bound, e *syntax.Expr) {
	tuples, known := r.plan.tuplesOf(e)
	if !known {
		return
	}
	if givesLower(bound) {
		r.lower = append(r.lower, tuples...)
	}
	if givesUpper(bound) {
		upper := map[string]bool{}
		for _, tuple := range tuples {
			upper[tuple] = !r.closed || r.upper[tuple]
		}
		r.upper = upper
		r.closed = true
	}
	for _, tuple := range r.lower {
		if r.closed && !r.upper[tuple] {
			panic(conflict(bound, tuple))
		}
	}
}

func conflict(bound *syntax.Bound, tuple string) *source.Diagnostic {
	return bound.Span.Error(source.Scope, "this conflicts with an earlier bound on `"+bound.Name.Text+
		"`: one of them requires "+tuple+", and the other leaves it out")
}

// maxComparedTuples is the size of the largest bound that is compared with others. Beyond it, the solver decides.
const maxComparedTuples = 1 << 18

// tuplesOf lists the tuples of a resolved bound, as text. It cannot if e names a relation whose tuples are not listed.
func (p *plan) tuplesOf(e *syntax.Expr) (tuples []string, known bool) {
	switch {
	case isEmpty(e):
		return nil, true
	case e.Form == syntax.NumberForm || p.byAtom[e.Text] != nil:
		return []string{spelling(e)}, true
	case e.Text == "Int":
		return p.integers()
	case e.Form == syntax.NameForm:
		l := p.limits[p.byName[e.Text]]
		if l == nil || !l.isListed() {
			return nil, false
		}
		return l.lower, true
	}
	left, leftKnown := p.tuplesOf(e.Args[0])
	right, rightKnown := p.tuplesOf(e.Args[1])
	switch {
	case !leftKnown || !rightKnown:
		return nil, false
	case e.Op == syntax.Plus:
		return slices.Concat(left, right), len(left)+len(right) <= maxComparedTuples
	case len(left)*len(right) > maxComparedTuples:
		return nil, false
	}
	for _, start := range left {
		for _, end := range right {
			tuples = append(tuples, start+" -> "+end)
		}
	}
	return tuples, true
}

func (p *plan) integers() (numbers []string, known bool) {
	if p.fitsBitwidth(maxComparedTuples) {
		return nil, false
	}
	half := 1 << p.bitwidth / 2
	for n := -half; n < half; n++ {
		numbers = append(numbers, strconv.Itoa(n))
	}
	return numbers, true
}
