package check

import (
	"path"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/syntax"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// A Use ties a name in the user's text to its declaration. A declaration is a Use of itself.
//
// The spans are those of the syntax tree, so a front end that generates names gives Uses where the text has none.
type Use struct {
	Span     source.Span // may include an @, a qualifier or parentheses
	Declared source.Span // the name in the declaration
	Type     core.Type   // nil for a predicate, assertion or macro, and if it is not known
	Local    string      // the name, if it is that of a variable or of a macro's parameter
}

// Modules lists the modules of the model, the main one first.
func (c *Checker) Modules() []*modules.Module { return c.modules }

// Resolve is like Check, but gives a Checker in spite of errors, and the uses of names, with repeats.
// It also looks at what Check has no need of: unused macros, and the commands of opened modules.
func Resolve(stop syntax.Stop, all []*modules.Module) (c *Checker, uses []Use, failed bool) {
	c = newChecker(stop, all)
	r := &recorder{checker: c, overloaded: map[source.Span]bool{}, visited: map[*term]bool{}}
	c.recorder = r
	failed = c.checkModel().Failed()
	for _, m := range all {
		if !m.File.Source.Library {
			r.declarations(m)
			r.macros(m)
			r.commands(m)
		}
	}
	c.recorder = nil
	c.Stop = nil
	return c, r.uses, failed
}

// A recorder collects Uses while a model is checked. A nil one does nothing.
type recorder struct {
	checker    *Checker
	uses       []Use
	overloaded map[source.Span]bool // names whose meaning shows only in the resolved term
	visited    map[*term]bool
}

func (r *recorder) add(span, declared source.Span, t types.Type) {
	r.local(span, syntax.Name{Span: declared}, t)
}

// local records the use of a variable or a macro's parameter.
func (r *recorder) local(span source.Span, declared syntax.Name, t types.Type) {
	if r != nil && span.File != nil && !span.File.Library && declared.Span.File != nil {
		r.uses = append(r.uses, Use{Span: span, Declared: declared.Span, Type: t.Products, Local: declared.Text})
	}
}

// signature records that name, in m, stands for sig. The parameter of a module is not its argument.
func (r *recorder) signature(span source.Span, name string, m *modules.Module, sig *core.Sig) {
	if r == nil {
		return
	}
	if param := m.ParamNamed(strings.TrimPrefix(name, "this/")); param.Text != "" {
		r.add(span, param.Span, types.Of(sig.Type))
	} else if meta := r.checker.meta; meta != nil && sig.Meta {
		r.metaAtom(span, name, meta.subjects[sig])
	} else {
		r.add(span, sig.Span, types.Of(sig.Type))
	}
}

// metaAtom records the S and the f within the name S$f.
func (r *recorder) metaAtom(span source.Span, name string, subjects []syntax.Name) {
	part := syntax.BareName(span)
	part.Start = max(part.Start, part.End-len(path.Base(name)))
	for _, subject := range subjects {
		part.End = part.Start + len(subject.Text)
		if span.Contains(part) {
			r.add(part, subject.Span, types.Type{})
		}
		part.Start = part.End + len("$")
	}
}

// readings records what name means in m or, if it is overloaded, that resolved must tell.
func (r *recorder) readings(span source.Span, name string, m *modules.Module, readings []*term) {
	switch {
	case r == nil || len(readings) == 0:
	case len(readings) > 1:
		r.overloaded[span] = true
	case readings[0].reading.sig != nil:
		r.signature(span, name, m, readings[0].reading.sig)
	default:
		r.reading(span, readings[0].reading)
	}
}

func (r *recorder) reading(span source.Span, t *term) {
	r.add(span, t.declaration(), t.declaredType())
}

// undecided records each of the readings of a name that fit equally well, and what they are applied to.
func (r *recorder) undecided(name source.Span, candidates []*term) {
	if r == nil {
		return
	}
	for _, candidate := range candidates {
		r.reading(name, candidate.reading)
		r.resolved(candidate)
	}
}

// declaredType is the type of the signature or field of t, or of the result of its function.
func (t *term) declaredType() types.Type {
	switch {
	case t.sig != nil:
		return types.Of(t.sig.Type)
	case t.field != nil:
		return types.Of(t.field.Type)
	}
	return types.Of(t.fn.Result)
}

// resolved records the overloaded names within t. Around an error, some choices are still open.
func (r *recorder) resolved(t *term) {
	if r == nil || r.visited[t] {
		return
	}
	r.visited[t] = true
	args := t.args
	switch t.op {
	case core.OpSig, core.OpField:
		if r.overloaded[t.span] {
			r.reading(t.span, t)
		}
	case core.OpCall, opPartial:
		if r.overloaded[t.mark] {
			r.reading(t.mark, t)
		}
	case opChoice:
		isUseless := func(reading *term) bool { return !reading.typ.Formula && !reading.typ.HasTuple() }
		args = slices.DeleteFunc(slices.Clone(args), isUseless)
		if len(args) > 1 {
			return
		}
	}
	for _, d := range t.decls {
		r.resolved(d.bound)
	}
	for _, arg := range args {
		r.resolved(arg)
	}
}

// declarations records the types of what m declares, and the arguments of its opens.
func (r *recorder) declarations(m *modules.Module) {
	space := r.checker.spaces[m]
	for _, d := range m.SigDecls() {
		if s := space.sigs[d.Name.Text]; s != nil {
			r.add(s.Span, s.Span, types.Of(s.Type))
			for _, f := range s.fields {
				r.add(f.Span, f.Span, types.Of(f.Type))
			}
		}
	}
	for _, d := range m.File.Funcs {
		for _, f := range space.funcs[d.Name.Text] {
			r.add(f.Span, f.Span, types.Of(f.Result))
		}
	}
	for _, open := range m.File.Opens {
		for _, arg := range open.Args {
			r.checker.findSig(m, arg)
		}
	}
}

// macros checks the body of each macro once with unknown arguments, in case nothing uses it.
func (r *recorder) macros(m *modules.Module) {
	for _, macro := range m.File.Macros {
		s := scope{module: m}
		for _, param := range macro.Params {
			r.local(param.Span, param, types.Type{})
			s = s.withDeclared(param, unknownValue(param))
		}
		body := r.checker.bound(macro.Body, s)
		r.resolved(r.checker.resolve(body, body.typ))
	}
}

// unknownValue stands for the argument of a macro that is checked on its own.
func unknownValue(param syntax.Name) *term {
	return failed(param.Span.Error(source.Mistyped, "the type of a macro's parameter is not known"))
}

func (r *recorder) commands(m *modules.Module) {
	c := r.checker
	for i, written := range m.File.Commands {
		if m != c.modules[0] {
			c.command(written, scope{module: m}, i)
		}
		target := written.Target
		if written.Kind == syntax.Check {
			if found := c.findAssertions(target.Text, m); len(found) == 1 && target.Text != "" {
				r.add(target.Span, found[0].decl.Name.Span, types.Type{})
			}
		} else if found := c.findFuncs(qualified(target.Text), m); len(found) == 1 {
			r.add(target.Span, found[0].Span, types.Of(found[0].Result))
		}
	}
}
