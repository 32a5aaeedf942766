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
	macros int                  // how deep in expansions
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
	bare := strings.TrimPrefix(name, "@")
	if bare == "iden" {
		return &term{op: core.OpIden, typ: types.Iden, span: span}
	}
	if sig := builtinSigs[bare]; sig != nil {
		return sigTerm(sig, span)
	}
	readings := slices.Concat(c.sigReadings(bare, span, s), c.funcReadings(bare, span, s), c.fieldReadings(name, span, s))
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
	isQualified := strings.Contains(name, "/") // the Analyzer hides a private macro only then
	for _, in := range modules.Find(m, name, func(in *modules.Module, name string, own bool) []*modules.Module {
		if macro := c.spaces[in].macros[name]; macro != nil && (own || !macro.Private || !isQualified) {
			return []*modules.Module{in}
		}
		return nil
	}) {
		found = append(found, closure{c.spaces[in].macros[path.Base(name)], scope{module: in}})
	}
	return found
}

func (c *Checker) sigReadings(name string, span source.Span, s scope) []*term {
	var sigs []*signature
	if !strings.Contains(name, "$") {
		for _, ref := range s.module.FindSig(name) {
			sigs = append(sigs, c.signatureOf(ref))
		}
	} else if c.meta != nil && (name == "sig$" || name == "field$") {
		sigs = append(sigs, c.meta.byName[name])
	} else {
		sigs = modules.Find(s.module, name, func(in *modules.Module, name string, own bool) []*signature {
			if sig := c.spaces[in].sigs[name]; sig != nil && (own || !sig.Private) {
				return []*signature{sig}
			}
			return nil
		})
	}
	var readings []*term
	for _, sig := range sigs {
		if sig.broken != nil {
			return []*term{failed(sig.broken)}
		}
		t := sigTerm(sig.Sig, span)
		t.reading = reading{sig: sig.Sig}
		readings = append(readings, t)
	}
	return readings
}

func (c *Checker) findFuncs(name string, m *modules.Module) []*function {
	return modules.Find(m, name, func(in *modules.Module, name string, own bool) []*function {
		return slices.DeleteFunc(slices.Clone(c.spaces[in].funcs[name]), func(f *function) bool { return f.decl.Private && !own })
	})
}

func (c *Checker) funcReadings(name string, span source.Span, s scope) []*term {
	if s.place == inHeader || s.place == inField {
		return nil
	}
	var readings []*term
	for _, f := range c.findFuncs(name, s.module) {
		if f.broken != nil {
			return []*term{failed(f.broken)}
		}
		if this := s.local("this"); s.sig != nil && len(f.params) > 0 && f.params[0].typ.Overlaps(this.typ) {
			readings = append(readings, call(f, span, 1, this)) // in a signature fact, the receiver may be left out
		}
		readings = append(readings, call(f, span, 0))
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
