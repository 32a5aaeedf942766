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

// A context is a part of a paragraph, as far as that limits the names that can be used.
type context uint8

const (
	inBody         context = iota
	inHeader               // of a function: no calls
	inField                // no calls, and only earlier and inherited fields
	inDefinedField         // like a signature fact
)

// A scope is everything that decides what a name means.
type scope struct {
	module *modules.Module
	place  context
	sig    *core.Sig // in a field's bound or a signature fact
	locals *binding
	named  map[string]core.Type // the atoms and witnesses of an instance

	expanding *macroUse // the innermost macro
}

// A binding is a local name: a variable, a macro's parameter, `this`, or a shell's let.
type binding struct {
	name  syntax.Name
	value *term
	outer *binding
}

// with adds a local name that is declared nowhere in the text.
func (s scope) with(name string, value *term) scope {
	return s.withDeclared(syntax.Name{Text: name}, value)
}

func (s scope) withDeclared(name syntax.Name, value *term) scope {
	s.locals = &binding{name, value, s.locals}
	return s
}

func (s scope) binding(name string) *binding {
	b := s.locals
	for b != nil && b.name.Text != name {
		b = b.outer
	}
	return b
}

// local is the value of a local name, or nil.
func (s scope) local(name string) *term {
	if b := s.binding(name); b != nil {
		return b.value
	}
	return nil
}

// lookup gives the term for a name. A local hides a macro, which hides all else; the rest can be overloaded.
func (c *Checker) lookup(name string, span source.Span, s scope) *term {
	if b := s.binding(name); b != nil {
		c.recorder.local(span, b.name, b.value.typ)
		return c.useLocal(b.value, span, s)
	}
	macros := c.findMacros(name, s.module)
	if len(macros) > 1 {
		message := "more than one module has a macro named `" + name + "`; qualify it with the module's alias"
		return failed(span.Error(source.Ambiguous, message))
	}
	if len(macros) == 1 {
		c.recorder.add(span, macros[0].Name.Span, types.Type{})
		return c.expand(&macros[0], nil, span, s)
	}
	if t := c.builtinOrAtom(name, span, s); t != nil {
		return t
	}
	readings := c.readings(name, span, s)
	c.recorder.readings(span, name, s.module, readings)
	if i := slices.IndexFunc(readings, func(t *term) bool { return t.op == opFailed }); i >= 0 {
		return readings[i]
	}
	if len(readings) == 0 {
		return failed(c.unknown(strings.TrimPrefix(name, "@"), span, s))
	}
	return choice(span, readings)
}

func (c *Checker) useLocal(value *term, span source.Span, s scope) *term {
	switch value.op {
	case opMacro:
		return c.expand(value.macro, value.args, span, s)
	case core.OpVar:
		value.variable.used = true
		return value.variable.use(span)
	}
	return value
}

// builtinOrAtom gives the term for a name that the language or the instance defines, or nil.
func (c *Checker) builtinOrAtom(name string, span source.Span, s scope) *term {
	if t, ok := s.named[name]; ok {
		return &term{op: core.OpNamed, text: name, typ: types.Of(t), span: span}
	}
	if strings.HasPrefix(name, "`") {
		return quotedAtom(name, span, s)
	}
	name = strings.TrimPrefix(name, "@")
	if name == "iden" {
		return &term{op: core.OpIden, typ: types.Iden, span: span}
	}
	// In Forge, a model may declare its own String.
	if sig := builtinSigs[name]; sig != nil && c.spaces[s.module].sigs[name] == nil {
		return sigTerm(sig, span)
	}
	return c.meta.set(name, span)
}

// readings gives a term for each signature, function and field that name could mean.
// If a declaration has an error, so has its reading, as an opFailed.
func (c *Checker) readings(name string, span source.Span, s scope) []*term {
	return append(c.paragraphReadings(strings.TrimPrefix(name, "@"), span, s), c.fieldReadings(name, span, s)...)
}

// asReading marks t as what a name stands for.
func asReading(t *term) *term {
	t.reading = t
	return t
}

func (c *Checker) findMacros(name string, m *modules.Module) []closure {
	isQualified := strings.Contains(name, "/")
	declaring := func(in *modules.Module, name string, own bool) []*modules.Module {
		// The Analyzer hides a user's private macro only from a qualified name.
		hidesPrivate := !own && (isQualified || in.File.Source.Library)
		if macro := c.spaces[in].macros[name]; macro != nil && !(macro.Private && hidesPrivate) {
			return []*modules.Module{in}
		}
		return nil
	}
	var found []closure
	for _, in := range modules.Find(m, name, declaring) {
		found = append(found, closure{c.spaces[in].macros[path.Base(name)], scope{module: in}})
	}
	return found
}

// A paragraph is a signature or a function.
// They are looked up together, since either kind hides both from a qualified name.
type paragraph struct {
	sig *signature
	fn  *function
}

// funcsIn gives the functions that one module declares by a name, with the private ones only if own.
func (c *Checker) funcsIn(in *modules.Module, name string, own bool) []*function {
	var found []*function
	for _, f := range c.spaces[in].funcs[name] {
		if own || !f.decl.Private {
			c.checkHeader(f)
			found = append(found, f)
		}
	}
	return found
}

func (c *Checker) findFuncs(name string, m *modules.Module) []*function {
	return modules.Find(m, name, c.funcsIn)
}

func (c *Checker) findParagraphs(name string, s scope) []paragraph {
	if c.meta != nil && (name == "sig$" || name == "field$") {
		return []paragraph{{sig: c.meta.byName[name]}}
	}
	return modules.Find(s.module, name, func(in *modules.Module, name string, own bool) (found []paragraph) {
		if sig := c.spaces[in].sigs[name]; sig != nil && (own || !sig.Private) {
			found = append(found, paragraph{sig: sig})
		} else if argument, isParam := in.Params[name]; isParam && own {
			found = append(found, paragraph{sig: c.signatureOf(argument)})
		}
		if s.place != inHeader && s.place != inField {
			for _, f := range c.funcsIn(in, name, own) {
				found = append(found, paragraph{fn: f})
			}
		}
		return found
	})
}

func (c *Checker) paragraphReadings(name string, span source.Span, s scope) (readings []*term) {
	for _, p := range c.findParagraphs(name, s) {
		f := p.fn
		switch {
		case f == nil && p.sig.broken != nil:
			return []*term{asReading(&term{op: opFailed, errors: source.Diagnostics{p.sig.broken}, sig: p.sig.Sig})}
		case f == nil:
			readings = append(readings, asReading(sigTerm(p.sig.Sig, span)))
		case f.broken != nil:
			return []*term{asReading(&term{op: opFailed, errors: source.Diagnostics{f.broken}, fn: f})}
		default:
			// In a signature's fact, the receiver may be left out.
			if s.sig != nil && len(f.params) > 0 && f.params[0].typ.Overlaps(s.local("this").typ) {
				readings = append(readings, call(f, span, span, 1, s.local("this")))
			}
			readings = append(readings, call(f, span, span, 0))
		}
	}
	return readings
}

func (c *Checker) visibleFields(name string, m *modules.Module) []*field {
	var fields []*field
	for _, in := range m.Visible() {
		for _, f := range c.spaces[in].fields[name] {
			if in == m || !f.Private {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

func (c *Checker) fieldReadings(name string, span source.Span, s scope) []*term {
	name, whole := strings.CutPrefix(name, "@")
	fields := c.visibleFields(name, s.module)
	if c.meta != nil {
		fields = append(fields, c.meta.members[name]...)
	}
	var readings []*term
	for _, f := range fields {
		inherited := s.sig != nil && s.sig.Within(f.Owner)
		if s.place == inField && !inherited {
			continue
		}
		if f.broken != nil {
			return []*term{asReading(&term{op: opFailed, errors: source.Diagnostics{f.broken}, field: f})}
		}
		relation := asReading(&term{op: core.OpField, field: f, typ: types.Of(f.Type), span: span})
		t := relation
		if inherited && !whole {
			t = operation(core.OpJoin, span, s.local("this"), relation)
			t.reading = relation
		} else if s.sig != nil && !inherited && f.value == nil { // within a signature, its own fields come first
			t.penalty = 1
			t.weight = 1
		}
		readings = append(readings, t)
	}
	return readings
}
