package view

import (
	"context"
	"slices"
	"time"

	"assay/eval"
	"assay/eval/rel"
	"assay/lang/core"
	"assay/lang/plural"
	"assay/lang/source"
	"assay/repl/explore"
	"assay/repl/internal/console"
	"assay/repl/internal/render"
	"assay/repl/internal/scene"
)

// maxLitTuples bounds what is sent of one value.
const maxLitTuples = 5000

// A query is an expression or a :why that is lit. It is asked again of each instance that becomes current.
type query struct {
	text  string // empty for a :why of the command
	isWhy bool

	instance *explore.Instance // which the rest is about
	values   map[int]explore.Value
	reason   *eval.Reason
	gaveUp   bool // on the states that have no value yet
}

// A highlight is the answer to a query. page/types.js describes the fields.
type highlight struct {
	Text      string       `json:"text"`
	Relations []string     `json:"relations"`
	Values    []*litValue  `json:"values,omitempty"`
	Reasons   []reasonLine `json:"reasons,omitempty"`
}

type litValue struct {
	Summary string     `json:"summary"`
	Holds   *bool      `json:"holds,omitempty"`
	Tuples  [][]string `json:"tuples"`
}

type reasonLine struct {
	Depth     int        `json:"depth"`
	Value     string     `json:"value"`
	Text      string     `json:"text"`
	State     int        `json:"state"`
	Witnesses [][]string `json:"witnesses"`
	Tuples    [][]string `json:"tuples"`
}

// ShowValue lights up an expression, given its value in the current instance and state.
func (v *View) ShowValue(text string, value explore.Value) {
	if current := v.session.Current(); current != nil {
		values := map[int]explore.Value{current.StateAt(v.session.State()): value}
		v.query = &query{text: text, instance: current, values: values}
	}
}

// ShowReason lights up the evidence for a formula or, if that is empty, for the latest command.
func (v *View) ShowReason(formula string, reason eval.Reason) {
	v.query = &query{text: formula, isWhy: true, instance: v.session.Current(), reason: &reason}
}

// highlight is nil if nothing is lit. It drops a query that has no answer in the current instance.
func (v *View) highlight(ctx context.Context, budget time.Duration) *highlight {
	q := v.query
	if q == nil {
		return nil
	}
	if current := v.session.Current(); q.instance != current {
		*q = query{text: q.text, isWhy: q.isWhy, instance: current, values: map[int]explore.Value{}}
	}
	if !q.gaveUp {
		limited, cancel := context.WithTimeout(ctx, budget)
		defer cancel()
		err := v.complete(limited, q)
		q.gaveUp = err != nil && ctx.Err() == nil && budget >= fullBudget
	}
	switch {
	case q.reason != nil:
		return q.reasonHighlight()
	case len(q.values) > 0:
		return q.valueHighlight()
	case q.gaveUp:
		v.query = nil
	}
	return nil
}

// complete computes what q lacks, the current state first.
func (v *View) complete(ctx context.Context, q *query) error {
	if q.isWhy && q.reason == nil {
		reason, err := v.explain(ctx, q.text)
		if err == nil {
			q.reason = &reason
		}
		return err
	}
	if q.isWhy {
		return nil
	}
	states := len(q.instance.States)
	for i := range states {
		state := (q.instance.StateAt(v.session.State()) + i) % states
		if _, known := q.values[state]; known {
			continue
		}
		text := &source.File{Name: explore.EntryName, Text: q.text}
		value, err := v.session.EvaluateSource(ctx, q.instance, state, text)
		if err != nil {
			return err
		}
		q.values[state] = value
	}
	return nil
}

func (v *View) explain(ctx context.Context, formula string) (eval.Reason, error) {
	if formula == "" {
		return v.session.ExplainCommand(ctx)
	}
	reason, _, err := v.session.Explain(ctx, formula)
	return reason, err
}

func (q *query) valueHighlight() *highlight {
	h := &highlight{Text: q.text, Values: make([]*litValue, len(q.instance.States))}
	for state, value := range q.values {
		h.Values[state] = litValueOf(value)
		h.Relations = fieldsIn(value.Expr)
	}
	return h
}

func litValueOf(value explore.Value) *litValue {
	lit := &litValue{Summary: console.Scalar(render.Page{}, value)}
	switch {
	case value.Undefined:
		return lit
	case value.Sort == core.Formula:
		lit.Holds = &value.Holds
		return lit
	case lit.Summary != "":
	case value.Tuples.Len() == 0:
		lit.Summary = "none"
	case value.Tuples.Arity() == 1:
		lit.Summary = plural.Count(value.Tuples.Len(), "atom") + console.OverflowRemark(value)
	default:
		lit.Summary = plural.Count(value.Tuples.Len(), "tuple") + console.OverflowRemark(value)
	}
	lit.Tuples = namedTuples(value.Instance, value.Tuples)
	return lit
}

// fieldsIn gives the IDs of the fields that e names.
func fieldsIn(e *core.Expr) (ids []string) {
	core.Walk(func(part *core.Expr) {
		if part.Op == core.OpField {
			ids = append(ids, (&scene.Relation{Kind: scene.Field, Field: part.Field}).ID())
		}
	}, e)
	return ids
}

func (q *query) reasonHighlight() *highlight {
	h := &highlight{Text: ":why " + q.text}
	var add func(r eval.Reason, depth int)
	add = func(r eval.Reason, depth int) {
		line := reasonLineOf(r, q.instance.Instance)
		line.Depth = depth
		h.Reasons = append(h.Reasons, line)
		for _, cause := range r.Because {
			add(cause, depth+1)
		}
	}
	add(*q.reason, 0)
	return h
}

func reasonLineOf(r eval.Reason, instance *rel.Instance) reasonLine {
	evidence := r.Evidence
	line := reasonLine{Text: r.Remark, State: evidence.State}
	if r.Remark == "" {
		line.Value = truthOf(r)
		line.Text = render.Quoted(r.Formula)
	}
	if r.Where != "" {
		line.Text = r.Where + ": " + line.Text
	}
	for _, binding := range evidence.Bindings {
		line.Witnesses = append(line.Witnesses, namedTuples(instance, binding.Tuples)...)
	}
	line.Tuples = namedTuples(instance, evidence.Tuples)
	for i := 1; i < len(evidence.Path); i++ {
		line.Tuples = append(line.Tuples, namedTuples(instance, rel.NewTupleSet(2, evidence.Path[i-1:i+1]...))...)
	}
	return line
}

func truthOf(r eval.Reason) string {
	switch {
	case r.Undefined:
		return "undefined"
	case r.Holds:
		return "true"
	}
	return "false"
}

// namedTuples leaves out a tuple with a string that only a formula has, since no picture has it either.
func namedTuples(instance *rel.Instance, set rel.TupleSet) (rows [][]string) {
	isForeign := func(atom rel.Atom) bool {
		_, isInt := atom.Int()
		return !isInt && int(atom) >= len(instance.Atoms)
	}
	for i := range min(set.Len(), maxLitTuples) {
		if tuple := set.Tuple(i); !slices.ContainsFunc(tuple, isForeign) {
			rows = append(rows, scene.View{Instance: instance}.Names(tuple))
		}
	}
	return rows
}
