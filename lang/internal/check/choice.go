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

// describeReading names the signature, field or function that an alternative of a choice starts from.
func (t *term) describeReading() string {
	r := t.reading
	switch {
	case r.sig != nil:
		return "sig " + qualified(r.sig.Name)
	case r.field != nil:
		return "field " + r.field.Owner.Name + " <: " + r.field.Name + ", of type " + types.Of(r.field.Type).String()
	}
	return r.fn.String()
}

// declaration is the place of the name of the signature, field or function of t.
func (t *term) declaration() source.Span {
	switch {
	case t.sig != nil:
		return t.sig.Span
	case t.field != nil:
		return t.field.Span
	case t.fn != nil:
		return t.fn.Span
	}
	return source.Span{}
}

// choice is one of readings, of which the context will pick. Some may have errors.
func choice(name source.Span, readings []*term) *term {
	if len(readings) == 1 {
		return readings[0]
	}
	t := &term{op: opChoice, args: readings, span: readings[0].span, mark: name, undecided: true}
	for _, r := range readings {
		t.size = max(t.size, r.size)
		if r.failed() {
			continue
		}
		if !t.typ.Legal() || r.weight < t.weight {
			t.weight = r.weight
		}
		t.typ = t.typ.Merge(r.typ)
	}
	t.unexplained = !t.typ.Legal()
	return t
}

// noReadingFits is the error of a choice whose readings have all failed.
func (t *term) noReadingFits() *source.Diagnostic {
	message := "no meaning of `" + t.mark.Text() + "` fits here"
	for _, r := range t.args {
		message += "\n  " + r.describeReading() + ": " + r.problems()[0].Message
	}
	return withReadings(t.mark.Error(source.Mistyped, message), t.args)
}

// withReadings relates d to the declaration behind each of readings.
func withReadings(d *source.Diagnostic, readings []*term) *source.Diagnostic {
	const mostRelated = 20
	for _, r := range readings[:min(len(readings), mostRelated)] {
		d = d.WithRelated(r.reading.declaration(), r.describeReading())
	}
	return d
}

// call applies f, named at mark, to args. If they are too few or unsuitable, the result is a failed opPartial.
func call(f *function, span, mark source.Span, penalty uint8, args ...*term) *term {
	t := &term{op: core.OpCall, fn: f, args: args, span: span, mark: mark, penalty: penalty}
	t.reading = t
	if len(args) < len(f.params) || t.firstUnsuitable() >= 0 {
		t.op = opPartial
		t.unexplained = true
		return t
	}
	return t.typed()
}

// firstUnsuitable is the index of the first argument of a call that cannot suit its parameter, or -1.
func (t *term) firstUnsuitable() int {
	for i, arg := range t.args {
		param := t.fn.params[i].typ
		if !arg.typ.SharesArity(param) || arg.typ.HasTuple() && param.HasTuple() && !arg.typ.Overlaps(param) {
			return i
		}
	}
	return -1
}

// unsuitableArguments explains why the arguments of t do not make a call.
func (t *term) unsuitableArguments() *source.Diagnostic {
	f := t.fn
	if len(t.args) < len(f.params) {
		message := fmt.Sprintf("`%s` takes %d argument(s), in square brackets, but gets %d",
			f, len(f.params), len(t.args))
		return t.span.Error(source.Mistyped, message).WithRelated(f.Span, declaredHere)
	}
	i := t.firstUnsuitable()
	arg, param := t.args[i], f.params[i]
	code, relation := source.Mistyped, "is disjoint from"
	if !arg.typ.SharesArity(param.typ) {
		code, relation = source.Arity, "differs in arity from"
	}
	message := fmt.Sprintf("this argument of `%s`, of type %s, %s the parameter `%s: %s`",
		f.Name, arg.typ, relation, param.Name, param.typ)
	return arg.span.Error(code, message).WithRelated(param.Span, declaredHere)
}

// apply makes arg.target, which is also target[arg]: a join, or one more argument of a call or macro.
func (c *Checker) apply(target, arg *term, span, mark source.Span, s scope) *term {
	inner := target.ungrouped()
	switch {
	case inner.op == opMacro:
		return c.expand(inner.macro, append(slices.Clip(inner.args), arg), span, s)
	case inner.op == core.OpSig && inner.sig == core.Int && arg.typ.IsInt():
		return arg // Int[i] has been i since Alloy 4.2
	}
	arg = asRelation(arg)
	if arg.failed() {
		if target.awaitsArgument() {
			return failed(arg.problems()...)
		}
		return failed(slices.Concat(arg.problems(), target.problems())...)
	}
	if target.op != opChoice {
		return applyReading(target, arg, span, mark)
	}
	readings := make([]*term, len(target.args))
	for i, r := range target.args {
		readings[i] = applyReading(r, arg, span, mark)
	}
	return choice(target.mark, readings)
}

// applyReading is apply for a target that is neither a macro nor a choice.
func applyReading(target, arg *term, span, mark source.Span) *term {
	if target.awaitsArgument() {
		return call(target.fn, span, target.mark, target.penalty, append(slices.Clip(target.args), arg)...)
	}
	t := (&term{op: core.OpJoin, args: []*term{arg, target}, span: span, mark: mark}).typed()
	t.reading = target.reading
	if target.op == core.OpCall && target.typ.Formula {
		message := fmt.Sprintf("`%s` takes only %d argument(s)", target.fn, len(target.args))
		t.errors = source.Diagnostics{span.Error(source.Mistyped, message).WithRelated(target.fn.Span, declaredHere)}
	}
	return t
}

func (t *term) awaitsArgument() bool {
	if t.op == opChoice {
		return slices.ContainsFunc(t.args, (*term).awaitsArgument)
	}
	return t.op == opPartial && len(t.args) < len(t.fn.params)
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
	if len(candidates) == 0 {
		message := fmt.Sprintf("no meaning of `%s` can give the %s that is needed here; it could be%s",
			t.mark.Text(), relevant, listed(t.args))
		return failed(withReadings(t.mark.Error(source.Mistyped, message), t.args))
	}
	if !c.quiet {
		c.recorder.undecided(t.mark, candidates)
	}
	arity := candidates[0].typ.Arity()
	differs := func(r *term) bool { return r.typ.Formula || r.typ.HasTuple() || r.typ.Arity() != arity }
	if arity > 0 && !slices.ContainsFunc(candidates, differs) {
		c.warnOfEmptyChoice(t, candidates)
		return &term{op: core.OpEmpty, typ: types.Empty(arity), span: t.span}
	}
	return failed(ambiguity(t.mark, candidates))
}

// ambiguity is the error for a name of which several readings fit.
func ambiguity(name source.Span, candidates []*term) *source.Diagnostic {
	var restrictions []string
	for _, candidate := range candidates {
		if f := candidate.reading.field; f != nil {
			restrictions = append(restrictions, "("+f.Owner.Name+" <: "+f.Name+")")
		}
	}
	cure := "qualify it with its module's alias"
	if len(restrictions) > 0 {
		cure = "to pick a field, write " + restrictions[0]
	}
	d := name.Error(source.Ambiguous, "`"+name.Text()+"` is ambiguous; "+cure+". It could be"+listed(candidates))
	const mostFixes = 10
	for _, restriction := range restrictions[:min(len(restrictions), mostFixes)] {
		d = d.WithFix(syntax.Replacement(name, restriction))
	}
	return withReadings(d, candidates)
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
	overlaps := func(t types.Type) bool { return t.Formula && relevant.Formula || t.Overlaps(relevant) }
	if kept := lightest(overlaps); kept != nil {
		return kept
	}
	return lightest(relevant.SharesArity)
}

func listed(readings []*term) string {
	var text strings.Builder
	for _, r := range readings {
		text.WriteString("\n  " + r.describeReading())
	}
	return text.String()
}
