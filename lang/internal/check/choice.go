package check

import (
	"fmt"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// A reading is one thing that an overloaded name could stand for.
type reading struct {
	sig   *core.Sig
	field *core.Field
	fn    *function
}

func (r reading) String() string {
	switch {
	case r.sig != nil:
		return "sig " + qualified(r.sig.Name)
	case r.field != nil:
		return "field " + r.field.Owner.Name + " <: " + r.field.Name + ", of type " + types.Of(r.field.Type).String()
	}
	return r.fn.String()
}

// choice is one of readings, of which the context will pick. Some may have errors.
func choice(name source.Span, readings []*term) *term {
	if len(readings) == 1 {
		return readings[0]
	}
	t := &term{op: opChoice, args: readings, span: readings[0].span, mark: name, undecided: true}
	for _, r := range readings {
		if t.size = max(t.size, r.size); !r.failed() {
			if !t.typ.Legal() || r.weight < t.weight {
				t.weight = r.weight
			}
			t.typ = t.typ.Merge(r.typ)
		}
	}
	if !t.typ.Legal() {
		message := "no meaning of `" + name.Text() + "` fits here"
		for _, r := range readings {
			message += "\n  " + r.reading.String() + ": " + r.errors[0].Message
		}
		t.errors = source.Diagnostics{name.Error(source.Mistyped, message)}
	}
	return t
}

// call applies f to args, which may be too few so far.
func call(f *function, span source.Span, penalty int, args ...*term) *term {
	t := &term{op: core.OpCall, fn: f, args: args, span: span, mark: span, penalty: penalty, reading: reading{fn: f}}
	if problem := t.unsuitable(); problem != nil {
		t.op, t.errors = opPartial, source.Diagnostics{problem}
		return t
	}
	return t.typed()
}

// unsuitable explains why the arguments of t do not make a call, or is nil.
func (t *term) unsuitable() *source.Diagnostic {
	f := t.fn
	if len(t.args) < len(f.params) {
		return t.span.Error(source.Mistyped, fmt.Sprintf("`%s` takes %d argument(s), in square brackets, but gets %d", f, len(f.params), len(t.args)))
	}
	for i, arg := range t.args {
		param, code, verdict := f.params[i], source.Mistyped, "is disjoint from"
		if !arg.typ.SharesArity(param.typ) {
			code, verdict = source.Arity, "differs in arity from"
		} else if !arg.typ.HasTuple() || !param.typ.HasTuple() || arg.typ.Overlaps(param.typ) {
			continue
		}
		return arg.span.Error(code, fmt.Sprintf("this argument of `%s`, of type %s, %s the parameter `%s: %s`", f.Name, arg.typ, verdict, param.Name, param.typ))
	}
	return nil
}

// apply makes arg.target, which is also target[arg]: a join, or one more argument of a call.
func (c *Checker) apply(target, arg *term, span, mark source.Span, s scope) *term {
	switch inner := target.ungrouped(); {
	case inner.op == opMacro:
		return c.expand(inner.macro, append(slices.Clone(inner.args), arg), span, s)
	case inner.op == core.OpSig && inner.sig == core.Int && arg.typ.IsInt():
		return arg // Int[i] has been i since Alloy 4.2
	}
	if arg = asRelation(arg); arg.failed() {
		if target.awaitsArgument() {
			return failed(arg.errors...)
		}
		return failed(slices.Concat(arg.errors, target.errors)...)
	}
	applyOne := func(one *term) *term {
		if one.op == opPartial && one.awaitsArgument() {
			t := call(one.fn, span, one.penalty, append(slices.Clone(one.args), arg)...)
			t.mark = one.mark
			return t
		}
		t := (&term{op: core.OpJoin, args: []*term{arg, one}, span: span, mark: mark}).typed()
		if t.reading = one.reading; one.op == core.OpCall && one.typ.Formula {
			t.errors = source.Diagnostics{span.Error(source.Mistyped, fmt.Sprintf("`%s` takes only %d argument(s)", one.fn, len(one.args)))}
		}
		return t
	}
	if target.op != opChoice {
		return applyOne(target)
	}
	readings := make([]*term, len(target.args))
	for i, r := range target.args {
		readings[i] = applyOne(r)
	}
	return choice(target.mark, readings)
}

func (t *term) awaitsArgument() bool {
	return t.op == opPartial && len(t.args) < len(t.fn.params) || t.op == opChoice && slices.ContainsFunc(t.args, (*term).awaitsArgument)
}

// settle picks the reading of a choice that is relevant.
func (c *Checker) settle(t *term, relevant types.Type) *term {
	candidates := fitting(t.args, relevant)
	if len(candidates) > 1 {
		// The types within each may narrow once it is taken as the only one.
		quiet := c.quiet
		c.quiet = true
		for i, candidate := range candidates {
			resolved := *c.tryOut(candidate, relevant)
			resolved.reading = candidate.reading
			candidates[i] = &resolved
		}
		c.quiet = quiet
		if !slices.ContainsFunc(candidates, func(r *term) bool { return !r.failed() }) {
			return candidates[0]
		}
		candidates = fitting(candidates, relevant)
	}
	if len(candidates) == 1 {
		return c.resolve(candidates[0], relevant)
	}
	name := t.mark.Text()
	if len(candidates) == 0 {
		return failed(t.mark.Error(source.Mistyped, fmt.Sprintf("no meaning of `%s` can give the %s that is needed here; it could be%s", name, relevant, listed(t.args))))
	}
	arity := candidates[0].typ.Arity()
	if !slices.ContainsFunc(candidates, func(r *term) bool { return r.typ.Formula || r.typ.HasTuple() || r.typ.Arity() != arity }) && arity > 0 {
		c.warnOfEmptyChoice(t, candidates)
		return &term{op: core.OpEmpty, typ: types.Empty(arity), span: t.span}
	}
	cure := "qualify it with its module's alias"
	if i := slices.IndexFunc(candidates, func(r *term) bool { return r.reading.field != nil }); i >= 0 {
		f := candidates[i].reading.field
		cure = "to pick a field, write (" + f.Owner.Name + " <: " + f.Name + ")"
	}
	return failed(t.mark.Error(source.Ambiguous, "`"+name+"` is ambiguous; "+cure+". It could be"+listed(candidates)))
}

// A trial is what a reading came to for one relevance type.
type trial struct {
	relevant types.Type
	resolved *term
}

// tryOut resolves a reading once for each type, or a chain of overloaded names would take exponential time.
func (c *Checker) tryOut(reading *term, relevant types.Type) *term {
	for _, t := range c.trials[reading] {
		if t.relevant.Equal(relevant) {
			return t.resolved
		}
	}
	resolved := c.resolve(reading, relevant)
	c.trials[reading] = append(c.trials[reading], trial{relevant, resolved})
	return resolved
}

// fitting keeps the lightest readings that overlap relevant or, failing that, that have its arity.
func fitting(readings []*term, relevant types.Type) []*term {
	lightest := func(fits func(types.Type) bool) []*term {
		var kept []*term
		for _, r := range readings {
			switch {
			case r.failed() || !fits(r.typ):
			case len(kept) == 0 || r.weight < kept[0].weight:
				kept = []*term{r}
			case r.weight == kept[0].weight:
				kept = append(kept, r)
			}
		}
		return kept
	}
	if kept := lightest(func(t types.Type) bool { return t.Formula && relevant.Formula || t.Overlaps(relevant) }); kept != nil {
		return kept
	}
	return lightest(relevant.SharesArity)
}

func listed(readings []*term) string {
	var text strings.Builder
	for _, r := range readings {
		text.WriteString("\n  " + r.reading.String())
	}
	return text.String()
}
