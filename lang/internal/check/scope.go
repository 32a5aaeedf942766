package check

import (
	"path"
	"slices"
	"strings"

	"assay/lang/core"
	"assay/lang/internal/modules"
	"assay/lang/internal/types"
	"assay/lang/source"
)

// A context is a kind of paragraph, as far as that limits the names in reach.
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

	expanding *expanding // the innermost macro
}

type binding struct {
	name  string
	value *term
	outer *binding
}

func (s scope) with(name string, value *term) scope {
	s.locals = &binding{name, value, s.locals}
	return s
}

func (s scope) local(name string) *term {
	for b := s.locals; b != nil; b = b.outer {
		if b.name == name {
			return b.value
		}
	}
	return nil
}

func (c *Checker) lookup(name string, span source.Span, s scope) *term {
	if local := s.local(name); local != nil {
		switch local.op {
		case opMacro:
			return c.expand(local.macro, local.args, span, s)
		case core.OpVar:
			local.variable.used = true
			return local.variable.use(span)
		}
		return local
	}
	switch macros := c.findMacros(name, s.module); {
	case len(macros) == 1:
		return c.expand(&macros[0], nil, span, s)
	case len(macros) > 1:
		return failed(span.Error(source.Ambiguous, "more than one module has a macro named `"+name+"`; qualify it with the module's alias"))
	}
	if t, ok := s.named[name]; ok {
		return &term{op: core.OpNamed, text: name, typ: types.Of(t), span: span}
	}
	if strings.HasPrefix(name, "`") {
		return quotedAtom(name, span, s)
	}
	bare := strings.TrimPrefix(name, "@")
	if bare == "iden" {
		return &term{op: core.OpIden, typ: types.Iden, span: span}
	}
	if set := c.meta.set(bare, span); set != nil {
		return set
	}
	if sig := builtinSigs[bare]; sig != nil && c.spaces[s.module].sigs[bare] == nil { // Forge leaves the name String free
		return sigTerm(sig, span)
	}
	readings := append(c.paragraphReadings(bare, span, s), c.fieldReadings(name, span, s)...)
	if i := slices.IndexFunc(readings, func(t *term) bool { return t.op == opFailed }); i >= 0 {
		return readings[i]
	}
	if len(readings) == 0 {
		return failed(c.unknown(bare, span, s))
	}
	return choice(span, readings)
}

func (c *Checker) findMacros(name string, m *modules.Module) []closure {
	var found []closure
	isQualified := strings.Contains(name, "/")
	for _, in := range modules.Find(m, name, func(in *modules.Module, name string, own bool) []*modules.Module {
		// The Analyzer hides a user's private macro only from a qualified name.
		hidesPrivate := !own && (isQualified || in.File.Source.Library)
		if macro := c.spaces[in].macros[name]; macro != nil && !(macro.Private && hidesPrivate) {
			return []*modules.Module{in}
		}
		return nil
	}) {
		found = append(found, closure{c.spaces[in].macros[path.Base(name)], scope{module: in}})
	}
	return found
}

// A paragraph is a signature or a function. They are looked up together, since either kind hides both from a qualified name.
type paragraph struct {
	sig *signature
	fn  *function
}

func (c *Checker) funcsIn(in *modules.Module, name string, own bool) []*function {
	return slices.DeleteFunc(slices.Clone(c.spaces[in].funcs[name]), func(f *function) bool { return f.decl.Private && !own })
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
		switch f := p.fn; {
		case f == nil && p.sig.broken != nil:
			return []*term{failed(p.sig.broken)}
		case f == nil:
			t := sigTerm(p.sig.Sig, span)
			t.reading = reading{sig: p.sig.Sig}
			readings = append(readings, t)
		case f.broken != nil:
			return []*term{failed(f.broken)}
		default:
			if this := s.local("this"); s.sig != nil && len(f.params) > 0 && f.params[0].typ.Overlaps(this.typ) {
				readings = append(readings, call(f, span, 1, this)) // in a signature fact, the receiver may be left out
			}
			readings = append(readings, call(f, span, 0))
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
			return []*term{failed(f.broken)}
		}
		t := &term{op: core.OpField, field: f, typ: types.Of(f.Type), span: span}
		if inherited && !whole {
			t = operation(core.OpJoin, span, s.local("this"), t)
		} else if s.sig != nil && !inherited && f.value == nil {
			t.penalty, t.weight = 1, 1
		}
		t.reading = reading{field: f.Field}
		readings = append(readings, t)
	}
	return readings
}
